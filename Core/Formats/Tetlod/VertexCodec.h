#pragma once

#include <functional>

#include "Core/Base/Bytes.h"
#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// A vertex-level hierarchy starts with six blocks: its forest, its fans' sizes, their codes, its
/// coarsest cells, its measures and its points. One block for each array follows.
inline constexpr std::size_t kVertexBlocks = 6;

/// Encodes the tables losslessly. The blocks are not yet compressed.
std::vector<Bytes> encodeVertexTables(const VertexTables& tables, bool singlePrecision);

/// `blockAt` returns the unpacked block with an index. Throws an Error unless the tables are safe
/// to use. Whether a fan's code fits its mesh shows only when its vertex is split.
VertexTables decodeVertexTables(const HierarchyInfo& info,
                                const std::function<Bytes(std::size_t)>& blockAt);

}  // namespace tetrascope
