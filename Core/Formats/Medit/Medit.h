#pragma once

#include "Core/Formats/Medit/MeditStream.h"
#include "Core/Formats/MixedMesh.h"

namespace tetrascope {

/// Reads a Medit mesh, and the fields of `solution` if there is one. Points and cells get the array
/// Reference; fields are Solution0, ..., and NaN on the cells that they do not cover. Cells and
/// fields that cannot be read are listed in the mesh's warnings. Throws an Error for a damaged
/// file.
///
/// Cells of the highest dimension come first, and with `onlyHighest` they come alone.
MixedMesh parseMedit(MeditStream& mesh, MeditStream* solution, bool onlyHighest);

/// Reads a .mesh or .meshb file, and the .sol or .solb file of the same name if there is one.
MixedMesh readMedit(const std::string& path, bool onlyHighest);

/// Whether the file starts as Medit's do. Other formats use the extension .mesh too.
bool looksLikeMedit(const std::string& path);

}  // namespace tetrascope
