#include "Core/Frontend/ErrorBudget.h"

#include "Core/Base/Error.h"
#include "Core/Error/HugeValues.h"
#include "Core/Error/WideIntegers.h"
#include "Core/Mesh/CellSamples.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {

ErrorBudget::ErrorBudget(Messages messages, CarriedErrors carried, std::span<const Array> arrays,
                         std::span<const std::string> chosen, const ArrayLimits& limits,
                         ErrorUnits units, const Communicator& comm,
                         std::span<const double> weldBounds)
    : messages_(std::move(messages)),
      carried_(std::move(carried)),
      arrays_(arrays.begin(), arrays.end()),
      extras_(arrays.size()) {
  // An empty input has no arrays, whatever names were chosen.
  if (arrays.empty()) return;
  if (!limits.names().empty()) findArrays(arrays_, limits.names());
  limits.checkLabels(arrays_);
  const std::vector<Channel> channels = allReduceChannels(comm, arrays);
  for (const std::size_t array : findArrays(arrays_, chosen)) {
    // An array that is fitted to samples stands for the input's cell array.
    const std::size_t truth = samplesOf(arrays, array).value_or(array);
    ArrayInfo& info = arrays_[array];
    info.association = arrays[truth].association;
    const auto channel = std::ranges::find(channels, truth, &Channel::array);
    if (channel == channels.end()) continue;
    const ArrayLimit limit = limits.hasOwnLimit(info) ? limits.of(info) : limits.usual();
    const bool isOfRange = limit.kind == ArrayLimit::Kind::FractionOfRange;
    const double amount = limit.amount * (isOfRange ? channel->rangeWidth : 1);
    const double inherited = carried_.bounds().of(info);
    const double conversion = conversionError(arrays_, array, channels);
    if (conversion > 0 && limit.kind != ArrayLimit::Kind::FractionOfValue &&
        remainingLimit(amount, conversion) == 0)
      throw Error("The integers of '" + info.name +
                  "' span more than 2^53, so their error can be proven only to within " +
                  std::to_string(std::llround(conversion)) +
                  ". Raise MaximumError, or leave them out of Arrays.");
    const double rounding = conversion + (array < weldBounds.size() ? weldBounds[array] : 0);
    extras_[array] = inherited + rounding;
    const double unit = units == ErrorUnits::FractionOfRange ? channel->rangeWidth : 1;
    inherited_ = std::max(inherited_, inherited / unit);
    if (limits.hasOwnLimit(info)) {
      ownLimits_[array] =
          limit.kind == ArrayLimit::Kind::FractionOfValue ? OwnLimit{0, amount} : OwnLimit{amount};
    } else {
      rounding_ = std::max(rounding_, rounding / unit);
    }
    if (isOfRange && amount > 0 && comm.allReduceOr(hasHugeValues(arrays[truth])))
      warnOfHugeValues(messages_, info.name);
  }
}

OwnLimits ErrorBudget::ownLimits(bool includeInherited) const {
  OwnLimits left = ownLimits_;
  for (auto& [array, limit] : left) {
    const double spent =
        extras_[array] - (includeInherited ? 0 : carried_.bounds().of(arrays_[array]));
    if (limit.fractionOfValue > 0) {
      // The user's value may be that much shorter than the input's.
      limit.amount = -spent * (1 + limit.fractionOfValue);
      continue;
    }
    if (limit.amount > 0 && spent > limit.amount)
      messages_.warn("The limit of '" + arrays_[array].name +
                     "' cannot be reached: the input has a larger bound. ErrorBound includes it.");
    limit.amount = remainingLimit(limit.amount, spent);
  }
  return left;
}

std::vector<std::string> boundedNames(std::vector<std::string> chosen, const ArrayLimits& limits) {
  for (const std::string& name : limits.names()) {
    if (!chosen.empty() && std::ranges::count(chosen, name) == 0) chosen.push_back(name);
  }
  return chosen;
}

void ErrorBudget::addTo(std::span<ArrayBound> bounds) const {
  for (auto& [array, bound] : bounds) bound += extras_[array];
}

void ErrorBudget::explain(std::span<const ArrayBound> bounds) const {
  std::vector<ArrayInfo> bounded;
  for (const ArrayBound& bound : bounds) bounded.push_back(arrays_[bound.array]);
  if (!bounded.empty()) warnOfUnbounded(messages_, carried_.bounds(), bounded);
  carried_.warnIfMerged(messages_);
  if (inherited_ > 0)
    messages_.note(
        "The input is itself an approximation. Each ErrorBound includes the input's own.");
}

void warnOfHugeValues(const Messages& messages, const std::string& arrayName) {
  messages.warn("Some huge values, such as fill values, set the range of '" + arrayName +
                "', so a \"Fraction of Range\" allows "
                "almost any error in its other values. Set ErrorUnits to \"Absolute\", or remove "
                "those values.");
}

}  // namespace tetrascope
