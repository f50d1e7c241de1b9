#include "Core/Features/Tensors/Feature.h"

#include <cstring>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope::tensors {
namespace {

/// Stores a tuple's bytes. Unlike Array::set, it converts nothing.
template <class Tuple>
void put(Array& array, std::size_t tuple, const Tuple& value) {
  std::memcpy(&array.bytes[tuple * sizeof(Tuple)], &value, sizeof(Tuple));
}

}  // namespace

Polylines pointsOf(std::span<const Feature> features, const std::string& idName,
                   const std::string& directionName) {
  Polylines all;
  for (const Feature& feature : features) {
    checkCellCount(all.starts.back() + feature.points.size());
    all.starts.push_back(static_cast<Index>(all.starts.back() + feature.points.size()));
  }
  const std::size_t count = all.starts.back();
  all.points = largeVector<Vec3>(count);
  for (const char* name : {"Linear", "Planar", "Spherical", "FA"})
    all.arrays.emplace_back(ArrayInfo{name, Association::Points, ScalarType::Float32}, count);
  all.arrays.emplace_back(ArrayInfo{directionName, Association::Points, ScalarType::Float32, 3},
                          count);
  all.arrays.emplace_back(ArrayInfo{idName, Association::Points, ScalarType::Int32, 1, true},
                          count);

  parallelTasks(features.size(), [&](std::size_t number) {
    std::size_t tuple = all.starts[number];
    for (const FeaturePoint& point : features[number].points) {
      all.points[tuple] = point.position;
      auto array = all.arrays.begin();
      for (const float measure : point.measures) put(*array++, tuple, measure);
      put(*array++, tuple, point.direction);
      put(*array, tuple++, static_cast<std::int32_t>(number));
    }
  });
  return all;
}

}  // namespace tetrascope::tensors
