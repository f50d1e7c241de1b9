#include "Representations/vtkSMMultiresolutionProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVSession.h>
#include <vtkSMViewProxy.h>

#include "Representations/DisplayPanel.h"
#include "Representations/vtkMultiresolutionRepresentation.h"

vtkStandardNewMacro(vtkSMMultiresolutionProxy);

void vtkSMMultiresolutionProxy::CreateVTKObjects() {
  if (ObjectsCreated == 0 && GetParentProxy() != nullptr)
    tetrascope::adaptDisplay(*GetParentProxy(), *this);
  Superclass::CreateVTKObjects();
}

void vtkSMMultiresolutionProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) {
  Superclass::AddConsumer(property, proxy);
  if (View != nullptr || vtkSMViewProxy::SafeDownCast(proxy) == nullptr) return;
  View = proxy;
  Observer =
      proxy->AddObserver(vtkCommand::StartEvent, this, &vtkSMMultiresolutionProxy::BeforeFrame);
}

void vtkSMMultiresolutionProxy::RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) {
  if (View != nullptr && View == proxy) {
    proxy->RemoveObserver(Observer);
    View = nullptr;
  }
  Superclass::RemoveConsumer(property, proxy);
}

void vtkSMMultiresolutionProxy::BeforeFrame(vtkObject* /*view*/, unsigned long /*event*/,
                                            void* isInteractive) {
  auto* own = vtkMultiresolutionRepresentation::SafeDownCast(GetClientSideObject());
  if (own == nullptr || !own->GetVisibility() || !own->DrawsOnClient()) return;
  if (isInteractive == nullptr || *static_cast<int*>(isInteractive) != 0) return;
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "FollowView"
         << own->DescribeView().c_str() << vtkClientServerStream::End;
  ExecuteStream(stream, false, vtkPVSession::DATA_SERVER);
  bool isOutdated = false;
  GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, &isOutdated);
  if (!isOutdated) return;
  stream.Reset();
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "MarkModified"
         << vtkClientServerStream::End;
  ExecuteStream(stream);
  View->MarkDirty(this);
}
