file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Fuzz.cpp)
if(NOT FRACVISCO_WINDOW)
  list(REMOVE_ITEM sources TypesetFuzz.cpp)
endif()

if(NOT FRACVISCO_FUZZERS)
  # Only kept compiling, and listed for the linter.
  add_library(fuzz_targets OBJECT ${sources})
  target_link_libraries(fuzz_targets PRIVATE fracvisco_core $<TARGET_NAME_IF_EXISTS:fracvisco_ui>)
  return()
endif()

foreach(source IN LISTS sources)
  string(REGEX REPLACE "(.*)Fuzz.cpp" "fuzz_\\1" name ${source})
  add_executable(${name} ${source})
  target_compile_definitions(${name} PRIVATE FRACVISCO_FUZZING)
  target_link_libraries(${name} PRIVATE $<IF:$<STREQUAL:${name},fuzz_Typeset>,fracvisco_ui,fracvisco_core>)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
