find_package(Eigen3 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
foreach(library IN ITEMS metis xxhash zstd)
  find_path(${library}_INCLUDE_DIR ${library}.h REQUIRED)
  find_library(${library}_LIBRARY ${library} REQUIRED)
endforeach()

find_path(teem_INCLUDE_DIR teem/nrrd.h REQUIRED)
find_library(teem_LIBRARY teem REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(TetrascopeCore STATIC ${sources})
target_include_directories(TetrascopeCore SYSTEM PRIVATE ${metis_INCLUDE_DIR} ${xxhash_INCLUDE_DIR} ${zstd_INCLUDE_DIR}
  ${teem_INCLUDE_DIR})
target_link_libraries(TetrascopeCore
  PUBLIC TetrascopeOptions
  PRIVATE Eigen3::Eigen TBB::tbb ${metis_LIBRARY} ${xxhash_LIBRARY} ${zstd_LIBRARY} ${teem_LIBRARY})
