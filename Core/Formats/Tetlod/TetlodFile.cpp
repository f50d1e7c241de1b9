#include "Core/Formats/Tetlod/TetlodFile.h"

#include <set>
#include <sstream>

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/PatchReferences.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Patches/PatchTopology.h"
#include "Core/Hierarchy/Patches/SelectArrays.h"
#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

std::string textOf(double time) {
  std::ostringstream text;
  text << time;
  return text.str();
}

/// The indices of the arrays that pass the filter.
std::vector<std::size_t> chosenAmong(std::span<const ArrayInfo> arrays, const ArrayFilter& filter) {
  std::vector<std::size_t> chosen = allIndices<std::size_t>(arrays.size());
  std::erase_if(chosen, [&](std::size_t i) { return filter && !filter(arrays[i]); });
  return chosen;
}

}  // namespace

/// What has been read of one shared hierarchy.
struct TetlodFile::Shared {
  SharedHierarchyRecord record;
  std::shared_ptr<const PatchHierarchy> stored;  ///< It can load only what the file holds of it.
  std::optional<FinestLevel> finest{};
  std::unique_ptr<PatchTopology> topology{};
};

/// The patches of a step whose errors and coarse point values are stored. The finest mesh is
/// derived when the first patch needs it.
class TetlodFile::DerivingStore : public PatchStore {
 public:
  DerivingStore(std::shared_ptr<TetlodFile> file, std::shared_ptr<Shared> shared, std::size_t step,
                ArrayFilter filter)
      : file_(std::move(file)),
        shared_(std::move(shared)),
        step_(step),
        filter_(std::move(filter)) {}

  std::shared_ptr<const Patch> load(Index number,
                                    std::span<const std::size_t> arrays) const override {
    const PatchHierarchy& stored = *shared_->stored;
    const bool isFinest = stored.patches[number].producer == kNone;
    const bool isByReference = shared_->record.isByReference;
    std::vector<std::size_t> read;
    std::vector<std::size_t> derived;
    for (const std::size_t array : arrays)
      (isFinest || isByReference || stored.arrays[array].association == Association::Cells ? derived
                                                                                           : read)
          .push_back(array);
    if (isFinest || isByReference || !derived.empty()) deriving_.run([&] { derive(); });
    auto patch = std::make_shared<Patch>();
    std::span<const Index> cells;
    std::vector<Index> sources;
    if (isFinest) {
      cells = shared_->finest->cellsOfPatches[number];
      patch->mesh = extractCells(geometry_, cells, &patch->vertexIds);
      for (const ArrayInfo& info : stored.arrays) patch->mesh.arrays.emplace_back(info, 0);
    } else {
      if (!derived.empty()) read.push_back(stored.arrays.size() - 1);
      *patch = *stored.store().load(number, read);
      const bool fits = !isByReference || resolveReferences(*patch, locator_.value());
      cells = sources = indicesIn(patch->mesh.arrays.back());
      if (!fits ||
          !std::ranges::all_of(cells, [&](Index cell) { return cell < geometry_.cells.size(); }))
        withErrorContext(file_->source_.context, [] { requireFit(false); });
    }
    for (const std::size_t array : derived)
      patch->mesh.arrays[array] = values_.at(array).gather(
          stored.arrays[array].association == Association::Cells ? cells : patch->vertexIds);
    return patch;
  }

 private:
  void derive() const {
    file_->reading(step_, [&] {
      std::optional<TetMesh> mesh = file_->derive(
          *shared_,
          readWholeStep(*file_->source_.file, file_->recordOf(step_), filter_, file_->decoder_)
              .dataset);
      requireFit(mesh.has_value());
      const std::vector<ArrayInfo>& infos = shared_->stored->arrays;
      for (const std::size_t array :
           chosenAmong(std::span(infos).first(infos.size() - 1), filter_)) {
        Array& own = mesh->arrays[findArray(mesh->arrayInfos(), infos[array].name,
                                            infos[array].association)];
        requireFit(own.type == infos[array].type && own.components == infos[array].components);
        values_[array] = Array(infos[array], 0);
        values_[array].bytes = std::move(own.bytes);
      }
      mesh->arrays.clear();
      geometry_ = std::move(*mesh);
      if (shared_->record.isByReference) locator_.emplace(geometry_);
      return true;
    });
  }

  std::shared_ptr<TetlodFile> file_;
  std::shared_ptr<Shared> shared_;
  std::size_t step_;
  ArrayFilter filter_;
  mutable Once deriving_;
  mutable TetMesh geometry_;
  mutable std::optional<CellLocator> locator_;
  mutable std::map<std::size_t, Array> values_;  ///< By the stored hierarchy's arrays.
};

std::shared_ptr<TetlodFile> TetlodFile::open(const std::string& path) {
  return withErrorContext("Cannot read '" + path + '\'',
                          [&] { return std::shared_ptr<TetlodFile>(new TetlodFile(path)); });
}

TetlodFile::TetlodFile(const std::string& path)
    : source_{std::make_shared<InputFile>(path), "Cannot read '" + path + '\''} {
  const Header header = readHeader(*source_.file);
  version_ = header.version;
  if (version_ == 1) records_.emplace_back().ownHierarchy = header.directory;
  const RecordList list = readRecords(*source_.file, header);
  std::ranges::transform(list.records, std::back_inserter(records_), decodeStep);
  if (records_.empty())
    throw Error(list.damage.empty() ? "it has no time step"
                                    : list.damage + ", and all its steps are lost");
  current_ = currentSteps(records_);
  for (const std::size_t record : current_) times_.push_back(records_[record].time);
  if (!list.damage.empty())
    damage_ = "Cannot read all of '" + path + "': " + list.damage + ". Its last " +
              std::to_string(header.recordCount - records_.size()) + " of " +
              std::to_string(header.recordCount) + " steps are lost, which are those after time " +
              textOf(times_.back()) + '.';
  for (const StepRecord& record : records_) {
    for (const SharedHierarchyRecord& shared : record.sharedHierarchies)
      sharedByMesh_.emplace(shared.meshHash, shared);
  }
  for (const StepRecord& record : records_) {
    if (sharedByMesh_.contains(record.meshHash))
      sharedByCells_.emplace(record.cellsHash, sharedByMesh_[record.meshHash]);
  }
}

TetlodFile::~TetlodFile() = default;

template <class Job>
std::invoke_result_t<Job> TetlodFile::reading(std::size_t step, Job job) {
  std::optional<std::invoke_result_t<Job>> result;
  // Without the isolation, this thread could pick up a task that waits for the lock that it holds.
  isolated([&] {
    const std::lock_guard lock(mutex_);
    withErrorContext(source_.context, [&] {
      try {
        result.emplace(job());
      } catch (const DamagedBlock& error) {
        throw Error(error.what() + stepsThatUse(error.offset, step));
      }
    });
  });
  return std::move(result).value();
}

/// For a message: the steps that a damaged block makes unreadable, among them `step`.
std::string TetlodFile::stepsThatUse(std::uint64_t offset, std::size_t step) const {
  if (times_.size() == 1) return "";
  std::set<std::size_t> lost{step};
  for (std::size_t other = 0; other < times_.size(); ++other) {
    try {
      for (const Piece& piece : readPieces(*source_.file, recordOf(other)))
        forEachBlock(piece, [&](const std::string& /*name*/, const Block& block) {
          if (block.offset == offset) lost.insert(other);
        });
    } catch (const Error&) {
      continue;
    }
  }
  const std::string first = textOf(times_[*lost.begin()]);
  return lost.size() == 1 ? ". The step at time " + first + " needs it"
                          : ". The " + std::to_string(lost.size()) + " steps from time " + first +
                                " to " + textOf(times_[*lost.rbegin()]) + " need it";
}

std::vector<Piece> TetlodFile::pieces(std::size_t step) const {
  const std::string when = times_.size() > 1 ? " at time " + textOf(times_.at(step)) : "";
  return withErrorContext(source_.context + when,
                          [&] { return readPieces(*source_.file, recordOf(step)); });
}

std::vector<ArrayInfo> TetlodFile::arrays() const {
  std::vector<ArrayInfo> found;
  const auto add = [&](const ArrayInfo& array) {
    if (array.name != kGhostArray) addIfNew(found, array);
  };
  for (const std::size_t step : std::set<std::size_t>{0, times_.size() - 1}) {
    std::ranges::for_each(arraysOf(pieces(step)), add);
    if (!recordOf(step).pieces.empty()) continue;
    withErrorContext(source_.context, [&] {
      std::ranges::for_each(
          readDirectory(*source_.file, recordOf(step).ownHierarchy, version_).info.arrays, add);
    });
  }
  return found;
}

std::map<std::string, std::uint64_t> TetlodFile::bytesByArray() const {
  std::map<std::string, std::uint64_t> bytes;
  std::set<std::uint64_t> seen;
  for (std::size_t step = 0; step < times_.size(); ++step) {
    for (const Piece& piece : pieces(step))
      forEachBlock(piece, [&](const std::string& name, const Block& block) {
        if (seen.insert(block.offset).second) bytes[name] += block.size;
      });
  }
  return bytes;
}

std::vector<Dataset> TetlodFile::original(std::size_t step, std::span<const Piece> pieces,
                                          const ArrayFilter& filter) {
  return reading(step, [&] { return decoder_.decode(*source_.file, pieces, filter); });
}

bool TetlodFile::hasStoredErrors(std::size_t step) const {
  const StepRecord& record = recordOf(step);
  return !record.ownHierarchy.empty() ||
         std::ranges::any_of(record.sharedHierarchies, [&](const SharedHierarchyRecord& shared) {
           return shared.hasValues && shared.meshHash == record.meshHash &&
                  shared.directory.offset == sharedByMesh_.at(shared.meshHash).directory.offset;
         });
}

/// The hierarchy of the step's mesh, or else of its cells with the points elsewhere, or null.
std::shared_ptr<TetlodFile::Shared> TetlodFile::sharedFor(std::size_t step) {
  auto found = sharedByMesh_.find(recordOf(step).meshHash);
  if (found == sharedByMesh_.end() &&
      (found = sharedByCells_.find(recordOf(step).cellsHash)) == sharedByCells_.end())
    return nullptr;
  if (shared_ && shared_->record.directory.offset == found->second.directory.offset) return shared_;
  shared_.reset();
  Directory directory = readDirectory(*source_.file, found->second.directory, version_);
  const std::vector<ArrayInfo>& arrays = directory.info.arrays;
  requireFit(!isVertexLevel(directory.info.model) && !arrays.empty() &&
             arrays.back().type == ScalarType::UInt32 && arrays.back().components == 1 &&
             arrays.back().association == Association::Cells);
  const auto store = openPatches(source_, directory);
  return shared_ = std::make_shared<Shared>(Shared{
             found->second, std::make_shared<PatchHierarchy>(std::move(directory.info), store)});
}

const FinestLevel& TetlodFile::finestLevelOf(Shared& shared) const {
  if (!shared.finest)
    shared.finest =
        readFinestLevel(*source_.file, shared.record.finestLevel, {*shared.stored, *shared.stored});
  return *shared.finest;
}

/// The finest mesh of a shared hierarchy, or nothing if its welds are not valid for these values.
std::optional<TetMesh> TetlodFile::derive(Shared& shared, Dataset dataset) const {
  const FinestLevel& level = finestLevelOf(shared);
  RepeatedSplit repeated = repeatSplit(std::move(dataset), level.split);
  if (repeated.hidesJump) return {};
  TetMesh split = std::move(repeated.mesh);
  requireFit(split.cells.size() == level.cellsOfPatches.members.size());
  return weldByIds(std::move(split), level.vertexIds);
}

/// The tetrahedra of a step that no stored hierarchy is valid for. They are the recorded ones if
/// those still are.
TetMesh TetlodFile::splitOf(std::size_t step, WholeStep& whole) {
  if (const auto shared = sharedFor(step)) {
    const SplitRecord& record = finestLevelOf(*shared).split;
    // Points that were one in the recorded split may have parted since.
    if (record.snaps.empty() && record.extraNodes.empty()) {
      RepeatedSplit repeated = repeatSplit(whole.dataset, record);
      if (isStillValid(repeated, record)) return std::move(repeated.mesh);
    }
  }
  return splitDataset(std::move(whole.dataset)).mesh;
}

std::shared_ptr<const Hierarchy> TetlodFile::measured(std::size_t step, const ArrayFilter& filter,
                                                      const Progress& progress) {
  const StepRecord& record = recordOf(step);
  WholeStep whole = readWholeStep(*source_.file, record, filter, decoder_);
  const auto shared = sharedByMesh_.contains(record.meshHash) ? sharedFor(step) : nullptr;
  std::optional<TetMesh> finest = shared ? derive(*shared, whole.dataset) : std::nullopt;
  const TetMesh split = finest ? TetMesh() : splitOf(step, whole);
  whole.options.inheritedBounds =
      boundsOfJoined(whole.options.inheritedBounds, (finest ? *finest : split).arrayInfos());
  if (!finest) return buildHierarchy(split, whole.options, progress);

  std::vector<Array> values = std::exchange(finest->arrays, {});
  const PatchHierarchy& stored = *shared->stored;
  if (!shared->topology) {
    const auto sources = selectArrays(shared->stored, {stored.arrays.size() - 1});
    std::optional<CellLocator> locator;
    if (shared->record.isByReference) locator.emplace(*finest).adjacency();
    std::vector<std::shared_ptr<const Patch>> coarse(stored.patches.size());
    parallelTasks(coarse.size(), [&](std::size_t number) {
      if (stored.patches[number].producer == kNone) return;
      auto patch = std::make_shared<Patch>(
          *sources->store().load(static_cast<Index>(number), std::array<std::size_t, 1>{}));
      requireFit(!locator || resolveReferences(*patch, *locator));
      coarse[number] = std::move(patch);
    });
    locator.reset();
    shared->topology = std::make_unique<PatchTopology>(stored, std::move(*finest),
                                                       finestLevelOf(*shared).cellsOfPatches,
                                                       coarse, progress.part(0, 0.4));
  }
  return shared->topology->withValues(whole.options.info(), std::move(values),
                                      progress.part(0.4, 1));
}

std::shared_ptr<const Hierarchy> TetlodFile::hierarchy(std::size_t step, const ArrayFilter& filter,
                                                       const Progress& progress) {
  return reading(step, [&]() -> std::shared_ptr<const Hierarchy> {
    if (!hasStoredErrors(step)) return measured(step, filter, progress);
    if (const Block& own = recordOf(step).ownHierarchy; !own.empty()) {
      auto whole = openHierarchy(source_, readDirectory(*source_.file, own, version_));
      if (isVertexLevel(whole->model)) return whole;
      return selectArrays(std::static_pointer_cast<const PatchHierarchy>(whole),
                          chosenAmong(whole->arrays, filter));
    }
    const auto shared = sharedFor(step);
    const PatchHierarchy& stored = *shared->stored;
    const auto store = std::make_shared<DerivingStore>(shared_from_this(), shared, step, filter);
    return selectArrays(
        std::make_shared<PatchHierarchy>(PatchDirectory{stored, stored}, store),
        chosenAmong(std::span(stored.arrays).first(stored.arrays.size() - 1), filter));
  });
}

std::optional<TetMesh> TetlodFile::finestMesh(std::size_t step, const ArrayFilter& filter,
                                              std::size_t maxCells) {
  if (hasStoredErrors(step)) return {};
  return reading(step, [&]() -> std::optional<TetMesh> {
    const auto shared = sharedFor(step);
    if (shared && shared->stored->originalCellCount() > maxCells) return {};
    WholeStep whole = readWholeStep(*source_.file, recordOf(step), filter, decoder_);
    if (sharedByMesh_.contains(recordOf(step).meshHash))
      return derive(*shared, std::move(whole.dataset));
    TetMesh split = splitOf(step, whole);
    if (split.cells.size() > maxCells || !roundingWeldForHierarchy(split).empty()) return {};
    auto welded = weldParts(split);
    return welded ? std::move(welded->mesh) : std::move(split);
  });
}

}  // namespace tetrascope
