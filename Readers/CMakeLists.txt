vtk_module_add_module(Tetrascope::Readers FORCE_STATIC NO_INSTALL
  CLASSES vtkMeditReader vtkSampleVolume vtkTetGenReader vtkTetlodReader vtkTetlodWriter)
vtk_module_link(Tetrascope::Readers PRIVATE TetrascopeBridge)
