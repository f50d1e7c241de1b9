#include "Core/Formats/Tetlod/StepMesh.h"

#include <set>

#include "Core/Partition/RefinedCells.h"

namespace tetrascope {

std::vector<Piece> readPieces(const InputFile& file, const StepRecord& step) {
  std::vector<Piece> pieces;
  pieces.reserve(step.pieces.size());
  for (const Block& block : step.pieces) pieces.push_back(decodePiece(readBlock(file, block)));
  return pieces;
}

std::vector<std::string> blockPathsOf(std::span<const Piece> pieces) {
  std::vector<std::string> paths;
  std::set<std::string> seen;
  for (const Piece& piece : pieces) {
    auto next = piece.outline.nodes.begin();
    const std::function<void(const std::string&)> visit = [&](const std::string& path) {
      const DatasetNode& node = *next++;
      if (node.childCount == kNone && node.hostType >= 0 && !path.empty() &&
          seen.insert(path).second)
        paths.push_back(path);
      for (Index child = 0; node.childCount != kNone && child < node.childCount; ++child)
        visit(path + '/' + next->name.value_or(std::to_string(child)));
    };
    visit("");
  }
  return paths;
}

void addIfNew(std::vector<ArrayInfo>& arrays, const ArrayInfo& array) {
  const auto isSame = [&](const ArrayInfo& other) {
    return other.name == array.name && other.association == array.association;
  };
  if (std::ranges::none_of(arrays, isSame)) arrays.push_back(array);
}

std::vector<ArrayInfo> arraysOf(std::span<const Piece> pieces, const ArrayFilter& filter) {
  std::vector<ArrayInfo> arrays;
  for (const Piece& piece : pieces) {
    for (const StoredBlock& block : piece.blocks) {
      for (const ArrayInfo& array : block.arrays) {
        if (!filter || filter(array)) addIfNew(arrays, array);
      }
    }
  }
  return arrays;
}

WholeStep readWholeStep(const InputFile& file, const StepRecord& step, const ArrayFilter& filter,
                        PieceDecoder& decoder) {
  const std::vector<Piece> pieces = readPieces(file, step);
  std::string idName = "BlockId";
  std::set<std::string> stored;
  for (const Piece& piece : pieces) {
    for (const StoredBlock& block : piece.blocks) {
      for (const StoredArray& array : block.arrays) stored.insert(array.name);
    }
  }
  while (stored.contains(idName)) idName += '_';

  WholeStep whole{{}, step.options};
  std::set<std::string> read;
  std::vector<Dataset> datasets = decoder.decode(file, pieces, filter);
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    whole.dataset.isAdaptive |= datasets[piece].isAdaptive;
    const std::vector<Index>& ids = pieces[piece].blockIds;
    for (std::size_t number = 0; number < datasets[piece].blocks.size(); ++number) {
      DataBlock& block =
          whole.dataset.blocks.emplace_back(std::move(datasets[piece].blocks[number]));
      if (!ids.empty()) {
        Array& array = block.arrays.emplace_back(
            ArrayInfo{idName, Association::Cells, ScalarType::Int32, 1, true},
            block.mesh->cellCount());
        for (std::size_t at = 0; at < array.bytes.size(); at += sizeof(Index))
          std::memcpy(&array.bytes[at], &ids[number], sizeof(Index));
      }
      for (const Array& array : block.arrays) read.insert(array.name);
    }
  }
  flagRefinedCells(Communicator(), whole.dataset);
  CollapseOptions& collapse = whole.options.collapse;
  whole.options.keepsSeams = pieces.size() == 1;
  if (!whole.options.keepsSeams && collapse.regionArray.empty() && read.contains(idName))
    collapse.regionArray = idName;
  if (filter) {
    std::erase_if(collapse.arrays, [&](const std::string& name) { return !read.contains(name); });
    if (!read.contains(collapse.regionArray)) collapse.regionArray.clear();
  }
  return whole;
}

InheritedBounds boundsOfJoined(InheritedBounds bounds, std::span<const ArrayInfo> arrays) {
  for (const ArrayInfo& array : arrays) {
    const std::string suffix = " (" + std::to_string(array.components) + ')';
    if (!array.name.ends_with(suffix)) continue;
    bounds.add(array, bounds.of({array.name.substr(0, array.name.size() - suffix.size()),
                                 array.association}));
  }
  return bounds;
}

}  // namespace tetrascope
