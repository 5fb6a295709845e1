find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fracvisco-mesher ${sources})
target_include_directories(fracvisco-mesher SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(fracvisco-mesher PRIVATE fracvisco_core ${GMSH_LIBRARY})
