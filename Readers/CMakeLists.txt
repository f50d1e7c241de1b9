vtk_module_add_module(Tetrascope::Readers FORCE_STATIC NO_INSTALL
  CLASSES vtkSampleVolume vtkTetlodReader vtkTetlodWriter)
vtk_module_link(Tetrascope::Readers PRIVATE TetrascopeBridge)
