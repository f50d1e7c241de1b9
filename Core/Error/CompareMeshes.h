#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/SampledDistance.h"

namespace tetrascope {

/// In the array's units. The largest and the RMS are at the original's vertices, or for a cell
/// array its centroids; the mean is over its volume or area.
struct FieldError : ErrorStatistics {
  std::size_t array = 0;    ///< Its position in the original.
  double rangeWidth = 1;    ///< The length of its range, or 1 if that is zero.
  std::size_t missing = 0;  ///< Of those, how many only the original has a finite value at.
  Array errors;             ///< At those vertices or centroids.
};

struct IsosurfaceDistance : ErrorStatistics {
  std::size_t array = 0;
  double value = 0;
};

struct Comparison {
  std::vector<FieldError> fields;
  Distance surface;  ///< For volumes, between the boundaries; zero at inner vertices.
  std::vector<IsosurfaceDistance> isosurfaces;  ///< Those that either mesh has.
};

/// Measures how far an approximation is from its original (Sondershaus 2007, 3.1.1). A position
/// outside the approximation takes the value at the nearest one inside.
///
/// With no `arrays`, it compares all that both meshes have, but the labels. Throws an Error if a
/// named one is missing, or if just one mesh is empty.
template <std::size_t N>
Comparison compareMeshes(const Mesh<N>& original, const Mesh<N>& approximation,
                         std::span<const std::string> arrays, std::span<const double> isovalues,
                         const Progress& progress = {});

}  // namespace tetrascope
