#include "Core/Formats/Tetlod/PieceDecoder.h"

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/CellCodec.h"
#include "Core/Formats/Tetlod/Values/ArrayCodec.h"

namespace tetrascope {
namespace {

template <class Map>
typename Map::mapped_type lookUp(const Map& map, std::uint64_t key) {
  const auto found = map.find(key);
  return found != map.end() ? found->second : nullptr;
}

}  // namespace

/// Starts from the latest link of the chain that is in the cache.
Array PieceDecoder::decodeChain(const InputFile& file, const StoredArray& stored,
                                const BlockStencils& stencils) const {
  const Array* previous = nullptr;
  std::size_t next = stored.chain.size();
  for (; next > 0; --next) {
    const auto known = cache_.arrays.find(stored.chain[next - 1].offset);
    if (known == cache_.arrays.end() || known->second.type != stored.type ||
        known->second.components != stored.components || known->second.size() != stored.tuples)
      continue;
    previous = &known->second;
    break;
  }
  Array array(stored, 0);
  if (next == stored.chain.size()) array.bytes = previous->bytes;
  for (; next < stored.chain.size(); ++next, previous = &array)
    array = decodeArray(readBlock(file, stored.chain[next]), stored, stored.tuples,
                        *stencils.of(stored, stored.tuples), previous);
  return array;
}

DataBlock PieceDecoder::decodeBlock(const InputFile& file, const StoredBlock& stored,
                                    const ArrayFilter& filter, Cache& used) const {
  auto stencils = lookUp(cache_.cells, stored.cellsHash);
  if (!stencils) {
    auto cells = std::make_shared<BlockMesh>(stored.outline);
    if (!stored.cells.empty())
      cells->cells = decodeCellList(readBlock(file, stored.cells), stored.pointCount());
    stencils = std::make_shared<BlockStencils>(std::move(cells), stored.pointCount());
  }
  DataBlock block{lookUp(cache_.meshes, stored.meshHash()), {}};
  std::vector<const StoredArray*> wanted;
  for (std::size_t i = 0; !block.mesh && i < stored.coordinates.size(); ++i)
    wanted.push_back(&stored.coordinates[i]);
  const auto coordinateCount = std::ssize(wanted);
  for (const StoredArray& array : stored.arrays) {
    if (!filter || array.name == kGhostArray || filter(array)) wanted.push_back(&array);
  }
  block.arrays.resize(wanted.size());
  parallelTasks(wanted.size(),
                [&](std::size_t i) { block.arrays[i] = decodeChain(file, *wanted[i], *stencils); });
  for (std::size_t i = 0; i < wanted.size(); ++i)
    used.arrays[wanted[i]->chain.back().offset] = block.arrays[i];

  if (!block.mesh) {
    BlockMesh mesh = stored.outline;
    mesh.cells = stencils->mesh().cells;
    std::move(block.arrays.begin(), block.arrays.begin() + coordinateCount,
              std::back_inserter(mesh.coordinates));
    block.arrays.erase(block.arrays.begin(), block.arrays.begin() + coordinateCount);
    const auto exists = [&](Index point) { return point < mesh.pointCount(); };
    if (!mesh.hasAllCoordinates() || !std::ranges::all_of(mesh.cells.points.members, exists))
      throw Error("it is damaged: a block lacks points");
    block.mesh = std::make_shared<BlockMesh>(std::move(mesh));
  }
  used.cells[stored.cellsHash] = stencils;
  used.meshes[stored.meshHash()] = block.mesh;
  return block;
}

std::vector<Dataset> PieceDecoder::decode(const InputFile& file, std::span<const Piece> pieces,
                                          const ArrayFilter& filter) {
  std::vector<Dataset> datasets;
  std::vector<std::pair<std::size_t, std::size_t>> blocks;
  for (const Piece& piece : pieces) {
    for (std::size_t block = 0; block < piece.blocks.size(); ++block)
      blocks.emplace_back(datasets.size(), block);
    datasets.emplace_back(piece.outline).blocks.resize(piece.blocks.size());
  }
  std::vector<Cache> used(blocks.size());
  parallelTasks(blocks.size(), [&](std::size_t i) {
    const auto [piece, block] = blocks[i];
    datasets[piece].blocks[block] = decodeBlock(file, pieces[piece].blocks[block], filter, used[i]);
  });
  cache_ = {};
  for (Cache& ofBlock : used) {
    cache_.cells.merge(ofBlock.cells);
    cache_.meshes.merge(ofBlock.meshes);
    cache_.arrays.merge(ofBlock.arrays);
  }
  return datasets;
}

}  // namespace tetrascope
