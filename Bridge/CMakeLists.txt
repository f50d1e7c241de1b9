file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(TetrascopeBridge STATIC ${sources})
target_link_libraries(TetrascopeBridge PUBLIC TetrascopeCore VTK::CommonDataModel VTK::CommonExecutionModel
  VTK::FiltersCore VTK::ParallelCore PRIVATE ParaView::VTKExtensionsIOCore VTK::FiltersHyperTree VTK::IOImage VTK::zlib)
precompile_headers(TetrascopeBridge <vtkDataSet.h>)
