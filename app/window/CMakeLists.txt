add_executable(fracvisco Main.cpp Options.cpp Batch.cpp)
target_link_libraries(fracvisco PRIVATE fracvisco_ui)
target_compile_definitions(fracvisco PRIVATE FRACVISCO_VERSION="${PROJECT_VERSION}")
add_dependencies(fracvisco fracvisco-mesher)
