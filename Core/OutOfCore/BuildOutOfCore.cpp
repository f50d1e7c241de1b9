#include "Core/OutOfCore/BuildOutOfCore.h"

#include <filesystem>

#include "Core/Formats/Tetlod/StoredHierarchy.h"
#include "Core/Formats/Tetlod/Tetlod.h"
#include "Core/OutOfCore/DiskMeshStore.h"
#include "Core/OutOfCore/StreamingWelder.h"
#include "Core/Platform/ChildProcess.h"
#include "Core/Platform/Paths.h"

namespace tetrascope {
namespace {

/// The state of one out-of-core build: the current level on disk, and the hierarchy so far.
class Passes {
 public:
  Passes(const HierarchyOptions& options, const MeshPieces& pieces, std::string folder,
         PatchSink& sink)
      : options_(options),
        cellsPerBrick_(pieces.cellsPerBrick),
        folder_(std::move(folder)),
        draft_{{options.info(), {}}, sink},
        store_(std::make_unique<DiskMeshStore>(folder_)) {}

  /// Welds the pieces and stores them on disk.
  void store(const MeshPieces& pieces, const Progress& progress) {
    StreamingWelder welder(draft_.info);
    std::vector<double> weldBounds;
    const auto take = [&](TetMesh piece) {
      if (piece.cells.empty()) return;
      // This throws for an unknown array name now, rather than minutes later.
      findArrays(piece.arrayInfos(), options_.collapse.arrays);
      const RoundingWeld weld = roundingWeldForHierarchy(piece);
      weld.apply(piece);
      weldBounds.resize(piece.arrays.size());
      std::ranges::transform(weldBounds, weld.bounds(), weldBounds.begin(), std::ranges::max);
      store_->add(welder.take(std::move(piece)), cellsPerParcel(), 0);
    };
    pieces.forEach(take, progress);
    for (std::size_t i = 0; i < weldBounds.size(); ++i)
      draft_.info.inheritedBounds.add(draft_.info.arrays[i], weldBounds[i]);
    if (options_.collapse.regionArray.empty()) options_.collapse.regionArray = pieces.blockIdName;
    if (store_->cellCount() == 0) throw Error("The input is empty.");
    unweldedIds_ = welder.unweldedIds();
    options_.collapse.globalChannels = draft_.info.channels;
  }

  /// Runs passes until the rest fits in one brick or they stall, then builds the remaining levels.
  PatchDirectory finish(const Progress& progress) && {
    // For the progress: each pass has under half of the work of the one before.
    constexpr double kShrinkage = 0.45;
    double left = 1;
    for (std::size_t stalls = 0; store_->cellCount() > roomForCells() && stalls < kMaxStalledLevels;
         left *= kShrinkage) {
      const std::size_t before = store_->cellCount();
      pass(false, progress.part(1 - left, 1 - left * kShrinkage));
      if (isStalledPass(before, store_->cellCount())) ++stalls;
    }
    pass(true, progress.part(1 - left, 1));
    releaseFreedMemory();
    return std::move(draft_.info);
  }

 private:
  /// Parcels are small enough that the next bricks' borders seldom follow the last ones', but large
  /// enough to be worth a read.
  std::size_t cellsPerParcel() const {
    constexpr std::size_t kParcelsPerBrick = 400;
    constexpr std::size_t kMinCellsPerParcel = 64;
    return std::max(kMinCellsPerParcel, cellsPerBrick_ / kParcelsPerBrick);
  }

  /// The most cells in a brick. It leaves room for the directory, which grows with every pass, but
  /// gives that at most half of the memory.
  std::size_t roomForCells() const {
    const PatchDirectory& info = draft_.info;
    const std::size_t perPatch = sizeof(PatchInfo) + info.channels.size() * sizeof(Histogram) +
                                 info.arrays.size() * (sizeof(ArrayError) + sizeof(Block));
    const std::size_t taken = info.patches.size() * perPatch / buildBytesPerCell(info.arrays);
    return cellsPerBrick_ - std::min(taken, cellsPerBrick_ / 2);
  }

  /// Adds one level to each brick, or all remaining levels if `isLast`.
  void pass(bool isLast, const Progress& progress) {
    const auto bricks = store_->bricks(roomForCells(), turn_++);
    std::vector<bool> isLocked = store_->sharedIds(bricks, draft_.info.vertexIdCount);
    for (const Index id : unweldedIds_) isLocked[id] = true;
    auto next = std::make_unique<DiskMeshStore>(folder_);
    for (std::size_t i = 0; i < bricks.size(); ++i) {
      releaseFreedMemory();
      const auto count = static_cast<double>(bricks.size());
      const Progress step =
          progress.part(static_cast<double>(i) / count, static_cast<double>(i + 1) / count);
      Brick brick = store_->load(bricks[i], draft_.info);
      std::vector<Index> border = allIndices(brick.mesh.points.size());
      std::erase_if(border, [&](Index point) { return !isLocked[brick.lineage.vertexIds[point]]; });
      LevelBuilder builder(brick.mesh, std::move(brick.lineage), {}, options_, draft_);
      builder.holdBorder(border);
      if (isLast) {
        builder.buildAll(step);
      } else {
        next->add(builder.buildOne(step), cellsPerParcel(), turn_);
      }
    }
    store_ = std::move(next);
  }

  HierarchyOptions options_;
  std::size_t cellsPerBrick_;
  std::string folder_;
  HierarchyDraft draft_;
  std::unique_ptr<DiskMeshStore> store_;
  std::vector<Index> unweldedIds_;
  int turn_ = 0;  ///< Selects the next pass's cutting planes.
};

}  // namespace

std::size_t cellsThatFit(std::span<const ArrayInfo> arrays, std::size_t bytes) {
  // A smaller brick is mostly border.
  constexpr std::size_t kMinCells = 200'000;
  // A fifth of the memory is left for the segments that are being simplified.
  const std::size_t brickBytes = bytes / 5 * 4;
  return std::clamp(brickBytes / buildBytesPerCell(arrays), kMinCells, kMaxTetrahedra);
}

Block buildOutOfCore(const MeshPieces& pieces, const HierarchyOptions& options, RecordWriter& file,
                     const Progress& progress) {
  checkSegmentSize(options.tetrahedraPerSegment);
  requireOutOfCore(options.model);
  HierarchyWriter writer(file);
  Passes passes(options, pieces,
                textOf(std::filesystem::absolute(pathOf(file.path())).parent_path()), writer);
  passes.store(pieces, progress.part(0, 0.1));
  return writer.finish(std::move(passes).finish(progress.part(0.1, 1)));
}

std::shared_ptr<const PatchHierarchy> buildOutOfCore(const MeshPieces& pieces,
                                                     const HierarchyOptions& options,
                                                     const Progress& progress) {
  const TemporaryFolder folder;
  const std::string path = textOf(folder.path() / "hierarchy.tetlod");
  writeTetlod(path,
              [&](RecordWriter& file) { return buildOutOfCore(pieces, options, file, progress); });
  return std::static_pointer_cast<const PatchHierarchy>(openTetlod(path));
}

}  // namespace tetrascope
