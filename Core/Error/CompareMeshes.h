#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/Integrals.h"
#include "Core/Error/SampledDistance.h"

namespace tetrascope {

/// One array's sampled error, in the array's units. The largest and the RMS error are taken at the
/// original's vertices, or for a cell array at its centroids. The mean is over its volume or area.
struct FieldError : ErrorStatistics {
  std::size_t array = 0;    ///< The array's index in the original.
  double rangeWidth = 1;    ///< As in Channel.
  std::size_t missing = 0;  ///< The vertices or centroids where only the original is finite.
  Array errors;             ///< The error at each vertex or centroid of the original.
  std::array<Integral, 2> integrals;  ///< Over the original, and over the approximation.
};

/// The sampled two-sided distance between the two meshes' isosurfaces of one array at one value.
struct IsosurfaceDistance : ErrorStatistics {
  std::size_t array = 0;
  double value = 0;
};

/// The volume, or on a surface the area, of one region in both meshes.
struct RegionSize {
  std::string array;  ///< The cell array that names the region. It is empty for the whole mesh.
  std::string value;
  double original = 0;
  double approximate = 0;
};

/// The result of compareMeshes. Distances are lengths.
struct Comparison {
  std::vector<FieldError> fields;
  Distance surface;  ///< For volumes, between the boundaries; zero at inner vertices.
  std::vector<IsosurfaceDistance> isosurfaces;  ///< Only those that at least one mesh has.
  std::vector<RegionSize> regions;              ///< The whole mesh comes first.
};

/// Samples how far an approximation is from its original, in its arrays, its surface and its
/// isosurfaces (Sondershaus 2007, 3.1.1). A position outside the approximation takes the value at
/// the nearest one inside.
///
/// If `arrays` is empty, it compares all arrays that both meshes have, except labels. A cell array
/// may be a point array in the approximation. `regionArrays` name cell arrays, and those that only
/// the original has are passed over. Throws an Error if a named array is missing or holds text, if
/// just one mesh is empty, or if the isovalues are not finite or have no point array.
template <std::size_t N>
Comparison compareMeshes(const Mesh<N>& original, const Mesh<N>& approximation,
                         std::span<const std::string> arrays, std::span<const double> isovalues,
                         const Progress& progress = {},
                         std::span<const std::string> regionArrays = {});

}  // namespace tetrascope
