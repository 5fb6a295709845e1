add_executable(fracvisco-kernel-benchmark Main.cpp)
target_compile_options(fracvisco-kernel-benchmark PRIVATE -O2)
target_include_directories(fracvisco-kernel-benchmark SYSTEM PRIVATE ${CHOLMOD_INCLUDE_DIR})
target_link_libraries(fracvisco-kernel-benchmark PRIVATE fracvisco_core)
