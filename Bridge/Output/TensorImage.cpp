#include "Bridge/Output/TensorImage.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Bridge/Arrays.h"

namespace tetrascope::tensors {
namespace {

void place(const Voxels& voxels, vtkImageData& image) {
  std::array<int, 3> size{};
  std::array<double, 3> spacing{};
  std::array<double, 9> direction{};
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = static_cast<int>(voxels.size[axis]);
    spacing[axis] = length(voxels.steps[axis]);
    for (int row = 0; row < 3; ++row)
      direction[3 * row + axis] = voxels.steps[axis][row] / spacing[axis];
  }
  image.SetDimensions(size.data());
  image.SetSpacing(spacing.data());
  image.SetDirectionMatrix(direction.data());
  image.SetOrigin(voxels.origin.x, voxels.origin.y, voxels.origin.z);
}

}  // namespace

Voxels voxelsOf(vtkImageData& image) {
  Voxels voxels;
  Vec3 first;
  for (int axis = 0; axis < 3; ++axis) {
    first[axis] = image.GetExtent()[2 * axis];
    voxels.size[axis] = std::max(image.GetDimensions()[axis], 0);
    voxels.origin[axis] = image.GetOrigin()[axis];
    for (int row = 0; row < 3; ++row)
      voxels.steps[axis][row] =
          image.GetSpacing()[axis] * image.GetDirectionMatrix()->GetElement(row, axis);
  }
  voxels.origin = voxels.position(first);
  return voxels;
}

void describeImage(const Voxels& voxels, vtkInformation& port) {
  vtkNew<vtkImageData> image;
  if (std::isnormal(voxels.volume())) place(voxels, *image);
  port.Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), image->GetExtent(), 6);
  port.Set(vtkDataObject::SPACING(), image->GetSpacing(), 3);
  port.Set(vtkDataObject::ORIGIN(), image->GetOrigin(), 3);
  port.Set(vtkDataObject::DIRECTION(), image->GetDirectionMatrix()->GetData(), 9);
}

void writeTensorImage(const Voxels& voxels, std::span<const Array> arrays, vtkImageData& image) {
  place(voxels, image);
  writeArrays(arrays, Association::Points, *image.GetPointData());
  image.GetPointData()->SetActiveTensors(arrays[0].name.c_str());
}

}  // namespace tetrascope::tensors
