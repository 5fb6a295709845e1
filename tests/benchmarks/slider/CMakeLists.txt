add_executable(fracvisco-slider-benchmark Main.cpp)
target_link_libraries(fracvisco-slider-benchmark PRIVATE fracvisco_ui)
