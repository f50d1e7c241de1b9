#pragma once

#include <functional>

#include "Core/Formats/Tetlod/Records.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A mesh that is too large to build into a hierarchy at once, as a stream of pieces with the same
/// arrays.
struct MeshPieces {
  using Take = std::function<void(TetMesh)>;
  using ForEach = std::function<void(const Take&, const Progress&)>;

  ForEach forEach;            ///< Calls its first argument with each piece, positively oriented.
  std::size_t cellsPerBrick;  ///< How many cells may be in memory at once.
  /// A cell array whose interfaces are kept like the boundary, or empty.
  std::string blockIdName{};
};

/// How many cells with these arrays can be built into a hierarchy at once within `bytes` of memory.
/// It is never below a minimum brick size, even if that needs more.
std::size_t cellsThatFit(std::span<const ArrayInfo> arrays, std::size_t bytes);

/// Writes the hierarchy of a mesh that need not fit in memory to a .tetlod file (Sondershaus 2007,
/// 6.1.3), and returns its directory's block.
///
/// The pieces are welded and stored in a scratch file beside `file`. Each pass groups the cells
/// into bricks, locks the vertices that bricks share, and adds one level to each brick in turn. The
/// next pass cuts along other planes, which frees those borders. Once the rest fits, it is built to
/// the top.
///
/// Throws an Error if there are no cells or the model cannot be built out of core, and Cancelled
/// when `progress` asks to stop.
Block buildOutOfCore(const MeshPieces& pieces, const HierarchyOptions& options, RecordWriter& file,
                     const Progress& progress = {});

/// As above, but into a file under TMPDIR that has no name and is freed with the hierarchy.
std::shared_ptr<const PatchHierarchy> buildOutOfCore(const MeshPieces& pieces,
                                                     const HierarchyOptions& options,
                                                     const Progress& progress = {});

}  // namespace tetrascope
