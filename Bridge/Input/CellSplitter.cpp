#include "Bridge/Input/CellSplitter.h"

#include <vtkCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkOrderedTriangulator.h>
#include <vtkPoints.h>

#include <algorithm>

#include "Bridge/Input/CurvedCells.h"

namespace tetrascope {
namespace {

Index pointOf(vtkCell& cell, Index corner) {
  return static_cast<Index>(cell.GetPointId(static_cast<int>(corner)));
}

/// The split that ParaView's Tetrahedralize makes, as numbers of the cell's corners.
std::vector<Tet> orderedDelaunay(vtkCell& cell) {
  const auto count = static_cast<int>(cell.GetNumberOfPoints());
  double* parametric = cell.GetParametricCoords();
  vtkNew<vtkOrderedTriangulator> triangulator;
  triangulator->PreSortedOff();
  triangulator->UseTwoSortIdsOn();
  triangulator->InitTriangulation(0, 1, 0, 1, 0, 1, count);
  for (std::ptrdiff_t corner = 0; corner < count; ++corner) {
    // The last of the three ids sorts first; the corner only breaks ties between repeated points.
    triangulator->InsertPoint(corner, corner, pointOf(cell, corner), parametric + 3 * corner,
                              parametric + 3 * corner, 0);
  }
  triangulator->Triangulate();
  vtkNew<vtkIdList> corners;
  vtkNew<vtkPoints> unused;
  triangulator->AddTetras(0, corners, unused);
  std::vector<Tet> tets(corners->GetNumberOfIds() / 4);
  for (vtkIdType i = 0; i < corners->GetNumberOfIds(); ++i)
    tets[i / 4][i % 4] = static_cast<Index>(corners->GetId(i));
  return tets;
}

/// Ear clipping, the best-shaped ear first, which copes with concave faces and with points in the
/// middle of an edge. A convex quadrilateral loses its highest id first, as in orderedDelaunay.
std::vector<std::array<Index, 3>> triangulateFace(std::vector<Index> face,
                                                  std::span<const Vec3> points) {
  std::rotate(face.begin(), std::ranges::max_element(face), face.end());
  if (face[1] > face.back()) std::reverse(face.begin() + 1, face.end());
  Vec3 normal;
  for (std::size_t i = 2; i < face.size(); ++i)
    normal += cross(points[face[i - 1]] - points[face[0]], points[face[i]] - points[face[0]]);
  const auto turn = [&](Index a, Index b, Index c) {
    return determinant(normal, points[b] - points[a], points[c] - points[a]) /
           squaredLength(normal);
  };
  const auto earAt = [&](std::size_t i) {
    return std::array{face[(i + face.size() - 1) % face.size()], face[i],
                      face[(i + 1) % face.size()]};
  };
  const auto shapeOf = [&](std::size_t i) {
    constexpr double kNoArea = 1e-4;  // This is a fraction of the face's area.
    const std::array<Index, 3> ear = earAt(i);
    const bool blocked = std::ranges::any_of(face, [&](Index p) {
      return std::ranges::count(ear, p) == 0 &&
             std::min({turn(ear[0], ear[1], p), turn(ear[1], ear[2], p), turn(ear[2], ear[0], p)}) >
                 -kNoArea;
    });
    const double area = turn(ear[0], ear[1], ear[2]);
    return blocked || !(area > kNoArea) ? 0 : area / squaredLength(points[ear[2]] - points[ear[0]]);
  };
  const bool isQuad = face.size() == 4;
  std::vector<std::array<Index, 3>> triangles;
  while (face.size() >= 3) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < face.size() && !(isQuad && shapeOf(0) > 0); ++i) {
      if (shapeOf(i) > shapeOf(best)) best = i;
    }
    triangles.push_back(earAt(best));
    face.erase(face.begin() + static_cast<std::ptrdiff_t>(best));
  }
  return triangles;
}

}  // namespace

template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell, int variant) {
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> unused;
  cell.Triangulate(variant, ids, unused);
  std::vector<Simplex<N>> parts(ids->GetNumberOfIds() / N);
  for (std::size_t i = 0; i < N * parts.size(); ++i)
    parts[i / N][i % N] = static_cast<Index>(ids->GetId(static_cast<vtkIdType>(i)));
  return parts;
}

template std::vector<Tri> ownTriangulation<3>(vtkCell&, int);
template std::vector<Tet> ownTriangulation<4>(vtkCell&, int);

void CellSplitter::split(vtkCell& cell) {
  const std::size_t first = mesh_.cells.size();
  if (cell.GetCellType() == VTK_POLYHEDRON || cell.GetCellType() == VTK_CONVEX_POINT_SET) {
    splitPolyhedron(cell);
  } else if (cell.IsLinear() != 0) {
    splitLinear(cell);
  } else {
    const std::vector<Tet> tets =
        cell.GetNumberOfFaces() == 4 ? ownTriangulation<4>(cell, 0) : splitCurvedCell(cell);
    mesh_.cells.insert(mesh_.cells.end(), tets.begin(), tets.end());
  }
  // Solvers write wedges and pyramids as hexahedra with repeated points.
  mesh_.cells.erase(std::remove_if(mesh_.cells.begin() + static_cast<std::ptrdiff_t>(first),
                                   mesh_.cells.end(), repeatsVertex<4>),
                    mesh_.cells.end());
  for (Tet& tet : std::span(mesh_.cells).subspan(first)) orientPositively(mesh_, tet);
}

void CellSplitter::splitLinear(vtkCell& cell) {
  const auto count = static_cast<Index>(cell.GetNumberOfPoints());
  std::uint64_t key = cell.GetCellType();
  for (Index corner = 0; corner < count; ++corner) {
    key *= 16;
    for (Index other = 0; other < count; ++other)
      key += Index{pointOf(cell, other) < pointOf(cell, corner)};
  }
  const auto [pattern, isNew] = patterns_.try_emplace(key);
  if (isNew) pattern->second = orderedDelaunay(cell);
  for (const auto& [a, b, c, d] : pattern->second)
    mesh_.cells.push_back({pointOf(cell, a), pointOf(cell, b), pointOf(cell, c), pointOf(cell, d)});
}

void CellSplitter::splitPolyhedron(vtkCell& cell) {
  Vec3 sum;
  const auto count = static_cast<Index>(cell.GetNumberOfPoints());
  for (Index corner = 0; corner < count; ++corner) {
    centres_.members.push_back(pointOf(cell, corner));
    sum += mesh_.points[pointOf(cell, corner)];
  }
  centres_.starts.push_back(static_cast<Index>(centres_.members.size()));
  const auto centre = static_cast<Index>(mesh_.points.size());
  mesh_.points.push_back(mesh_.singlePrecision ? roundedToFloat((1.0 / count) * sum)
                                               : (1.0 / count) * sum);
  for (int number = 0, faces = cell.GetNumberOfFaces(); number < faces; ++number) {
    vtkIdList& ids = *cell.GetFace(number)->GetPointIds();
    if (ids.GetNumberOfIds() < 3) continue;
    for (const auto& [a, b, c] : triangulateFace({ids.begin(), ids.end()}, mesh_.points))
      mesh_.cells.push_back({centre, a, b, c});
  }
}

}  // namespace tetrascope
