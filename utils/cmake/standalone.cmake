# The build against an installed ns-3, as the main project or through FetchContent.

include(GNUInstallDirs)
include("${CMAKE_CURRENT_LIST_DIR}/common.cmake")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" aoi_is_main)
option(AOI_SCHEDULER_ONLY "Build the scheduler library alone, which needs no ns-3" OFF)
option(AOI_BUILD_COMMAND "Build the aoi command" ${aoi_is_main})
option(AOI_BUILD_EXAMPLES "Build the examples" ${aoi_is_main})
option(AOI_BUILD_TESTS "Build the tests, as far as what they need is there" ${aoi_is_main})
option(AOI_BUILD_BENCHMARKS "Build the benchmarks, which need Google Benchmark" OFF)
option(AOI_UNITY_BUILD "Compile the files of each folder together, which is faster" ON)
option(AOI_BUILD_FUZZER "Build the fuzzer of the file readers, which needs Clang" OFF)

if(aoi_is_main)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(aoi_origin "$ORIGIN")
  if(APPLE)
    set(aoi_origin "@loader_path")
  endif()
  set(CMAKE_INSTALL_RPATH "${aoi_origin};${aoi_origin}/../${CMAKE_INSTALL_LIBDIR}")
  # An ns-3 that is installed outside the system's folders must still be found after our install.
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

# Makes headers available as ns3/NAME, the way that an ns-3 source tree does.
function(aoi_flatten_headers folder)
  foreach(header IN LISTS ARGN)
    get_filename_component(name "${header}" NAME)
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/${folder}/ns3/${name}"
         CONTENT "#include \"${aoi_root}/${header}\"\n" @ONLY)
  endforeach()
endfunction()

# Compiles a target's files folder by folder, since ns-3's headers take longer than most of them.
# A folder that only sorts the files of its parent is compiled with that.
function(aoi_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder "${source}" ABSOLUTE)
    get_filename_component(folder "${folder}" DIRECTORY)
    file(RELATIVE_PATH folder "${aoi_root}" "${folder}")
    string(REGEX REPLACE "/(tails|bounds|scatter|paper|best|cells|pattern|log|flow)$" "" folder "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${AOI_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  # GCC takes a source file that a unity file includes for a header.
  target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>")
endfunction()

function(aoi_add_library name)
  add_library(aoi-${name} SHARED ${ARGN})
  aoi_compile_by_folder(aoi-${name})
  add_library(aoi::${name} ALIAS aoi-${name})
  set_target_properties(aoi-${name} PROPERTIES EXPORT_NAME ${name} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_features(aoi-${name} PUBLIC cxx_std_17)
  # aoi-error.h tells from these whether a program has ns-3.
  string(TOUPPER ${name} part)
  target_compile_definitions(aoi-${name} PUBLIC AOI_LINKS_${part})
  target_compile_options(aoi-${name} PRIVATE
                         "$<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition;-fno-plt;-fno-math-errno>")
  target_include_directories(aoi-${name} SYSTEM PRIVATE "${AOI_BOOST_INCLUDE_DIR}")
  target_include_directories(aoi-${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
                             "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endfunction()

set(aoi_without_ns3 "^(model/(scheduler|age)|helper/(files|result|report))/")
set(aoi_scheduler_sources ${aoi_sources})
list(FILTER aoi_scheduler_sources INCLUDE REGEX "${aoi_without_ns3}")
list(FILTER aoi_sources EXCLUDE REGEX "${aoi_without_ns3}")
if(AOI_SCHEDULER_ONLY)
  list(FILTER aoi_headers INCLUDE REGEX "${aoi_without_ns3}")
endif()
aoi_flatten_headers(include ${aoi_headers})
# The slowest folder goes first, so that no core waits for it at the end.
set(aoi_result_sources ${aoi_scheduler_sources})
list(FILTER aoi_result_sources INCLUDE REGEX "^helper/result/")
list(PREPEND aoi_scheduler_sources ${aoi_result_sources})
list(REMOVE_DUPLICATES aoi_scheduler_sources)
aoi_add_library(scheduler ${aoi_scheduler_sources})
target_link_libraries(aoi-scheduler PRIVATE Iconv::Iconv)

# The tests and the benchmarks may also use the headers that are not installed.
file(GLOB_RECURSE aoi_private_headers RELATIVE "${aoi_root}" CONFIGURE_DEPENDS model/*.h helper/*.h)
list(REMOVE_ITEM aoi_private_headers ${aoi_headers})
aoi_flatten_headers(private-include ${aoi_private_headers})
add_library(aoi-internals INTERFACE)
target_include_directories(aoi-internals INTERFACE "${PROJECT_BINARY_DIR}/private-include")
target_include_directories(aoi-internals SYSTEM INTERFACE "${AOI_BOOST_INCLUDE_DIR}")
target_link_libraries(aoi-internals INTERFACE aoi::scheduler)

if(AOI_SCHEDULER_ONLY)
  aoi_prepare_results(none)
else()
  include("${CMAKE_CURRENT_LIST_DIR}/module.cmake")
endif()
if(AOI_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
if(aoi_is_main)
  include("${CMAKE_CURRENT_LIST_DIR}/package.cmake")
endif()
