#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Mesh/Dataset/SplitRecord.h"

// The user's cells in their own order, and the record of their split. Ids are stored as differences
// that repeat in a regular mesh, so zstd shrinks those to almost nothing. The decoders throw an
// Error unless their result is safe to use.
namespace tetrascope {

Bytes encodeCellList(const CellList& cells);
CellList decodeCellList(std::span<const std::byte> bytes, std::size_t pointCount);

void encodeSplitRecord(const SplitRecord& record, ByteWriter& writer);

/// Whether it fits a dataset shows only in `repeatSplit`.
SplitRecord decodeSplitRecord(ByteReader& reader);

/// Writes a count, and each number's difference from the one before.
void encodeIndices(std::span<const Index> numbers, ByteWriter& writer);
std::vector<Index> decodeIndices(ByteReader& reader);

}  // namespace tetrascope
