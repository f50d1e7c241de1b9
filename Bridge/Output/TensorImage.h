#pragma once

#include <span>

#include "Core/Mesh/Voxels.h"

class vtkImageData;
class vtkInformation;

namespace tetrascope::tensors {

Voxels voxelsOf(vtkImageData& image);

/// Tells the pipeline where a source's image will lie. Voxels that are flat give an empty one.
void describeImage(const Voxels& voxels, vtkInformation& port);

/// The first array becomes the image's active tensors.
void writeTensorImage(const Voxels& voxels, std::span<const Array> arrays, vtkImageData& image);

}  // namespace tetrascope::tensors
