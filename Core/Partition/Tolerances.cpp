#include "Core/Partition/Tolerances.h"

#include "Core/Error/HugeValues.h"
#include "Core/Mesh/ArrayLayout.h"
#include "Core/Mesh/NearPoints.h"

namespace tetrascope {
namespace {

/// One array of one block, as the ranks tell each other of it.
struct Sighting : ArrayInfo {
  bool isInVolume = false;
  std::vector<Range> all{};
  std::vector<Range> ordinary{};
};

template <class Stream, class Sightings>
void layOut(Stream& stream, Sightings& sightings) {
  layOutArrays(stream, sightings);
  for (auto& sighting : sightings) {
    stream(sighting.isInVolume);
    stream.block(sighting.all);
    stream.block(sighting.ordinary);
  }
}

void measure(const Array& array, Sighting& sighting) {
  double largest = 0;
  for (int component = 0; component < array.components; ++component) {
    const Range range = sighting.all.emplace_back(array.range(component));
    largest = std::max({largest, -range.low, range.high});
  }
  sighting.ordinary = sighting.all;
  if (largest < kSmallestFill || !hasHugeValues(array)) return;
  for (int component = 0; component < array.components; ++component) {
    Range& range = sighting.ordinary[component] = {};
    for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
      if (const double value = array.get(tuple, component); std::abs(value) < largest / 2)
        range.add(value);
    }
  }
}

void widen(std::vector<Range>& ranges, std::span<const Range> others) {
  ranges.resize(others.size());
  for (std::size_t i = 0; i < others.size(); ++i) {
    ranges[i].add(others[i].low);
    ranges[i].add(others[i].high);
  }
}

}  // namespace

Tolerances::Tolerances(const Dataset& dataset, const ArrayLimits& limits, const Communicator& comm)
    : limits_(limits) {
  std::vector<Sighting> own;
  for (const DataBlock& block : dataset.blocks) {
    const bool isVolume = countCells(block).volume > 0;
    for (const Array& array : block.arrays) {
      Sighting& sighting = own.emplace_back(Sighting{array, isVolume});
      sighting.dictionary.clear();
      if (limits.of(array).amount > 0) measure(array, sighting);
    }
  }
  ByteWriter writer;
  layOut(writer, own);

  for (const Bytes& bytes : comm.allGatherLists(std::move(writer).release())) {
    ByteReader reader(bytes);
    std::vector<Sighting> sightings;
    layOut(reader, sightings);
    for (const Sighting& sighting : sightings) {
      const auto [entry, isNew] =
          ranges_.try_emplace({sighting.name, sighting.association, sighting.components});
      if (isNew) arrays_.push_back(sighting);
      if (sighting.all.empty()) continue;
      widen(entry->second.all, sighting.all);
      widen(entry->second.ordinary, sighting.ordinary);
      if (sighting.isInVolume) widen(entry->second.inVolume, sighting.ordinary);
    }
  }
  limits.checkLabels(arrays_);
}

Tolerance Tolerances::of(const ArrayInfo& array) const {
  const ArrayLimit limit = limits_.of(array);
  if (limit.amount == 0) return {};
  const Ranges& ranges = ranges_.at({array.name, array.association, array.components});
  double width = 0;
  for (const Range& range : ranges.inVolume.empty() ? ranges.ordinary : ranges.inVolume)
    width = std::hypot(width, range.empty() ? 0 : range.width());
  return {limit.amount * (limit.kind == ArrayLimit::Kind::FractionOfRange ? width : 1),
          limit.kind == ArrayLimit::Kind::FractionOfValue, ranges.all};
}

}  // namespace tetrascope
