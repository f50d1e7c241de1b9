#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Storage/Bytes.h"

namespace tetrascope {

/// A patch's vertex ids, points and cells.
Bytes encodeGeometry(const Patch& patch);

/// A patch without arrays. Throws an Error unless the bytes are a sound patch of the size given.
Patch decodeGeometry(std::span<const std::byte> bytes, const PatchInfo& info, bool singlePrecision);

}  // namespace tetrascope
