add_executable(fracvisco-preview-benchmark Main.cpp)
target_link_libraries(fracvisco-preview-benchmark PRIVATE fracvisco_core)
