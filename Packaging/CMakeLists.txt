install(FILES ../README.md ../CHANGELOG.md ../LICENSE DESTINATION share/doc/tetrascope)
install(DIRECTORY ../docs ../Examples DESTINATION share/doc/tetrascope PATTERN __pycache__ EXCLUDE)

# A ParaView with its own copy of Expat needs no help.
find_package(EXPAT)
if(EXPAT_FOUND AND ParaView_VERSION VERSION_LESS 5.13)
  add_library(TetrascopeEagerExpat MODULE EagerExpat.cpp)
  target_link_libraries(TetrascopeEagerExpat PRIVATE TetrascopeOptions EXPAT::EXPAT ${CMAKE_DL_LIBS})
  set_target_properties(TetrascopeEagerExpat PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/Tetrascope/preload")
  add_dependencies(Tetrascope TetrascopeEagerExpat)
  install(TARGETS TetrascopeEagerExpat DESTINATION lib/Tetrascope/preload)
endif()
