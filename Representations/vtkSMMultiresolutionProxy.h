#pragma once

#include <vtkSMRepresentationProxy.h>
#include <vtkWeakPointer.h>

#include "TetrascopeRepresentationsModule.h"

/// The proxy of both multiresolution representations. It adapts its display; see DisplayPanel.h.
///
/// A server that cannot draw never learns of the camera. Before each still frame, this tells it,
/// and has the representation updated if that changes the cut.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMMultiresolutionProxy : public vtkSMRepresentationProxy {
 public:
  static vtkSMMultiresolutionProxy* New();
  vtkTypeMacro(vtkSMMultiresolutionProxy, vtkSMRepresentationProxy);

 protected:
  void CreateVTKObjects() override;
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;

 private:
  void BeforeFrame(vtkObject* view, unsigned long event, void* isInteractive);

  vtkWeakPointer<vtkSMProxy> View;
  unsigned long Observer = 0;
};
