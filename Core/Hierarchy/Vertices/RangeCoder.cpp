#include "Core/Hierarchy/Vertices/RangeCoder.h"

#include <bit>

namespace tetrascope {

void RangeEncoder::put(bool bit, Probability probability) {
  const std::uint32_t zeros = (range_ >> kProbabilityBits) * probability;
  if (bit) raise(zeros);
  range_ = bit ? range_ - zeros : zeros;
  for (; range_ < kMinCoderRange; range_ <<= 8) shift();
}

/// Adds to the interval's lower end, and propagates a carry into the bytes already written.
void RangeEncoder::raise(std::uint64_t amount) {
  const std::uint64_t sum = low_ + amount;
  low_ = static_cast<std::uint32_t>(sum);
  if (sum == low_) return;
  for (auto byte = bytes_.rbegin(); ++*byte == 0;) ++byte;
}

void RangeEncoder::shift() {
  bytes_.push_back(static_cast<std::uint8_t>(low_ >> 24));
  low_ <<= 8;
}

void RangeEncoder::finish(BitList& list) {
  std::uint32_t lowBits = ~0U;
  while ((-low_ & lowBits) >= range_) lowBits >>= 1;
  raise(-low_ & lowBits);
  for (int i = 0; i < 4; ++i) shift();
  while (!bytes_.empty() && bytes_.back() == 0) bytes_.pop_back();
  const std::size_t count =
      bytes_.empty() ? 0 : 8 * bytes_.size() - std::countr_zero(bytes_.back());
  for (std::size_t i = 0; i < count; ++i) list.push((bytes_[i / 8] >> (7 - i % 8) & 1) != 0);
  bytes_.clear();
  range_ = ~0U;
}

}  // namespace tetrascope
