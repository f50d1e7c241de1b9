#pragma once

#include <functional>

#include "Core/Base/Bytes.h"
#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// A vertex-level hierarchy's blocks, before compression: its forest, its fans' sizes, their codes,
/// its coarsest cells, its measures, its points, and then each array.
inline constexpr std::size_t kVertexBlocks = 6;

std::vector<Bytes> encodeVertexTables(const VertexTables& tables, bool singlePrecision);

/// Throws an Error unless the tables are safe to use. Whether a fan's code fits its mesh shows only
/// when it is split.
VertexTables decodeVertexTables(const HierarchyInfo& info,
                                const std::function<Bytes(std::size_t)>& blockAt);

}  // namespace tetrascope
