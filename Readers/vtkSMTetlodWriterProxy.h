#pragma once

#include <vtkSMWriterProxy.h>

#include "TetrascopeReadersModule.h"

/// ParaView takes a writer's input to be up to date after a write. This one's may hold only its
/// last piece, or its last time step.
class TETRASCOPEREADERS_EXPORT vtkSMTetlodWriterProxy : public vtkSMWriterProxy {
 public:
  static vtkSMTetlodWriterProxy* New();
  vtkTypeMacro(vtkSMTetlodWriterProxy, vtkSMWriterProxy);

  void UpdatePipeline() override;
  void UpdatePipeline(double time) override;

 private:
  void MarkInputOutdated();
};
