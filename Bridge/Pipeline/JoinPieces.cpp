#include "Bridge/Pipeline/JoinPieces.h"

#include <vtkAppendDataSets.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <array>
#include <span>

#include "Bridge/Versions.h"

namespace tetrascope {
namespace {

using Object = vtkSmartPointer<vtkDataObject>;
using Extent = std::array<int, 6>;

/// Calls `visit(index in the piece, index in the whole)` for each point of a structured piece, or
/// for each cell if `less` is 1.
template <class Visit>
void forEachIndex(const Extent& piece, const Extent& whole, int less, Visit visit) {
  const auto count = [&](const Extent& extent, int axis) -> vtkIdType {
    return std::max(1, extent[2 * axis + 1] - extent[2 * axis] + 1 - less);
  };
  vtkIdType number = 0;
  for (vtkIdType k = 0; k < count(piece, 2); ++k) {
    for (vtkIdType j = 0; j < count(piece, 1); ++j) {
      const vtkIdType row = j + piece[2] - whole[2] + count(whole, 1) * (k + piece[4] - whole[4]);
      for (vtkIdType i = 0; i < count(piece, 0); ++i)
        visit(number++, i + piece[0] - whole[0] + count(whole, 0) * row);
    }
  }
}

/// Copies the pieces' arrays into the joined grid. An owner's value replaces a ghost's.
void copyValues(std::span<vtkDataSet* const> pieces, std::span<const Extent> extents,
                const Extent& whole, int kind, vtkDataSet& joined) {
  vtkDataSetAttributes::FieldList fields;
  for (vtkDataSet* piece : pieces) fields.IntersectFieldList(piece->GetAttributes(kind));
  vtkDataSetAttributes& target = *joined.GetAttributes(kind);
  target.CopyAllOn();
  target.CopyAllocate(fields, joined.GetNumberOfElements(kind));
  target.SetNumberOfTuples(joined.GetNumberOfElements(kind));
  for (const bool ghosts : {true, false}) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      vtkUnsignedCharArray* flags = pieces[i]->GetGhostArray(kind);
      forEachIndex(
          extents[i], whole, int{kind == vtkDataObject::CELL}, [&](vtkIdType from, vtkIdType to) {
            const bool isGhost = flags != nullptr &&
                                 (flags->GetValue(from) & vtkDataSetAttributes::DUPLICATECELL) != 0;
            if (isGhost == ghosts)
              target.CopyData(fields, pieces[i]->GetAttributes(kind), static_cast<int>(i), from,
                              to);
          });
    }
  }
  // Filters take their fastest way only on a grid without flags.
  if (vtkUnsignedCharArray* flags = joined.GetGhostArray(kind);
      flags != nullptr && flags->GetRange()[1] == 0)
    target.RemoveArray(vtkDataSetAttributes::GhostArrayName());
}

void joinGeometry(std::span<vtkDataSet* const> pieces, std::span<const Extent> extents,
                  Extent whole, vtkDataSet& joined) {
  if (auto* image = vtkImageData::SafeDownCast(&joined)) {
    image->CopyStructure(pieces[0]);
    image->SetExtent(whole.data());
  } else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(&joined)) {
    curvilinear->SetExtent(whole.data());
    curvilinear->SetPoints(vtk::TakeSmartPointer(
        vtkPoints::New(vtkPointSet::SafeDownCast(pieces[0])->GetPoints()->GetDataType())));
    curvilinear->GetPoints()->SetNumberOfPoints(vtkStructuredData::GetNumberOfPoints(whole.data()));
    for (std::size_t i = 0; i < pieces.size(); ++i)
      forEachIndex(extents[i], whole, 0, [&](vtkIdType from, vtkIdType to) {
        curvilinear->GetPoints()->SetPoint(to, pieces[i]->GetPoint(from));
      });
  } else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(&joined)) {
    const auto axesOf = [](vtkDataSet* piece) {
      auto* grid = vtkRectilinearGrid::SafeDownCast(piece);
      return std::array{grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
    };
    rectilinear->DeepCopy(pieces[0]);
    rectilinear->SetExtent(whole.data());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        vtkDataArray* own = axesOf(pieces[i])[axis];
        axesOf(rectilinear)[axis]->InsertTuples(extents[i][2 * axis] - whole[2 * axis],
                                                own->GetNumberOfTuples(), 0, own);
      }
    }
  }
}

/// Joins the pieces of one structured grid. Null if they are anything else, or leave gaps in its
/// extent.
Object joinedGrid(std::span<vtkDataSet* const> pieces) {
  std::vector<Extent> extents(pieces.size());
  Extent whole{};
  vtkIdType cells = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i]->GetExtentType() != VTK_3D_EXTENT ||
        pieces[i]->GetDataObjectType() != pieces[0]->GetDataObjectType())
      return nullptr;
    std::copy_n(pieces[i]->GetInformation()->Get(vtkDataObject::DATA_EXTENT()), 6,
                extents[i].begin());
    if (std::count(extents.begin(), extents.end(), extents[i]) > 1 && extents[i] != Extent{})
      return nullptr;
    for (int end = 0; end < 6; ++end) {
      if (i == 0 || (end % 2 == 0 ? extents[i][end] < whole[end] : extents[i][end] > whole[end]))
        whole[end] = extents[i][end];
    }
    cells += pieces[i]->GetNumberOfCells();
  }
  if (cells < vtkStructuredData::GetNumberOfCells(whole.data())) return nullptr;
  const auto joined = vtk::TakeSmartPointer(pieces[0]->NewInstance());
  joinGeometry(pieces, extents, whole, *joined);
  joined->GetPointData()->Initialize();
  joined->GetCellData()->Initialize();
  for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL})
    copyValues(pieces, extents, whole, kind, *joined);
  return joined;
}

Object joinedDataSets(std::vector<vtkDataSet*> pieces, bool mergesPoints) {
  if (pieces.empty()) return nullptr;
  vtkDataSet* first = pieces[0];
  std::erase_if(pieces, [](vtkDataSet* piece) { return piece->GetNumberOfPoints() == 0; });
  if (pieces.size() <= 1) return pieces.empty() ? first : pieces[0];
  if (Object grid = joinedGrid(pieces)) return grid;
  // Surfaces have coincident points along their seams on purpose, and their filters weld them.
  const bool surfaces =
      std::ranges::all_of(pieces, [](vtkDataSet* piece) { return piece->IsA("vtkPolyData") != 0; });
  vtkNew<vtkAppendDataSets> append;
  append->SetOutputDataSetType(surfaces ? VTK_POLY_DATA : VTK_UNSTRUCTURED_GRID);
  append->SetMergePoints(mergesPoints && !surfaces);
  for (vtkDataSet* piece : pieces) append->AddInputData(piece);
  append->Update();
  return append->GetOutputDataObject(0);
}

}  // namespace

Object joinPieces(std::vector<vtkDataObject*> pieces, bool mergesPoints, bool keepsPartitions) {
  std::erase(pieces, nullptr);
  if (pieces.empty()) return nullptr;
  const auto children = [&](auto childOf) {
    std::vector<vtkDataObject*> found(pieces.size());
    std::ranges::transform(pieces, found.begin(), childOf);
    return joinPieces(found, mergesPoints, keepsPartitions);
  };
  if (auto* blocks = vtkMultiBlockDataSet::SafeDownCast(pieces[0])) {
    for (unsigned i = 0; i < blocks->GetNumberOfBlocks(); ++i) {
      blocks->SetBlock(i, children([i](vtkDataObject* piece) {
                         auto* own = vtkMultiBlockDataSet::SafeDownCast(piece);
                         return own != nullptr ? own->GetBlock(i) : nullptr;
                       }));
    }
    return blocks;
  }
  if (auto* sets = vtkPartitionedDataSetCollection::SafeDownCast(treeOf(pieces[0]))) {
    for (unsigned i = 0; i < sets->GetNumberOfPartitionedDataSets(); ++i) {
      sets->SetPartitionedDataSet(
          i, vtkPartitionedDataSet::SafeDownCast(children([i](vtkDataObject* piece) {
            auto* own = vtkPartitionedDataSetCollection::SafeDownCast(piece);
            return own != nullptr ? own->GetPartitionedDataSet(i) : nullptr;
          })));
    }
    return sets;
  }
  std::vector<vtkDataSet*> leaves;
  for (vtkDataObject* piece : pieces)
    std::ranges::copy(vtkCompositeDataSet::GetDataSets(piece), std::back_inserter(leaves));
  if (pieces[0]->IsA("vtkCompositeDataSet") == 0)
    return leaves.empty() ? Object(pieces[0]) : joinedDataSets(leaves, mergesPoints);
  if (auto* parts = vtkPartitionedDataSet::SafeDownCast(pieces[0])) {
    const std::vector<Object> kept = keepsPartitions
                                         ? std::vector<Object>(leaves.begin(), leaves.end())
                                         : std::vector{joinedDataSets(leaves, mergesPoints)};
    parts->SetNumberOfPartitions(static_cast<unsigned>(kept.size()));
    for (unsigned i = 0; i < kept.size(); ++i) parts->SetPartition(i, kept[i]);
    return parts;
  }
  vtkNew<vtkMultiBlockDataSet> flat;
  for (vtkDataSet* leaf : leaves) flat->SetBlock(flat->GetNumberOfBlocks(), leaf);
  return flat;
}

}  // namespace tetrascope
