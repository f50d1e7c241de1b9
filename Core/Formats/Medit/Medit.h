#pragma once

#include "Core/Formats/MixedMesh.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope {

/// Reads a Medit mesh, and the fields of `solution` if there is one. Points and cells get the array
/// Reference; fields are Solution0, ..., and NaN on the cells that they do not cover.
///
/// Cells of the highest dimension come first, and with `onlyHighest` they come alone.
MixedMesh parseMedit(Scanner& mesh, Scanner* solution, bool onlyHighest);

/// Also reads the .sol file of the same name, if there is one.
MixedMesh readMedit(const std::string& path, bool onlyHighest);

/// Judges by the start of the file, since other formats use the extension too.
bool looksLikeMedit(const std::string& path);

}  // namespace tetrascope
