#include "Core/Formats/Tetlod/RunWriter.h"

#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Formats/Tetlod/SharedHierarchy.h"

namespace tetrascope {
namespace {

/// What a rank tells all others of its piece.
struct PieceSummary {
  Block description;
  std::uint64_t cellsHash = 0;
  std::uint64_t meshHash = 0;
  InheritedBounds errors{};
};

template <class Stream, class Summary>
void layOut(Stream& stream, Summary& summary) {
  layOutInheritedBounds(stream, summary.errors);
  stream(summary.cellsHash, summary.meshHash);
  layOutBlock(stream, summary.description);
}

/// Appends the description to the piece's bytes, which will be written at `offset`.
Bytes summarize(EncodedPiece& encoded, std::uint64_t offset) {
  Bytes description = encodePiece(encoded.piece);
  PieceSummary summary{pack(description)};
  summary.description.offset = offset + encoded.bytes.size();
  encoded.bytes.insert(encoded.bytes.end(), description.begin(), description.end());
  for (const StoredBlock& block : encoded.piece.blocks) {
    summary.cellsHash = mixBits(summary.cellsHash) ^ block.cellsHash;
    for (const StoredArray& array : block.arrays)
      summary.cellsHash += array.name == kGhostArray ? array.hash : 0;
    summary.meshHash = mixBits(summary.meshHash + summary.cellsHash) ^ block.meshHash();
  }
  for (const auto& [array, error] : encoded.errors)
    summary.errors.add({array.first, array.second}, error);
  ByteWriter writer;
  layOut(writer, summary);
  return std::move(writer).release();
}

/// A restarted solver may reach one of the file's `times` with other rounding. It then gets that
/// one.
double snapped(double time, std::span<const double> times) {
  constexpr double kFractionOfInterval = 1e-7;
  const std::size_t after = std::ranges::upper_bound(times, time) - times.begin();
  if (after < 2) return time;
  const double last = times[after - 1];
  return time - last <= kFractionOfInterval * (last - times[after - 2]) ? last : time;
}

/// Whether all that later steps would take over from the piece can be read.
bool hasSoundMesh(const InputFile& file, const Piece& piece) {
  try {
    forEachBlock(piece,
                 [&](const std::string& /*name*/, const Block& block) { readBlock(file, block); });
  } catch (const Error&) {
    return false;
  }
  return true;
}

}  // namespace

/// Reads the steps of the file that is continued. Returns the last one's pieces. One that is
/// damaged is left empty, so that its mesh is stored again.
std::vector<Bytes> RunWriter::resume() {
  steps_.clear();
  times_.clear();
  meshesBuilt_.clear();
  cellsBuilt_.clear();
  hostType_ = -1;
  firstOfMesh_ = file_->header().recordCount;
  if (file_->header().recordCount == 0) return {};
  return withErrorContext("Cannot append to '" + path_ + '\'', [&] {
    const InputFile file(path_);
    const RecordList list = readRecords(file, file_->header());
    if (!list.damage.empty()) throw Error(list.damage);
    for (const Bytes& bytes : list.records) {
      const StepRecord& step = steps_.emplace_back(decodeStep(bytes));
      for (const SharedHierarchyRecord& shared : step.sharedHierarchies)
        meshesBuilt_.insert(shared.meshHash);
    }
    for (const StepRecord& step : steps_) {
      if (meshesBuilt_.contains(step.meshHash)) cellsBuilt_.insert(step.cellsHash);
    }
    for (const std::size_t step : currentSteps(steps_)) times_.push_back(steps_[step].time);
    std::vector<Bytes> pieces;
    for (const Block& block : steps_.back().pieces) {
      const Piece piece = decodePiece(pieces.emplace_back(readBlock(file, block)));
      hostType_ = std::max(hostType_, piece.outline.nodes[0].hostType);
      if (!hasSoundMesh(file, piece)) pieces.back().clear();
    }
    return pieces;
  });
}

void RunWriter::beginStep() {
  std::vector<Bytes> lastPieces(comm_.size());
  bool isNew = false;
  if (comm_.rank() == 0 && !file_) {
    // Between steps the file is free, so it may have been replaced or added to.
    isNew = stamp_.empty() || stamp_ != fileStamp(path_);
    file_ = std::make_unique<RecordWriter>(path_, appends_);
    if (isNew) lastPieces = resume();
    lastPieces.resize(comm_.size());
  }
  if (comm_.allReduceOr(isNew)) {
    encoder_ = {};
    if (const Bytes own = comm_.allToAllBytes(std::move(lastPieces))[0]; !own.empty())
      encoder_.adopt(decodePiece(own));
  }
  encoder_.beginStep(comm_.allReduceSum(steps_.size()) % kStepsPerGroup == 0);
  errors_.clear();
  if (file_) steps_.emplace_back();
}

// The ranks take turns, so that rank 0 never holds more than one other rank's bytes.
void RunWriter::addPiece(Dataset dataset, std::vector<Index> blockIds, const ArrayLimits& limits,
                         bool isStreamed) {
  // A reader's output cannot change its class from step to step.
  if (const std::int32_t type = dataset.nodes.at(0).hostType; file_ && type >= 0) {
    if (hostType_ >= 0 && type != hostType_)
      throw Error("Cannot write '" + path_ +
                  "': this step is another type of dataset than those before it.");
    hostType_ = type;
  }
  const Tolerances tolerances(dataset, limits, comm_);
  for (const ArrayInfo& array : tolerances.arrays()) {
    if (std::ranges::count(arraysSeen_, array.name, &ArrayInfo::name) == 0)
      arraysSeen_.push_back(array);
  }
  EncodedPiece encoded = encoder_.encode(std::move(dataset), tolerances, !isStreamed);
  encoded.piece.blockIds = std::move(blockIds);
  for (Index sender = 0; sender < comm_.size(); ++sender) {
    const std::uint64_t offset = comm_.allReduceSum(file_ ? file_->end() : 0);
    std::vector<Bytes> messages(comm_.size());
    Bytes told;
    if (comm_.rank() == sender) {
      encoder_.place(encoded, offset);
      told = summarize(encoded, offset);
      messages[0] = std::move(encoded.bytes);
    }
    told = comm_.allGatherConcat(told);
    messages = comm_.allToAllBytes(std::move(messages));
    if (!file_) continue;
    file_->add({}, messages[sender]);
    ByteReader reader(told);
    PieceSummary summary;
    layOut(reader, summary);
    StepRecord& step = steps_.back();
    step.pieces.push_back(summary.description);
    step.cellsHash = mixBits(step.cellsHash) ^ summary.cellsHash;
    step.meshHash = mixBits(step.meshHash) ^ summary.meshHash;
    for (const InheritedBounds::Entry& entry : summary.errors.entries) {
      double& error = errors_[{entry.name, entry.association}];
      error = std::max(error, entry.bound);
    }
  }
}

/// Points that move at every step get one hierarchy only, since each would be as large as the step.
bool RunWriter::wantsHierarchy(std::span<const StepRecord> steps) const {
  return !steps.empty() && steps.back().ownHierarchy.empty() &&
         !meshesBuilt_.contains(steps[0].meshHash) &&
         (steps.size() > 1 || !cellsBuilt_.contains(steps[0].cellsHash));
}

/// A file that grows needs each hierarchy at once. Otherwise it waits for its mesh's last step.
void RunWriter::addHierarchies(bool isLast, Report& report, const Progress& progress) {
  const std::size_t present = steps_.size() - 1;
  const auto build = [&](std::size_t first, std::size_t end) {
    const auto steps = std::span(steps_).subspan(first, end - first);
    if (!wantsHierarchy(steps)) return;
    const WrittenHierarchy written =
        writeSharedHierarchy(*file_, steps, first == present, progress);
    report.tangledCells = written.tangled;
    if (written.shared) steps_.back().sharedHierarchies.push_back(*written.shared);
    if (!written.own.empty()) steps_.back().ownHierarchy = written.own;
    meshesBuilt_.insert(steps[0].meshHash);
    cellsBuilt_.insert(steps[0].cellsHash);
  };
  if (steps_[firstOfMesh_].meshHash != steps_.back().meshHash)
    build(std::exchange(firstOfMesh_, present), present);
  if (appends_ || isLast) build(firstOfMesh_, present + 1);
}

RunWriter::Report RunWriter::endStep(const Step& step, const Progress& progress) {
  Report report;
  if (!file_) return report;
  StepRecord& record = steps_.back();
  report.time = record.time = snapped(step.time.value_or(times_.empty() ? 0 : times_.back() + 1),
                                      appends_ ? times_ : std::span<const double>());
  if (!std::isfinite(record.time)) throw Error("The time of a step is not a finite number.");
  for (; !times_.empty() && times_.back() >= record.time; ++report.replacedSteps) times_.pop_back();
  times_.push_back(record.time);
  record.options = step.options;
  record.ownHierarchy = step.ownHierarchy;
  for (const auto& [array, error] : errors_)
    record.options.inheritedBounds.add({array.first, array.second}, error);
  addHierarchies(step.isLast, report, progress);
  file_->addRecord(encodeStep(record));
  if (!appends_ && !step.isLast) return report;
  file_->finish();
  file_.reset();
  stamp_ = appends_ ? fileStamp(path_) : std::vector<long long>();
  return report;
}

}  // namespace tetrascope
