#include "Core/Formats/Tetlod/Values/Residuals.h"

#include <algorithm>
#include <numeric>

namespace tetrascope {
namespace {

constexpr std::uint32_t kTotal = ResidualDecoder::kTotal;
using Counts = std::array<std::uint64_t, kTokenCount>;

/// Scales the counts to add up to kTotal, or leaves them all 0. None that occurs becomes 0.
void normalize(Counts& counts) {
  const std::uint64_t sum = std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
  if (sum == 0) return;
  const auto used = static_cast<std::uint64_t>(kTokenCount - std::ranges::count(counts, 0));
  std::uint64_t left = kTotal;
  for (std::uint64_t& count : counts) {
    if (count > 0) left -= count = std::max<std::uint64_t>(1, count * (kTotal - used) / sum);
  }
  *std::ranges::max_element(counts) += left;
}

void writeTable(const Counts& frequencies, ByteWriter& writer) {
  std::size_t end = kTokenCount;
  while (end > 0 && frequencies[end - 1] == 0) --end;
  writer(static_cast<std::uint8_t>(end));
  for (std::size_t token = 0; token < end; ++token)
    writer.varint(static_cast<std::uint32_t>(frequencies[token]));
}

std::vector<std::uint32_t> lowerBitsOf(std::span<const std::uint64_t> numbers) {
  std::vector<std::uint32_t> words;
  std::uint64_t buffer = 0;
  int count = 0;
  const auto put = [&](std::uint64_t bits, int width) {
    buffer |= (bits & ((std::uint64_t{1} << width) - 1)) << count;
    if ((count += width) < 32) return;
    words.push_back(static_cast<std::uint32_t>(buffer));
    buffer >>= 32;
    count -= 32;
  };
  for (const std::uint64_t number : numbers) {
    const int width = static_cast<int>(std::bit_width(number)) - 2;
    if (width > 0) put(number, std::min(width, 32));
    if (width > 32) put(number >> 32, width - 32);
  }
  if (count > 0) words.push_back(static_cast<std::uint32_t>(buffer));
  return words;
}

template <class Word>
void writeWords(const std::vector<Word>& words, ByteWriter& writer) {
  writer.varint(static_cast<std::uint32_t>(words.size()));
  writer.raw(std::as_bytes(std::span(words)));
}

}  // namespace

void encodeResiduals(std::span<const std::uint64_t> numbers, std::span<const std::uint8_t> contexts,
                     ByteWriter& writer) {
  std::vector<Counts> frequencies(contexts.empty() ? 0 : std::ranges::max(contexts) + 1);
  for (std::size_t i = 0; i < numbers.size(); ++i) ++frequencies[contexts[i]][tokenOf(numbers[i])];
  std::vector<Counts> starts(frequencies.size());
  writer(static_cast<std::uint8_t>(frequencies.size()));
  for (std::size_t context = 0; context < frequencies.size(); ++context) {
    normalize(frequencies[context]);
    writeTable(frequencies[context], writer);
    std::exclusive_scan(frequencies[context].begin(), frequencies[context].end(),
                        starts[context].begin(), std::uint64_t{0});
  }
  // The coder is a stack, so it takes the numbers from the last to the first.
  std::vector<std::uint16_t> words;
  std::uint32_t state = ResidualDecoder::kLowestState;
  for (std::size_t i = numbers.size(); i-- > 0;) {
    const std::uint8_t token = tokenOf(numbers[i]);
    const auto frequency = static_cast<std::uint32_t>(frequencies[contexts[i]][token]);
    if (state >= (std::uint64_t{1} << 32) / kTotal * frequency) {
      words.push_back(static_cast<std::uint16_t>(state));
      state >>= 16;
    }
    state = state / frequency * kTotal + state % frequency +
            static_cast<std::uint32_t>(starts[contexts[i]][token]);
  }
  std::ranges::reverse(words);
  writer(state);
  writeWords(words, writer);
  writeWords(lowerBitsOf(numbers), writer);
}

ResidualDecoder::ResidualDecoder(ByteReader& reader) {
  const auto require = [](bool sound) {
    if (!sound) throw Error("it is damaged: an array has an impossible table of frequencies");
  };
  std::uint8_t contexts = 0;
  reader(contexts);
  require(contexts <= kContextCount);
  for (std::size_t context = 0; context < contexts; ++context) {
    std::uint8_t tokens = 0;
    reader(tokens);
    require(tokens <= kTokenCount);
    if (tokens == 0) continue;
    tableOfContext_[context] = static_cast<std::uint8_t>(tables_.size());
    Table& table = tables_.emplace_back();
    std::uint32_t start = 0;
    for (std::uint8_t token = 0; token < tokens; ++token) {
      const std::uint32_t frequency = reader.varint();
      require(frequency <= kTotal - start);
      table.starts[token] = static_cast<std::uint16_t>(start);
      table.frequencies[token] = static_cast<std::uint16_t>(frequency);
      std::fill_n(table.tokens.begin() + start, frequency, token);
      start += frequency;
    }
    require(start == kTotal);
  }
  reader(state_);
  words_ = ByteReader(reader.take(sizeof(std::uint16_t) * reader.varint()));
  bits_ = ByteReader(reader.take(sizeof(std::uint32_t) * reader.varint()));
}

}  // namespace tetrascope
