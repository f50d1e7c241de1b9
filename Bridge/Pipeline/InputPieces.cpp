#include "Bridge/Pipeline/InputPieces.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMetaReader.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/UpstreamErrors.h"
#include "Core/Base/Error.h"
#include "Core/Mesh/Dataset/SplitEstimate.h"
#include "Core/Platform/UsableMemory.h"

namespace tetrascope {
namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;
using Extent = std::array<int, 6>;

/// The probe is the second of so many pieces. A source that has only one leaves it empty.
constexpr int kProbePieces = 256;

std::size_t cellsThatFit(vtkDataSet& dataSet, std::size_t bytes) {
  std::vector<ArrayInfo> arrays;
  for (const auto& [attributes, association] :
       {std::pair<vtkFieldData*, Association>{dataSet.GetPointData(), Association::Points},
        {dataSet.GetCellData(), Association::Cells}}) {
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
      arrays.push_back(
          {"", association, {}, attributes->GetAbstractArray(i)->GetNumberOfComponents()});
  }
  return tetrascope::cellsThatFit(arrays, bytes);
}

/// Estimates from a sample of the cells how many tetrahedra the dataset splits into.
std::size_t tetrahedraIn(vtkDataSet& dataSet) {
  constexpr vtkIdType kSamples = 100;
  const vtkIdType cells = dataSet.GetNumberOfCells();
  std::size_t sum = 0;
  for (vtkIdType i = 0; i < kSamples && cells > 0; ++i)
    sum += estimateTetrahedra(dataSet.GetCellSize(i * cells / kSamples));
  return cells * sum / kSamples;
}

std::size_t tetrahedraIn(const Extent& extent) {
  std::size_t cells = 5;
  for (std::size_t axis = 0; axis < 6; axis += 2)
    cells *= std::max(0, extent[axis + 1] - extent[axis]);
  return cells;
}

bool isStructuredVolume(vtkDataSet& dataSet) {
  return dataSet.GetExtentType() == VTK_3D_EXTENT &&
         dataSet.IsA("vtkExplicitStructuredGrid") == 0 && hasVolumeCells(dataSet);
}

Extent wholeExtentOf(vtkInformation& information) {
  Extent extent{};
  information.Get(Pipeline::WHOLE_EXTENT(), extent.data());
  return extent;
}

/// Hands over a structured grid in cubes. `slabAt` must give a grid that holds the extent.
MeshPieces::ForEach cubesOf(const Extent& whole, std::size_t cellsPerBrick,
                            const std::function<vtkDataSet*(const Extent&)>& slabAt) {
  // An even side keeps the two ways of splitting a cell in step.
  const int side =
      2 *
      std::clamp(static_cast<int>(std::cbrt(static_cast<double>(cellsPerBrick) / 5) / 2), 1, 32);
  return [=](const MeshPieces::Take& take, const Progress& progress) {
    for (int z = whole[4]; z < whole[5]; z += side) {
      const int top = std::min(z + side, whole[5]);
      vtkDataSet* slab = slabAt({whole[0], whole[1], whole[2], whole[3], z, top});
      for (int y = whole[2]; y < whole[3]; y += side) {
        for (int x = whole[0]; x < whole[1]; x += side) {
          progress.report(static_cast<double>(z - whole[4]) / (whole[5] - whole[4]));
          const Extent own{x,  std::min(x + side, whole[1]), y, std::min(y + side, whole[3]), z,
                           top};
          const auto cube = vtk::TakeSmartPointer(slab->NewInstance());
          cube->ShallowCopy(slab);
          cube->Crop(own.data());
          // No other cube knows of a face that gets a point in its middle.
          cube->GetInformation()->Set(vtkDataObject::DATA_NUMBER_OF_PIECES(), 2);
          if (tetrahedraIn(own) != 5 * static_cast<std::size_t>(cube->GetNumberOfCells()))
            throw Error("The source did not give the part of its grid that was asked for.");
          take(InputVolume(*cube).mesh);
        }
      }
    }
  };
}

/// Has the consumer's source make one piece or one extent of its output.
class Puller {
 public:
  explicit Puller(vtkAlgorithm& consumer) : consumer_(consumer) {}

  vtkDataSet* piece(int number, int count) const {
    vtkNew<vtkInformation> request;
    request->Set(Pipeline::UPDATE_PIECE_NUMBER(), number);
    request->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), count);
    return pull(*request);
  }

  vtkDataSet* extent(const Extent& extent) const {
    vtkNew<vtkInformation> request;
    request->Set(Pipeline::UPDATE_EXTENT(), extent.data(), 6);
    return pull(*request);
  }

 private:
  vtkDataSet* pull(vtkInformation& request) const {
    int port = 0;
    vtkAlgorithm* source = consumer_.GetInputAlgorithm(0, 0, port);
    vtkNew<vtkInformationVector> requests;
    requests->SetInformationObject(port, &request);
    const UpstreamErrors errors;
    const bool updated = source->Update(port, requests) != 0;
    errors.check();
    if (!updated) throw Error("The source failed to make a part of its output.");
    checkBounds(*source->GetOutputDataObject(port));
    return vtkDataSet::SafeDownCast(source->GetOutputDataObject(port));
  }

  /// The hierarchy inherits the bounds of one piece, which must hold for all.
  void checkBounds(vtkDataObject& piece) const {
    if (piece.GetNumberOfElements(vtkDataObject::CELL) == 0) return;
    const InheritedBounds bounds = errorsCarriedBy(piece, kSingleRank).bounds();
    if (seen_->first && seen_->first->entries != bounds.entries &&
        !std::exchange(seen_->differ, true))
      warn(consumer_,
           "The input's pieces carry different bounds, and the hierarchy includes those of only "
           "one. Group them as blocks instead.");
    if (!seen_->first) seen_->first = bounds;
  }

  struct SeenBounds {
    std::optional<InheritedBounds> first;
    bool differ = false;
  };

  vtkAlgorithm& consumer_;
  std::shared_ptr<SeenBounds> seen_ = std::make_shared<SeenBounds>();  ///< Copies share it.
};

/// Whether the source can be trusted to make part of its extent. Others claim to, but MetaImage's
/// reader then writes its whole file into one slab.
bool makesSlabs(vtkAlgorithm& source) {
  auto* series = vtkMetaReader::SafeDownCast(&source);
  vtkAlgorithm* reader = series != nullptr ? series->GetReader() : &source;
  return reader != nullptr &&
         (reader->IsA("vtkRTAnalyticSource") != 0 || reader->IsA("vtkXMLReader") != 0);
}

std::vector<double> outlineOf(vtkDataSet& dataSet) {
  std::vector<double> outline(dataSet.GetBounds(), dataSet.GetBounds() + 6);
  outline.push_back(static_cast<double>(dataSet.GetNumberOfCells()));
  return outline;
}

/// What is known about the largest of a few pieces.
struct PieceSample {
  std::size_t cells = 0;
  std::size_t cellsThatFit = 0;
  std::vector<double> outline;
};

/// Any one piece may be empty or tiny, as when a solver's rank had no cells. So this goes on from
/// the probe until the whole is plainly too large, or a few pieces with cells have been seen.
PieceSample samplePieces(const Puller& pull, vtkDataSet& probe, std::size_t bytes) {
  constexpr int kEnoughPieces = 4;
  PieceSample largest;
  for (int number = 1, seen = 0; number < kProbePieces && seen < kEnoughPieces; ++number) {
    vtkDataSet& piece = number == 1 ? probe : *pull.piece(number, kProbePieces);
    const std::size_t cells = tetrahedraIn(piece);
    seen += int{cells > 0};
    if (cells > largest.cells) largest = {cells, cellsThatFit(piece, bytes), outlineOf(piece)};
    if (kProbePieces * largest.cells > largest.cellsThatFit) break;
  }
  return largest;
}

}  // namespace

std::size_t bytesWithin(int megabytes) {
  if (megabytes < 0) throw Error("MemoryLimit must not be negative.");
  return megabytes > 0 ? static_cast<std::size_t>(megabytes) << 20 : usableMemory() / 2;
}

SizeEstimate estimateSize(vtkDataObject& input, std::size_t bytes) {
  SizeEstimate size;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input)) {
    size.cells += tetrahedraIn(*block);
    size.cellsThatFit = std::min(size.cellsThatFit, cellsThatFit(*block, bytes));
  }
  return size;
}

std::optional<MeshPieces> piecesIfTooLarge(vtkDataObject& input, std::size_t bytes,
                                           OtherCells others) {
  if (const auto hierarchy = attachedHierarchy(&input)) {
    const std::size_t fit = cellsThatFit(hierarchy->arrays, bytes);
    if (hierarchy->originalCellCount() <= fit) return {};
    const auto giveEach = [hierarchy, fit](const MeshPieces::Take& take, const Progress& progress) {
      hierarchy->forEachOriginalPiece(fit / 2, take, progress);
    };
    return MeshPieces{giveEach, fit};
  }
  const auto [cells, fit] = estimateSize(input, bytes);
  if (cells <= fit) return {};
  if (auto* grid = vtkDataSet::SafeDownCast(&input); grid != nullptr && isStructuredVolume(*grid)) {
    Extent whole{};
    std::copy_n(grid->GetInformation()->Get(vtkDataObject::DATA_EXTENT()), 6, whole.begin());
    return MeshPieces{cubesOf(whole, fit, [grid](const Extent& /*part*/) { return grid; }), fit};
  }
  const auto whole = std::make_shared<InputVolume>(input, kSingleRank, others);
  const auto giveWhole = [whole](const MeshPieces::Take& take, const Progress& /*progress*/) {
    take(std::move(whole->mesh));
  };
  return MeshPieces{giveWhole, fit, whole->blockIdName().value_or("")};
}

bool askForProbe(vtkAlgorithm& consumer, vtkInformation& request, bool isOutdated) {
  int port = 0;
  vtkAlgorithm* source = consumer.GetInputAlgorithm(0, 0, port);
  // ParaView puts one of these behind every source.
  if (source->IsA("vtkPVPostFilter") != 0) source = source->GetInputAlgorithm(0, 0, port);
  auto* executive = vtkDemandDrivenPipeline::SafeDownCast(source->GetExecutive());
  vtkInformation& made = *source->GetOutputInformation(port);
  vtkDataSet* data = vtkDataSet::GetData(&made);
  // A filter's pieces could differ at their borders, for want of their neighbours.
  if (source->GetNumberOfInputPorts() > 0 || data == nullptr || executive == nullptr ||
      (!isOutdated && data->GetDataReleased() == 0 &&
       data->GetUpdateTime() >= executive->GetPipelineMTime()))
    return false;
  if (made.Has(Pipeline::WHOLE_EXTENT()) != 0) {
    if (!makesSlabs(*source)) return false;
    Extent extent = wholeExtentOf(made);
    extent[5] = std::min(extent[5], extent[4] + 1);
    request.Set(Pipeline::UPDATE_EXTENT(), extent.data(), 6);
    return true;
  }
  if (made.Has(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST()) == 0) return false;
  request.Set(Pipeline::UPDATE_PIECE_NUMBER(), 1);
  request.Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), kProbePieces);
  return true;
}

std::optional<MeshPieces> pullIfTooLarge(vtkAlgorithm& consumer, std::size_t bytes,
                                         const std::function<void(vtkDataSet&)>& store) {
  const Puller pull(consumer);
  vtkDataSet& probe = *vtkDataSet::SafeDownCast(consumer.GetInputDataObject(0, 0));

  if (vtkInformation& made = *consumer.GetInputInformation();
      made.Has(Pipeline::WHOLE_EXTENT()) != 0) {
    const std::size_t fit = cellsThatFit(probe, bytes);
    const Extent whole = wholeExtentOf(made);
    const auto slabAt = [pull, store](const Extent& part) {
      vtkDataSet* made = pull.extent(part);
      // A reader may make more than it is asked for.
      const auto slab = vtk::TakeSmartPointer(made->NewInstance());
      slab->ShallowCopy(made);
      slab->Crop(part.data());
      store(*slab);
      return made;
    };
    if (tetrahedraIn(whole) > fit) return MeshPieces{cubesOf(whole, fit, slabAt), fit};
    pull.extent(whole);
    return {};
  }
  const PieceSample sample = samplePieces(pull, probe, bytes);
  const std::size_t cells = kProbePieces * sample.cells;
  const std::size_t fit = sample.cellsThatFit;
  // Some readers claim to make pieces, and give all of their file each time.
  if (cells <= fit || sample.outline == outlineOf(*pull.piece(0, kProbePieces))) {
    pull.piece(0, 1);
    return {};
  }
  const auto count = static_cast<int>(cells / fit + 1);
  const auto pullEach = [pull, count, store](const MeshPieces::Take& take,
                                             const Progress& progress) {
    for (int number = 0; number < count; ++number) {
      progress.report(static_cast<double>(number) / count);
      vtkDataSet& piece = *pull.piece(number, count);
      store(piece);
      take(InputVolume(piece, kSingleRank, OtherCells::KeptByCaller).mesh);
    }
  };
  return MeshPieces{pullEach, fit};
}

}  // namespace tetrascope
