#pragma once

#include <cstdint>
#include <span>
#include <vector>

// A binary range coder with static probabilities, for messages of a few bits that must each be
// decodable on its own. General compressors such as zstd cost at least several bytes per message.
namespace tetrascope {

/// The probability that a bit is 0, in units of 1/4096, from 1 to 4095.
using Probability = std::uint16_t;
inline constexpr int kProbabilityBits = 12;

/// When the range falls below this, the coders shift by one byte.
inline constexpr std::uint32_t kMinCoderRange = 1U << 24;

/// A packed sequence of `size` bits, the most significant of each byte first.
struct BitList {
  std::vector<std::uint8_t> bytes;
  std::size_t size = 0;

  void push(bool bit) {
    if (size % 8 == 0) bytes.push_back(0);
    bytes.back() |= static_cast<std::uint8_t>(int{bit} << (7 - size++ % 8));
  }
};

/// Encodes one message after another.
class RangeEncoder {
 public:
  void put(bool bit, Probability probability);

  /// Ends the message and starts a new one. Appends to `list` the shortest code that decodes to the
  /// message when it is padded with zeros.
  void finish(BitList& list);

 private:
  void raise(std::uint64_t amount);
  void shift();

  std::uint32_t low_ = 0;
  std::uint32_t range_ = ~0U;
  std::vector<std::uint8_t> bytes_;
};

/// Decodes one message. `get` must be given the same probabilities as `RangeEncoder::put` was.
class RangeDecoder {
 public:
  /// Reads the code in the bits from `start` up to `end` of `list`, which must outlive this object.
  RangeDecoder(const BitList& list, std::size_t start, std::size_t end)
      : bytes_(list.bytes), at_(start), end_(end) {
    for (int i = 0; i < 4; ++i) shift();
  }

  bool get(Probability probability) {
    const std::uint32_t zeros = (range_ >> kProbabilityBits) * probability;
    const bool bit = offset_ >= zeros;
    const std::uint32_t ifSet = -std::uint32_t{bit};
    offset_ -= zeros & ifSet;
    range_ = zeros + ((range_ - 2 * zeros) & ifSet);
    for (; range_ < kMinCoderRange; range_ <<= 8) shift();
    return bit;
  }

 private:
  /// Shifts in the next 8 bits of the code, with zeros beyond its end.
  void shift() {
    offset_ <<= 8;
    if (at_ >= end_) return;
    const std::size_t next = at_ / 8 + 1;
    const unsigned pair = bytes_[next - 1] << 8 | (next < bytes_.size() ? bytes_[next] : 0);
    const unsigned beyond = end_ - at_ < 8 ? 0xFF >> (end_ - at_) : 0;
    offset_ |= pair >> (8 - at_ % 8) & 0xFF & ~beyond;
    at_ += 8;
  }

  std::span<const std::uint8_t> bytes_;
  std::size_t at_;
  std::size_t end_;
  std::uint32_t offset_ = 0;
  std::uint32_t range_ = ~0U;
};

}  // namespace tetrascope
