find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GSF REQUIRED libgsf-1)
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_library(OPENBLAS_LIBRARY openblas REQUIRED)
find_library(CMINPACK_LIBRARY cminpack REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_library(PUGIXML_LIBRARY pugixml REQUIRED)
find_library(UCHARDET_LIBRARY uchardet REQUIRED)
# A page carries these within it. They are read when one is written.
set(scripts $ENV{CONDA_PREFIX}/lib/node_modules /usr/share/javascript)
find_file(CHART_JS chart.min.js HINTS ${scripts} PATH_SUFFIXES chart.js/dist chart.js NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_path(KATEX_DIR katex.min.js HINTS ${scripts} PATH_SUFFIXES katex/dist katex NO_CMAKE_FIND_ROOT_PATH REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(fracvisco_core STATIC ${sources})
fracvisco_unite_by_folder(fracvisco_core)
target_include_directories(fracvisco_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(fracvisco_core SYSTEM PRIVATE ${CHOLMOD_INCLUDE_DIR} ${GSF_INCLUDE_DIRS})
target_compile_options(fracvisco_core PRIVATE -fopenmp-simd)
# Otherwise each complex product calls a function that looks for infinities.
target_compile_options(fracvisco_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fcx-fortran-rules>)
target_precompile_headers(fracvisco_core PRIVATE ${FRACVISCO_COMMON_HEADERS})
target_link_libraries(fracvisco_core
  PUBLIC fmt::fmt Eigen3::Eigen
  PRIVATE ${CHOLMOD_LIBRARY} ${OPENBLAS_LIBRARY} TBB::tbb ${MUPARSER_LIBRARY} ${CMINPACK_LIBRARY}
          ${GSF_LINK_LIBRARIES} ${ZIP_LIBRARY} ${PUGIXML_LIBRARY} ${UCHARDET_LIBRARY}
          Iconv::Iconv PNG::PNG ZLIB::ZLIB tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json)
# conda-forge lacks this one, and a build without it refuses volumes.
find_library(NIFTI_LIBRARY nifti2)
find_path(NIFTI_INCLUDE_DIR nifti2_io.h PATH_SUFFIXES nifti)
if(NIFTI_LIBRARY AND NIFTI_INCLUDE_DIR AND NOT DEFINED ENV{CONDA_PREFIX})
  target_compile_definitions(fracvisco_core PUBLIC FRACVISCO_NIFTI)
  target_include_directories(fracvisco_core SYSTEM PUBLIC ${NIFTI_INCLUDE_DIR})
  target_link_libraries(fracvisco_core PRIVATE ${NIFTI_LIBRARY})
endif()
# A program that is not installed reads the resources of the checkout.
set_source_files_properties(base/Files.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_DEFINITIONS "FRACVISCO_RESOURCES=\"${PROJECT_SOURCE_DIR}/resources\"")
set_source_files_properties(page/Html.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_DEFINITIONS "FRACVISCO_CHART_JS=\"${CHART_JS}\";FRACVISCO_KATEX=\"${KATEX_DIR}\"")
