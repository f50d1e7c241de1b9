#pragma once

#include "Core/Formats/MixedMesh.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope {

/// Reads TetGen's, or Triangle's, nodes and elements. Points get the arrays Attribute0, ... and
/// Marker, and cells get Attribute0, ... and Region, which is their last attribute.
///
/// With `faces`, its triangles follow the elements, and all cells get the array Marker. Throws an
/// Error that names the file and the line.
MixedMesh parseTetGen(Scanner& nodes, Scanner& elements, Scanner* faces = nullptr);

/// Reads the files of which `path` is either the .node or the .ele file, and `withFaces` the .face
/// file.
MixedMesh readTetGen(const std::string& path, bool withFaces = false);

/// Whether the file starts as TetGen's do. Other formats use the same extensions.
bool looksLikeTetGen(const std::string& path);

}  // namespace tetrascope
