#pragma once

#include <vtkSMRepresentationProxy.h>
#include <vtkWeakPointer.h>

#include "TetrascopeRepresentationsModule.h"

/// A server that cannot draw never learns of the camera. Before each still frame, this tells it,
/// and has the representation updated if that changes the cut.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMMultiresolutionVolumeProxy
    : public vtkSMRepresentationProxy {
 public:
  static vtkSMMultiresolutionVolumeProxy* New();
  vtkTypeMacro(vtkSMMultiresolutionVolumeProxy, vtkSMRepresentationProxy);

 protected:
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;

 private:
  void BeforeFrame(vtkObject* view, unsigned long event, void* isInteractive);

  vtkWeakPointer<vtkSMProxy> View;
  unsigned long Observer = 0;
};
