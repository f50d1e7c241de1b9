#include "Bridge/Output/WritePolyData.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include <algorithm>

#include "Bridge/Arrays.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// Room for `count` values in an array that is new.
template <class Number>
Number* allocate(vtkDataArray& array, std::size_t count) {
  if (!array.SetNumberOfValues(static_cast<vtkIdType>(count))) throw std::bad_alloc();
  prepareMemory(array.GetVoidPointer(0), count * sizeof(Number));
  return static_cast<Number*>(array.GetVoidPointer(0));
}

template <class Real>
void copyPoints(std::span<const Vec3> points, vtkDataArray& array) {
  Real* target = allocate<Real>(array, 3 * points.size());
  parallelEach(points.size(), [&](std::size_t i) {
    for (int axis = 0; axis < 3; ++axis) target[3 * i + axis] = static_cast<Real>(points[i][axis]);
  });
}

void writeAllButCells(const PointCloud& cloud, vtkPolyData& polyData) {
  vtkNew<vtkPoints> points;
  points->SetDataType(cloud.singlePrecision ? VTK_FLOAT : VTK_DOUBLE);
  (cloud.singlePrecision ? copyPoints<float> : copyPoints<double>)(cloud.points,
                                                                   *points->GetData());
  polyData.Initialize();
  polyData.SetPoints(points);
  vtkPointData& values = *polyData.GetPointData();
  writeArrays(cloud.arrays, Association::Points, values);
  writeArrays(cloud.arrays, Association::Cells, *polyData.GetCellData());
  const auto isVector = [&](const char* name) {
    return values.GetArray(name) != nullptr && values.GetArray(name)->GetNumberOfComponents() == 3;
  };
  if (isVector("Normals")) values.SetActiveNormals("Normals");
  if (isVector("Tangents")) values.SetActiveTangents("Tangents");
}

/// Cells that use the points in their order. `startOf(cellCount)` is the number of points.
template <class StartOf>
vtkSmartPointer<vtkCellArray> consecutiveCells(std::size_t cellCount, StartOf startOf) {
  vtkNew<vtkTypeInt32Array> offsets;
  vtkNew<vtkTypeInt32Array> connectivity;
  auto* starts = allocate<std::int32_t>(*offsets, cellCount + 1);
  for (std::size_t cell = 0; cell <= cellCount; ++cell)
    starts[cell] = static_cast<std::int32_t>(startOf(cell));
  auto* ids = allocate<std::int32_t>(*connectivity, startOf(cellCount));
  std::iota(ids, ids + startOf(cellCount), 0);
  vtkNew<vtkCellArray> cells;
  cells->SetData(offsets, connectivity);
  return cells;
}

}  // namespace

void writePolyData(const PointCloud& cloud, vtkPolyData& polyData) {
  writeAllButCells(cloud, polyData);
  polyData.SetVerts(consecutiveCells(cloud.points.size(), [](std::size_t cell) { return cell; }));
}

void writePolyData(const Polylines& lines, vtkPolyData& polyData) {
  writeAllButCells(lines, polyData);
  polyData.SetLines(
      consecutiveCells(lines.size(), [&](std::size_t cell) { return lines.starts[cell]; }));
}

}  // namespace tetrascope
