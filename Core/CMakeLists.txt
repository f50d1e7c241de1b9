# Core is a C++ library that needs no ParaView, VTK or Qt. Each of its folders is one target.
include(AddCoreModule.cmake)

find_package(Eigen3 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_c_library(metis metis.h)
find_c_library(xxhash xxhash.h)
find_c_library(zstd zstd.h)

set(unused_nrrd_reader "Nrrd\\.cpp")
if(TETRASCOPE_USE_TEEM)
  find_c_library(teem teem/nrrd.h)
  set(unused_nrrd_reader "NrrdWithoutTeem\\.cpp")
endif()
set(other_system Windows)
if(WIN32)
  set(other_system Posix)
endif()

# A module can include the headers of the modules that it depends on, and of theirs, and no others.
add_core_module(Base LIBRARIES TBB::tbb)
add_core_module(Platform DEPENDS Base EXCLUDE "${other_system}/[^/]*")
add_core_module(Geometry DEPENDS Base)
add_core_module(Spatial DEPENDS Geometry Platform LIBRARIES Eigen3::Eigen)
add_core_module(Mesh DEPENDS Spatial LIBRARIES Eigen3::Eigen)
add_core_module(Error DEPENDS Mesh)
add_core_module(Partition DEPENDS Error LIBRARIES External::metis)
add_core_module(Simplify DEPENDS Partition LIBRARIES Eigen3::Eigen)
add_core_module(Hierarchy DEPENDS Simplify)
add_core_module(Formats DEPENDS Hierarchy EXCLUDE "${unused_nrrd_reader}"
  LIBRARIES Eigen3::Eigen $<TARGET_NAME_IF_EXISTS:External::teem> External::xxhash External::zstd)
add_core_module(OutOfCore DEPENDS Formats)
add_core_module(Distributed DEPENDS Formats)
add_core_module(Frontend DEPENDS Distributed)
add_core_module(Features DEPENDS Mesh)
add_core_module(Rendering DEPENDS Hierarchy)

# All of Core, for the code above it.
add_library(TetrascopeCore INTERFACE)
target_include_directories(TetrascopeCore INTERFACE "${PROJECT_SOURCE_DIR}")
target_link_libraries(TetrascopeCore INTERFACE
  TetrascopeCoreOutOfCore TetrascopeCoreFrontend TetrascopeCoreFeatures TetrascopeCoreRendering)
