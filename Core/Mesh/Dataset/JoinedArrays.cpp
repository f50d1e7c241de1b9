#include "Core/Mesh/Dataset/JoinedArrays.h"

#include <algorithm>
#include <map>
#include <set>

#include "Core/Base/Error.h"
#include "Core/Mesh/Dataset/Dataset.h"

namespace tetrascope {
namespace {

/// Copies all of `source` into `target` from tuple `first` on, converting types and text.
void copyValues(const Array& source, Array& target, std::size_t first) {
  if (source.type == target.type && source.dictionary == target.dictionary) {
    std::ranges::copy(source.bytes, target.bytes.data() + first * target.tupleBytes());
    return;
  }
  std::map<std::string_view, std::size_t> words;
  for (const std::string& word : target.dictionary)
    words.emplace(word, &word - target.dictionary.data());
  for (std::size_t tuple = 0; tuple < source.size(); ++tuple) {
    for (int i = 0; i < source.components; ++i) {
      const double value = source.get(tuple, i);
      target.set(first + tuple, i,
                 words.empty() ? value
                               : static_cast<double>(
                                     words.at(source.dictionary[static_cast<std::size_t>(value)])));
    }
  }
}

void fillWithLowest(Array& target, const std::vector<const Array*>& sources) {
  for (int component = 0; component < target.components; ++component) {
    Range range;
    for (const Array* source : sources) range.add(source->range(component).low);
    for (std::size_t tuple = 0; !range.empty() && tuple < target.size(); ++tuple)
      target.set(tuple, component, range.low);
  }
}

/// A type for the values of two arrays whose types differ. Integers stay integers if they can,
/// since a double rounds those beyond 2^53.
ScalarType commonType(const ArrayInfo& a, const ArrayInfo& b) {
  const auto fitsInt64 = [](const ArrayInfo& array) {
    return array.isInteger() && array.type != ScalarType::UInt64;
  };
  return fitsInt64(a) && fitsInt64(b) ? ScalarType::Int64 : ScalarType::Float64;
}

std::size_t countOf(Association association, const BlockValues& block) {
  return association == Association::Points ? block.pointCount : block.cellCount;
}

}  // namespace

std::size_t joinInfo(std::vector<ArrayInfo>& joined, ArrayInfo own) {
  for (std::size_t i = 0; i < joined.size(); ++i) {
    ArrayInfo& other = joined[i];
    if (other.name != own.name || other.association != own.association) continue;
    if (other.components != own.components || other.dictionary.empty() != own.dictionary.empty()) {
      own.name += " (" + std::to_string(own.components) + ")";
      return joinInfo(joined, own);
    }
    if (other.type != own.type) other.type = commonType(other, own);
    if (other.dictionary != own.dictionary) {
      const std::set<std::string> known(other.dictionary.begin(), other.dictionary.end());
      std::ranges::copy_if(own.dictionary, std::back_inserter(other.dictionary),
                           [&](const std::string& word) { return !known.contains(word); });
    }
    return i;
  }
  joined.push_back(own);
  return joined.size() - 1;
}

std::vector<Array> joinArrays(std::vector<BlockValues> blocks, std::vector<ArrayInfo> joined) {
  if (blocks.size() == 1 &&
      std::ranges::equal(blocks[0].arrays, joined, std::equal_to<ArrayInfo>()))
    return std::move(blocks[0].arrays);
  std::vector<std::vector<const Array*>> sources(joined.size());
  std::vector<std::vector<std::size_t>> firstTuples(joined.size());
  BlockValues whole;
  for (const BlockValues& block : blocks) {
    for (const Array& array : block.arrays) {
      const std::size_t position = joinInfo(joined, array);
      sources.at(position).push_back(&array);
      firstTuples[position].push_back(countOf(array.association, whole));
    }
    whole.pointCount += block.pointCount;
    whole.cellCount += block.cellCount;
  }
  for (std::size_t i = 0; i < joined.size(); ++i) {
    Array& array = whole.arrays.emplace_back(joined[i], countOf(joined[i].association, whole));
    if (sources[i].size() < blocks.size()) fillWithLowest(array, sources[i]);
    for (std::size_t j = 0; j < sources[i].size(); ++j)
      copyValues(*sources[i][j], array, firstTuples[i][j]);
  }
  return std::move(whole.arrays);
}

std::vector<Array> arraysOfBlock(std::span<const Array> joined, std::span<const ArrayInfo> own) {
  std::vector<ArrayInfo> infos(joined.begin(), joined.end());
  std::vector<Array> arrays;
  for (const ArrayInfo& info : own) {
    const Array& values = joined[joinInfo(infos, info)];
    Array& array = arrays.emplace_back(info, values.size());
    array.dictionary = values.dictionary;
    copyValues(values, array, 0);
  }
  return arrays;
}

void fitToBlock(BlockValues& block) {
  std::erase_if(block.arrays, [](const Array& array) { return array.name == kGhostArray; });
  for (Array& array : block.arrays) {
    const std::size_t count = countOf(array.association, block);
    if (array.size() < count)
      throw Error("The array '" + array.name + "' has " + std::to_string(array.size()) +
                  " values where " + std::to_string(count) + " are needed.");
    array.bytes.resize(count * array.tupleBytes());
  }
}

}  // namespace tetrascope
