option(AOI_REQUIRE_ALL_TESTS "Fail, rather than leave tests out, if what they need is missing" OFF)

function(aoi_leave_out what)
  if(AOI_REQUIRE_ALL_TESTS)
    message(FATAL_ERROR "aoi cannot build ${what}")
  endif()
  message(STATUS "aoi: leaving out ${what}")
endfunction()

# Builds these files as the unit tests, with any further libraries.
function(aoi_add_unit_tests sources)
  add_executable(aoi-tests ${sources})
  target_link_libraries(aoi-tests PRIVATE aoi-internals ${ARGN} GTest::GTest GTest::Main)
  target_compile_definitions(aoi-tests PRIVATE AOI_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
  aoi_compile_by_folder(aoi-tests)
  # The library does the tests' work, so optimising them would only slow the build.
  target_compile_options(aoi-tests PRIVATE -O0)
  include(GoogleTest)
  gtest_discover_tests(aoi-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
endfunction()

find_package(GTest QUIET)
if(AOI_SCHEDULER_ONLY)
  if(GTest_FOUND)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS scheduler/*-test.cc helper/files/*-test.cc
         helper/result/*-test.cc)
    aoi_add_unit_tests("${sources}")
  else()
    aoi_leave_out("the unit tests, which need GoogleTest")
  endif()
  return()
endif()

add_executable(aoi-suite run-suite.cc aoi-test-suite.cc)
target_link_libraries(aoi-suite PRIVATE aoi::module)
add_test(NAME ns3-suite COMMAND aoi-suite --suite=aoi --verbose)

# The README's scenario, cut out of the README itself.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${aoi_root}/README.md")
file(READ "${aoi_root}/README.md" readme)
string(REGEX REPLACE ".*```cpp\n([^`]*)```.*" "\\1" scenario "${readme}")
file(CONFIGURE OUTPUT readme-scenario.cc CONTENT "@scenario@" @ONLY)
add_executable(aoi-readme-scenario "${CMAKE_CURRENT_BINARY_DIR}/readme-scenario.cc")
target_link_libraries(aoi-readme-scenario PRIVATE aoi::module)
add_test(NAME readme-scenario COMMAND aoi-readme-scenario WORKING_DIRECTORY "${aoi_root}")
set_tests_properties(readme-scenario PROPERTIES PASS_REGULAR_EXPRESSION "verdict +agree")

aoi_ns3_targets(stacks applications buildings csma dsr internet lr-wpan lte point-to-point sixlowpan
                spectrum traffic-control wifi)
if(GTest_FOUND AND stacks)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *-test.cc)
  aoi_add_unit_tests("${sources}" ${stacks})
else()
  aoi_leave_out("the unit tests, which need GoogleTest and ns-3's protocol stacks")
endif()

find_package(Python3 3.9 QUIET)
if(Python3_FOUND AND TARGET aoi-command AND AOI_BUILD_EXAMPLES)
  file(GLOB scripts CONFIGURE_DEPENDS programs/test_*.py)
  foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${name}
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/programs")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "AOI_BIN=$<TARGET_FILE_DIR:aoi-command>")
  endforeach()
else()
  aoi_leave_out("the tests of the programs, which need Python, the command and the examples")
endif()
