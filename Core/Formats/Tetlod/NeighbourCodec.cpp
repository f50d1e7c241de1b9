#include "Core/Formats/Tetlod/NeighbourCodec.h"

#include <algorithm>

#include "Core/Formats/Tetlod/Values/Residuals.h"

namespace tetrascope {
namespace {

/// The points that the next one of a cell is likely to be. Each point that the cell has listed
/// gives a vote to all points of the earlier cells at it.
class Candidates {
 public:
  /// It reads only those members of `cells` that have been added.
  Candidates(const Groups& cells, std::size_t pointCount)
      : cells_(cells), latest_(pointCount, kNone), places_(pointCount, kNone) {
    listings_.reserve(cells.members.size());
  }

  /// The points of the cell before are the first candidates.
  void beginCell(Index cell) {
    for (const Index point : points_) places_[point] = kNone;
    points_.clear();
    keys_.clear();
    cell_ = cell;
    if (cell > 0) voteFor(cell - 1, 0);
  }

  void add(Index point) {
    keyOf(point) = 0;

    Index at = latest_[point];
    for (std::size_t count = 0; at != kNone && count < kMaxCellsPerPoint; ++count) {
      if (listings_[at].cell != cell_) voteFor(listings_[at].cell, kOneVote);
      at = listings_[at].earlier;
    }
    listings_.push_back(
        {cell_, std::exchange(latest_[point], static_cast<Index>(listings_.size()))});
  }

  /// The best candidate's votes say how likely it is, and so does the place in the cell.
  std::uint8_t context(std::size_t place) const {
    constexpr std::uint64_t kMaxVotes = 7;
    const std::uint64_t votes = keys_.empty() ? 0 : std::ranges::max(keys_) / kOneVote;
    return static_cast<std::uint8_t>(1 + (kMaxVotes + 1) * std::min<std::size_t>(place, 8) +
                                     std::min(votes, kMaxVotes));
  }

  /// Ranks count from 1. A point that is no candidate has 0.
  std::uint64_t rankOf(Index point) const {
    const std::uint64_t own = places_[point] == kNone ? 0 : keys_[places_[point]];
    return own == 0 ? 0
                    : std::ranges::count_if(keys_, [own](std::uint64_t key) { return key >= own; });
  }

  /// Returns kNone if there is no such candidate.
  Index withRank(std::uint64_t rank) const {
    if (rank > keys_.size()) return kNone;
    // Ranks are small, so a pass for each is faster than sorting.
    std::uint64_t wanted = std::numeric_limits<std::uint64_t>::max();
    for (; rank > 0; --rank) {
      std::uint64_t next = 0;
      for (const std::uint64_t key : keys_) next = std::max(next, key < wanted ? key : 0);
      wanted = next;
    }
    return wanted == 0 ? kNone : points_[kNone - static_cast<Index>(wanted)];
  }

 private:
  // These limits keep the work linear at a hub, and in a cell with thousands of points.
  static constexpr std::size_t kMaxCellsPerPoint = 8;
  static constexpr std::size_t kMaxPointsPerCell = 32;
  static constexpr std::size_t kMaxCandidates = 256;
  static constexpr std::uint64_t kOneVote = std::uint64_t{1} << 32;

  struct Listing {
    Index cell;
    Index earlier;  ///< The listing of the same point before this one, or kNone.
  };

  std::uint64_t& keyOf(Index point) {
    if (places_[point] == kNone) {
      if (points_.size() == kMaxCandidates) return unused_;
      places_[point] = static_cast<Index>(points_.size());
      points_.push_back(point);
      keys_.push_back(kNone - places_[point]);
    }
    return keys_[places_[point]];
  }

  void voteFor(Index cell, std::uint64_t vote) {
    const auto points = cells_[cell];
    for (const Index point : points.first(std::min(kMaxPointsPerCell, points.size()))) {
      if (std::uint64_t& key = keyOf(point); key != 0) key += vote;
    }
  }

  const Groups& cells_;
  Index cell_ = 0;
  std::vector<Listing> listings_;
  std::vector<Index> latest_;  ///< By point: its last listing.
  std::vector<Index> places_;  ///< By point: its place among the candidates.
  std::vector<Index> points_;
  /// By candidate: its votes, and below them a number that prefers the earlier. It is 0 once the
  /// cell has listed the point.
  std::vector<std::uint64_t> keys_;

  std::uint64_t unused_ = 0;
};

}  // namespace

// A point that is no candidate follows its rank of 0, as its difference from the last such point.
void encodeByNeighbours(const Groups& cells, ByteWriter& writer) {
  Candidates candidates(
      cells, cells.members.empty() ? 0 : std::ranges::max(cells.members) + std::size_t{1});
  std::vector<std::uint64_t> numbers;
  std::vector<std::uint8_t> contexts;
  std::uint64_t missed = 0;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    candidates.beginCell(cell);
    std::size_t place = 0;
    for (const Index point : cells[cell]) {
      contexts.push_back(candidates.context(place++));
      if (numbers.emplace_back(candidates.rankOf(point)) == 0) {
        contexts.push_back(0);
        numbers.push_back(zigzag(point - std::exchange(missed, point)));
      }
      candidates.add(point);
    }
  }
  encodeResiduals(numbers, contexts, writer);
}

void decodeByNeighbours(ByteReader& reader, std::size_t pointCount, Groups& cells) {
  ResidualDecoder numbers(reader);
  Candidates candidates(cells, pointCount);
  std::uint64_t missed = 0;
  std::uint8_t token = 0;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    candidates.beginCell(cell);
    for (std::size_t place = 0; place < cells[cell].size(); ++place) {
      const std::uint64_t rank = numbers.next(candidates.context(place), token);
      if (rank == 0) missed += unzigzag(numbers.next(0, token));
      const std::uint64_t point = rank == 0 ? missed : candidates.withRank(rank);
      if (point >= pointCount) throw Error("it is damaged: it has an impossible cell");
      candidates.add(cells.members[cells.starts[cell] + place] = static_cast<Index>(point));
    }
  }
}

}  // namespace tetrascope
