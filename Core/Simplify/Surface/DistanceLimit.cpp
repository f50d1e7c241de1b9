#include "Core/Simplify/Surface/DistanceLimit.h"

#include "Core/Error/HausdorffBound.h"

namespace tetrascope {
namespace {

constexpr std::uint64_t kWhole = std::uint64_t{1} << 62;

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

/// Collects the pieces of the faces that the edit changes. A triangle whose pieces are all among
/// them becomes whole again, or else it would fragment further with every edit.
void DistanceLimit::Check::gather(const Edit& edit) {
  unassigned_.clear();
  assigned_.clear();
  for (const Index face : edit.faces) {
    const auto index = std::ranges::find(edit.fan, face, &Edit::FanFace::face) - edit.fan.begin();
    for (Piece piece : limit_.pieces_[face]) {
      piece.fanFace = static_cast<Index>(index % edit.fan.size());
      (piece.portion == kWhole ? unassigned_ : assigned_).push_back(piece);
    }
  }
  std::ranges::stable_sort(assigned_, {}, &Piece::source);
  for (auto first = assigned_.begin(), last = first; first != assigned_.end(); first = last) {
    std::uint64_t sum = 0;
    while (last != assigned_.end() && last->source == first->source) sum += last++->portion;
    if (sum == kWhole) {
      unassigned_.push_back(
          {limit_.original_.triangle(first->source), first->source, first->fanFace, sum});
    } else {
      unassigned_.insert(unassigned_.end(), first, last);
    }
  }
  assigned_.clear();
}

bool DistanceLimit::Check::holds(Index fanFace, const Triangle& piece) const {
  return isNear(piece, fanTriangles_[fanFace], limit_.limit_);
}

/// Assigns a piece to a face of the fan. If no face holds all of it, cuts it along the nearest
/// face's spokes and recurses. Returns false if a part is too far away, or the pieces get too many.
bool DistanceLimit::Check::assign(Piece piece, int depth) {
  // The two limits bound the work for one edit, at the price of refusing some valid ones.
  constexpr int kMaxDepth = 12;
  constexpr std::size_t kMaxPiecesEach = 64;
  // A cut must take off at least this fraction of the limit, or it would only make slivers.
  constexpr double kMinCutDepth = 0.01;
  if (!holds(piece.fanFace, piece.corners)) {
    const Vec3 centre = centroid(piece.corners);
    double nearest = kInfinity;
    for (Index fanFace = 0; fanFace < fanTriangles_.size(); ++fanFace) {
      const double distance = closestPoint(fanTriangles_[fanFace], centre).squaredDistance;
      if (distance < nearest) std::tie(nearest, piece.fanFace) = std::pair{distance, fanFace};
    }
    if (nearest > limit_.limit_ * limit_.limit_) return false;
    if (!holds(piece.fanFace, piece.corners)) {
      if (depth == kMaxDepth || piece.portion < 3 ||
          assigned_.size() > kMaxPiecesEach * unassigned_.size())
        return false;
      const Triangle& fanFace = fanTriangles_[piece.fanFace];
      for (const Vec3& end : {fanFace[1], fanFace[2]}) {
        const Vec3 across = cross(areaNormal(fanFace), end - fanFace[0]);
        const auto height = [&](int i) { return dot(across, piece.corners[i] - fanFace[0]); };
        const auto parts = cutByPlane(piece.corners, {height(0), height(1), height(2)},
                                      kMinCutDepth * limit_.limit_ * length(across));
        if (!parts) continue;
        const std::uint64_t third = piece.portion / 3;
        return assign({(*parts)[0], piece.source, piece.fanFace, third}, depth + 1) &&
               assign({(*parts)[1], piece.source, piece.fanFace, third}, depth + 1) &&
               assign({(*parts)[2], piece.source, piece.fanFace, piece.portion - 2 * third},
                      depth + 1);
      }
      return false;
    }
  }
  assigned_.push_back(piece);
  return true;
}

bool DistanceLimit::Check::admits(const Edit& edit) {
  fanTriangles_.clear();
  for (const Edit::FanFace& fanFace : edit.fan)
    fanTriangles_.push_back(limit_.surface_.triangle(edit, fanFace));
  gather(edit);
  if (!std::ranges::all_of(unassigned_, [&](const Piece& piece) { return assign(piece, 0); }))
    return false;
  hints_.resize(fanTriangles_.size());
  for (std::size_t i = 0; i < fanTriangles_.size(); ++i) {
    hints_[i] =
        limit_.original_.walkTowards(centroid(fanTriangles_[i]), limit_.hints_[edit.fan[i].face()])
            .cell;
    if (!isWithin(fanTriangles_[i], limit_.original_, hints_[i], limit_.limit_)) return false;
  }
  return true;
}

void DistanceLimit::Check::commit(const Edit& edit) {
  for (const Index face : edit.faces) limit_.pieces_[face] = std::vector<Piece>();
  for (const Piece& piece : assigned_)
    limit_.pieces_[edit.fan[piece.fanFace].face()].push_back(piece);
  for (std::size_t i = 0; i < hints_.size(); ++i) limit_.hints_[edit.fan[i].face()] = hints_[i];
}

}  // namespace tetrascope
