# A project of its own, since libFuzzer needs clang. packaging/fuzz.sh builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(fracvisco-fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS FRACVISCO_FUZZING)
add_link_options(-fsanitize=fuzzer,address,undefined)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)

# The parsers, and no more than they need to link.
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(patterns
    base/Error base/Files base/Formula base/Text fractional/*
    material/ElasticTensor material/MaterialPoint material/Measurement material/Response
    mesh/Mesh mesh/Msh* mesh/RawMesh mesh/Splitting mesh/Topology model/Case model/Geometry model/Schema*
    io/AmplitudeFile io/Case* io/KeyReader io/MaterialFile io/Measure* io/Table* io/Toml*)
list(TRANSFORM patterns REPLACE ".+" "${root}core/\\0.cpp")
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
add_library(parsers STATIC ${sources})
target_include_directories(parsers PUBLIC ${root})
target_compile_definitions(parsers PUBLIC FRACVISCO_RESOURCES="${root}resources")
target_precompile_headers(parsers PRIVATE <algorithm> <complex> <filesystem> <functional> <map> <fmt/format.h>)
target_link_libraries(parsers PUBLIC Eigen3::Eigen fmt::fmt tomlplusplus::tomlplusplus ${MUPARSER_LIBRARY})

file(GLOB targets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *Fuzz.cpp)
list(TRANSFORM targets REPLACE "Fuzz.cpp$" "")
foreach(name IN LISTS targets)
  add_executable(${name} ${name}Fuzz.cpp)
  target_precompile_headers(${name} REUSE_FROM parsers)
  target_link_libraries(${name} PRIVATE parsers)
endforeach()
