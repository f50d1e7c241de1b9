#pragma once

#include <array>
#include <bit>

#include "Core/Base/Bytes.h"
#include "Core/Formats/Tetlod/Zigzag.h"

// The entropy coder for residuals: range asymmetric numeral systems (rANS; Duda 2013), with a
// static table of frequencies for each context. A residual is a token, which tells its size, and
// its lower bits as they are.
namespace tetrascope {

inline constexpr std::size_t kTokenCount = 128;
inline constexpr std::size_t kContextCount = 80;

/// Numbers below 4 are their own tokens, and each later octave has two.
constexpr std::uint8_t tokenOf(std::uint64_t number) {
  const int width = static_cast<int>(std::bit_width(number));
  return static_cast<std::uint8_t>(number < 4 ? number
                                              : 2 * width - 2 + (number >> (width - 2) & 1));
}

/// The context of a residual whose three nearest neighbours had these tokens.
constexpr std::uint8_t contextOf(unsigned first, unsigned second, unsigned third) {
  const unsigned sum = 2 * first + second + third;
  return static_cast<std::uint8_t>(sum < 8 ? sum : (sum < 48 ? 6 + sum / 4 : 12 + sum / 8));
}

/// Writes the numbers, each in its context.
void encodeResiduals(std::span<const std::uint64_t> numbers, std::span<const std::uint8_t> contexts,
                     ByteWriter& writer);

/// Reads them one by one. Damaged bytes give wrong numbers or an Error, and nothing worse.
class ResidualDecoder {
 public:
  /// The reader's bytes must outlive this object.
  explicit ResidualDecoder(ByteReader& reader);

  /// Returns the next number, and sets `token` to its token.
  std::uint64_t next(std::uint8_t context, std::uint8_t& token) {
    const Table& table = tables_[tableOfContext_[context]];
    const std::uint32_t slot = state_ % kTotal;
    token = table.tokens[slot];
    state_ = table.frequencies[token] * (state_ / kTotal) + slot - table.starts[token];
    if (state_ < kLowestState) {
      std::uint16_t word = 0;
      words_(word);
      state_ = state_ << 16 | word;
    }
    if (token < 4) return token;
    const int width = token / 2 - 1;
    const int lower = std::min(width, 32);
    const std::uint64_t bits = takeBits(lower);
    return std::uint64_t{2U + token % 2} << width | takeBits(width - lower) << 32 | bits;
  }

  static constexpr std::uint32_t kTotal = 4096;  ///< The sum of a table's frequencies.
  static constexpr std::uint32_t kLowestState = 1 << 16;

 private:
  struct Table {
    std::array<std::uint8_t, kTotal> tokens{};  ///< By slot.
    std::array<std::uint16_t, kTokenCount> starts{};
    std::array<std::uint16_t, kTokenCount> frequencies{};
  };

  std::uint64_t takeBits(int count) {
    if (bitCount_ < count) {
      std::uint32_t word = 0;
      bits_(word);
      buffer_ |= std::uint64_t{word} << bitCount_;
      bitCount_ += 32;
    }
    const std::uint64_t bits = buffer_ & ((std::uint64_t{1} << count) - 1);
    buffer_ >>= count;
    bitCount_ -= count;
    return bits;
  }

  std::vector<Table> tables_{1};  ///< The first stands for the contexts that have none.
  std::array<std::uint8_t, kContextCount> tableOfContext_{};
  ByteReader words_{{}};
  ByteReader bits_{{}};
  std::uint32_t state_ = 0;
  std::uint64_t buffer_ = 0;
  int bitCount_ = 0;
};

}  // namespace tetrascope
