#pragma once

#include "Core/Rendering/PreintegrationTable.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

namespace tetrascope {

/// One factor of a transfer function, and what a table must know to resolve it.
template <class Result>
struct ValueFunction {
  std::function<Result(double)> at;
  std::vector<double> knots{};  ///< It is constant below the least and above the greatest.
  double leastDecade = 0;       ///< If this is positive, it varies logarithmically from there.
  bool hasCategories = false;
};
using ColourFunction = ValueFunction<std::array<double, 3>>;
using OpacityFunction = ValueFunction<double>;

template <class Result>
ValueFunction<Result> constantFunction(const Result& result) {
  return {[result](double /*value*/) { return result; }};
}

/// These two refer to ParaView's functions, which must outlive them. With categories, a value takes
/// the colour of the nearest one within 0.5.
ColourFunction colourFunctionOf(vtkScalarsToColors& colours);
OpacityFunction opacityFunctionOf(vtkPiecewiseFunction& opacities);

/// The table of a colour and an extinction, for values in the range `data`.
PreintegrationTable tabulate(const ColourFunction& colour, const OpacityFunction& extinction,
                             const Range& data, bool isOnCells);

}  // namespace tetrascope
