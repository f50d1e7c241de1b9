#include "Representations/TransferFunctions.h"

#include <vtkPiecewiseFunction.h>
#include <vtkScalarsToColors.h>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

PreintegrationTable::Row rowOf(const std::array<double, 3>& colour, double extinction) {
  return {colour[0] * extinction, colour[1] * extinction, colour[2] * extinction, extinction};
}

/// The part of the data's range over which the functions vary. It reaches a little past their ends,
/// so that the first and last row take the colours for values out of range.
Range varyingRange(vtkScalarsToColors& colours, vtkPiecewiseFunction* opacities, const Range& data,
                   bool logarithmic) {
  constexpr double kOverhang = 2.0 / PreintegrationTable::kRows;
  Range range{colours.GetRange()[0], colours.GetRange()[1]};
  if (opacities != nullptr && opacities->GetSize() > 0) {
    for (int end = 0; end < 2; ++end) {
      if (!logarithmic || opacities->GetRange()[end] > 0) range.add(opacities->GetRange()[end]);
    }
  }
  if (data.empty()) return range;
  if (colours.GetIndexedLookup() != 0) return data;
  const double factor = logarithmic ? std::pow(range.high / range.low, kOverhang) : 1;
  const double margin = logarithmic ? 0 : kOverhang * range.width();
  return {std::clamp(range.low / factor - margin, data.low, data.high),
          std::clamp(range.high * factor + margin, data.low, data.high)};
}

}  // namespace

PreintegrationTable sampleTransferFunctions(vtkScalarsToColors& colours,
                                            vtkPiecewiseFunction* opacities, double unitDistance,
                                            const Range& data) {
  if (!(unitDistance > 0)) throw Error("ScalarOpacityUnitDistance must be positive.");
  const bool logarithmic = colours.UsingLogScale() != 0 && colours.GetIndexedLookup() == 0 &&
                           colours.GetRange()[0] > 0 && data.high > 0;
  const Range range = varyingRange(colours, opacities, data, logarithmic);
  return {range, logarithmic, [&](double value) {
            std::array<double, 3> colour{};
            if (colours.GetIndexedLookup() != 0) {
              std::array<double, 4> indexed{};
              colours.GetAnnotationColor(std::round(value), indexed.data());
              std::copy_n(indexed.begin(), 3, colour.begin());
            } else {
              colours.GetColor(value, colour.data());
            }
            const double ramp = range.width() > 0 ? (value - range.low) / range.width() : 1;
            return rowOf(colour,
                         std::max(0.0, opacities != nullptr ? opacities->GetValue(value) : ramp) /
                             unitDistance);
          }};
}

PreintegrationTable uniformPreintegrationTable(const std::array<double, 3>& colour, double size) {
  constexpr double kOpticalDepth = 4;
  return {{0, 1}, false, [&](double /*value*/) {
            return rowOf(colour, size > 0 ? kOpticalDepth / size : 0);
          }};
}

}  // namespace tetrascope
