# This folder also builds on its own: cmake -S Examples/Catalyst -B FOLDER
cmake_minimum_required(VERSION 3.20)
project(Plume LANGUAGES C CXX)

if(NOT TARGET ParaView::PythonCatalyst)
  find_package(ParaView REQUIRED)
endif()
find_package(MPI REQUIRED COMPONENTS C)

add_executable(plume Adaptor.cpp Main.cpp Plume.cpp)
target_compile_features(plume PRIVATE cxx_std_20)
target_compile_definitions(plume PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(plume PRIVATE ParaView::PythonCatalyst VTK::CommonDataModel MPI::MPI_C
  $<TARGET_NAME_IF_EXISTS:TetrascopeOptions>)
