find_package(nlohmann_json 3.9 QUIET)
if(NOT nlohmann_json_FOUND)
  message(FATAL_ERROR "The aoi command needs nlohmann-json (Debian: nlohmann-json3-dev). "
                      "-DAOI_BUILD_COMMAND=OFF builds the libraries without it.")
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cc "${aoi_root}/helper/study/*.cc")
add_executable(aoi-command ${sources})
aoi_compile_by_folder(aoi-command)
set_target_properties(aoi-command PROPERTIES OUTPUT_NAME aoi)
target_compile_definitions(aoi-command PRIVATE AOI_VERSION="${PROJECT_VERSION}"
                           AOI_NS3_VERSION="${ns3_VERSION}")
target_link_libraries(aoi-command PRIVATE aoi-internals nlohmann_json::nlohmann_json)
target_include_directories(aoi-command PRIVATE . "${aoi_root}/helper/study")
