#include "Bridge/Output/CacheRanges.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationInformationVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>

#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

using Ranges = std::vector<std::array<double, 2>>;

/// The range of each of `width` interleaved components, or none if a value is not finite. Blocks
/// of tuples are compared side by side, for SIMD.
template <class Value>
Ranges componentRanges(std::span<const Value> values, std::size_t width) {
  constexpr std::size_t kTuples = 32;
  const std::size_t lanes = std::min(kTuples * width, values.size());
  std::vector<Value> lows(values.begin(), values.begin() + lanes);
  std::vector<Value> highs = lows;
  int isSpoilt = 0;
  for (std::size_t first = 0; first < values.size(); first += lanes) {
    for (std::size_t i = 0, count = std::min(lanes, values.size() - first); i < count; ++i) {
      const Value value = values[first + i];
      lows[i] = value < lows[i] ? value : lows[i];
      highs[i] = value > highs[i] ? value : highs[i];
      isSpoilt |= int{!std::isfinite(value)};
    }
  }
  if (isSpoilt != 0 || lanes == 0) return {};
  Ranges ranges(width);
  for (std::size_t i = 0; i < lanes; ++i) {
    auto& [low, high] = ranges[i % width];
    low = i < width ? lows[i] : std::min<double>(low, lows[i]);
    high = i < width ? highs[i] : std::max<double>(high, highs[i]);
  }
  return ranges;
}

/// Those of each component, and then that of the magnitude.
template <class Value>
Ranges rangesOf(vtkAOSDataArrayTemplate<Value>& array) {
  const std::size_t width = array.GetNumberOfComponents();
  const std::span<const Value> values(array.GetPointer(0), array.GetNumberOfValues());
  Ranges ranges = componentRanges(values, width);
  if (width == 1 || ranges.empty()) return ranges;
  double low = std::numeric_limits<double>::infinity();
  double high = 0;
  for (std::size_t i = 0; i < values.size(); i += width) {
    double square = 0;
    for (const double value : values.subspan(i, width)) square += value * value;
    low = std::min(low, square);
    high = std::max(high, square);
  }
  ranges.push_back({std::sqrt(low), std::sqrt(high)});
  return std::isfinite(high) ? ranges : Ranges();
}

Ranges rangesOfAny(vtkDataArray* array) {
  if (auto* floats = vtkFloatArray::SafeDownCast(array)) return rangesOf(*floats);
  if (auto* doubles = vtkDoubleArray::SafeDownCast(array)) return rangesOf(*doubles);
  if (auto* integers = vtkIntArray::SafeDownCast(array)) return rangesOf(*integers);
  return {};
}

void store(const Ranges& ranges, vtkDataArray& array) {
  vtkInformation& known = *array.GetInformation();
  const int width = array.GetNumberOfComponents();
  for (auto* key : {vtkDataArray::PER_COMPONENT(), vtkDataArray::PER_FINITE_COMPONENT()}) {
    vtkNew<vtkInformationVector> components;
    components->SetNumberOfInformationObjects(width);
    for (int i = 0; i < width; ++i)
      components->GetInformationObject(i)->Set(vtkDataArray::COMPONENT_RANGE(), ranges[i].data(),
                                               2);
    known.Set(key, components);
  }
  if (width == 1) return;
  known.Set(vtkDataArray::L2_NORM_RANGE(), ranges.back().data(), 2);
  known.Set(vtkDataArray::L2_NORM_FINITE_RANGE(), ranges.back().data(), 2);
}

}  // namespace

void cacheRanges(vtkDataSet& dataSet) {
  std::vector<vtkDataArray*> arrays;
  for (vtkFieldData* attributes :
       std::array<vtkFieldData*, 2>{dataSet.GetCellData(), dataSet.GetPointData()}) {
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
      arrays.push_back(attributes->GetArray(i));
  }
  std::vector<Ranges> ranges(arrays.size());
  parallelTasks(arrays.size(), [&](std::size_t i) { ranges[i] = rangesOfAny(arrays[i]); });
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (!ranges[i].empty()) store(ranges[i], *arrays[i]);
  }
}

}  // namespace tetrascope
