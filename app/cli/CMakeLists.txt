find_package(CLI11 REQUIRED)

# The Python module shares the commands and their reports, but must leave the process's signals alone.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources Main.cpp Program.cpp Terminal.cpp)
add_library(fracvisco_commands STATIC ${sources})
target_link_libraries(fracvisco_commands PUBLIC fracvisco_core nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11)
target_precompile_headers(fracvisco_commands PRIVATE ${FRACVISCO_COMMON_HEADERS} <nlohmann/json.hpp>)
set_source_files_properties(CommandLine.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_DEFINITIONS "FRACVISCO_VERSION=\"${PROJECT_VERSION}\"")
# The time goes in the core, so this code need not be optimised.
target_compile_options(fracvisco_commands PRIVATE -O0)

add_library(fracvisco_terminal OBJECT Program.cpp Terminal.cpp)
target_link_libraries(fracvisco_terminal PUBLIC fracvisco_commands)

add_executable(fracvisco-cli Main.cpp)
target_link_libraries(fracvisco-cli PRIVATE fracvisco_terminal)
add_dependencies(fracvisco-cli fracvisco-mesher)
