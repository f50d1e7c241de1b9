#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Base/Groups.h"

// Codes the points of cells whose numbers follow no pattern. Most of a cell's points are in earlier
// cells that have its other points too, so each is named by its rank among those.
namespace tetrascope {

/// Writes the members of the groups, but not their sizes.
void encodeByNeighbours(const Groups& cells, ByteWriter& writer);

/// Fills in the members of groups that have their sizes. Throws an Error if one is not below
/// `pointCount`.
void decodeByNeighbours(ByteReader& reader, std::size_t pointCount, Groups& cells);

}  // namespace tetrascope
