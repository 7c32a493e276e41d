# A user's project. It finds an installed aoi, or fetches one from AOI_GIT_URL.

cmake_minimum_required(VERSION 3.18)
project(outside CXX)

if(AOI_GIT_URL)
  # [fetch]
  include(FetchContent)
  FetchContent_Declare(aoi GIT_REPOSITORY "${AOI_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(aoi)
  # [end]
else()
  find_package(aoi REQUIRED)
endif()

enable_testing()
add_executable(design design.cc)
target_link_libraries(design PRIVATE aoi::scheduler)
add_test(NAME design COMMAND design)
set_tests_properties(design PROPERTIES PASS_REGULAR_EXPRESSION "4 slots, age 2.33333 s")

if(NOT AOI_SCHEDULER_ONLY)
  add_executable(scenario ../../examples/aoi-uplink.cc)
  target_link_libraries(scenario PRIVATE aoi::module)
  add_test(NAME scenario COMMAND scenario)
  set_tests_properties(scenario PROPERTIES PASS_REGULAR_EXPRESSION "verdict +agree")

  add_executable(by-name by-name.cc)
  target_link_libraries(by-name PRIVATE -Wl,--as-needed aoi::module)
  add_test(NAME by-name COMMAND by-name)
endif()
