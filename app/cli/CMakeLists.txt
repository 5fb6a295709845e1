find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fracvisco-cli ${sources})
target_link_libraries(fracvisco-cli PRIVATE fracvisco_core CLI11::CLI11 nlohmann_json::nlohmann_json)
target_precompile_headers(fracvisco-cli PRIVATE ${FRACVISCO_COMMON_HEADERS} <nlohmann/json.hpp>)
set_source_files_properties(CommandLine.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_DEFINITIONS "FRACVISCO_VERSION=\"${PROJECT_VERSION}\"")
# The time goes in the core, so this code need not be optimised.
target_compile_options(fracvisco-cli PRIVATE -O0)
if(TARGET fracvisco-mesher)
  add_dependencies(fracvisco-cli fracvisco-mesher)
endif()
