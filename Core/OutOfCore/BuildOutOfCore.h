#pragma once

#include <functional>

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A mesh that is too large to be built into a hierarchy at once.
struct MeshPieces {
  using Take = std::function<void(TetMesh)>;
  using ForEach = std::function<void(const Take&, const Progress&)>;

  ForEach forEach;            ///< Hands over each piece, positively oriented.
  std::size_t cellsPerBrick;  ///< How many cells may be worked on at once.
  std::string blockIdName{};  ///< A cell array whose changes are kept like boundaries, if any.
};

/// How many cells with such arrays can be built into a hierarchy at once within so many bytes.
std::size_t cellsThatFit(std::span<const ArrayInfo> arrays, std::size_t bytes);

/// Writes the hierarchy of a mesh that need not fit in memory to a .tetlod file (Sondershaus 2007,
/// 6.1.3). The mesh waits on disk beside that file, and each pass adds one level, brick by brick,
/// until the rest fits. Throws an Error if there are no cells, and Cancelled when asked to stop.
void buildOutOfCore(const MeshPieces& pieces, const HierarchyOptions& options,
                    const std::string& path, const Progress& progress = {});

/// The same, with a file under TMPDIR that has no name and goes when the hierarchy does.
std::shared_ptr<const PatchHierarchy> buildOutOfCore(const MeshPieces& pieces,
                                                     const HierarchyOptions& options,
                                                     const Progress& progress = {});

}  // namespace tetrascope
