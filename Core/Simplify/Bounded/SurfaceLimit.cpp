#include "Core/Simplify/Bounded/SurfaceLimit.h"

#include "Core/Base/Renumbering.h"
#include "Core/Error/HausdorffBound.h"

namespace tetrascope {
namespace {

Tri ascending(Tri face) {
  std::ranges::sort(face);
  return face;
}

/// Cuts a triangle into pieces that each lie within a limit of one face.
class Cutter {
 public:
  /// `nearestFace(point)` returns the number of one of the `faces`' cells.
  Cutter(const TriMesh& faces, std::function<Index(const Vec3&)> nearestFace, double limit)
      : faces_(faces), nearestFace_(std::move(nearestFace)), limit_(limit) {}

  /// Returns false if a part is too far away, or the pieces get too many.
  bool cut(const Triangle& whole) {
    pieces.clear();
    steps_ = 0;
    return assign(whole);
  }

  std::vector<std::pair<Triangle, Index>> pieces;  ///< Each with its face.

 private:
  Triangle face(Index number) const { return faces_.corners(faces_.cells[number]); }

  bool isBeyondLimit(const Vec3& point, Index nearest) const {
    return !(closestPoint(face(nearest), point).squaredDistance <= limit_ * limit_);
  }

  bool assign(const Triangle& piece) {
    constexpr int kMaxSteps = 200;
    // A cut must take off at least this fraction of the limit, or it would only make slivers.
    constexpr double kMinCutDepth = 0.01;
    const Index nearest = nearestFace_(centroid(piece));
    const Triangle target = face(nearest);
    if (isNear(piece, target, limit_)) {
      pieces.emplace_back(piece, nearest);
      return true;
    }
    const auto isLost = [&](const Vec3& corner) {
      return isBeyondLimit(corner, nearest) && isBeyondLimit(corner, nearestFace_(corner));
    };
    if (++steps_ > kMaxSteps || isBeyondLimit(centroid(piece), nearest) ||
        std::ranges::any_of(piece, isLost))
      return false;
    for (int edge = 0; edge < 3; ++edge) {
      const Vec3 across = cross(areaNormal(target), target[(edge + 1) % 3] - target[edge]);
      const auto height = [&](int i) { return dot(across, piece[i] - target[edge]); };
      if (const auto parts = cutByPlane(piece, {height(0), height(1), height(2)},
                                        kMinCutDepth * limit_ * length(across)))
        return std::ranges::all_of(*parts, [&](const Triangle& part) { return assign(part); });
    }
    const auto [a, b, c] = longestEdgeFirst(piece);
    return assign({a, 0.5 * (a + b), c}) && assign({0.5 * (a + b), b, c});
  }

  const TriMesh& faces_;
  std::function<Index(const Vec3&)> nearestFace_;
  double limit_;
  int steps_ = 0;
};

}  // namespace

SurfaceLimit::SurfaceLimit(const Coarsener& coarsener, double limit)
    : coarsener_(coarsener), limit_(limit), originals_(presentSheets()) {
  for (const auto& [sides, sheet] : originals_) surfaces_.try_emplace(sides, sheet.mesh);
}

/// A face whose vertices are all frozen never changes, and may be a mere border between ranks, so
/// it is left out.
std::map<SurfaceLimit::Sides, SurfaceLimit::Sheet> SurfaceLimit::presentSheets() const {
  const VertexTable& vertices = coarsener_.vertices();
  const auto tets = coarsener_.tets();
  const Groups stars = vertexStars(tets, vertices.size());
  std::vector<Index> regions(tets.size());
  for (Index cell = 0; cell < tets.size(); ++cell) regions[cell] = coarsener_.regionOf(cell);
  const auto isFrozen = [&](Index vertex) { return vertices[vertex].mobility == Mobility::Frozen; };
  const auto onSurface = [&](Index vertex) {
    return vertices[vertex].vertexClass != VertexClass::Interior || isFrozen(vertex);
  };
  std::map<Sides, Sheet> sheets;
  SurfaceFan fan;
  for (Index vertex = 0; vertex < vertices.size(); ++vertex) {
    if (!onSurface(vertex) || isFrozen(vertex)) continue;
    fan.collect(tets, regions, stars[vertex], onSurface);
    for (const SurfaceFan::Face& face : fan.faces()) {
      if ((face.a > vertex || isFrozen(face.a)) && (face.b > vertex || isFrozen(face.b)))
        sheets[{face.inner, face.outer}].faces.push_back(ascending({vertex, face.a, face.b}));
    }
  }
  for (auto& [sides, sheet] : sheets) {
    std::ranges::sort(sheet.faces);
    Renumbering numbers(sheet.faces.size());
    for (const auto& [a, b, c] : sheet.faces)
      sheet.mesh.cells.push_back({numbers(a), numbers(b), numbers(c)});
    for (const Index vertex : numbers.originals())
      sheet.mesh.points.push_back(vertices.points()[vertex]);
  }
  return sheets;
}

void SurfaceLimit::cutIntoPieces(const Sheet& original, const Sheet& present) {
  const SurfaceLocator<3> locator(present.mesh);
  std::vector<std::vector<std::pair<Triangle, Index>>> found(original.faces.size());
  parallelChunks(found.size(), [&](std::size_t begin, std::size_t end) {
    Index last = 0;
    Cutter cutter(
        present.mesh, [&](const Vec3& point) { return last = locator.locate(point, last).cell; },
        limit_);
    for (std::size_t source = begin; source < end; ++source) {
      const Triangle whole = original.mesh.corners(original.mesh.cells[source]);
      const auto same = std::ranges::lower_bound(present.faces, original.faces[source]);
      if (same != present.faces.end() && *same == original.faces[source]) {
        found[source].emplace_back(whole, same - present.faces.begin());
      } else if (cutter.cut(whole)) {
        found[source] = cutter.pieces;
      }
    }
  });
  std::vector<Box> uncut;
  for (Index source = 0; source < found.size(); ++source) {
    if (found[source].empty())
      uncut.push_back(
          boundingBox(original.mesh.corners(original.mesh.cells[source])).expanded(limit_));
    for (const auto& [corners, face] : found[source])
      pieces_[present.faces[face]].push_back({corners, source});
  }
  const Bvh tree(uncut);
  for (std::size_t face = 0; face < present.faces.size() && !uncut.empty(); ++face)
    tree.forEachIntersecting(
        boundingBox(present.mesh.corners(present.mesh.cells[face])), [&](Index /*box*/) {
          stuck_.insert(present.faces[face].begin(), present.faces[face].end());
        });
}

void SurfaceLimit::beginRound() {
  pieces_.clear();
  stuck_.clear();
  for (const auto& [sides, present] : presentSheets()) {
    if (originals_.contains(sides)) cutIntoPieces(originals_.at(sides), present);
  }
}

const std::vector<SurfaceLimit::Piece>* SurfaceLimit::Check::piecesOf(const Tri& face) const {
  for (const Pieces* all : {&changed_, &limit_.pieces_}) {
    if (const auto found = all->find(face); found != all->end()) return &found->second;
  }
  return nullptr;
}

bool SurfaceLimit::Check::admits(std::span<const SurfaceFan::Face> fan, Index kept, Index removed,
                                 bool areKnownNear) {
  if (stale_.contains(removed) || limit_.stuck_.contains(removed)) return false;
  const auto points = limit_.coarsener_.points();
  proposed_.clear();
  std::set<Sides> sheets;
  for (const SurfaceFan::Face& face : fan) sheets.emplace(face.inner, face.outer);
  for (const Sides& sides : sheets) {
    TriMesh added;
    std::vector<Tri> faces;
    std::vector<Piece> unassigned;
    for (const SurfaceFan::Face& face : fan) {
      if (Sides(face.inner, face.outer) != sides) continue;
      if (const auto* own = piecesOf(ascending({removed, face.a, face.b})))
        unassigned.insert(unassigned.end(), own->begin(), own->end());
      if (face.a == kept || face.b == kept) continue;
      const auto first = static_cast<Index>(added.points.size());
      added.cells.push_back({first, first + 1, first + 2});
      for (const Index vertex : faces.emplace_back(ascending({kept, face.a, face.b})))
        added.points.push_back(points[vertex]);
      proposed_[faces.back()];
    }
    if (faces.empty() || !limit_.surfaces_.contains(sides)) return false;
    const std::vector<Index> numbers = allIndices(faces.size());
    Cutter cutter(
        added,
        [&](const Vec3& point) {
          return std::ranges::min(numbers, {}, [&](Index face) {
            return closestPoint(added.corners(added.cells[face]), point).squaredDistance;
          });
        },
        limit_.limit_);
    for (const Piece& piece : unassigned) {
      if (!cutter.cut(piece.corners)) return false;
      for (const auto& [corners, face] : cutter.pieces)
        proposed_[faces[face]].push_back({corners, piece.source});
    }
    for (std::size_t face = 0; face < faces.size() && !areKnownNear; ++face) {
      const std::vector<Piece>& near =
          proposed_[faces[face]].empty() ? unassigned : proposed_[faces[face]];
      if (!isWithin(added.corners(added.cells[face]), limit_.surfaces_.at(sides),
                    near.empty() ? 0 : near[0].source, limit_.limit_))
        return false;
    }
  }
  return true;
}

void SurfaceLimit::Check::commit() {
  for (auto& [face, pieces] : proposed_) changed_[face] = std::move(pieces);
}

void SurfaceLimit::Check::noteFlat(std::span<const SurfaceFan::Face> fan, Index kept) {
  stale_.insert(kept);
  for (const SurfaceFan::Face& face : fan) stale_.insert({face.a, face.b});
}

}  // namespace tetrascope
