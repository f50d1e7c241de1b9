#include "Bridge/Pipeline/HierarchyHandle.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <utility>

namespace tetrascope {
namespace {

/// No two objects ever share a modification time, so these times identify both the arrays and their
/// state.
std::vector<vtkMTimeType> fingerprint(vtkUnstructuredGrid& grid) {
  std::vector<vtkMTimeType> times{grid.GetPoints()->GetData()->GetMTime(),
                                  grid.GetCells()->GetConnectivityArray()->GetMTime()};
  for (vtkFieldData* arrays :
       std::array<vtkFieldData*, 2>{grid.GetPointData(), grid.GetCellData()}) {
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
      times.push_back(arrays->GetAbstractArray(i)->GetMTime());
  }
  return times;
}

/// It rides on the points' array: shallow copies share that, while files and the GUI never see it.
class Handle : public vtkObject {
 public:
  static Handle* New();
  vtkTypeMacro(Handle, vtkObject);
  static vtkInformationObjectBaseKey* HIERARCHY();

  LazyHierarchy hierarchy;
  std::shared_ptr<const Patch> finest;
  std::vector<vtkMTimeType> times;
  bool isSizeChosen = false;
};

vtkStandardNewMacro(Handle);
vtkInformationKeyMacro(Handle, HIERARCHY, ObjectBase);

/// Null unless the grid has a handle and is unchanged.
const Handle* handleOf(vtkDataObject* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  if (grid == nullptr || grid->GetPoints() == nullptr || grid->GetCells() == nullptr)
    return nullptr;
  vtkDataArray* points = grid->GetPoints()->GetData();
  auto* handle = points->HasInformation()
                     ? Handle::SafeDownCast(points->GetInformation()->Get(Handle::HIERARCHY()))
                     : nullptr;
  return handle != nullptr && handle->times == fingerprint(*grid) ? handle : nullptr;
}

}  // namespace

void attachHierarchy(vtkUnstructuredGrid& grid, std::shared_ptr<const Hierarchy> hierarchy,
                     bool isSizeChosen) {
  attachLazily(
      grid, [hierarchy = std::move(hierarchy)] { return hierarchy; }, isSizeChosen);
}

void attachLazily(vtkUnstructuredGrid& grid, LazyHierarchy make, bool isSizeChosen,
                  std::shared_ptr<const Patch> finest) {
  vtkNew<Handle> handle;
  grid.GetPoints()->GetData()->GetInformation()->Set(Handle::HIERARCHY(), handle);
  handle->hierarchy = std::move(make);
  handle->finest = std::move(finest);
  handle->times = fingerprint(grid);
  handle->isSizeChosen = isSizeChosen;
}

std::shared_ptr<const Hierarchy> attachedHierarchy(vtkDataObject* data) {
  const Handle* handle = handleOf(data);
  return handle != nullptr ? handle->hierarchy() : nullptr;
}

std::shared_ptr<const Patch> attachedFinestMesh(vtkDataObject* data) {
  const Handle* handle = handleOf(data);
  return handle != nullptr ? handle->finest : nullptr;
}

bool hasHierarchy(vtkDataObject* data) { return handleOf(data) != nullptr; }

bool isSizeChosen(vtkDataObject* data) {
  const Handle* handle = handleOf(data);
  return handle != nullptr && handle->isSizeChosen;
}

}  // namespace tetrascope
