# One file builds the module two ways: inside an ns-3 source tree, where ns-3 defines build_lib,
# and on its own against an installed ns-3.

set(aoi_version 1.5.0)

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.18)
  project(aoi VERSION ${aoi_version} LANGUAGES CXX
          DESCRIPTION "Age of information for ns-3: cyclic scheduling, exact analysis, validation")
  include(utils/cmake/standalone.cmake)
  return()
endif()

get_filename_component(aoi_folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
if(NOT aoi_folder STREQUAL "aoi")
  message(FATAL_ERROR "ns-3 needs this module's folder to be named aoi. "
                      "Rename contrib/${aoi_folder} to contrib/aoi, and configure again.")
endif()

include(utils/cmake/common.cmake)
include_directories(SYSTEM "${AOI_BOOST_INCLUDE_DIR}" ${Iconv_INCLUDE_DIRS})
aoi_prepare_results("${NS3_VER}")
aoi_add_optional_sources()

# ns-3 finds a module's dependencies by reading this very file, so they must be spelt out here, and
# the optional ones must not.
build_lib(
  LIBNAME aoi
  SOURCE_FILES ${aoi_sources}
  HEADER_FILES ${aoi_headers}
  LIBRARIES_TO_LINK ${libcore} ${libnetwork} ${libmobility} ${libpropagation} ${libenergy}
                    ${libstats} ${aoi_optional_targets} ${Iconv_LIBRARIES}
  TEST_SOURCES test/aoi-test-suite.cc
)

# Older releases of ns-3 compile a module into an object library first.
set(aoi_compiled ${libaoi})
if(TARGET "${libaoi-obj}")
  set(aoi_compiled ${libaoi-obj})
endif()
aoi_compile_by_folder(${aoi_compiled})
aoi_keep_logs_apart(${aoi_compiled})

if(NOT aoi_has_json OR NOT COMMAND build_exec)
  message(STATUS "aoi: leaving out the command and the unit tests, which need nlohmann-json and ns-3.37")
  return()
endif()
add_subdirectory(utils/command)
if(TARGET "${testaoi}")
  include(utils/cmake/tree-tests.cmake)
endif()
