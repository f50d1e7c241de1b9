#pragma once

#include <cstdint>
#include <span>
#include <vector>

// A binary range coder for messages of a few bits, each of which can be read on its own. zstd and
// its kin start at some bytes a message.
namespace tetrascope {

/// That a bit is 0, in 4096ths, from 1 to 4095.
using Probability = std::uint16_t;
inline constexpr int kProbabilityBits = 12;

/// Bits back to back, the highest of each byte first.
struct BitList {
  std::vector<std::uint8_t> bytes;
  std::size_t size = 0;

  void push(bool bit) {
    if (size % 8 == 0) bytes.push_back(0);
    bytes.back() |= static_cast<std::uint8_t>(int{bit} << (7 - size++ % 8));
  }
};

class RangeEncoder {
 public:
  void put(bool bit, Probability probability);

  /// Appends the shortest code that gives the message if zeros follow it, and starts a new one.
  void finish(BitList& list);

 private:
  void raise(std::uint64_t amount);
  void shift();

  std::uint32_t low_ = 0;
  std::uint32_t range_ = ~0U;
  std::vector<std::uint8_t> bytes_;
};

class RangeDecoder {
 public:
  /// Reads the code from bit `start` up to `end`.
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
    for (; range_ < 1U << 24; range_ <<= 8) shift();
    return bit;
  }

 private:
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
