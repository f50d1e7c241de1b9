#include "Bridge/Input/CurvedCells.h"

#include <vtkCell.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <algorithm>
#include <map>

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

/// The corner nodes of each face. VTK lists them before a face's other nodes.
Polyhedron linearFaces(vtkCell& cell) {
  Polyhedron faces;
  for (int number = 0; number < cell.GetNumberOfFaces(); ++number) {
    vtkCell& face = *cell.GetFace(number);
    faces.emplace_back(face.GetPointIds()->begin(),
                       face.GetPointIds()->begin() + face.GetNumberOfEdges());
  }
  return faces;
}

/// The middle node of each edge, by the ids of its ends in both orders. Empty unless each edge has
/// exactly one.
std::map<std::pair<Index, Index>, Index> edgeMiddles(vtkCell& cell) {
  std::map<std::pair<Index, Index>, Index> middles;
  for (int number = 0; number < cell.GetNumberOfEdges(); ++number) {
    vtkIdList& ids = *cell.GetEdge(number)->GetPointIds();
    if (ids.GetNumberOfIds() != 3) return {};
    const Polygon edge(ids.begin(), ids.end());
    middles[{edge[0], edge[1]}] = middles[{edge[1], edge[0]}] = edge[2];
  }
  return middles;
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
void insertOtherNodes(vtkCell& cell, std::vector<Tet>& tets) {
  constexpr double kOnSide = 1e-5;
  std::map<Index, Vec3> places;
  const double* parametric = cell.GetParametricCoords();
  for (int node = 0; node < cell.GetNumberOfPoints(); ++node, parametric += 3) {
    places[static_cast<Index>(cell.GetPointId(node))] = {parametric[0], parametric[1],
                                                         parametric[2]};
  }
  for (const auto& entry : places) {
    const Index node = entry.first;
    if (std::ranges::any_of(tets, [&](const Tet& tet) { return contains(tet, node); })) continue;
    std::vector<Tet> finer;
    for (const Tet& tet : tets) {
      const Weights weights = Barycentric(
          {places[tet[0]], places[tet[1]], places[tet[2]], places[tet[3]]})(entry.second);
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

template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell) {
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> unused;
  cell.Triangulate(0, ids, unused);
  std::vector<Simplex<N>> parts(ids->GetNumberOfIds() / N);
  for (std::size_t i = 0; i < N * parts.size(); ++i)
    parts[i / N][i % N] = static_cast<Index>(ids->GetId(static_cast<vtkIdType>(i)));
  return parts;
}

template std::vector<Tri> ownTriangulation<3>(vtkCell&);
template std::vector<Tet> ownTriangulation<4>(vtkCell&);

std::vector<Tet> splitCurvedCell(vtkCell& cell) {
  std::vector<Tet> tets;
  const auto middles = edgeMiddles(cell);
  if (middles.empty()) {
    pull(linearFaces(cell), tets);
  } else {
    cutCorners(linearFaces(cell), middles, tets);
  }
  insertOtherNodes(cell, tets);
  return tets;
}

}  // namespace tetrascope
