#pragma once

#include <map>

#include "Core/Mesh/Mesh.h"

// What a simplification should conserve. Sizes are volumes, or areas on a surface.
namespace tetrascope {

struct Integral {
  std::vector<double> components;
  double ofMagnitude = 0;  ///< An estimate of the integral of the array's length, as a scale.
};

/// The exact integral of a linear or constant array, over the cells in which it is finite.
template <std::size_t N>
Integral integralOf(const Mesh<N>& mesh, const Array& array);

/// The size of each region of a cell array, by its value as text. With no array, the whole mesh's
/// size is under the empty name.
template <std::size_t N>
std::map<std::string, double> regionSizesOf(const Mesh<N>& mesh, const Array* regions);

}  // namespace tetrascope
