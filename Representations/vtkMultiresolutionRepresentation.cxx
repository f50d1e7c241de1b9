#include "Representations/vtkMultiresolutionRepresentation.h"

#include <vtkImplicitFunction.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>
#include <vtkUnstructuredGrid.h>

#include <limits>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Representations/Camera.h"
#include "Representations/ClientCut.h"
#include "Representations/ClipFunction.h"

using Representation = vtkMultiresolutionRepresentation;

namespace {

/// Rides on the points of a representation's piece, so that the view's animation cache keeps one
/// volume for each time step.
class VolumeHandle : public vtkObject {
 public:
  static VolumeHandle* New();
  vtkTypeMacro(VolumeHandle, vtkObject);
  static vtkInformationObjectBaseKey* VOLUME();

  tetrascope::PlacedVolume placed;
};

vtkStandardNewMacro(VolumeHandle);
vtkInformationKeyMacro(VolumeHandle, VOLUME, ObjectBase);

tetrascope::PlacedVolume volumeOn(vtkDataObject* piece) {
  auto* grid = vtkPointSet::SafeDownCast(piece);
  if (grid == nullptr || grid->GetPoints() == nullptr) return {};
  auto* handle = VolumeHandle::SafeDownCast(
      grid->GetPoints()->GetData()->GetInformation()->Get(VolumeHandle::VOLUME()));
  return handle != nullptr ? handle->placed : tetrascope::PlacedVolume();
}

}  // namespace

struct Representation::State {
  tetrascope::VolumeSettings settings;
  tetrascope::VolumeSource source;
  /// It is empty, unless it holds the cut for a client.
  vtkSmartPointer<vtkUnstructuredGrid> piece = vtkSmartPointer<vtkUnstructuredGrid>::New();
  tetrascope::PlacedVolume placed;  ///< That of the view's present piece.
  tetrascope::ClientCut clientCut;
  vtkMTimeType receivedAt = 0;
  vtkSmartPointer<vtkImplicitFunction> clipFunction;
  vtkSmartPointer<tetrascope::MultiresolutionProp> prop;
};

Representation::vtkMultiresolutionRepresentation(tetrascope::MultiresolutionProp* prop)
    : Parts(std::make_unique<State>()) {
  Parts->prop.TakeReference(prop);
}

Representation::~vtkMultiresolutionRepresentation() = default;

tetrascope::VolumeSettings& Representation::Settings() { return Parts->settings; }
tetrascope::MultiresolutionProp& Representation::Prop() { return *Parts->prop; }

void Representation::UpdateSettings() {
  Parts->settings.array = tetrascope::chosenArray(*this, 0);
  // A field array has one value for a whole block. Only the blocks' own colours can be shown.
  if (Parts->settings.array && Parts->settings.array->name != "vtkBlockColors" &&
      GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
          vtkDataObject::FIELD_ASSOCIATION_NONE)
    Parts->settings.array.reset();
  Parts->settings.clip = tetrascope::regionInside(Parts->clipFunction);
}

std::vector<Representation*> Representation::VisibleSiblings() {
  std::vector<Representation*> siblings;
  for (int i = 0; GetView() != nullptr && i < GetView()->GetNumberOfRepresentations(); ++i) {
    Representation* other = SafeDownCast(GetView()->GetRepresentation(i));
    if (other != nullptr && other != this && other->GetVisibility()) siblings.push_back(other);
  }
  return siblings;
}

int Representation::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

void Representation::WritePiece(vtkDataObject& input) {
  using namespace tetrascope;
  const Communicator& comm = worldCommunicator();
  vtkNew<VolumeHandle> handle;
  UpdateSettings();
  VolumeSource::Placement placement{Parts->prop->toWorld(), DrawsOnClient()};
  for (const Representation* sibling : VisibleSiblings()) {
    if (sibling->Parts->placed.rankBoxes) placement.rankBoxes = sibling->Parts->placed.rankBoxes;
  }
  const auto read = [&] {
    handle->placed =
        Parts->source.volumeOf(*this, comm, input, Parts->settings, placement, progressOf(*this));
  };
  if (!guarded(*this, read, comm)) return;
  Parts->placed = handle->placed;
  TetMesh cut;
  // Every rank can read all of a hierarchy, but has only its own part of a plain mesh.
  const RenderedVolume* volume = handle->placed.volume.get();
  if (DrawsOnClient() && volume != nullptr && (comm.rank() == 0 || volume->original())) {
    Parts->prop->settings = Parts->settings;
    Parts->prop->placed = handle->placed;
    guarded(*this, [&] { cut = Parts->clientCut.take(*Parts->prop); });
  }
  if (guarded(*this, [&] { writeDataSet(cut, *Parts->piece); }))
    Parts->piece->GetPoints()->GetData()->GetInformation()->Set(VolumeHandle::VOLUME(), handle);
}

int Representation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                vtkInformationVector* outputs) {
  Parts->piece = vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (inputs[0]->GetNumberOfInformationObjects() == 1)
    WritePiece(*vtkDataObject::GetData(inputs[0]));
  return Superclass::RequestData(request, inputs, outputs);
}

bool Representation::DrawsOnClient() {
  auto* view = vtkPVRenderView::SafeDownCast(GetView());
  return view != nullptr && !view->GetRemoteRenderingAvailable();
}

std::string Representation::DescribeView() {
  vtkRenderer& renderer = *vtkPVRenderView::SafeDownCast(GetView())->GetRenderer();
  return tetrascope::describe(tetrascope::cameraOf(renderer, *Parts->prop->GetMatrix()).view);
}

bool Representation::FollowView(const char* description) {
  Parts->clientCut.setView(tetrascope::viewDescribedAs(description));
  UpdateSettings();
  Parts->prop->settings = Parts->settings;
  Parts->prop->placed = Parts->placed;
  return Parts->placed.volume && tetrascope::worldCommunicator().rank() == 0 &&
         Parts->clientCut.isOutdated(*Parts->prop);
}

void Representation::ReceiveCut(vtkDataObject* cut) {
  using namespace tetrascope;
  // The server has spent the tolerance and the budget.
  VolumeSettings& settings = Parts->prop->settings;
  settings.errorTolerance = settings.pixelTolerance = 0;
  settings.stillBudget = VolumeSettings::kDefaultStillBudget;
  settings.freezeView = false;
  if (cut == nullptr || std::exchange(Parts->receivedAt, cut->GetMTime()) == cut->GetMTime())
    return;
  Parts->prop->placed = {};
  if (cut->GetNumberOfElements(vtkDataObject::CELL) == 0) return;
  guarded(*this, [&] {
    const auto mesh = std::make_shared<const Patch>(Patch{InputVolume(*cut).mesh, {}});
    Parts->prop->placed = {std::make_shared<RenderedVolume>(mesh, boundingBox(mesh->mesh.points))};
  });
}

void Representation::RequireRenderingAtData(vtkInformation* inInfo, vtkInformation* outInfo) {
  vtkPVRenderView::SetOrderedCompositingConfiguration(
      inInfo, this, vtkPVRenderView::USE_BOUNDS_FOR_REDISTRIBUTION);
  outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), 1);
  vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
  Parts->prop->placed = Parts->placed;
}

// The view orders the ranks by the bounds that they give, and deals out translucent geometry by
// them. So these must leave no gaps within the bounds of all volumes together.
void Representation::SetBoundsOfRank(vtkInformation* inInfo) {
  const tetrascope::PlacedVolume& placed = Parts->placed;
  tetrascope::Box box = placed.worldBox;
  if (placed.rankBoxes) {
    for (const Representation* sibling : VisibleSiblings())
      box.add(sibling->Parts->placed.worldBox);
    const tetrascope::Box& own = (*placed.rankBoxes)[tetrascope::worldCommunicator().rank()];
    for (int axis = 0; axis < 3; ++axis) {
      box.low[axis] = std::max(box.low[axis], own.low[axis]);
      box.high[axis] = std::min(box.high[axis], own.high[axis]);
    }
  }
  const auto [low, high] = box.empty() ? tetrascope::Box{{1, 1, 1}, {-1, -1, -1}} : box;
  const std::array bounds{low.x, high.x, low.y, high.y, low.z, high.z};
  vtkPVRenderView::SetGeometryBounds(inInfo, this, bounds.data());
}

int Representation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                       vtkInformation* outInfo) {
  if (Superclass::ProcessViewRequest(request, inInfo, outInfo) == 0) return 0;
  if (request == vtkPVView::REQUEST_UPDATE()) {
    vtkPVRenderView::SetPiece(inInfo, this, Parts->piece);
    Parts->placed = volumeOn(vtkPVRenderView::GetPiece(inInfo, this));
    SetBoundsOfRank(inInfo);
    if (!DrawsOnClient()) RequireRenderingAtData(inInfo, outInfo);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD() && !DrawsOnClient()) {
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    UpdateSettings();
    Parts->prop->settings = Parts->settings;
    if (DrawsOnClient()) ReceiveCut(vtkPVRenderView::GetDeliveredPiece(inInfo, this));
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
  // Other volumes may have divided the ranks in another way meanwhile.
  if (visible && !GetVisibility()) MarkModified();
  Parts->prop->SetVisibility(visible ? 1 : 0);
  Superclass::SetVisibility(visible);
}

void Representation::SetLookupTable(vtkScalarsToColors* colours) {
  Parts->settings.colours = colours;
}
void Representation::SetDiffuseColor(double red, double green, double blue) {
  Parts->settings.solidColour = {red, green, blue};
}

void Representation::SetMapScalars(bool maps) { Parts->settings.mapsScalars = maps; }
void Representation::SetClipFunction(vtkImplicitFunction* function) {
  Parts->clipFunction = function;
}

void Representation::SetActiveAssembly(const char* name) {
  Parts->settings.blocks.assembly = name != nullptr ? name : "";
  MarkModified();
}
void Representation::AddBlockSelector(const char* selector) {
  if (selector != nullptr) Parts->settings.blocks.selectors.emplace_back(selector);
  MarkModified();
}
void Representation::RemoveAllBlockSelectors() {
  Parts->settings.blocks.selectors.clear();
  MarkModified();
}

// Some properties decide whether the input needs a hierarchy, so it is looked at again.
void Representation::SetErrorTolerance(double tolerance) {
  Parts->settings.errorTolerance = tolerance;
  Parts->settings.isPlaying = false;
  MarkModified();
}
void Representation::SetTetrahedronBudget(int budget) {
  Parts->settings.stillBudget = budget;
  MarkModified();
}
void Representation::SetInteractiveBudget(int budget) {
  Parts->settings.interactiveBudget = budget;
  MarkModified();
}
void Representation::SetFreezeView(bool freeze) {
  Parts->settings.freezeView = freeze;
  MarkModified();
}

void Representation::SetInteractiveFrameRate(double framesPerSecond) {
  Parts->settings.interactiveFrameRate = framesPerSecond;
}
void Representation::SetCacheSize(int megabytes) { Parts->settings.cacheMegabytes = megabytes; }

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

int Representation::GetSimplicesDrawn() {
  return static_cast<int>(Parts->prop->lastFrame.simplices);
}
double Representation::GetEstimatedError() {
  return DrawsOnClient() ? std::numeric_limits<double>::quiet_NaN()
                         : Parts->prop->lastFrame.estimatedError;
}
double Representation::GetCacheInUse() {
  return static_cast<double>(Parts->prop->lastFrame.cacheBytes) / (1 << 20);
}
int Representation::GetBudgetReached() { return int{Parts->prop->lastFrame.hasReachedBudget}; }
