#include "Bridge/TensorFeatures.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTypeInt64Array.h>

#include <numeric>

namespace tetrascope::tensors {
namespace {

/// Returns where the values go.
template <class VtkArray>
auto* allocate(VtkArray& array, int components, vtkIdType tuples) {
  array.SetNumberOfComponents(components);
  array.SetNumberOfTuples(tuples);
  return array.GetPointer(0);
}

template <class VtkArray>
auto* addArray(vtkPolyData& output, const char* name, int components) {
  vtkNew<VtkArray> array;
  array->SetName(name);
  auto* values = allocate(*array, components, output.GetNumberOfPoints());
  output.GetPointData()->AddArray(array);
  return values;
}

/// The sum of `size(feature)` over those before each, and over all.
template <class Size>
std::vector<vtkIdType> startsOf(std::span<const Feature> features, Size size) {
  std::vector<vtkIdType> starts{0};
  for (const Feature& feature : features) starts.push_back(starts.back() + size(feature));
  return starts;
}

/// Returns the number of each feature's first point.
std::vector<vtkIdType> writePoints(std::span<const Feature> features, const char* idName,
                                   const char* directionName, vtkPolyData& output) {
  std::vector<vtkIdType> starts =
      startsOf(features, [](const Feature& own) { return std::ssize(own.points); });
  vtkNew<vtkDoubleArray> coordinates;
  double* positions = allocate(*coordinates, 3, starts.back());
  vtkNew<vtkPoints> points;
  points->SetData(coordinates);
  output.SetPoints(points);
  int* ids = addArray<vtkIntArray>(output, idName, 1);
  float* directions = addArray<vtkFloatArray>(output, directionName, 3);
  std::vector<float*> measures;
  for (const char* name : {"Linear", "Planar", "Spherical", "FA"})
    measures.push_back(addArray<vtkFloatArray>(output, name, 1));

  parallelTasks(features.size(), [&](std::size_t number) {
    vtkIdType i = starts[number];
    for (const FeaturePoint& point : features[number].points) {
      ids[i] = static_cast<int>(number);
      for (int axis = 0; axis < 3; ++axis) {
        positions[3 * i + axis] = point.position[axis];
        directions[3 * i + axis] = point.direction[axis];
      }
      for (std::size_t measure = 0; measure < measures.size(); ++measure)
        measures[measure][i] = point.measures[measure];
      ++i;
    }
  });
  return starts;
}

/// So many cells of one size, whose points `fill` lists.
template <class Fill>
vtkSmartPointer<vtkCellArray> equalCells(vtkIdType count, int size, Fill fill) {
  vtkNew<vtkTypeInt64Array> connectivity;
  fill(allocate(*connectivity, 1, size * count));
  vtkNew<vtkCellArray> cells;
  cells->SetData(size, connectivity);
  return cells;
}

}  // namespace

void writeTubes(std::span<const Feature> tubes, vtkPolyData& lines) {
  const std::vector<vtkIdType> starts = writePoints(tubes, "TubeId", "Tangents", lines);
  lines.GetPointData()->SetActiveTangents("Tangents");
  vtkNew<vtkCellArray> cells;
  std::vector<vtkIdType> ids;
  for (std::size_t number = 0; number < tubes.size(); ++number) {
    ids.resize(tubes[number].points.size());
    std::iota(ids.begin(), ids.end(), starts[number]);
    if (tubes[number].isLoop) ids.push_back(starts[number]);
    cells->InsertNextCell(std::ssize(ids), ids.data());
  }
  lines.SetLines(cells);
}

void writeSurfaces(std::span<const Feature> surfaces, vtkPolyData& triangles,
                   vtkPolyData& vertices) {
  const std::vector<vtkIdType> starts = writePoints(surfaces, "SurfaceId", "Normals", triangles);
  triangles.GetPointData()->SetActiveNormals("Normals");
  vertices.ShallowCopy(&triangles);
  vertices.SetVerts(
      equalCells(starts.back(), 1, [&](auto* ids) { std::iota(ids, ids + starts.back(), 0); }));

  const std::vector<vtkIdType> firsts =
      startsOf(surfaces, [](const Feature& own) { return std::ssize(own.triangles); });
  triangles.SetPolys(equalCells(firsts.back(), 3, [&](auto* ids) {
    parallelTasks(surfaces.size(), [&](std::size_t number) {
      auto* id = ids + 3 * firsts[number];
      for (const Tri& triangle : surfaces[number].triangles) {
        for (const Index vertex : triangle) *id++ = starts[number] + vertex;
      }
    });
  }));
}

}  // namespace tetrascope::tensors
