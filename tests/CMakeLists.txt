find_package(GTest REQUIRED)
include(GoogleTest)

# Tests spend their time in the libraries, so their own code need not be optimised.
add_compile_options(-O0)
# A precompiled header serves a library and programs only if they are compiled alike.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC fracvisco_core GTest::gtest GTest::gmock nlohmann_json::nlohmann_json)
add_dependencies(test_support fracvisco-mesher)
target_precompile_headers(test_support PRIVATE ${FRACVISCO_COMMON_HEADERS} <gmock/gmock.h> <gtest/gtest.h>)
set_source_files_properties(support/Paths.cpp PROPERTIES
  COMPILE_DEFINITIONS "FRACVISCO_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

if(FRACVISCO_WINDOW)
  file(GLOB ui_support_sources CONFIGURE_DEPENDS ui/support/*.cpp)
  add_library(test_ui_support STATIC ${ui_support_sources})
  target_link_libraries(test_ui_support PUBLIC test_support fracvisco_ui Qt6::Test)
  target_precompile_headers(test_ui_support PRIVATE
    ${FRACVISCO_COMMON_HEADERS} <gmock/gmock.h> <gtest/gtest.h> <QtWidgets> <QTest>)
endif()

# Unoptimised and after a precompiled header, GCC 12 fails on the prefetches in Eigen's products.
set_source_files_properties(verification/vibration/ModesTest.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -O1)

# Each folder of *Test.cpp files is one program: core/mesh gives test_core_mesh.
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Test.cpp)
list(TRANSFORM test_files REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  if(folder MATCHES "^ui" AND NOT FRACVISCO_WINDOW)
    continue()
  endif()
  string(REPLACE "/" "_" name test_${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  if(folder MATCHES "^ui")
    target_link_libraries(${name} PRIVATE test_ui_support)
    target_precompile_headers(${name} REUSE_FROM test_ui_support)
    # They share one display and its keyboard focus.
    set(properties RESOURCE_LOCK display)
  else()
    target_link_libraries(${name} PRIVATE test_support GTest::gtest_main)
    target_precompile_headers(${name} REUSE_FROM test_support)
    set(properties)
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 600 LABELS ${name} ${properties})
endforeach()
add_dependencies(test_app fracvisco-cli)
if(TARGET fracvisco-mpi)
  add_dependencies(test_app fracvisco-mpi)
endif()

# The page is tested in a browser, against the module's numbers.
if(FRACVISCO_PYTHON)
  foreach(folder python page)
    add_test(NAME ${folder} COMMAND ${Python_EXECUTABLE} -B -m unittest discover -v -s ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    set_tests_properties(${folder} PROPERTIES TIMEOUT 600 LABELS ${folder}
                         ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;FRACVISCO_BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endif()

add_subdirectory(fuzz)
add_subdirectory(benchmarks/kernels)
add_subdirectory(benchmarks/preview)
if(FRACVISCO_WINDOW)
  add_subdirectory(benchmarks/playback)
  add_subdirectory(benchmarks/window)
endif()
