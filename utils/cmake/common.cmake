# What every CMake build needs: the module's files, Boost, iconv and nlohmann-json.

set(aoi_root "${CMAKE_CURRENT_SOURCE_DIR}")
set(aoi_binary "${CMAKE_CURRENT_BINARY_DIR}")
option(AOI_UNITY_BUILD "Compile the files of each folder together, which is faster" ON)

# Reads a list that wscript reads too: one entry a line, with # for comments.
function(aoi_read_list variable path)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(STRINGS "${path}" entries REGEX "^[^#]")
  set(${variable} ${entries} PARENT_SCOPE)
endfunction()

aoi_read_list(aoi_sources "${aoi_root}/utils/module-files.txt")
set(aoi_headers ${aoi_sources})
set(aoi_optional_sources ${aoi_sources})
list(FILTER aoi_optional_sources INCLUDE REGEX " ")
list(FILTER aoi_sources INCLUDE REGEX "\\.cc$")
list(FILTER aoi_headers INCLUDE REGEX "\\.h$")

# The targets of ns-3 modules; empty if one is missing. They lost their lib prefix in ns-3.43.
function(aoi_ns3_targets variable)
  set(targets "")
  foreach(module IN LISTS ARGN)
    if(module IN_LIST ns3-all-enabled-modules)
      list(APPEND targets ${lib${module}})
    elseif(TARGET ns3::lib${module})
      list(APPEND targets ns3::lib${module})
    elseif(TARGET ns3::${module})
      list(APPEND targets ns3::${module})
    else()
      set(targets "")
      break()
    endif()
  endforeach()
  set(${variable} ${targets} PARENT_SCOPE)
endfunction()

# Adds to aoi_sources those that need further modules, if ns-3 has them, and lists their targets in
# aoi_optional_targets. No flag changes, so enabling a module recompiles only such a source's folder.
function(aoi_add_optional_sources)
  foreach(line IN LISTS aoi_optional_sources)
    string(REPLACE " " ";" modules "${line}")
    list(POP_FRONT modules source)
    aoi_ns3_targets(targets ${modules})
    if(targets)
      list(APPEND aoi_sources ${source})
      list(APPEND aoi_optional_targets ${targets})
    else()
      message(STATUS "aoi: leaving out ${source}, which needs the ns-3 modules ${modules}")
    endif()
  endforeach()
  set(aoi_sources ${aoi_sources} PARENT_SCOPE)
  set(aoi_optional_targets ${aoi_optional_targets} PARENT_SCOPE)
endfunction()

# The ns-3 modules that some unit tests need, beyond those of the module itself.
set(aoi_test_stacks applications buildings csma dsr internet lr-wpan lte point-to-point sixlowpan
                    spectrum traffic-control wifi)

# Only headers are used, and CMake's own Boost module is on its way out.
set(aoi_boost_hint "")
if(DEFINED BOOST_ROOT)
  set(aoi_boost_hint "${BOOST_ROOT}")
endif()
find_path(AOI_BOOST_INCLUDE_DIR boost/math/distributions/students_t.hpp
          HINTS ${aoi_boost_hint} ENV BOOST_ROOT PATH_SUFFIXES include)
if(NOT EXISTS "${AOI_BOOST_INCLUDE_DIR}/boost/random/gamma_distribution.hpp")
  message(FATAL_ERROR "aoi needs the headers of Boost.Math and Boost.Random. Install Boost "
                      "(Debian and Ubuntu: apt-get install libboost-dev), or set BOOST_ROOT.")
endif()

# glibc has iconv built in. On macOS and the BSDs it is a library of its own.
find_package(Iconv REQUIRED)

# Tells the sources of this folder and below what helper/files/aoi-build.h asks for.
function(aoi_prepare_results ns3_version)
  find_package(nlohmann_json 3.9 QUIET)
  set(has_json 0)
  if(TARGET nlohmann_json::nlohmann_json)
    set(has_json 1)
    get_target_property(folders nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
    include_directories(SYSTEM ${folders})
  else()
    message(STATUS "aoi: leaving out result files and the aoi command, which need nlohmann-json "
                   "(Debian: nlohmann-json3-dev)")
  endif()
  add_compile_definitions(AOI_HAS_JSON=${has_json} AOI_VERSION="${aoi_version}"
                          AOI_NS3_VERSION="${ns3_version}")
  set(aoi_has_json ${has_json} PARENT_SCOPE)
endfunction()

# Makes headers available as ns3/NAME, the way that an ns-3 source tree does.
function(aoi_flatten_headers folder)
  foreach(header IN LISTS ARGN)
    get_filename_component(name "${header}" NAME)
    file(CONFIGURE OUTPUT "${aoi_binary}/${folder}/ns3/${name}"
         CONTENT "#include \"${aoi_root}/${header}\"\n" @ONLY)
  endforeach()
endfunction()

# Compiles a target's files folder by folder, since ns-3's headers take longer than most of them.
# A folder that only sorts the files of its parent is compiled with that.
function(aoi_compile_by_folder target)
  if(CMAKE_VERSION VERSION_LESS 3.18)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder "${source}" ABSOLUTE)
    get_filename_component(folder "${folder}" DIRECTORY)
    file(RELATIVE_PATH folder "${aoi_root}" "${folder}")
    # A room of the library is one unit, even if it sorts its files into further folders.
    string(REGEX MATCH "^(model/scheduler/[^/]+|(model|helper)/[^/]+|.+)" folder "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${AOI_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  # GCC takes a source file that a unity file includes for a header.
  target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>")
endfunction()

# Each log component defines a g_log of its own. Where files are compiled as one unit, CMake makes
# that name a macro with another value for each file. An older CMake compiles such files apart.
function(aoi_keep_logs_apart target)
  if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.20)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_UNIQUE_ID g_log)
    return()
  endif()
  foreach(source IN LISTS aoi_sources)
    file(STRINGS "${source}" logs REGEX "^NS_LOG_COMPONENT_DEFINE")
    if(logs)
      set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# The tests and the benchmarks may also use the headers that are not installed.
function(aoi_add_internals)
  file(GLOB_RECURSE private RELATIVE "${aoi_root}" CONFIGURE_DEPENDS "${aoi_root}/model/*.h"
       "${aoi_root}/helper/*.h")
  list(REMOVE_ITEM private ${aoi_headers})
  aoi_flatten_headers(private-include ${private})
  add_library(aoi-internals INTERFACE)
  target_include_directories(aoi-internals INTERFACE "${aoi_binary}/private-include")
  target_include_directories(aoi-internals SYSTEM INTERFACE "${AOI_BOOST_INCLUDE_DIR}")
endfunction()
