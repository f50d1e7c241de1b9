#include "Bridge/Pipeline/WriteStep.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataObjectTypes.h>
#include <vtkUnstructuredGrid.h>

#include <sstream>

#include "Bridge/Input/BlockIds.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Input/ReadDataset.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Output/WriteOriginal.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/BuildDistributed.h"
#include "Core/Formats/Tetlod/StoredHierarchy.h"
#include "Core/Frontend/StepReport.h"

namespace tetrascope {
namespace {

/// A shared hierarchy's finest level is derived whole, which takes about a second at this size. So
/// a larger single step, if it is exact, stores all of its patches.
constexpr std::size_t kMaxCellsToDerive = 4'000'000;

/// Rank 0 builds a shared hierarchy while the others wait, which takes about a second at this size.
/// So all ranks together build the hierarchy of a larger step, if it is exact and the only one. A
/// step with cell values is an exception, since such a hierarchy repeats each cell's values for all
/// its tetrahedra, which would make the file several times as large.
constexpr std::size_t kMaxCellsToBuildAlone = 100'000;

/// An exact single step also stores all of its patches if its dataset takes less than a byte for so
/// many tetrahedra, as a scan's does, since deriving them would save no room.
constexpr std::size_t kCellsPerByteOfSmallDataset = 2;

/// A property that is left at its default accepts whatever the hierarchy was built with.
bool fits(const HierarchyOptions& options, const Hierarchy& hierarchy) {
  return (options.model == HierarchyOptions{}.model || options.model == hierarchy.model) &&
         (options.collapse.arrays.empty() || options.collapse.arrays == hierarchy.steeringArrays) &&
         (options.tetrahedraPerSegment == kDefaultSegmentSize ||
          options.tetrahedraPerSegment == hierarchy.tetrahedraPerSegment);
}

class StepWriter {
 public:
  StepWriter(vtkAlgorithm& writer, StepSettings settings, RunWriter& run, EarlierMessages& earlier,
             const Communicator& comm)
      : writer_(writer),
        settings_(std::move(settings)),
        run_(run),
        earlier_(earlier),
        comm_(comm),
        progress_(progressOf(writer)) {}

  bool write(vtkDataObject& input) {
    checkSegmentSize(options().tetrahedraPerSegment);
    const bool wantsSmall = settings_.isOneOfMany || settings_.limits.allowsAnyError();
    const auto store = [&](vtkDataSet& piece) { addPiece(piece, true); };
    const auto streamed = settings_.hasOnlyProbe
                              ? pullIfTooLarge(writer_, options().memoryLimit, store)
                              : std::nullopt;
    const auto attached = attachedOnAll(comm_, input);
    run_.beginStep();
    if (streamed) {
      checkNamedArrays();
      addOwn(buildOutOfCore(*streamed, options(), *run_.file(), progress_));
    } else if (attached && !wantsSmall) {
      writeAgain(input, *attached);
    } else if (attached) {
      vtkNew<vtkUnstructuredGrid> finest;
      writeDataSet(fullPartitionOf(comm_, input).mesh, *finest);
      writeWithDataset(*finest, wantsSmall);
    } else {
      writeWithDataset(input, wantsSmall);
    }
    explainStep(run_.endStep(settings_.step, progress_.part(0.1, 1)), run_.path(),
                messagesOf(writer_));
    return streamed.has_value();
  }

 private:
  const HierarchyOptions& options() const { return settings_.step.options; }

  std::uint64_t fileSize() const {
    return comm_.allReduceSum(run_.file() != nullptr ? run_.file()->end() : 0);
  }

  /// An upstream failure leaves an empty input, which must not replace a good file.
  void requireVolume(bool hasVolume, bool hasCells) const {
    if (comm_.allReduceOr(hasVolume)) return;
    std::ostringstream when;
    if (settings_.isOneOfMany && settings_.step.time)
      when << "at time " << *settings_.step.time << ", ";
    throw Error("Cannot write '" + run_.path() + "': " + when.str() + "the input " +
                (comm_.allReduceOr(hasCells) ? "has no volume cells." : "is empty."));
  }

  void writeAgain(vtkDataObject& input, const Hierarchy& attached) {
    requireVolume(!attached.empty(), false);
    if (!settings_.mayKeepHierarchy || !fits(options(), attached)) return addOwn(build(input));
    if (run_.file() != nullptr) addOwn(writeHierarchy(*run_.file(), attached, progress_));
  }

  void writeWithDataset(vtkDataObject& input, bool wantsSmall) {
    requireVolume(hasVolumeCells(input), input.GetNumberOfElements(vtkDataObject::CELL) > 0);
    const SizeEstimate size = estimateSize(input, options().memoryLimit);
    const std::size_t cells = comm_.allReduceSum(size.cells);
    const bool isTooLarge = comm_.allReduceOr(cells > size.cellsThatFit);
    const std::uint64_t start = fileSize();
    addPiece(input, isTooLarge);
    const bool isSmall = (fileSize() - start) * kCellsPerByteOfSmallDataset < cells;
    checkNamedArrays();
    const std::size_t maxShared =
        comm_.isSingleRank() || hasCellValues() ? kMaxCellsToDerive : kMaxCellsToBuildAlone;
    if (isTooLarge || isVertexLevel(options().model) ||
        (!wantsSmall && (isSmall || cells > maxShared)))
      addOwn(build(input));
  }

  /// All ranks have seen the same arrays, and so agree.
  bool hasCellValues() const {
    return std::ranges::any_of(run_.arraysSeen(), [](const ArrayInfo& array) {
      return array.association == Association::Cells && !array.isLabel;
    });
  }

  /// The hierarchy has only the volume cells. Any others are kept in the stored dataset.
  Block build(vtkDataObject& input) {
    constexpr OtherCells kStored = OtherCells::KeptByCaller;
    if (!comm_.isSingleRank()) {
      InputPartition partition = fullPartitionOf(comm_, input, kStored);
      return buildDistributed(comm_, std::move(partition.mesh), partition.blockIdName, options(),
                              run_.file(), progress_);
    }
    if (const auto pieces = piecesIfTooLarge(input, options().memoryLimit, kStored))
      return buildOutOfCore(*pieces, options(), *run_.file(), progress_);
    return writeHierarchy(
        *run_.file(),
        *buildHierarchy(fullMeshOf(input, kStored), options(), progress_.part(0, 0.9)),
        progress_.part(0.9, 1));
  }

  void addOwn(const Block& directory) {
    settings_.step.ownHierarchy = directory;
    if (settings_.limits.allowsAnyError() || settings_.isOneOfMany)
      noteOnce(describeOwnHierarchy(isVertexLevel(options().model)
                                        ? "of its Model"
                                        : "it does not fit in MemoryLimit on one rank"));
  }

  void noteOnce(const std::string& text) {
    if (earlier_.insert(text).second) note(text);
  }

  void addPiece(vtkDataObject& input, bool isStreamed) {
    Dataset dataset = readDataset(input);
    noteOtherTypes(dataset);
    auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
    std::vector<Index> ids = composite != nullptr
                                 ? blockIdsOf(*composite, dataset.blocks.size(), comm_).ofLeaves
                                 : std::vector<Index>();
    run_.addPiece(std::move(dataset), std::move(ids), settings_.limits, isStreamed);
    if (composite != nullptr) warnOfOtherBlocks(*composite);
  }

  /// An array may come and go in a run, so only one that no step has had is a mistake.
  void checkNamedArrays() const {
    const std::vector<std::string> names = settings_.limits.names();
    if (names.empty() || !settings_.step.isLast) return;
    try {
      findArrays(run_.arraysSeen(), names);
    } catch (const Error& error) {
      if (!run_.appends()) throw;
      if (comm_.rank() == 0)
        warn(writer_, std::string("ArrayErrors has a limit that is not used. ") + error.what());
    }
  }

  /// Such a block may be on any rank, and only rank 0 warns. This is a collective call.
  void warnOfOtherBlocks(vtkCompositeDataSet& composite) {
    std::vector<int> types;
    for (vtkDataObject* leaf : vtkCompositeDataSet::GetDataSets<vtkDataObject>(&composite)) {
      if (leaf->IsA("vtkDataSet") == 0) types.push_back(leaf->GetDataObjectType());
    }
    types = comm_.allGatherConcat(types);
    if (types.empty()) return;
    const std::string text = std::string("Blocks that are no meshes, such as a ") +
                             vtkDataObjectTypes::GetClassNameFromTypeId(types[0]) +
                             ", are left out of '" + run_.path() + "'.";
    if (earlier_.insert(text).second) warn(writer_, text);
  }

  void noteOtherTypes(const Dataset& dataset) {
    auto block = dataset.blocks.begin();
    for (const DatasetNode& node : dataset.nodes) {
      const int type =
          typeToWrite(node, node.childCount == kNone ? (block++)->mesh->kind : BlockKind{});
      if (node.hostType >= 0 && type != node.hostType)
        noteOnce(std::string("A ") + vtkDataObjectTypes::GetClassNameFromTypeId(node.hostType) +
                 " is stored with all its cells and values, but is read back as a " +
                 vtkDataObjectTypes::GetClassNameFromTypeId(type) + '.');
    }
  }

  vtkAlgorithm& writer_;
  StepSettings settings_;
  RunWriter& run_;
  EarlierMessages& earlier_;
  const Communicator& comm_;
  Progress progress_;
};

}  // namespace

bool writeStep(vtkAlgorithm& writer, vtkDataObject& input, StepSettings settings, RunWriter& run,
               EarlierMessages& earlier, const Communicator& comm) {
  return StepWriter(writer, std::move(settings), run, earlier, comm).write(input);
}

}  // namespace tetrascope
