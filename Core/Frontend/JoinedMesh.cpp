#include "Core/Frontend/JoinedMesh.h"

#include <algorithm>
#include <cstring>

#include "Core/Base/Error.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Whether the squares of the array's differences would overflow or vanish.
bool isOutOfScale(const Array& array) {
  constexpr double kMaxWidth = 1e153;
  bool found = false;
  for (int i = 0; array.type == ScalarType::Float64 && i < array.components; ++i) {
    const double width = array.range(i).width();
    found |= width > kMaxWidth || (width > 0 && width < 1 / kMaxWidth);
  }
  return found;
}

std::string describeOthers(std::size_t cells, std::size_t corners) {
  return std::to_string(cells) + (corners == 4 ? " surface" : " volume") + ", line or vertex cells";
}

}  // namespace

AppendedBlocks<4> appendedBlocksOf(DatasetSplit split) {
  AppendedBlocks<4> blocks{.mesh = std::move(split.mesh),
                           .blockArrays = std::move(split.blockArrays),
                           .leftOut = split.leftOut,
                           .tangled = split.tangled};
  for (std::size_t tet = 0; tet < split.cellSources.size(); ++tet)
    blocks.inputCells +=
        std::size_t{tet == 0 || split.cellSources[tet] != split.cellSources[tet - 1]};
  const auto firstOf = [&](std::size_t block) {
    return std::ranges::lower_bound(split.cellSources, split.firstCells[block]);
  };
  for (std::size_t block = 0; block < blocks.blockArrays.size(); ++block)
    blocks.counts.push_back(firstOf(block + 1) - firstOf(block));
  return blocks;
}

template <std::size_t N>
JoinedMesh<N>::JoinedMesh(AppendedBlocks<N> blocks, std::optional<BlockIds> ids,
                          const Communicator& comm, const Messages& messages,
                          const std::string& role)
    : mesh(std::move(blocks.mesh)),
      blockArrays_(std::move(blocks.blockArrays)),
      leftOut_(comm.allReduceSum(blocks.leftOut)),
      inputCells_(comm.allReduceSum(blocks.inputCells)) {
  if (const std::size_t tangled = comm.allReduceSum(blocks.tangled); tangled > 0)
    messages.warn(describeTangled(tangled, role));
  if (ids) {
    blockIds_ = std::move(*ids);
    addBlockIds(blocks.counts);
  }
  if (blocks.centres) mesh.arrays.push_back(std::move(*blocks.centres));
  for (const Array& array : mesh.arrays) {
    if (comm.allReduceOr(isOutOfScale(array)))
      messages.warn("The range of '" + array.name +
                    "' is beyond 1e153 or below 1e-153, where its errors and bounds cannot be "
                    "computed. Scale it first.");
  }
  if (leftOut_ > 0 && !comm.allReduceOr(!mesh.cells.empty()))
    throw Error("The " + role + " has no " + (N == 4 ? "volume" : "surface") + " cells, only " +
                describeOthers(leftOut_, N) + ".");
}

template <std::size_t N>
void JoinedMesh<N>::noteLeftOut(const Messages& messages, std::size_t cells) {
  if (cells > 0) messages.note("Tetrascope left out " + describeOthers(cells, N) + ".");
}

template <std::size_t N>
void JoinedMesh<N>::warnIfLarger(const Messages& messages, std::size_t cells,
                                 const std::string& advice) const {
  if (cells > inputCells_)
    messages.warn("The result has " + std::to_string(cells) +
                  (N == 4 ? " tetrahedra" : " triangles") + ", more than the input's " +
                  std::to_string(inputCells_) + " cells. " + advice);
}

template <std::size_t N>
void JoinedMesh<N>::changeInBlocks(std::size_t array, const std::optional<ArrayInfo>& info) {
  std::vector<ArrayInfo> joined = mesh.arrayInfos();
  for (std::vector<ArrayInfo>& infos : blockArrays_) {
    const auto own = std::ranges::find_if(
        infos, [&](const ArrayInfo& other) { return joinInfo(joined, other) == array; });
    if (own == infos.end()) continue;
    if (info) {
      *own = *info;
    } else {
      infos.erase(own);
    }
  }
}

template <std::size_t N>
void JoinedMesh<N>::removeArray(std::size_t array) {
  changeInBlocks(array, {});
  mesh.arrays.erase(mesh.arrays.begin() + array);
  if (blockIdName_) --blockIdArray_;
}

template <std::size_t N>
void JoinedMesh<N>::addBlockIds(std::span<const std::size_t> counts) {
  std::string name = "BlockId";
  while (std::ranges::count(mesh.arrays, name, &Array::name) > 0) name += '_';
  blockIdName_ = name;
  blockIdArray_ = mesh.arrays.size();
  Array& ids = mesh.arrays.emplace_back(
      ArrayInfo{name, Association::Cells, ScalarType::Int32, 1, true}, mesh.cells.size());
  for (std::size_t block = 0, cell = 0; block < counts.size(); ++block) {
    const auto id = static_cast<std::int32_t>(blockIds_.ofLeaves[block]);
    for (const std::size_t end = cell + counts[block]; cell < end; ++cell)
      std::memcpy(&ids.bytes[cell * sizeof(id)], &id, sizeof(id));
  }
}

template <std::size_t N>
JoinedMesh<N>::Restored::Restored(const JoinedMesh& input, const Mesh<N>& result)
    : input_(input), result_(result) {
  if (!input.shift_.empty()) input.shift_.undo(unshifted_.emplace(result).arrays);
  if (!input.blockIdName_) return;
  const Array& ids = result.arrays[input.blockIdArray_];
  cellsById_ = groupIndices(ids.size(), input.blockIds_.count,
                            [&](Index cell) { return static_cast<Index>(ids.get(cell, 0)); });
}

template <std::size_t N>
Mesh<N> JoinedMesh<N>::Restored::block(std::size_t leaf) const {
  Mesh<N> part = extractCells(whole(), cellsById_[input_.blockIds_.ofLeaves[leaf]]);
  const std::span<const Array> all = part.arrays;
  std::vector<Array> arrays =
      arraysOfBlock(all.first(input_.blockIdArray_), input_.blockArrays_[leaf]);
  std::ranges::copy(all.subspan(input_.blockIdArray_ + 1), std::back_inserter(arrays));
  part.arrays = std::move(arrays);
  return part;
}

template class JoinedMesh<3>;
template class JoinedMesh<4>;

std::string describeTangled(std::size_t cells, const std::string& role) {
  return "Tetrascope cannot split " + std::to_string(cells) + " of the " + role +
         "'s cells soundly, because they are tangled or deeply dented. Their tetrahedra overlap, "
         "and are kept as they are.";
}

}  // namespace tetrascope
