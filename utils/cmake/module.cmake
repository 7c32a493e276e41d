# The ns-3 module, and the programs on top of it.

find_package(ns3 CONFIG QUIET)
if(NOT ns3_FOUND)
  message(FATAL_ERROR "aoi found no installed ns-3. On Debian, ./run installs it; elsewhere, add "
                      "its prefix to CMAKE_PREFIX_PATH. -DAOI_SCHEDULER_ONLY=ON needs none.")
endif()

set(aoi_ns3_modules core network mobility propagation energy stats)
aoi_ns3_targets(aoi_ns3 ${aoi_ns3_modules})
if(NOT aoi_ns3)
  message(FATAL_ERROR "aoi needs an ns-3 that has these modules: ${aoi_ns3_modules}")
endif()
aoi_prepare_results("${ns3_VERSION}")
aoi_add_optional_sources()
aoi_add_library(module ${aoi_sources})
aoi_keep_logs_apart(aoi-module)
find_package(Threads REQUIRED)
target_link_libraries(aoi-module PUBLIC aoi::scheduler ${aoi_ns3}
                      PRIVATE Threads::Threads ${aoi_optional_targets})
# A program may use the module only through the name of a TypeId, such as a queue's. A linker with
# --as-needed would then leave the library out, and the name would be unknown.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(aoi-module INTERFACE -Wl,--push-state,--no-as-needed
                      "$<TARGET_LINKER_FILE:$<TARGET_NAME:aoi-module>>" -Wl,--pop-state)
endif()
if(ns3_VERSION VERSION_GREATER_EQUAL 3.46)
  target_compile_features(aoi-module PUBLIC cxx_std_23)
elseif(ns3_VERSION VERSION_GREATER_EQUAL 3.41)
  target_compile_features(aoi-module PUBLIC cxx_std_20)
endif()

set(aoi_includes ${aoi_headers})
list(TRANSFORM aoi_includes REPLACE ".*/(.*)" "#include \"ns3/\\1\"\n")
list(JOIN aoi_includes "" aoi_includes)
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/include/ns3/aoi-module.h" CONTENT "${aoi_includes}")

target_link_libraries(aoi-internals INTERFACE aoi::module)

if(AOI_BUILD_COMMAND AND aoi_has_json)
  add_subdirectory(utils/command)
endif()
if(AOI_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(AOI_BUILD_BENCHMARKS)
  add_subdirectory(utils/benchmarks)
endif()
if(AOI_BUILD_FUZZER)
  add_executable(aoi-fuzz-readers utils/fuzz-readers.cc)
  target_link_libraries(aoi-fuzz-readers PRIVATE aoi-internals)
  target_link_options(aoi-fuzz-readers PRIVATE -fsanitize=fuzzer)
endif()
