#include "Representations/vtkMultiresolutionVolumeRepresentation.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Representations/VolumeProp.h"

using Representation = vtkMultiresolutionVolumeRepresentation;

struct Representation::State {
  vtkNew<tetrascope::VolumeProp> prop;
  tetrascope::HierarchySource source{{.collapse = {}, .proveBounds = false}};

  /// An empty grid that carries the hierarchy, so that the view's animation cache keeps one per
  /// time step.
  vtkSmartPointer<vtkUnstructuredGrid> piece = vtkSmartPointer<vtkUnstructuredGrid>::New();
};

vtkStandardNewMacro(vtkMultiresolutionVolumeRepresentation);

Representation::vtkMultiresolutionVolumeRepresentation() : Parts(std::make_unique<State>()) {}

Representation::~vtkMultiresolutionVolumeRepresentation() = default;

int Representation::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int Representation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                vtkInformationVector* outputs) {
  Parts->piece = vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (inputs[0]->GetNumberOfInformationObjects() == 1) {
    const tetrascope::Communicator& comm = tetrascope::worldCommunicator();
    const auto findHierarchy = [&] {
      auto hierarchy = Parts->source.hierarchyOf(*this, comm, *vtkDataObject::GetData(inputs[0]),
                                                 tetrascope::progressOf(*this));
      tetrascope::writeDataSet(tetrascope::TetMesh{}, *Parts->piece);
      tetrascope::attachHierarchy(*Parts->piece, std::move(hierarchy));
    };
    if (!tetrascope::guarded(*this, findHierarchy, comm)) Parts->piece->Initialize();
  }
  return Superclass::RequestData(request, inputs, outputs);
}

int Representation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                       vtkInformation* outInfo) {
  if (Superclass::ProcessViewRequest(request, inInfo, outInfo) == 0) return 0;
  tetrascope::VolumeProp& prop = *Parts->prop;
  if (request == vtkPVView::REQUEST_UPDATE()) {
    vtkPVRenderView::SetPiece(inInfo, this, Parts->piece);
    prop.settings.hierarchy =
        tetrascope::attachedHierarchy(vtkPVRenderView::GetPiece(inInfo, this));
    const tetrascope::Communicator& comm =
        prop.settings.hierarchy ? tetrascope::worldCommunicator() : tetrascope::kSingleRank;
    const auto [low, high] = prop.claimClipRegion(comm.rank(), comm.size())
                                 .value_or(tetrascope::Box{{1, 1, 1}, {-1, -1, -1}});
    const std::array bounds{low.x, high.x, low.y, high.y, low.z, high.z};
    vtkPVRenderView::SetGeometryBounds(inInfo, this, bounds.data());
    vtkPVRenderView::SetOrderedCompositingConfiguration(
        inInfo, this, vtkPVRenderView::USE_BOUNDS_FOR_REDISTRIBUTION);
    outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), 1);
    // The hierarchy stays where the data is, so that is where it must be drawn.
    vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD()) {
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    prop.settings.array = tetrascope::chosenArray(*this, 0);
  }
  return 1;
}

bool Representation::AddToView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView == nullptr) return false;
  renderView->GetRenderer()->AddViewProp(Parts->prop);
  return Superclass::AddToView(view);
}

bool Representation::RemoveFromView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView == nullptr) return false;
  renderView->GetRenderer()->RemoveViewProp(Parts->prop);
  return Superclass::RemoveFromView(view);
}

void Representation::SetVisibility(bool visible) {
  Parts->prop->SetVisibility(visible ? 1 : 0);
  Superclass::SetVisibility(visible);
}

void Representation::SetLookupTable(vtkScalarsToColors* colours) {
  Parts->prop->settings.colours = colours;
}
void Representation::SetScalarOpacityFunction(vtkPiecewiseFunction* opacities) {
  Parts->prop->settings.opacities = opacities;
}
void Representation::SetScalarOpacityUnitDistance(double distance) {
  Parts->prop->settings.unitDistance = distance;
}
void Representation::SetDiffuseColor(double red, double green, double blue) {
  Parts->prop->settings.solidColour = {red, green, blue};
}

void Representation::SetErrorTolerance(double tolerance) {
  Parts->prop->settings.errorTolerance = tolerance;
}
void Representation::SetTetrahedronBudget(int budget) {
  Parts->prop->settings.stillBudget = budget;
}
void Representation::SetInteractiveBudget(int budget) {
  Parts->prop->settings.interactiveBudget = budget;
}
void Representation::SetCacheSize(int megabytes) {
  Parts->prop->settings.cacheMegabytes = megabytes;
}
void Representation::SetSilhouettes(bool show) { Parts->prop->settings.silhouettes = show; }
void Representation::SetSilhouetteColor(double red, double green, double blue) {
  Parts->prop->settings.silhouetteColour = {red, green, blue};
}
void Representation::SetShowPatches(bool show) { Parts->prop->settings.showPatches = show; }
void Representation::SetFreezeView(bool freeze) { Parts->prop->settings.freezeView = freeze; }

void Representation::SetPosition(double x, double y, double z) {
  Parts->prop->SetPosition(x, y, z);
  MarkModified();
}
void Representation::SetOrientation(double x, double y, double z) {
  Parts->prop->SetOrientation(x, y, z);
  MarkModified();
}
void Representation::SetScale(double x, double y, double z) {
  Parts->prop->SetScale(x, y, z);
  MarkModified();
}
void Representation::SetOrigin(double x, double y, double z) {
  Parts->prop->SetOrigin(x, y, z);
  MarkModified();
}

int Representation::GetTetrahedraDrawn() {
  return static_cast<int>(Parts->prop->lastFrame.tetrahedra);
}
double Representation::GetEstimatedError() { return Parts->prop->lastFrame.estimatedError; }
double Representation::GetCacheInUse() {
  return static_cast<double>(Parts->prop->lastFrame.cacheBytes) / (1 << 20);
}
