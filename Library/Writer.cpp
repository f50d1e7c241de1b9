#include "tetrascope/Writer.h"

#include <cmath>

#include "Core/Base/Error.h"
#include "Core/Frontend/JoinedMesh.h"
#include "Core/Frontend/StepReport.h"
#include "Core/Frontend/StorageLimits.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/Dataset/SplitEstimate.h"
#include "Core/OutOfCore/BuildOutOfCore.h"
#include "Core/Platform/File.h"
#include "Core/Platform/UsableMemory.h"
#include "Library/Import.h"

namespace tetrascope {
namespace {

/// The arrays of the blocks that have volume cells, or nothing if no block has any.
std::optional<std::vector<ArrayInfo>> volumeArraysOf(const Dataset& dataset) {
  std::optional<std::vector<ArrayInfo>> arrays;
  for (const DataBlock& block : dataset.blocks) {
    if (countCells(block).volume == 0) continue;
    if (!arrays) arrays.emplace();
    for (const ArrayInfo& array : block.arrays) joinInfo(*arrays, array);
  }
  return arrays;
}

}  // namespace

/// A file that is replaced gets a hierarchy for all its steps, so each step is left open until it
/// is known whether it was the last.
class Writer::State {
 public:
  State(const std::string& path, const WriterOptions& options)
      : path_(path), options_(options), limits_(arrayLimitsOf(options.limits)) {
    // A solver should learn of a bad path before its first output.
    if (!options_.append || fileStamp(path_).empty())
      withErrorContext("Cannot write '" + path_ + '\'', [&] { const OutputFile probe(path_); });
    run_.emplace(path_, options_.append, kSingleRank);
  }

  void add(const MeshData& mesh, std::optional<double> time, const Monitor& monitor) {
    Dataset dataset = importDataset(mesh);
    const auto arrays = volumeArraysOf(dataset);
    if (!arrays) throw Error("Cannot write '" + path_ + "': the mesh has no volume cells.");
    RunWriter::Step step = checkedStep(dataset, *arrays, time, messagesOf(monitor));
    kind_ = mesh.kind;
    writing([&](RunWriter& run) {
      endOpenStep(run, false, monitor);
      run.beginStep();
      const std::size_t fit = cellsThatFit(*arrays, step.options.memoryLimit);
      const bool isTooLarge = estimateTetrahedra(dataset) > fit;
      const std::optional<BlockIds> ids = blockIdsOf(dataset);
      run.addPiece(
          std::move(dataset), ids.value_or(BlockIds()).ofLeaves,
          storageLimits(options_.limits.maximumError, unitsOf(options_.limits),
                        namesAndLimitsOf(options_.limits), step.options.collapse.regionArray),
          isTooLarge);
      if (isTooLarge)
        step.ownHierarchy = buildOnDisk(mesh, ids, fit, step.options, *run.file(), monitor);
      openStep_ = std::move(step);
      if (options_.append) endOpenStep(run, true, monitor);
    });
  }

  void close(const Monitor& monitor) {
    if (!kind_ && !options_.append) throw Error("Cannot write '" + path_ + "': no step was added.");
    writing([&](RunWriter& run) {
      endOpenStep(run, true, monitor);
      for (const std::string& name : limits_.names()) {
        if (!run.arraysSeen().empty() &&
            std::ranges::count(run.arraysSeen(), name, &ArrayInfo::name) == 0)
          messagesOf(monitor).warn("The limit of '" + name +
                                   "' is not used, since no step has such an array.");
      }
    });
  }

 private:
  /// Makes all checks that can be made before the file is touched.
  RunWriter::Step checkedStep(const Dataset& dataset, std::span<const ArrayInfo> arrays,
                              std::optional<double> time, const Messages& messages) const {
    if (time && !std::isfinite(*time)) throw Error("The time of a step is not a finite number.");
    if (kind_ && dataset.nodes[0].hostType != kHostTypes[static_cast<int>(*kind_)])
      throw Error("Cannot write '" + path_ +
                  "': this step is another kind of mesh than those before it.");
    for (const DataBlock& block : dataset.blocks)
      limits_.checkLabels(std::vector<ArrayInfo>(block.arrays.begin(), block.arrays.end()));
    findArrays(arrays, options_.arrays);
    RunWriter::Step step{time, HierarchyOptions{CollapseOptions{
                                   options_.arrays, regionArrayOf(options_.regions, dataset)}}};
    if (!options_.regions.array.empty())
      findArray(arrays, options_.regions.array, Association::Cells);
    const CarriedErrors carried = errorsCarriedBy(dataset);
    warnOfUnbounded(messages, carried.bounds());
    carried.warnIfMerged(messages);
    step.options.inheritedBounds = carried.bounds();
    step.options.memoryLimit = options_.memoryLimit > 0 ? options_.memoryLimit : usableMemory() / 2;
    return step;
  }

  static Block buildOnDisk(const MeshData& mesh, const std::optional<BlockIds>& ids,
                           std::size_t cellsPerBrick, const HierarchyOptions& options,
                           RecordWriter& file, const Monitor& monitor) {
    const Messages messages = messagesOf(monitor);
    messages.note(describeOwnHierarchy(
        "it is too large to be built in memory, under the writer's memory limit"));
    JoinedMesh<4> whole(appendedBlocksOf(splitDataset(importDataset(mesh))), ids, kSingleRank,
                        messages);
    const auto giveWhole = [&](const MeshPieces::Take& take, const Progress& /*progress*/) {
      take(std::move(whole.mesh));
    };
    return buildOutOfCore({giveWhole, cellsPerBrick, whole.blockIdName().value_or("")}, options,
                          file, progressOf(monitor));
  }

  void endOpenStep(RunWriter& run, bool isLast, const Monitor& monitor) {
    std::optional<RunWriter::Step> step = std::exchange(openStep_, {});
    if (!step) return;
    step->isLast = isLast;
    explainStep(run.endStep(*step, progressOf(monitor)), path_, messagesOf(monitor));
  }

  /// A RunWriter cannot go on after a failure, but a new one can continue a file that grows.
  void writing(const std::function<void(RunWriter&)>& job) {
    if (!run_)
      throw Error("Cannot write '" + path_ + "': its steps were lost in an earlier failure.");
    try {
      job(*run_);
    } catch (...) {
      openStep_.reset();
      run_.reset();
      if (options_.append) run_.emplace(path_, true, kSingleRank);
      throw;
    }
  }

  std::string path_;
  WriterOptions options_;
  ArrayLimits limits_;
  std::optional<RunWriter> run_;
  std::optional<RunWriter::Step> openStep_;
  std::optional<MeshKind> kind_;  ///< That of the steps so far.
};

Writer::Writer(const std::string& path, const WriterOptions& options)
    : state_(std::make_unique<State>(path, options)) {}
Writer::Writer(Writer&& other) noexcept = default;
Writer& Writer::operator=(Writer&& other) noexcept = default;
Writer::~Writer() = default;

void Writer::add(const MeshData& mesh, std::optional<double> time, const Monitor& monitor) {
  if (!state_) throw Error("The writer is closed.");
  state_->add(mesh, time, monitor);
}

void Writer::close(const Monitor& monitor) {
  if (const std::unique_ptr<State> state = std::move(state_)) state->close(monitor);
}

}  // namespace tetrascope
