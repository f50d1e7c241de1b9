#include "Bridge/Output/TensorSurfaces.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include "Bridge/Output/WritePolyData.h"

namespace tetrascope::tensors {

void writeSurfaces(std::span<const Feature> surfaces, vtkPolyData& triangles,
                   vtkPolyData& vertices) {
  writePolyData(static_cast<const PointCloud&>(pointsOf(surfaces, "SurfaceId", "Normals")),
                vertices);
  triangles.SetPoints(vertices.GetPoints());
  triangles.GetPointData()->ShallowCopy(vertices.GetPointData());

  std::size_t count = 0;
  for (const Feature& surface : surfaces) count += surface.triangles.size();
  checkCellCount(2 * count);  // three ids each must be counted in 31 bits
  vtkNew<vtkTypeInt32Array> connectivity;
  if (!connectivity->SetNumberOfValues(3 * static_cast<vtkIdType>(count))) throw std::bad_alloc();
  std::int32_t* id = connectivity->GetPointer(0);
  std::size_t first = 0;
  for (const Feature& surface : surfaces) {
    for (const Tri& triangle : surface.triangles) {
      for (const Index vertex : triangle) *id++ = static_cast<std::int32_t>(first + vertex);
    }
    first += surface.points.size();
  }
  vtkNew<vtkCellArray> cells;
  cells->SetData(3, connectivity);
  triangles.SetPolys(cells);
}

}  // namespace tetrascope::tensors
