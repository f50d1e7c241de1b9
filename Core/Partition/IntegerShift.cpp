#include "Core/Partition/IntegerShift.h"

#include <cstring>
#include <limits>
#include <optional>

namespace tetrascope {
namespace {

constexpr std::uint64_t kExactInDoubles = std::uint64_t{1} << 53;

template <class Integer>
Integer valueAt(const Array& array, std::size_t tuple, int component) {
  Integer value = 0;
  std::memcpy(&value, &array.bytes[(tuple * array.components + component) * sizeof(value)],
              sizeof(value));
  return value;
}

/// The component's least value, if doubles cannot hold its values but can hold their differences.
template <class Integer>
std::optional<std::uint64_t> offsetOf(const Array& array, int component, const Communicator& comm) {
  Integer low = std::numeric_limits<Integer>::max();
  Integer high = std::numeric_limits<Integer>::min();
  for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
    low = std::min(low, valueAt<Integer>(array, tuple, component));
    high = std::max(high, valueAt<Integer>(array, tuple, component));
  }
  low = std::ranges::min(comm.allGather(low));
  high = comm.allReduceMax(high);
  const bool isWide =
      std::max(-static_cast<double>(low), static_cast<double>(high)) >= kExactInDoubles;
  const auto offset = static_cast<std::uint64_t>(low);
  if (low > high || !isWide || static_cast<std::uint64_t>(high) - offset >= kExactInDoubles)
    return {};
  return offset;
}

void add(std::uint64_t amount, int component, Array& array) {
  for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
    const std::uint64_t sum = valueAt<std::uint64_t>(array, tuple, component) + amount;
    std::memcpy(&array.bytes[(tuple * array.components + component) * sizeof(sum)], &sum,
                sizeof(sum));
  }
}

}  // namespace

IntegerShift::IntegerShift(std::span<Array> arrays, const Communicator& comm) {
  for (std::size_t number = 0; number < arrays.size(); ++number) {
    Array& array = arrays[number];
    const bool isSigned = array.type == ScalarType::Int64;
    if (array.isLabel || (!isSigned && array.type != ScalarType::UInt64)) continue;
    for (int component = 0; component < array.components; ++component) {
      const auto amount =
          (isSigned ? offsetOf<std::int64_t> : offsetOf<std::uint64_t>)(array, component, comm);
      if (!amount) continue;
      add(0 - *amount, component, array);
      offsets_.push_back({number, component, *amount});
    }
  }
}

void IntegerShift::undo(std::span<Array> arrays) const {
  for (const auto& [array, component, amount] : offsets_) add(amount, component, arrays[array]);
}

}  // namespace tetrascope
