# A ParaView with its own copy of Expat needs no help.
find_package(EXPAT)
if(EXPAT_FOUND)
  add_library(TetrascopeEagerExpat MODULE EagerExpat.cpp)
  target_link_libraries(TetrascopeEagerExpat PRIVATE TetrascopeOptions EXPAT::EXPAT ${CMAKE_DL_LIBS})
  add_dependencies(Tetrascope TetrascopeEagerExpat)
endif()
