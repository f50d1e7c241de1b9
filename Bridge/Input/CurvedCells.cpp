#include "Bridge/Input/CurvedCells.h"

#include <vtkCell.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include "Core/Mesh/Split/CurvedCell.h"

namespace tetrascope {
namespace {

CurvedCell describe(vtkCell& cell) {
  CurvedCell curved;
  // VTK lists a face's corners before its other nodes.
  for (int number = 0; number < cell.GetNumberOfFaces(); ++number) {
    vtkCell& face = *cell.GetFace(number);
    curved.faces.emplace_back(face.GetPointIds()->begin(),
                              face.GetPointIds()->begin() + face.GetNumberOfEdges());
  }
  for (int number = 0; number < cell.GetNumberOfEdges(); ++number) {
    vtkIdList& ids = *cell.GetEdge(number)->GetPointIds();
    const std::vector<Index> edge(ids.begin(), ids.end());
    if (edge.size() != 3) {
      curved.middles.clear();
      break;
    }
    curved.addEdge(edge[0], edge[1], edge[2]);
  }
  const double* parametric = cell.GetParametricCoords();
  for (int node = 0; node < cell.GetNumberOfPoints(); ++node, parametric += 3)
    curved.places[static_cast<Index>(cell.GetPointId(node))] = {parametric[0], parametric[1],
                                                                parametric[2]};
  return curved;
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

std::vector<Tet> splitCurvedCell(vtkCell& cell) { return splitCurvedCell(describe(cell)); }

}  // namespace tetrascope
