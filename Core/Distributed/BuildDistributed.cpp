#include "Core/Distributed/BuildDistributed.h"

#include <unordered_set>

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/StoredHierarchy.h"
#include "Core/Formats/Tetlod/Tetlod.h"
#include "Core/Hierarchy/Patches/LevelBuilder.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Platform/ChildProcess.h"
#include "Core/Platform/Paths.h"
#include "Core/Spatial/KdPartition.h"

namespace tetrascope {
namespace {

Brick onFirstRank(const Communicator& comm, Brick brick) {
  const std::vector<Index> ranks(brick.mesh.cells.size(), 0);
  return migrateCells(comm, std::move(brick), ranks);
}

/// Redistributes the cells in about equal parts, by recursive bisection of a sample of their
/// centroids. Each `turn`, from 1 on, slants the planes differently, so that new borders miss the
/// old ones.
Brick repartitioned(const Communicator& comm, Brick brick, int turn) {
  // More samples balance the parts better, but every rank gathers all of them.
  constexpr std::size_t kSamplesPerRank = 500;
  const TetMesh& mesh = brick.mesh;
  // Odd and even turns slant opposite ways, by amounts that never repeat.
  const double slant = turn % 2 == 0 ? 0.6 / turn : -0.7 / turn;
  const auto slantedCentroid = [&](std::size_t cell) {
    const Vec3 p = centroid(mesh.corners(mesh.cells[cell]));
    return p + slant * Vec3{p.y - p.z, p.z - p.x, p.x - p.y};
  };
  const std::size_t stride =
      1 + comm.allReduceSum(mesh.cells.size()) / (kSamplesPerRank * comm.size());
  std::vector<Vec3> samples;
  for (std::size_t cell = 0; cell < mesh.cells.size(); cell += stride)
    samples.push_back(slantedCentroid(cell));
  const KdPartition split(comm.allGatherConcat(samples), comm.size());
  std::vector<Index> ranks(mesh.cells.size());
  parallelEach(ranks.size(),
               [&](std::size_t cell) { ranks[cell] = split.partOf(slantedCentroid(cell)); });
  return migrateCells(comm, std::move(brick), ranks);
}

/// Holds one rank's patches of one pass, compressed.
class Outbox : public PatchSink {
 public:
  void add(std::span<const std::shared_ptr<const Patch>> patches) override {
    for (const auto& [block, bytes] : packPatches(patches)) {
      layOutBlock(writer_, block);
      writer_.raw(bytes);
    }
  }
  Bytes release() && { return std::move(writer_).release(); }

 private:
  ByteWriter writer_;
};

/// One rank's state in a distributed build: its cells of the current level, and the hierarchy so
/// far.
class Passes {
 public:
  Passes(const Communicator& comm, LocalPartition partition, HierarchyOptions options,
         RecordWriter* file)
      : comm_(comm),
        options_(std::move(options)),
        brick_(std::move(partition.brick)),
        directory_{options_.info(), {}} {
    if (file != nullptr) writer_.emplace(*file);
    directory_.arrays = brick_.mesh.arrayInfos();
    directory_.singlePrecision = brick_.mesh.singlePrecision;
    directory_.channels = options_.collapse.globalChannels =
        allReduceChannels(comm, brick_.mesh.arrays);
    newVertexIds(directory_, partition.idStarts.back());
    for (const Index id :
         comm.allGatherConcat(gathered(brick_.lineage.vertexIds, partition.unwelded)))
      unweldedIds_.insert(id);
    border_ = std::move(partition.border);
  }

  Block run(const Progress& progress) {
    // For the progress: the work of each pass, as a fraction of the one before.
    constexpr double kShrinkage = 0.3;
    const std::size_t original = comm_.allReduceSum(brick_.mesh.cells.size());
    double left = 1;
    for (int turn = 1;; ++turn, left *= kShrinkage) {
      const std::size_t before = comm_.allReduceSum(brick_.mesh.cells.size());
      pass(false, progress.part(1 - left, 1 - left * kShrinkage));
      const std::size_t after = comm_.allReduceSum(brick_.mesh.cells.size());
      // Rank 0 can finish alone once the rest is well below a rank's average input.
      const std::size_t fitsOnOneRank = original / comm_.size() * 2 / 3;
      if (after <= fitsOnOneRank || isStalledPass(before, after)) break;
      brick_ = repartitioned(comm_, std::move(brick_), turn);
      const std::vector<SharingRanks> sharingRanks =
          sharingRanksOf(comm_, brick_.lineage.vertexIds);
      border_ = allIndices(sharingRanks.size());
      std::erase_if(border_, [&](Index point) { return !sharingRanks[point].shared(); });
    }
    brick_ = onFirstRank(comm_, std::move(brick_));
    border_.clear();
    pass(true, progress.part(1 - left * kShrinkage, 1));
    return writer_ ? writer_->finish(directory_) : Block();
  }

 private:
  /// Adds one level on every rank, or all remaining levels if `isLast`, and sends the patches to
  /// rank 0.
  void pass(bool isLast, const Progress& progress) {
    // Each collapse removes a vertex and makes at most one new id.
    const std::vector<std::size_t> idStarts = comm_.allGatherOffsets(brick_.mesh.points.size());
    const Index firstId = newVertexIds(directory_, idStarts.back());
    Outbox outbox;
    HierarchyDraft draft{PatchDirectory{directory_,
                                        {directory_.nodeCount,
                                         static_cast<Index>(firstId + idStarts[comm_.rank()])}},
                         outbox, outputs_};
    if (!brick_.mesh.cells.empty()) {
      for (Index point = 0; point < brick_.mesh.points.size() && !unweldedIds_.empty(); ++point) {
        if (unweldedIds_.contains(brick_.lineage.vertexIds[point])) border_.push_back(point);
      }
      Brick next;
      {
        LevelBuilder builder(brick_.mesh, std::move(brick_.lineage), {}, options_, draft);
        builder.holdBorder(border_);
        if (isLast) {
          builder.buildAll(progress);
        } else {
          next = builder.buildOne(progress);
        }
      }
      brick_ = std::move(next);
    }
    numberNodes(draft, isLast);
    deliver(draft.info.patches, std::move(outbox).release());
  }

  /// Makes the numbers of the pass's new DAG nodes unique, since every rank has counted from the
  /// same start. Unless it is the last pass, all ranks then learn the new nodes' outputs.
  void numberNodes(HierarchyDraft& draft, bool isLast) {
    const Index first = directory_.nodeCount;
    const std::vector<std::size_t> starts = comm_.allGatherOffsets(draft.info.nodeCount - first);
    directory_.nodeCount += static_cast<Index>(starts.back());
    const auto renumber = [&](Index& node) {
      if (node != kNone && node >= first) node += static_cast<Index>(starts[comm_.rank()]);
    };
    std::ranges::for_each(brick_.lineage.producers, renumber);
    for (PatchInfo& patch : draft.info.patches) {
      renumber(patch.producer);
      renumber(patch.consumer);
    }
    if (isLast) return;
    for (const Bytes& bytes : comm_.allGatherLists(
             encodePatchInfos({draft.outputs.begin() + first, draft.outputs.end()}))) {
      for (PatchInfo& output : decodePatchInfos(bytes)) outputs_.push_back(std::move(output));
    }
  }

  /// Sends the compressed patches to rank 0, which writes them. The ranks take turns, so that it
  /// never holds more than one other rank's.
  void deliver(const std::vector<PatchInfo>& patches, const Bytes& blocks) {
    for (Index sender = 0; sender < comm_.size(); ++sender) {
      const auto fromSender = [&](const Bytes& bytes) {
        std::vector<Bytes> messages(comm_.size());
        if (comm_.rank() == sender) messages[0] = bytes;
        return std::move(comm_.allToAllBytes(std::move(messages))[sender]);
      };
      const Bytes infos = fromSender(comm_.rank() == sender ? encodePatchInfos(patches) : Bytes());
      const Bytes packed = fromSender(blocks);
      if (!writer_) continue;
      for (PatchInfo& patch : decodePatchInfos(infos))
        directory_.patches.push_back(std::move(patch));
      for (ByteReader reader(packed); reader.left() > 0;) {
        Block block;
        layOutBlock(reader, block);
        writer_->add(block, reader.take(block.size));
      }
    }
  }

  const Communicator& comm_;
  HierarchyOptions options_;
  Brick brick_;
  std::vector<Index> border_;
  std::unordered_set<Index> unweldedIds_;
  PatchDirectory directory_;  ///< The whole hierarchy's directory. Only rank 0 has its patches.
  std::vector<PatchInfo> outputs_;
  std::optional<HierarchyWriter> writer_;
};

/// Broadcasts rank 0's file, and writes it to `path` on every other rank.
void copyToAll(const Communicator& comm, const std::string& path) {
  // The most bytes that rank 0 sends in one step, to all ranks together.
  constexpr std::uint64_t kChunk = std::uint64_t{1} << 26;
  std::optional<InputFile> source;
  std::optional<OutputFile> copy;
  if (comm.rank() == 0) {
    source.emplace(path);
  } else {
    copy.emplace(path);
  }
  const std::uint64_t size = comm.allReduceSum(source ? source->size() : 0);
  const std::uint64_t step = kChunk / comm.size();
  for (std::uint64_t at = 0; at < size; at += step) {
    Bytes bytes(source ? std::min(step, size - at) : 0);
    if (source) source->read(at, bytes);
    bytes = comm.allGatherConcat(bytes);
    if (copy) copy->write(at, bytes);
  }
  if (copy) copy->commit();
}

}  // namespace

Block buildDistributed(const Communicator& comm, TetMesh partition, const std::string& blockIdName,
                       const HierarchyOptions& options, RecordWriter* file,
                       const Progress& progress) {
  checkSegmentSize(options.tetrahedraPerSegment);
  if (!comm.allReduceOr(!partition.cells.empty())) throw Error("The input is empty.");
  HierarchyOptions withRegions = options;
  if (withRegions.collapse.regionArray.empty()) withRegions.collapse.regionArray = blockIdName;
  const RoundingWeld weld = roundingWeldForHierarchy(partition, comm);
  weld.apply(partition);
  weld.addBoundsTo(withRegions.inheritedBounds, partition.arrays);
  if (!isVertexLevel(options.model)) {
    LocalPartition joined = makeLocalPartition(comm, std::move(partition));
    return Passes(comm, std::move(joined), std::move(withRegions), file).run(progress);
  }
  const std::size_t bytes =
      comm.allReduceSum(partition.cells.size() * buildBytesPerCell(partition.arrayInfos()));
  if (comm.allReduceOr(comm.rank() == 0 && bytes > options.memoryLimit))
    requireOutOfCore(options.model, bytes);
  const Brick whole = onFirstRank(comm, makeLocalPartition(comm, std::move(partition)).brick);
  return file != nullptr ? writeHierarchy(*file, *buildHierarchy(whole.mesh, withRegions, progress))
                         : Block();
}

std::shared_ptr<const Hierarchy> buildDistributed(const Communicator& comm, TetMesh partition,
                                                  const std::string& blockIdName,
                                                  const HierarchyOptions& options,
                                                  const Progress& progress) {
  if (!comm.allReduceOr(!partition.cells.empty())) return buildHierarchy(partition, options);
  const TemporaryFolder folder;
  const std::string path = textOf(folder.path() / "hierarchy.tetlod");
  const auto build = [&](RecordWriter* file) {
    return buildDistributed(comm, std::move(partition), blockIdName, options, file, progress);
  };
  if (comm.rank() == 0) {
    writeTetlod(path, [&](RecordWriter& file) { return build(&file); });
  } else {
    build(nullptr);
  }
  withErrorContext("Cannot copy the hierarchy to '" + path + "'", [&] { copyToAll(comm, path); });
  return openTetlod(path);
}

}  // namespace tetrascope
