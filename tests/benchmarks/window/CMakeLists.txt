add_executable(fracvisco-window-benchmark Main.cpp)
target_link_libraries(fracvisco-window-benchmark PRIVATE fracvisco_ui)
