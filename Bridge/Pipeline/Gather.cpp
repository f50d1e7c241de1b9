#include "Bridge/Pipeline/Gather.h"

#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkCompositeDataSet.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include "Bridge/Pipeline/JoinPieces.h"

namespace tetrascope {
namespace {

using Object = vtkSmartPointer<vtkDataObject>;
using Extent = std::array<int, 6>;

/// Where a structured grid lies. VTK's marshalling drops an image's direction, rounds its origin
/// and spacing to six digits, and shifts the extents of blocks, so this travels beside it.
struct GridPlacement {
  Extent extent{};
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{};
  std::array<double, 9> direction{};
};

std::vector<vtkDataSet*> gridsIn(vtkDataObject* data) {
  std::vector<vtkDataSet*> grids = vtkCompositeDataSet::GetDataSets(data);
  std::erase_if(grids, [](vtkDataSet* grid) {
    return grid->GetExtentType() != VTK_3D_EXTENT || grid->GetNumberOfPoints() == 0;
  });
  return grids;
}

std::vector<GridPlacement> placementsIn(vtkDataObject& piece) {
  std::vector<GridPlacement> placements;
  for (vtkDataSet* grid : gridsIn(&piece)) {
    GridPlacement& placement = placements.emplace_back();
    grid->GetInformation()->Get(vtkDataObject::DATA_EXTENT(), placement.extent.data());
    auto* image = vtkImageData::SafeDownCast(grid);
    if (image == nullptr) continue;
    image->GetOrigin(placement.origin.data());
    image->GetSpacing(placement.spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), 9, placement.direction.begin());
  }
  return placements;
}

void restorePlacements(std::span<GridPlacement> placements, vtkDataObject* piece) {
  const std::vector<vtkDataSet*> grids = gridsIn(piece);
  if (grids.size() != placements.size())
    throw Error("A structured grid was lost on its way from another rank.");
  for (std::size_t i = 0; i < grids.size(); ++i) {
    auto& [extent, origin, spacing, direction] = placements[i];
    if (auto* image = vtkImageData::SafeDownCast(grids[i])) {
      image->SetExtent(extent.data());
      image->SetOrigin(origin.data());
      image->SetSpacing(spacing.data());
      image->SetDirectionMatrix(direction.data());
    } else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(grids[i])) {
      curvilinear->SetExtent(extent.data());
    } else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(grids[i])) {
      rectilinear->SetExtent(extent.data());
    }
  }
}

}  // namespace

vtkSmartPointer<vtkDataObject> gatherOnFirstRank(const Communicator& comm, vtkDataObject& piece) {
  const bool othersHaveSome =
      comm.allReduceOr(comm.rank() > 0 && piece.GetNumberOfElements(vtkDataObject::POINT) > 0);
  if (!othersHaveSome) return comm.rank() == 0 ? &piece : nullptr;
  std::vector<Bytes> messages(comm.size());
  vtkNew<vtkCharArray> buffer;
  if (vtkCommunicator::MarshalDataObject(&piece, buffer) == 0)
    throw Error(std::string("A ") + piece.GetClassName() + " cannot be sent to another rank.");
  const auto bytes = std::as_bytes(std::span(buffer->GetPointer(0), buffer->GetNumberOfValues()));
  messages[0].assign(bytes.begin(), bytes.end());
  messages = comm.allToAllBytes(std::move(messages));
  std::vector<std::vector<GridPlacement>> placements(comm.size());
  placements[0] = placementsIn(piece);
  placements = comm.allToAll(placements);
  if (comm.rank() > 0) return nullptr;

  std::vector<Object> pieces;
  for (Bytes& message : messages) {
    buffer->SetArray(reinterpret_cast<char*>(message.data()), std::ssize(message), 1);
    pieces.push_back(vtkCommunicator::UnMarshalDataObject(buffer));
    restorePlacements(placements[pieces.size() - 1], pieces.back());
    buffer->Initialize();
    message = Bytes();
  }
  Object whole = joinPieces({pieces.begin(), pieces.end()}, true);
  whole->GetFieldData()->PassData(piece.GetFieldData());
  return whole;
}

}  // namespace tetrascope
