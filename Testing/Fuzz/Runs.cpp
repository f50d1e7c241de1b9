#include <cstdlib>

#include "Core/Formats/Tetlod/CellCodec.h"
#include "Core/Formats/Tetlod/Piece.h"
#include "Core/Formats/Tetlod/StepRecord.h"
#include "Core/Formats/Tetlod/Values/ArrayCodec.h"

namespace tetrascope {
namespace {

constexpr int kSide = 4;
constexpr std::size_t kPoints = std::size_t{kSide} * kSide * kSide;

/// A block of kPoints points, which is an image if it has no `cells`.
std::shared_ptr<BlockMesh> blockWith(CellList cells) {
  auto mesh = std::make_shared<BlockMesh>();
  if (cells.types.empty()) {
    *mesh = {BlockKind::Image,
             {0, kSide - 1, 0, kSide - 1, 0, kSide - 1},
             {},
             {1, 1, 1},
             {1, 0, 0, 0, 1, 0, 0, 0, 1},
             {},
             {}};
  } else {
    mesh->coordinates.emplace_back(ArrayInfo{"", Association::Points, ScalarType::Float32, 3},
                                   kPoints);
    for (std::size_t point = 0; point < kPoints; ++point) {
      for (int axis = 0; axis < 3; ++axis)
        mesh->coordinates[0].set(point, axis, static_cast<double>((point >> 2 * axis) % kSide));
    }
    mesh->cells = std::move(cells);
  }
  return mesh;
}

/// The array's kind, and then its block. Whatever is read must survive being written again.
void readArray(ByteReader& reader) {
  std::uint8_t kind = 0;
  reader(kind);
  const ArrayInfo info{"", Association::Points, static_cast<ScalarType>(kind % 10),
                       1 + kind / 10 % 2};
  const Stencils stencils(*blockWith({}), info.association, kPoints, kPoints);
  const Array zeros(info, kPoints);
  const Array array = decodeArray(reader.take(reader.left()), info, kPoints, stencils,
                                  kind > 127 ? &zeros : nullptr);
  const Bytes again = encodeArray(array, {}, stencils, &array).bytes;
  if (decodeArray(again, info, kPoints, stencils, &array).bytes != array.bytes) std::abort();
}

/// A list of cells, and then the record of their split.
void readCells(ByteReader& reader) {
  Dataset dataset;
  dataset.blocks.push_back({blockWith(decodeCellList(reader.take(reader.varint()), kPoints)), {}});
  const BlockMesh& mesh = *dataset.blocks[0].mesh;
  const Stencils stencils(mesh, Association::Cells, kPoints, mesh.cellCount());
  splitDataset(dataset);
  repeatSplit(dataset, decodeSplitRecord(reader));
}

/// These are the bytes behind the checksums and zstd. The first chooses the decoder.
void read(std::span<const std::byte> bytes) {
  try {
    ByteReader reader(bytes);
    switch (std::to_integer<int>(reader.take(1)[0]) % 4) {
      case 0: return readArray(reader);
      case 1: return readCells(reader);
      case 2: decodePiece(bytes.subspan(1)); return;
      default: decodeStep(bytes.subspan(1));
    }
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace tetrascope

extern "C" int LLVMFuzzerTestOneInput(const std::byte* data, std::size_t size) {
  tetrascope::read({data, size});
  return 0;
}
