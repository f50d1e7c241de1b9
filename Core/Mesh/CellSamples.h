#pragma once

#include <optional>

#include "Core/Mesh/TetMesh.h"

// A finite-volume solver's cell values, taken as samples at the centres of its cells. A point array
// is fitted to each cell array, and the samples stay on the mesh as labels, so that they follow
// its tetrahedra through every weld and migration.
namespace tetrascope {

/// A label on the cells, with four components: the centre of the user's cell that a tetrahedron
/// came from, and then 1 for the one tetrahedron that carries that cell's sample, or else 0.
inline constexpr const char* kCentresArray = "TetrascopeCentres";

/// The label with the samples of a point array has this before that array's name.
inline constexpr const char* kSamplesPrefix = "TetrascopeSamples ";

/// The index of the samples that an array has been fitted to, if it has been.
std::optional<std::size_t> samplesOf(std::span<const Array> arrays, std::size_t array);

inline bool hasSamples(const TetMesh& mesh) {
  return std::ranges::count(mesh.arrays, kCentresArray, &Array::name) > 0;
}

struct CellSamples {
  /// The centres, and a point array of samples for each of `fitted`. It has no cells.
  TetMesh cloud;
  std::vector<Index> carriers;      ///< For each centre, the tetrahedron that carries it.
  std::vector<std::size_t> fitted;  ///< The indices of the mesh's point arrays that have samples.
};

/// It is empty if no array has samples.
CellSamples cellSamplesOf(const TetMesh& mesh);

}  // namespace tetrascope
