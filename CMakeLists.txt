cmake_minimum_required(VERSION 3.25)
# VTK's package files need the C language.
project(fracvisco VERSION 0.1.0 LANGUAGES C CXX)

option(FRACVISCO_WINDOW "Build the window, which needs Qt and VTK" ON)
option(FRACVISCO_PYTHON "Build the Python module, which needs pybind11" ON)
option(FRACVISCO_TESTS "Build the tests and benchmarks" OFF)
option(FRACVISCO_FUZZERS "Build the libFuzzer programs; needs clang, the tests and a sanitizer" OFF)
option(FRACVISCO_WERROR "Treat warnings as errors" OFF)
# Most of a build goes into the headers of Eigen, Qt and VTK, so each folder is compiled as one unit.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The core also goes into the Python module. Hidden names keep its calls direct.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports these inside std::string and std::optional, wrongly (GCC bugs 105329 and 80635).
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
  # It takes every source that a unit includes for a header.
  add_compile_options(-Wno-subobject-linkage)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # It suspects every lookup by a temporary name that returns a reference.
    add_compile_options(-Wno-dangling-reference)
  endif()
endif()
if(FRACVISCO_WERROR)
  add_compile_options(-Werror)
endif()
if(FRACVISCO_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link -fsanitize-coverage-allowlist=${PROJECT_SOURCE_DIR}/tests/fuzz/parsers.txt)
endif()
add_link_options(LINKER:--as-needed)

# Parsing these once halves the time of a build.
set(FRACVISCO_COMMON_HEADERS
    <algorithm> <array> <cmath> <complex> <filesystem> <functional> <map> <memory> <optional> <span>
    <stop_token> <string> <variant> <vector> <fmt/format.h>)

# Private names are unique only within a folder.
function(fracvisco_unite_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

if(FRACVISCO_PYTHON)
  # That of an active environment, or else the system's, for which the packages are installed.
  find_program(Python_EXECUTABLE python3 HINTS $ENV{VIRTUAL_ENV} $ENV{CONDA_PREFIX} /usr PATH_SUFFIXES bin)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 CONFIG REQUIRED)
endif()

add_subdirectory(core)
if(FRACVISCO_WINDOW)
  find_package(Qt6 REQUIRED COMPONENTS Widgets Svg Test)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(FRACVISCO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(packaging/Install.cmake)
