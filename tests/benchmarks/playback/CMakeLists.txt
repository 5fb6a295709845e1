add_executable(fracvisco-playback-benchmark Main.cpp)
target_link_libraries(fracvisco-playback-benchmark PRIVATE fracvisco_ui)
