#include "Bridge/Pipeline/ErrorBudget.h"

#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"
#include "Core/Error/HugeValues.h"
#include "Core/Error/WideIntegers.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {

ErrorBudget::ErrorBudget(vtkObject& owner, vtkDataObject& input, std::span<const Array> arrays,
                         std::span<const std::string> chosen, double limit, ErrorUnits units,
                         const Communicator& comm, std::span<const double> weldBounds)
    : owner_(owner),
      carried_(input, comm),
      arrays_(arrays.begin(), arrays.end()),
      extras_(arrays.size()) {
  // An empty input has no arrays, whatever names were chosen.
  if (arrays.empty()) return;
  const std::vector<Channel> channels = allReduceChannels(comm, arrays);
  const bool isRelative = units == ErrorUnits::FractionOfRange;
  for (const std::size_t array : findArrays(arrays_, chosen)) {
    const auto channel = std::ranges::find(channels, array, &Channel::array);
    if (channel == channels.end()) continue;
    const double unit = isRelative ? channel->rangeWidth : 1;
    const double inherited = carried_.bounds().of(arrays_[array]);
    const double conversion = conversionError(arrays_, array, channels);
    if (conversion > 0 && remainingLimit(limit, conversion / unit) == 0)
      throw Error("The integers of '" + arrays_[array].name +
                  "' span more than 2^53, so their error can be proven only to within " +
                  std::to_string(std::llround(conversion)) +
                  ". Raise MaximumError, or leave them out of Arrays.");
    const double rounding = conversion + (array < weldBounds.size() ? weldBounds[array] : 0);
    extras_[array] = inherited + rounding;
    inherited_ = std::max(inherited_, inherited / unit);
    rounding_ = std::max(rounding_, rounding / unit);
    if (isRelative && limit > 0 && comm.allReduceOr(hasHugeValues(arrays[array])))
      warnOfHugeValues(owner, arrays_[array].name);
  }
}

void ErrorBudget::addTo(std::span<ArrayBound> bounds) const {
  for (auto& [array, bound] : bounds) bound += extras_[array];
}

void ErrorBudget::explain(std::span<const ArrayBound> bounds) const {
  std::vector<ArrayInfo> bounded;
  for (const ArrayBound& bound : bounds) bounded.push_back(arrays_[bound.array]);
  if (!bounded.empty()) warnOfUnbounded(owner_, carried_.bounds(), bounded);
  carried_.warnIfMerged(owner_);
  if (inherited_ > 0)
    note("The input is itself an approximation. Each ErrorBound includes the input's own.");
}

void warnOfHugeValues(vtkObject& owner, const std::string& arrayName) {
  warn(owner, "Some huge values, such as fill values, set the range of '" + arrayName +
                  "', so a \"Fraction of Range\" allows "
                  "almost any error in its other values. Set ErrorUnits to \"Absolute\", or remove "
                  "those values.");
}

}  // namespace tetrascope
