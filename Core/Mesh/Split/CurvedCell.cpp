#include "Core/Mesh/Split/CurvedCell.h"

#include <algorithm>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {
namespace {

using Polygon = std::vector<Index>;
using Polyhedron = std::vector<Polygon>;

/// The pulling triangulation of a convex polyhedron: joins its lowest id to the other faces, each
/// triangulated from its own lowest id.
void pull(const Polyhedron& faces, std::vector<Tet>& tets) {
  Index apex = kNone;
  for (const Polygon& face : faces) apex = std::min(apex, std::ranges::min(face));
  for (Polygon face : faces) {
    std::rotate(face.begin(), std::ranges::min_element(face), face.end());
    for (std::size_t i = 2; face[0] != apex && i < face.size(); ++i)
      tets.push_back({apex, face[0], face[i - 1], face[i]});
  }
}

/// Cuts each corner off through the middles of its edges, then splits what is left.
void cutCorners(const Polyhedron& faces, const std::map<std::pair<Index, Index>, Index>& middles,
                std::vector<Tet>& tets) {
  Polyhedron core;
  std::map<Index, Polyhedron> tips;
  for (const Polygon& face : faces) {
    const auto middleAfter = [&](std::size_t i) {
      return middles.at({face[i % face.size()], face[(i + 1) % face.size()]});
    };
    core.emplace_back();
    for (std::size_t i = 0; i < face.size(); ++i) {
      core.back().push_back(middleAfter(i));
      const Index corner = face[(i + 1) % face.size()];
      tips[corner].push_back({corner, middleAfter(i), middleAfter(i + 1)});
    }
  }
  for (auto& [corner, sides] : tips) {
    Polygon base{sides[0][1], sides[0][2]};
    for (std::size_t round = 0; round < sides.size(); ++round) {
      for (const Polygon& side : sides) {
        const Index next =
            side[1] == base.back() ? side[2] : (side[2] == base.back() ? side[1] : base[0]);
        if (std::ranges::count(base, next) == 0) base.push_back(next);
      }
    }
    core.push_back(base);
    sides.push_back(base);
    pull(sides, tets);
  }
  pull(core, tets);
}

/// Splits the tetrahedra that hold each unused node, in parametric space and in the order of ids.
void insertOtherNodes(const std::map<Index, Vec3>& places, std::vector<Tet>& tets) {
  constexpr double kOnSide = 1e-5;
  for (const auto& entry : places) {
    const Index node = entry.first;
    if (std::ranges::any_of(tets, [&](const Tet& tet) { return contains(tet, node); })) continue;
    std::vector<Tet> finer;
    for (const Tet& tet : tets) {
      const Weights weights = Barycentric({places.at(tet[0]), places.at(tet[1]), places.at(tet[2]),
                                           places.at(tet[3])})(entry.second);
      const bool holdsNode =
          std::ranges::all_of(weights, [](double weight) { return weight > -kOnSide; });
      if (!holdsNode) finer.push_back(tet);
      for (int i = 0; holdsNode && i < 4; ++i) {
        if (weights[i] > kOnSide) finer.emplace_back(tet)[i] = node;
      }
    }
    tets = std::move(finer);
  }
}

}  // namespace

std::vector<Tet> splitCurvedCell(const CurvedCell& cell) {
  std::vector<Tet> tets;
  if (cell.middles.empty()) {
    pull(cell.faces, tets);
  } else {
    cutCorners(cell.faces, cell.middles, tets);
  }
  insertOtherNodes(cell.places, tets);
  return tets;
}

}  // namespace tetrascope
