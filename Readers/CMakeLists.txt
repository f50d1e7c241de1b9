file(GLOB classes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)
list(TRANSFORM classes REPLACE "\\.cxx$" "")
vtk_module_add_module(Tetrascope::Readers ${module_options} CLASSES ${classes})
vtk_module_link(Tetrascope::Readers PRIVATE TetrascopeBridge)
