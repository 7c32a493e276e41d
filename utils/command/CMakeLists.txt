file(GLOB sources CONFIGURE_DEPENDS *.cc)
if(COMMAND build_exec)
  # The name aoi is the library's.
  build_exec(EXECNAME aoi-command SOURCE_FILES ${sources} LIBRARIES_TO_LINK ${libaoi}
             EXECUTABLE_DIRECTORY_PATH "${CMAKE_OUTPUT_DIRECTORY}/contrib/aoi/utils/")
else()
  add_executable(aoi-command ${sources})
  set_target_properties(aoi-command PROPERTIES OUTPUT_NAME aoi)
  target_link_libraries(aoi-command PRIVATE aoi::module)
endif()
aoi_compile_by_folder(aoi-command)
