#include "Core/Formats/Tetlod/Piece.h"

#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Formats/Tetlod/StepRecord.h"
#include "Core/Mesh/ArrayLayout.h"

namespace tetrascope {
namespace {

void require(bool sound) {
  if (!sound) throw Error("it is damaged: it has an impossible dataset");
}

void layOutName(ByteWriter& writer, const std::optional<std::string>& name) {
  writer(name.has_value());
  if (name) writer(*name);
}

void layOutName(ByteReader& reader, std::optional<std::string>& name) {
  bool isNamed = false;
  reader(isNamed);
  if (isNamed) reader(name.emplace());
}

template <class Stream, class Mesh>
void layOutPlacement(Stream& stream, Mesh& mesh) {
  stream(mesh.kind);
  for (auto& end : mesh.extent) stream(end);
  if (mesh.kind != BlockKind::Image) return;
  for (auto& x : mesh.origin) stream(x);
  for (auto& x : mesh.spacing) stream(x);
  for (auto& x : mesh.direction) stream(x);
}

template <class Stream, class Arrays>
void layOutStored(Stream& stream, Arrays& arrays) {
  layOutArrays(stream, arrays);
  for (auto& array : arrays) {
    stream(array.tuples, array.hash);
    stream.list(array.chain, [&](auto& block) { layOutBlock(stream, block); });
  }
}

template <class Stream, class PieceType>
void layOut(Stream& stream, PieceType& piece) {
  stream.list(piece.outline.nodes, [&](auto& node) {
    layOutName(stream, node.name);
    stream(node.hostType, node.childCount);
    layOutArrays(stream, node.fields);
    for (auto& field : node.fields) stream.list(field.bytes, [&](auto& byte) { stream(byte); });
  });
  stream(piece.outline.assembly);
  stream(piece.outline.isAdaptive);
  stream.list(piece.blockIds, [&](auto& id) { stream(id); });
  stream.list(piece.blocks, [&](auto& block) {
    layOutPlacement(stream, block.outline);
    stream(block.cellsHash);
    layOutBlock(stream, block.cells);
    layOutStored(stream, block.coordinates);
    layOutStored(stream, block.arrays);
  });
}

void checkTree(const Piece& piece) {
  constexpr std::size_t kMaxDepth = 1000;
  std::vector<std::size_t> waiting{1};  // For each open group, its children that are yet to come.
  std::size_t leaves = 0;
  for (const DatasetNode& node : piece.outline.nodes) {
    require(!waiting.empty() && waiting.size() < kMaxDepth);
    --waiting.back();
    leaves += std::size_t{node.childCount == kNone};
    if (node.childCount != kNone) waiting.push_back(node.childCount);
    while (!waiting.empty() && waiting.back() == 0) waiting.pop_back();
    for (const Array& field : node.fields) {
      checkArray(field);
      require(field.bytes.size() % field.tupleBytes() == 0);
    }
  }
  require(waiting.empty() && leaves == piece.blocks.size() &&
          (piece.blockIds.empty() || piece.blockIds.size() == leaves));
}

void checkBlock(const StoredBlock& block) {
  const BlockMesh& mesh = block.outline;
  double points = 1;
  for (std::size_t axis = 0; axis < 3; ++axis)
    points *= std::max(1.0, std::abs(1.0 * mesh.extent[2 * axis + 1] - mesh.extent[2 * axis]) + 1);
  require(mesh.kind <= BlockKind::Curvilinear && points <= kMaxTetrahedra &&
          (!mesh.isStructured() || block.cells.empty()));
  for (const auto* arrays : {&block.coordinates, &block.arrays}) {
    for (const StoredArray& array : *arrays) {
      checkArray(array);
      require(array.tuples <= kMaxTetrahedra && !array.chain.empty() &&
              array.chain.size() <= kStepsPerGroup);
    }
  }
}

}  // namespace

std::uint64_t StoredBlock::meshHash() const {
  ByteWriter writer;
  layOutPlacement(writer, outline);
  for (const StoredArray& array : coordinates) writer(array.hash);
  return checksumOf(std::move(writer).release(), cellsHash);
}

Bytes encodePiece(const Piece& piece) {
  ByteWriter writer;
  layOut(writer, piece);
  return std::move(writer).release();
}

Piece decodePiece(std::span<const std::byte> bytes) {
  ByteReader reader(bytes);
  Piece piece;
  layOut(reader, piece);
  checkTree(piece);
  std::ranges::for_each(piece.blocks, checkBlock);
  return piece;
}

std::shared_ptr<const Stencils> BlockStencils::of(const ArrayInfo& array,
                                                  std::size_t tuples) const {
  const auto make = [&] {
    return std::make_shared<Stencils>(*mesh_, array.association, pointCount_, tuples);
  };
  if (tuples != (array.association == Association::Cells ? mesh_->cellCount() : pointCount_))
    return make();
  const auto number = static_cast<std::size_t>(array.association);
  making_[number].run([&] { stencils_[number] = make(); });
  return stencils_[number];
}

}  // namespace tetrascope
