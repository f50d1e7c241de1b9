#include "Representations/SurfacePolyData.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// An array with the tuple `tupleOf(i)` for each i below `count`.
template <class VtkArray, class TupleOf>
vtkSmartPointer<VtkArray> arrayOf(std::size_t count, TupleOf tupleOf) {
  using Tuple = decltype(tupleOf(0));
  constexpr std::size_t kValueBytes = sizeof(typename VtkArray::ValueType);
  constexpr int kComponents = sizeof(Tuple) / kValueBytes;
  auto array = vtkSmartPointer<VtkArray>::New();
  array->SetNumberOfComponents(kComponents);
  array->SetNumberOfTuples(static_cast<vtkIdType>(count));
  auto* values = array->GetPointer(0);
  parallelEach(count, [&](std::size_t i) {
    const Tuple tuple = tupleOf(i);
    std::memcpy(values + kComponents * i, &tuple, sizeof(Tuple));
  });
  return array;
}

using Bytes = std::array<std::uint8_t, 3>;

Bytes bytesOf(double red, double green, double blue) {
  return {vtkScalarsToColors::ColorToUChar(red), vtkScalarsToColors::ColorToUChar(green),
          vtkScalarsToColors::ColorToUChar(blue)};
}

vtkSmartPointer<vtkDataArray> scalarsOf(std::span<const SurfaceVertex> vertices,
                                        const Colouring& colouring, const RenderedVolume& volume,
                                        const VolumeSettings& settings) {
  if (colouring.isDirect())
    return arrayOf<vtkUnsignedCharArray>(vertices.size(), [&](std::size_t i) {
      return bytesOf(vertices[i].colour.x, vertices[i].colour.y, vertices[i].colour.z);
    });
  const Channel& channel = colouring.channels[0];
  std::vector<Bytes> palette;
  for (const std::string& text : volume.arrays()[channel.array].dictionary) {
    std::array<double, 4> colour{};
    settings.colours->GetAnnotationColor(vtkVariant(text.c_str()), colour.data());
    palette.push_back(bytesOf(colour[0], colour[1], colour[2]));
  }
  if (!palette.empty())
    return arrayOf<vtkUnsignedCharArray>(vertices.size(), [&](std::size_t i) {
      return palette[std::min<std::size_t>(palette.size() - 1, std::lround(vertices[i].colour.x))];
    });
  const bool isOfBlocks = coloursBlocks(volume, settings);
  const bool hasCategories =
      settings.colours->GetIndexedLookup() != 0 && volume.arrays()[channel.array].isInteger();
  const auto valueOf = [&](std::size_t i) {
    const double value = channel.range.low + vertices[i].colour.x;
    if (isOfBlocks) return valueOfBlock(settings, value);
    return hasCategories ? std::round(value) : value;
  };
  // The mapper reads the colour map's component, and takes absolute values if there is none such.
  const int components = std::max(0, settings.colours->GetVectorComponent()) + 1;
  if (components == 1 || settings.colours->GetVectorMode() != vtkScalarsToColors::COMPONENT)
    return arrayOf<vtkDoubleArray>(vertices.size(), valueOf);
  const auto repeated = arrayOf<vtkDoubleArray>(
      components * vertices.size(), [&](std::size_t i) { return valueOf(i / components); });
  repeated->SetNumberOfComponents(components);
  return repeated;
}

}  // namespace

vtkSmartPointer<vtkPolyData> polyDataOf(const SurfaceMesh& mesh, const Colouring& colouring,
                                        const RenderedVolume& volume,
                                        const VolumeSettings& settings, bool isMirrored) {
  const std::vector<SurfaceVertex>& vertices = mesh.vertices;
  const std::vector<Tri>& triangles = mesh.triangles;
  auto polyData = vtkSmartPointer<vtkPolyData>::New();
  polyData->SetPoints(vtkNew<vtkPoints>());
  polyData->GetPoints()->SetData(
      arrayOf<vtkFloatArray>(vertices.size(), [&](std::size_t i) { return vertices[i].position; }));
  polyData->GetPointData()->SetNormals(
      arrayOf<vtkFloatArray>(vertices.size(), [&](std::size_t i) { return vertices[i].normal; }));
  if (!colouring.channels.empty())
    polyData->GetPointData()->SetScalars(scalarsOf(vertices, colouring, volume, settings));
  vtkNew<vtkCellArray> cells;
  cells->SetData(arrayOf<vtkTypeInt32Array>(
                     triangles.size() + 1, [](std::size_t i) { return static_cast<Index>(3 * i); }),
                 arrayOf<vtkTypeInt32Array>(3 * triangles.size(), [&](std::size_t i) {
                   return triangles[i / 3][isMirrored ? 2 - i % 3 : i % 3];
                 }));
  polyData->SetPolys(cells);
  return polyData;
}

}  // namespace tetrascope
