vtk_module_add_module(Tetrascope::Readers FORCE_STATIC NO_INSTALL
  CLASSES vtkDiffusionTensorReader vtkMeditReader vtkSampleVolume vtkSMTetlodWriterProxy vtkTetGenReader
          vtkTetlodReader vtkTetlodWriter
  SOURCES Nifti.cpp)
vtk_module_link(Tetrascope::Readers PRIVATE TetrascopeBridge)
