#include "Core/Simplify/Surface/DistanceLimit.h"

#include "Core/Error/HausdorffBound.h"

namespace tetrascope {
namespace {

constexpr std::uint64_t kWhole = std::uint64_t{1} << 62;

/// The three triangles into which a plane cuts one, given its corners' heights. Nothing if no
/// corner is lower than -`margin`, or none higher than `margin`.
std::optional<std::array<Triangle, 3>> cut(const Triangle& p, const std::array<double, 3>& heights,
                                           double margin) {
  if (std::ranges::min(heights) >= -margin || std::ranges::max(heights) <= margin) return {};
  const auto above = [&](int i) { return heights[i] > 0; };
  const int a = above(1) == above(2) ? 0 : (above(0) == above(2) ? 1 : 2);
  const int b = (a + 1) % 3;
  const int c = (a + 2) % 3;
  const Vec3 onB = p[a] + heights[a] / (heights[a] - heights[b]) * (p[b] - p[a]);
  const Vec3 onC = p[a] + heights[a] / (heights[a] - heights[c]) * (p[c] - p[a]);
  return {{{{p[a], onB, onC}, {onB, p[b], p[c]}, {onB, p[c], onC}}}};
}

}  // namespace

DistanceLimit::DistanceLimit(const Surface& original, const EditableSurface& surface, double limit)
    : original_(original),
      surface_(surface),
      limit_(limit),
      pieces_(surface.faces().size()),
      hints_(allIndices(pieces_.size())) {
  for (Index face = 0; face < pieces_.size(); ++face)
    pieces_[face] = {{original.triangle(face), face, 0, kWhole}};
}

/// Triangles whose pieces are all here become whole again, or they would crumble edit by edit.
void DistanceLimit::Check::gather(const Edit& edit) {
  loose_.clear();
  placed_.clear();
  for (const Index face : edit.faces) {
    const auto own = std::ranges::find(edit.wings, face, &Edit::Wing::face) - edit.wings.begin();
    for (Piece piece : limit_.pieces_[face]) {
      piece.wing = static_cast<Index>(own % edit.wings.size());
      (piece.share == kWhole ? loose_ : placed_).push_back(piece);
    }
  }
  std::ranges::stable_sort(placed_, {}, &Piece::source);
  for (auto first = placed_.begin(), last = first; first != placed_.end(); first = last) {
    std::uint64_t sum = 0;
    while (last != placed_.end() && last->source == first->source) sum += last++->share;
    if (sum == kWhole) {
      loose_.push_back({limit_.original_.triangle(first->source), first->source, first->wing, sum});
    } else {
      loose_.insert(loose_.end(), first, last);
    }
  }
  placed_.clear();
}

bool DistanceLimit::Check::holds(Index wing, const Triangle& piece) const {
  return isNear(piece, wings_[wing], limit_.limit_);
}

bool DistanceLimit::Check::place(Piece piece, int depth) {
  constexpr int kMaxDepth = 12;
  constexpr std::size_t kMaxPiecesEach = 64;
  if (!holds(piece.wing, piece.corners)) {
    const Vec3 centre = centroid(piece.corners);
    double nearest = kInfinity;
    for (Index wing = 0; wing < wings_.size(); ++wing) {
      const double distance = closestPoint(wings_[wing], centre).squaredDistance;
      if (distance < nearest) std::tie(nearest, piece.wing) = std::pair{distance, wing};
    }
    if (nearest > limit_.limit_ * limit_.limit_) return false;
    if (!holds(piece.wing, piece.corners)) {
      if (depth == kMaxDepth || piece.share < 3 || placed_.size() > kMaxPiecesEach * loose_.size())
        return false;
      const Triangle& wing = wings_[piece.wing];
      for (const Vec3& end : {wing[1], wing[2]}) {
        const Vec3 across = cross(areaNormal(wing), end - wing[0]);
        const auto height = [&](int i) { return dot(across, piece.corners[i] - wing[0]); };
        const auto parts = cut(piece.corners, {height(0), height(1), height(2)},
                               0.01 * limit_.limit_ * length(across));
        if (!parts) continue;
        const std::uint64_t third = piece.share / 3;
        return place({(*parts)[0], piece.source, piece.wing, third}, depth + 1) &&
               place({(*parts)[1], piece.source, piece.wing, third}, depth + 1) &&
               place({(*parts)[2], piece.source, piece.wing, piece.share - 2 * third}, depth + 1);
      }
      return false;
    }
  }
  placed_.push_back(piece);
  return true;
}

bool DistanceLimit::Check::admits(const Edit& edit) {
  wings_.clear();
  for (const Edit::Wing& wing : edit.wings) wings_.push_back(limit_.surface_.triangle(edit, wing));
  gather(edit);
  if (!std::ranges::all_of(loose_, [&](const Piece& piece) { return place(piece, 0); }))
    return false;
  hints_.resize(wings_.size());
  for (std::size_t i = 0; i < wings_.size(); ++i) {
    hints_[i] =
        limit_.original_.walkTowards(centroid(wings_[i]), limit_.hints_[edit.wings[i].face()]).cell;
    if (!isWithin(wings_[i], limit_.original_, hints_[i], limit_.limit_)) return false;
  }
  return true;
}

void DistanceLimit::Check::commit(const Edit& edit) {
  for (const Index face : edit.faces) limit_.pieces_[face] = std::vector<Piece>();
  for (const Piece& piece : placed_) limit_.pieces_[edit.wings[piece.wing].face()].push_back(piece);
  for (std::size_t i = 0; i < hints_.size(); ++i) limit_.hints_[edit.wings[i].face()] = hints_[i];
}

}  // namespace tetrascope
