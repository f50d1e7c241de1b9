#include "Bridge/Input/InputPatches.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <cstring>

#include "Bridge/Arrays.h"
#include "Bridge/Input/SplitCells.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Versions.h"

namespace tetrascope {
namespace {

constexpr const char* kMaskArray = "TetrascopePatchMask";

/// A larger change of a patch's area would spoil the fluxes and loads that are computed on it.
constexpr double kMaxAreaChange = 0.05;

PolygonMesh polygonsOf(vtkDataSet& block) {
  PolygonMesh surface;
  for (vtkIdType point = 0; point < block.GetNumberOfPoints(); ++point) {
    const double* p = block.GetPoint(point);
    surface.points.push_back({p[0], p[1], p[2]});
  }
  std::vector<Index> cells;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < block.GetNumberOfCells(); ++cell) {
    if (CellTypes::GetDimension(block.GetCellType(cell)) != 2) continue;
    block.GetCellPoints(cell, ids);
    for (const vtkIdType id : *ids) {
      checkPointId(id, surface.points.size());
      surface.polygons.members.push_back(static_cast<Index>(id));
    }
    surface.polygons.starts.push_back(static_cast<Index>(surface.polygons.members.size()));
    cells.push_back(static_cast<Index>(cell));
  }
  // An array that is too short for its block is left out.
  for (Array& array : readArrays(*block.GetPointData(), Association::Points)) {
    if (array.size() >= surface.points.size()) surface.arrays.push_back(std::move(array));
  }
  for (const Array& array : readArrays(*block.GetCellData(), Association::Cells)) {
    if (cells.empty() || array.size() > cells.back()) surface.arrays.push_back(array.gather(cells));
  }
  return surface;
}

double areaOf(const TriMesh& mesh) {
  double area = 0;
  for (const Tri& face : mesh.cells) area += sizeOf(mesh.corners(face));
  return area;
}

}  // namespace

InputPatches::InputPatches(vtkObject& owner, vtkDataObject& input, InputVolume& volume, bool keeps,
                           const Communicator& comm)
    : owner_(owner), volume_(volume) {
  std::vector<vtkDataSet*> surfaces = vtkCompositeDataSet::GetDataSets(&input);
  std::erase_if(surfaces, [&](vtkDataSet* block) {
    return !keeps || block->GetNumberOfCells() == 0 || hasVolumeCells(*block);
  });
  std::size_t kept = 0;
  if (comm.allReduceOr(!surfaces.empty()) && !comm.isSingleRank()) {
    warn(owner,
         "Boundary patches are kept only on a single rank, so the surface blocks are empty.");
  } else if (!surfaces.empty()) {
    patches_.emplace(volume.mesh);
    for (vtkDataSet* block : surfaces) {
      const std::size_t found = patches_->add(polygonsOf(*block));
      if (found > 0) blocks_.push_back(block);
      kept += found;
    }
  }
  noteLeftOut(volume.leftOut() - kept, 4);
  if (blocks_.empty()) return;
  const std::vector<std::uint64_t> masks = patches_->masks();
  ArrayInfo info{kMaskArray, Association::Points, ScalarType::UInt64, 1, true};
  info.hostType = VTK_UNSIGNED_LONG_LONG;
  Array& array = volume.mesh.arrays.emplace_back(info, masks.size());
  std::memcpy(array.bytes.data(), masks.data(), array.bytes.size());
}

std::string InputPatches::arrayName() const { return blocks_.empty() ? "" : kMaskArray; }

void InputPatches::write(const TetMesh& result, vtkDataObject& output) const {
  if (blocks_.empty()) return volume_.writeLikeInput(result, output);
  const std::vector<TriMesh> patches = patches_->onBoundaryOf(result);
  InputVolume::Replacements replacements;
  std::size_t changed = 0;
  std::size_t lost = 0;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    vtkSmartPointer<vtkPointSet>& block = replacements[blocks_[i]];
    block = vtk::TakeSmartPointer<vtkPointSet>(blocks_[i]->IsA("vtkPolyData") != 0
                                                   ? static_cast<vtkPointSet*>(vtkPolyData::New())
                                                   : vtkUnstructuredGrid::New());
    writeDataSet(patches[i], *block);
    const double change = areaOf(patches[i]) / areaOf(patches_->originals()[i]) - 1;
    changed += std::size_t{std::abs(change) > kMaxAreaChange};
    lost += std::size_t{patches[i].cells.empty()};
  }
  volume_.writeLikeInput(result, output, VTK_UNSTRUCTURED_GRID, replacements);
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output))
    block->GetPointData()->RemoveArray(kMaskArray);
  if (changed > 0)
    warn(owner_, "The area of " + std::to_string(changed) + " of the " +
                     std::to_string(patches.size()) +
                     " boundary patches has changed by more than 5%" +
                     (lost > 0 ? ", and " + std::to_string(lost) + " have no face left" : "") +
                     ". Keep more cells to compute fluxes or loads on them.");
}

}  // namespace tetrascope
