# The unit tests in an ns-3 source tree, where they meet ns-3's assertions. Each folder of test/
# becomes a GoogleTest program, and test/aoi-unit-suites.cc makes a suite of it for test.py.

find_package(GTest QUIET)
if(NOT GTest_FOUND OR CMAKE_VERSION VERSION_LESS 3.18)
  message(STATUS "aoi: leaving out the unit tests, which need GoogleTest and CMake 3.18")
  return()
endif()

file(GLOB_RECURSE aoi_tests RELATIVE "${aoi_root}" CONFIGURE_DEPENDS "${aoi_root}/test/*-test.cc")
set(aoi_missing ${aoi_test_stacks})
list(REMOVE_ITEM aoi_missing ${ns3-all-enabled-modules})
set(aoi_libraries ${libaoi} aoi-internals GTest::GTest GTest::Main)
if(aoi_missing)
  message(STATUS "aoi: leaving out the tests on protocol stacks, which need the modules ${aoi_missing}")
  list(FILTER aoi_tests EXCLUDE REGEX
       "/(battery|flows-dsr|flows-ip|flows-radio|forwarding|loss-models|pairs-ip|queue-stacks|sharing|stamps)-test")
else()
  foreach(module IN LISTS aoi_test_stacks)
    list(APPEND aoi_libraries ${lib${module}})
  endforeach()
endif()

aoi_add_internals()
set(aoi_rooms ${aoi_tests})
list(TRANSFORM aoi_rooms REPLACE "^test/([^/]*)/.*" "\\1")
list(REMOVE_DUPLICATES aoi_rooms)
set(aoi_programs "")
foreach(room IN LISTS aoi_rooms)
  set(sources ${aoi_tests})
  list(FILTER sources INCLUDE REGEX "^test/${room}/")
  build_exec(EXECNAME aoi-${room}-tests SOURCE_FILES ${sources} LIBRARIES_TO_LINK ${aoi_libraries}
             DEFINITIONS AOI_TEST_FOLDER="${aoi_root}/test" IGNORE_PCH
             EXECUTABLE_DIRECTORY_PATH "${CMAKE_OUTPUT_DIRECTORY}/contrib/aoi/test/")
  aoi_compile_by_folder(aoi-${room}-tests)
  add_dependencies(${testaoi} aoi-${room}-tests)
  string(APPEND aoi_programs "{\"aoi-${room}\", R\"($<TARGET_FILE:aoi-${room}-tests>)\"},\n")
endforeach()

file(GENERATE OUTPUT "${aoi_binary}/aoi-unit-programs.inc" CONTENT "${aoi_programs}")
target_sources(${testaoi} PRIVATE test/aoi-unit-suites.cc)
target_include_directories(${testaoi} PRIVATE "${aoi_binary}")
