#include "Testing/Unit/Surfaces.h"

#include <map>
#include <set>

#include "Core/Base/DisjointSets.h"

namespace tetrascope::testing {
namespace {

using Edge = std::pair<Index, Index>;

std::vector<Box> boxesOf(const TriMesh& mesh) {
  std::vector<Box> boxes;
  for (const Tri& face : mesh.cells) boxes.push_back(boundingBox(mesh.corners(face)));
  return boxes;
}

int connectedSets(const std::vector<Edge>& edges, std::size_t pointCount) {
  std::vector<Index> parents = allIndices(pointCount);
  for (const auto& [a, b] : edges) parents[rootOf(parents, a)] = rootOf(parents, b);
  std::set<Index> roots;
  for (const auto& [a, b] : edges) roots.insert(rootOf(parents, a));
  return static_cast<int>(roots.size());
}

double farthest(const TriMesh& from, const TriMesh& to, int steps) {
  const std::vector<Box> boxes = boxesOf(to);
  double worst = 0;
  const auto measure = [&](const Vec3& point) {
    double best = kInfinity;
    for (std::size_t i = 0; i < boxes.size() && best > worst; ++i) {
      if (boxes[i].squaredDistance(point) < best)
        best = std::min(best, closestPoint(to.corners(to.cells[i]), point).squaredDistance);
    }
    worst = std::max(worst, best);
  };
  for (const Tri& face : from.cells) {
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; i + j <= steps; ++j)
        measure(pointAt(from.corners(face), {0, 1.0 * i / steps, 1.0 * j / steps, 0}));
    }
  }
  return std::sqrt(worst);
}

}  // namespace

TriMesh sheet(int side, const std::function<Vec3(double, double)>& place) {
  TriMesh mesh;
  for (int y = 0; y <= side; ++y) {
    for (int x = 0; x <= side; ++x) {
      const auto at = static_cast<Index>(mesh.points.size());
      mesh.points.push_back(place(1.0 * x / side, 1.0 * y / side));
      if (x == side || y == side) continue;
      mesh.cells.push_back({at, at + 1, at + side + 2});
      mesh.cells.push_back({at, at + side + 2, at + side + 1});
    }
  }
  return mesh;
}

TriMesh skinOf(const TetMesh& mesh) {
  std::map<Tri, std::vector<Tri>> uses;
  for (Index corner = 0; corner < 4 * mesh.cells.size(); ++corner) {
    Tri key = oppositeFace(mesh.cells, corner);
    std::ranges::sort(key);
    uses[key].push_back(oppositeFace(mesh.cells, corner));
  }
  TriMesh skin{mesh.points, {}, {}};
  for (const auto& [key, faces] : uses) {
    if (faces.size() == 1) skin.cells.push_back(faces[0]);
  }
  return skin;
}

int piercings(const TriMesh& mesh) {
  const std::vector<Box> boxes = boxesOf(mesh);
  const auto turn = [&](Index a, Index b, Index c, Index d) {
    const auto& p = mesh.points;
    const double volume = signedVolume({p[a], p[b], p[c], p[d]});
    return int{volume > 1e-15} - int{volume < -1e-15};
  };
  int count = 0;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const auto [a, b, c] = mesh.cells[i];
    for (std::size_t j = 0; j < boxes.size(); ++j) {
      for (int edge = 0; edge < 3 && boxes[i].intersects(boxes[j]); ++edge) {
        const Index p = mesh.cells[j][edge];
        const Index q = mesh.cells[j][(edge + 1) % 3];
        count += int{turn(a, b, c, p) * turn(a, b, c, q) < 0 &&
                     std::abs(turn(p, q, a, b) + turn(p, q, b, c) + turn(p, q, c, a)) == 3};
      }
    }
  }
  return count;
}

Topology topologyOf(const TriMesh& mesh) {
  std::map<Edge, int> uses;
  std::set<Index> vertices;
  for (const Tri& face : mesh.cells) {
    for (int i = 0; i < 3; ++i) ++uses[std::minmax(face[i], face[(i + 1) % 3])];
    vertices.insert(face.begin(), face.end());
  }
  std::vector<Edge> edges;
  std::vector<Edge> open;
  for (const auto& [edge, count] : uses) {
    edges.push_back(edge);
    if (count == 1) open.push_back(edge);
  }
  return {static_cast<int>(vertices.size() + mesh.cells.size()) - static_cast<int>(edges.size()),
          connectedSets(edges, mesh.points.size()), connectedSets(open, mesh.points.size())};
}

double sampledHausdorff(const TriMesh& first, const TriMesh& second) {
  return std::max(farthest(first, second, 3), farthest(second, first, 9)) /
         boundingBox(first.points).diagonal();
}

}  // namespace tetrascope::testing
