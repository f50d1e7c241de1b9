#pragma once

#include <functional>

#include "Core/Formats/Tetlod/Records.h"
#include "Core/Hierarchy/Hierarchy.h"

// Files that hold one hierarchy and nothing else. For time steps and the user's own cells, see
// RunWriter and TetlodFile. docs/tetlod-format.md gives the layout.
namespace tetrascope {

/// Writes a hierarchy of any model. An existing file is replaced only once all of the new one is on
/// disk. Throws an Error that names the file, or Cancelled.
void writeTetlod(const std::string& path, const Hierarchy& hierarchy,
                 const Progress& progress = {});

/// Likewise, for a hierarchy that `write` writes. It must return the directory's block.
void writeTetlod(const std::string& path, const std::function<Block(RecordWriter&)>& write);

/// The hierarchy of a file's first step. Both opening and loading a patch throw an Error that names
/// the file and what is wrong with it.
std::shared_ptr<const Hierarchy> openTetlod(const std::string& path);

}  // namespace tetrascope
