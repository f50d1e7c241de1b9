#include "Representations/TransferFunctions.h"

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>

#include <map>

namespace tetrascope {
namespace {

using Colour = std::array<double, 3>;

/// The end of a logarithmic scale that is nearer to 0, or 0 if the range allows none.
double leastDecadeOf(const double* range) {
  return range[0] > 0 ? range[0] : std::max(0.0, -range[1]);
}

ColourFunction categoriesOf(vtkScalarsToColors& colours) {
  constexpr double kReach = 0.5;
  const auto colourOf = [&](const vtkVariant& value) {
    std::array<double, 4> colour{};
    colours.GetAnnotationColor(value, colour.data());
    return Colour{colour[0], colour[1], colour[2]};
  };
  std::map<double, Colour> categories;
  for (vtkIdType i = 0; i < colours.GetNumberOfAnnotatedValues(); ++i) {
    bool isNumber = false;
    const double value = colours.GetAnnotatedValue(i).ToDouble(&isNumber);
    if (isNumber && std::isfinite(value))
      categories[value] = colourOf(colours.GetAnnotatedValue(i));
  }
  // Each step's colour holds from its value up to the next step's.
  const Colour unlisted = colourOf(std::numeric_limits<double>::lowest());
  std::map<double, Colour> steps{{-kInfinity, unlisted}};
  double before = -kInfinity;
  for (const auto& [value, colour] : categories) {
    const double start = std::max(value - kReach, (before + value) / 2);
    steps.erase(steps.lower_bound(start), steps.end());
    steps[start] = colour;
    steps[value + kReach] = unlisted;
    before = value;
  }
  ColourFunction function{
      [steps](double value) { return std::prev(steps.upper_bound(value))->second; }};
  for (auto step = std::next(steps.begin()); step != steps.end(); ++step)
    function.knots.push_back(step->first);
  function.hasCategories = true;
  return function;
}

}  // namespace

ColourFunction colourFunctionOf(vtkScalarsToColors& colours) {
  if (colours.GetIndexedLookup() != 0) return categoriesOf(colours);
  ColourFunction function{[&colours](double value) {
                            Colour colour{};
                            colours.GetColor(value, colour.data());
                            return colour;
                          },
                          {colours.GetRange()[0], colours.GetRange()[1]}};
  auto* nodes = vtkColorTransferFunction::SafeDownCast(&colours);
  for (int i = 0; nodes != nullptr && i < nodes->GetSize(); ++i) {
    std::array<double, 6> node{};
    nodes->GetNodeValue(i, node.data());
    function.knots.push_back(node[0]);
  }
  if (colours.UsingLogScale() != 0) function.leastDecade = leastDecadeOf(colours.GetRange());
  return function;
}

OpacityFunction opacityFunctionOf(vtkPiecewiseFunction& opacities) {
  OpacityFunction function{
      [&opacities](double value) { return std::max(0.0, opacities.GetValue(value)); }};
  for (int i = 0; i < opacities.GetSize(); ++i) {
    std::array<double, 4> node{};
    opacities.GetNodeValue(i, node.data());
    function.knots.push_back(node[0]);
  }
  if (opacities.GetUseLogScale()) function.leastDecade = leastDecadeOf(opacities.GetRange());
  return function;
}

PreintegrationTable tabulate(const ColourFunction& colour, const OpacityFunction& extinction,
                             const Range& data, bool isOnCells) {
  const auto withinData = [&](double value) {
    return data.empty() ? value : std::clamp(value, data.low, data.high);
  };
  std::vector<double> knots = colour.knots;
  knots.insert(knots.end(), extinction.knots.begin(), extinction.knots.end());
  Range range;
  for (const double knot : knots) range.add(withinData(knot));
  if (range.empty()) range.add(withinData(0));
  const double leastDecade = colour.leastDecade > 0 ? colour.leastDecade : extinction.leastDecade;
  const auto axis = [&] {
    if (colour.hasCategories && isOnCells) return ValueAxis::byRank(range, knots);
    return leastDecade > 0 ? ValueAxis::logarithmic(range, knots, leastDecade)
                           : ValueAxis(range, knots);
  };
  return {
      axis(), [&](double value) {
        const auto [red, green, blue] = colour.at(withinData(value));
        const double density = extinction.at(withinData(value));
        return PreintegrationTable::Row{density * red, density * green, density * blue, density};
      }};
}

}  // namespace tetrascope
