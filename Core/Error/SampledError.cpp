#include "Core/Error/SampledError.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {

template <std::size_t N>
double ArrayComparison<N>::error(Index sample) const {
  return tupleError(
      original_.components, [&](int component) { return original(sample, component); },
      [&](int component) { return approximate(sample, component); });
}

template <std::size_t N>
SampledError ArrayComparison<N>::sampledError() const {
  std::vector<SampledError> parts(chunkCount(original_.size()));
  parallelChunks(original_.size(), [&](std::size_t begin, std::size_t end) {
    SampledError part;
    for (auto sample = static_cast<Index>(begin); sample < end; ++sample) {
      if (correspondence_.cellOf(original_.association, sample) != kNone) part.add(error(sample));
    }
    parts[begin / kChunkSize] = part;
  });
  SampledError total;
  for (const SampledError& part : parts) total.add(part);
  return total;
}

template class ArrayComparison<3>;
template class ArrayComparison<4>;

}  // namespace tetrascope
