#include "Core/Formats/Tetlod/PieceEncoder.h"

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/CellCodec.h"
#include "Core/Formats/Tetlod/StepRecord.h"
#include "Core/Formats/Tetlod/Values/ArrayCodec.h"

namespace tetrascope {
namespace {

/// Marks an offset that still counts from the start of a piece's bytes.
constexpr std::uint64_t kUnplaced = std::uint64_t{1} << 63;

template <class List>
void addToHash(const List& list, std::uint64_t& hash) {
  hash = checksumOf(std::as_bytes(std::span(list)), hash);
}

std::uint64_t hashOfCells(const BlockMesh& mesh) {
  const CellList& cells = mesh.cells;
  std::uint64_t hash = mixBits(mesh.pointCount()) + static_cast<std::uint64_t>(mesh.kind);
  addToHash(mesh.extent, hash);
  addToHash(cells.types, hash);
  for (const Groups* groups : {&cells.points, &cells.faces, &cells.substitutes.nodes}) {
    addToHash(groups->starts, hash);
    addToHash(groups->members, hash);
  }
  return hash;
}

std::uint64_t hashOf(const Array& array, const Tolerance& tolerance, std::uint64_t hash) {
  addToHash(std::array{static_cast<double>(array.association), static_cast<double>(array.type),
                       1.0 * array.components, tolerance.amount, tolerance.isRelative ? 1.0 : 0.0},
            hash);
  addToHash(tolerance.ranges, hash);
  addToHash(array.bytes, hash);
  return hash;
}

Block append(Block block, const Bytes& packed, Bytes& bytes) {
  block.offset = kUnplaced | bytes.size();
  bytes.insert(bytes.end(), packed.begin(), packed.end());
  return block;
}

/// Calls `visit(hash, chain, isOfMesh)` for each array, and for each list of cells.
template <class PieceType, class Visit>
void forEachChain(PieceType& piece, Visit visit) {
  for (auto& block : piece.blocks) {
    if (!block.cells.empty()) visit(block.cellsHash, std::span(&block.cells, 1), true);
    for (auto& array : block.coordinates) visit(array.hash, std::span(array.chain), true);
    for (auto& array : block.arrays) visit(array.hash, std::span(array.chain), array.isLabel);
  }
}

}  // namespace

/// The encoding of one array.
struct PieceEncoder::Job {
  Slot slot;
  Array array;
  StoredArray* stored;
  const BlockStencils* stencils;
  Block block{};
  Bytes packed{};  ///< Empty if the file has the array already.
  double error = 0;
};

void PieceEncoder::adopt(const Piece& piece) {
  forEachChain(piece, [&](std::uint64_t hash, std::span<const Block> chain, bool isOfMesh) {
    if (isOfMesh) present_[hash] = {{chain.begin(), chain.end()}, 0, true};
  });
}

void PieceEncoder::beginStep(bool startsGroup) {
  last_ = std::exchange(present_, {});
  if (!startsGroup) return;
  std::erase_if(last_, [](const auto& entry) { return !entry.second.isOfMesh; });
  remembered_.clear();
}

/// Leaves the array as it will be decoded, or empty if that is not known.
void PieceEncoder::run(Job& job, const Tolerances& tolerances) const {
  const bool isCoordinates = std::get<2>(job.slot);
  const Tolerance tolerance = isCoordinates ? Tolerance() : tolerances.of(job.array);
  StoredArray& stored = *job.stored = {job.array, job.array.size(),
                                       hashOf(job.array, tolerance, std::get<1>(job.slot))};
  if (const auto known = last_.find(stored.hash); known != last_.end()) {
    stored.chain = known->second.chain;
    job.error = known->second.error;
    if (job.error > 0) job.array = {};
    return;
  }
  const Array* previous = nullptr;
  if (const auto before = remembered_.find(job.slot); before != remembered_.end()) {
    const Array& decoded = before->second.decoded;
    const auto known = last_.find(before->second.hash);
    if (known != last_.end() && known->second.chain.size() < kStepsPerGroup &&
        decoded.name == stored.name && decoded.association == stored.association &&
        decoded.type == stored.type && decoded.components == stored.components &&
        decoded.size() == stored.tuples) {
      previous = &decoded;
      stored.chain = known->second.chain;
    }
  }
  EncodedArray encoded = encodeArray(std::move(job.array), tolerance,
                                     *job.stencils->of(stored, stored.tuples), previous);
  job.packed = std::move(encoded.bytes);
  job.block = isCoordinates && previous == nullptr ? packTightly(job.packed) : pack(job.packed);
  job.array = std::move(encoded.decoded);
  job.error = encoded.largestError;
}

EncodedPiece PieceEncoder::encode(Dataset dataset, const Tolerances& tolerances, bool remembers) {
  EncodedPiece encoded;
  Piece& piece = encoded.piece;
  piece.blocks.resize(dataset.blocks.size());
  std::vector<Job> jobs;
  auto earlierStencils = std::exchange(stencils_, {});
  for (std::size_t number = 0; number < piece.blocks.size(); ++number) {
    DataBlock& block = dataset.blocks[number];
    const BlockMesh& mesh = *block.mesh;
    StoredBlock& stored = piece.blocks[number];
    stored.outline = {mesh.kind, mesh.extent, mesh.origin, mesh.spacing, mesh.direction, {}, {}};
    stored.cellsHash = hashOfCells(mesh);
    if (const auto known = last_.find(stored.cellsHash); known != last_.end()) {
      stored.cells = known->second.chain[0];
    } else if (!mesh.cells.types.empty()) {
      Bytes bytes = encodeCellList(mesh.cells);
      const Block packed = packTightly(bytes);
      stored.cells = append(packed, bytes, encoded.bytes);
    }
    std::shared_ptr<BlockStencils>& stencils = stencils_[stored.cellsHash];
    if (!stencils) stencils = earlierStencils[stored.cellsHash];
    if (!stencils) stencils = std::make_shared<BlockStencils>(block.mesh, mesh.pointCount());
    stored.coordinates.resize(mesh.coordinates.size());
    stored.arrays.resize(block.arrays.size());
    for (std::size_t i = 0; i < stored.coordinates.size(); ++i)
      jobs.push_back({{number, stored.cellsHash, true, i},
                      mesh.coordinates[i],
                      &stored.coordinates[i],
                      stencils.get()});
    for (std::size_t i = 0; i < stored.arrays.size(); ++i)
      jobs.push_back({{number, stored.cellsHash, false, i},
                      std::move(block.arrays[i]),
                      &stored.arrays[i],
                      stencils.get()});
  }
  parallelTasks(jobs.size(), [&](std::size_t i) { run(jobs[i], tolerances); });

  remembered_.clear();
  for (Job& job : jobs) {
    const StoredArray& stored = *job.stored;
    if (!job.packed.empty())
      job.stored->chain.push_back(append(job.block, job.packed, encoded.bytes));
    present_[stored.hash].error = job.error;
    if (job.error > 0) {
      double& error = encoded.errors[{stored.name, stored.association}];
      error = std::max(error, job.error);
    }
    if (remembers) remembered_[job.slot] = {stored.hash, std::move(job.array)};
  }
  if (!remembers) stencils_.clear();
  dataset.blocks.clear();
  piece.outline = std::move(dataset);
  return encoded;
}

void PieceEncoder::place(EncodedPiece& encoded, std::uint64_t offset) {
  forEachChain(encoded.piece, [&](std::uint64_t hash, std::span<Block> chain, bool isOfMesh) {
    if (Block& own = chain.back(); own.offset >= kUnplaced) own.offset += offset - kUnplaced;
    present_[hash].chain.assign(chain.begin(), chain.end());
    present_[hash].isOfMesh = isOfMesh;
  });
}

}  // namespace tetrascope
