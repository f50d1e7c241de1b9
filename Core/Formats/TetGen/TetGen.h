#pragma once

#include "Core/Formats/MixedMesh.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope {

/// Reads TetGen's, or Triangle's, nodes and elements. Points get the arrays Attribute0, ... and
/// Marker, and cells Attribute0, ... and Region, which is their last attribute.
MixedMesh parseTetGen(Scanner& nodes, Scanner& elements);

/// `path` is either the .node or the .ele file.
MixedMesh readTetGen(const std::string& path);

/// Judges by the start of the file.
bool looksLikeTetGen(const std::string& path);

}  // namespace tetrascope
