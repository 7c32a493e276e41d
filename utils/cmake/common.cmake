# What every CMake build needs: the module's files, Boost, iconv and nlohmann-json.

set(aoi_root "${CMAKE_CURRENT_SOURCE_DIR}")

# Reads a list that wscript reads too: one entry a line, with # for comments.
function(aoi_read_list variable path)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(STRINGS "${path}" entries REGEX "^[^#]")
  set(${variable} ${entries} PARENT_SCOPE)
endfunction()

aoi_read_list(aoi_sources "${aoi_root}/utils/module-files.txt")
set(aoi_headers ${aoi_sources})
list(FILTER aoi_sources INCLUDE REGEX "\\.cc$")
list(FILTER aoi_headers INCLUDE REGEX "\\.h$")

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
