#include "Core/OutOfCore/StreamingWelder.h"

#include <bit>

#include "Core/Base/Error.h"
#include "Core/Partition/BorderPoints.h"

namespace tetrascope {
namespace {

bool isAlike(const ArrayInfo& a, const ArrayInfo& b) {
  return a.name == b.name && a.association == b.association && a.type == b.type &&
         a.components == b.components && a.dictionary.empty() == b.dictionary.empty();
}

}  // namespace

/// Renumbers a text array's values from the piece's dictionary to the one that all pieces share.
void StreamingWelder::translateText(Array& array, std::size_t number) {
  std::vector<std::string>& dictionary = info_.arrays[number].dictionary;
  if (isFirst_) dictionary.clear();
  std::vector<Index> numbers;
  for (const std::string& word : array.dictionary) {
    numbers.push_back(words_[number].try_emplace(word, dictionary.size()).first->second);
    if (numbers.back() == dictionary.size()) dictionary.push_back(word);
  }
  for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
    for (int i = 0; i < array.components; ++i)
      array.set(tuple, i, numbers[static_cast<Index>(array.get(tuple, i))]);
  }
}

/// Checks a piece's arrays, and merges their ranges and dictionaries into `info_`.
void StreamingWelder::noteArrays(TetMesh& piece) {
  const std::vector<Channel> channels =
      channelsOf(piece.arrays, numericArrays(piece.arrays), Magnitudes::Include);
  if (isFirst_) {
    info_.arrays = piece.arrayInfos();
    info_.channels = channels;
    info_.singlePrecision = true;
    words_.resize(piece.arrays.size());
  }
  if (!std::ranges::equal(info_.arrays, piece.arrays, isAlike))
    throw Error("The input's pieces do not all have the same arrays.");
  info_.singlePrecision &= piece.singlePrecision;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    for (const double end : {channels[i].range.low, channels[i].range.high})
      info_.channels[i].range.add(end);
  }
  updateRangeWidths(info_.channels);
  for (std::size_t i = 0; i < piece.arrays.size(); ++i) {
    if (!piece.arrays[i].dictionary.empty()) translateText(piece.arrays[i], i);
  }
  isFirst_ = false;
}

/// The id of a known point with this position and these values, or kNone. If it meets one there
/// with other values, it records that as unwelded and sets `differs`.
Index StreamingWelder::find(const Slot& point, bool& differs) {
  const std::size_t mask = borders_.size() - 1;
  for (std::size_t at = point.position & mask; borders_[at].id != kNone; at = (at + 1) & mask) {
    const Slot& other = borders_[at];
    if (other.position != point.position) continue;
    if (other.values == point.values) return other.id;
    unweldedIds_.push_back(other.id);
    differs = true;
  }
  return kNone;
}

void StreamingWelder::insert(const Slot& point) {
  // The table doubles when it is three quarters full.
  if (4 * ++borderCount_ > 3 * borders_.size()) {
    borderCount_ = 1;
    for (const Slot& old : std::exchange(borders_, std::vector<Slot>(2 * borders_.size()))) {
      if (old.id != kNone) insert(old);
    }
  }
  const std::size_t mask = borders_.size() - 1;
  std::size_t at = point.position & mask;
  while (borders_[at].id != kNone) at = (at + 1) & mask;
  borders_[at] = point;
}

Brick StreamingWelder::take(TetMesh piece) {
  noteArrays(piece);
  std::vector<Index> unwelded;
  if (auto welded = weldParts(piece)) {
    piece = std::move(welded->mesh);
    unwelded = std::move(welded->seams.unwelded);
  }
  // Every point uses up an id, even if it is welded. The codec predicts ids that follow the points'
  // order, with gaps, better than consecutive ones.
  const Index first = newVertexIds(info_, piece.points.size());
  std::vector<Index> ids = allIndices(piece.points.size());
  for (Index& id : ids) id += first;
  std::vector<Slot> fresh;
  for (const Index point : pointsOnOpenFaces(piece)) {
    const Slot slot{hashOf(piece.points[point]), hashOfValues(piece.arrays, point), ids[point]};
    bool differs = false;
    if (const Index known = find(slot, differs); known != kNone) {
      ids[point] = known;
    } else {
      fresh.push_back(slot);
    }
    if (differs) unwelded.push_back(point);
  }
  for (const Slot& slot : fresh) insert(slot);
  for (const Index point : unwelded) unweldedIds_.push_back(ids[point]);
  return {std::move(piece), {std::move(ids), {}}};
}

}  // namespace tetrascope
