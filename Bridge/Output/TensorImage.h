#pragma once

#include <span>

#include "Core/Mesh/Voxels.h"

class vtkImageData;
class vtkInformation;

namespace tetrascope::tensors {

/// The size, origin and axes of an image.
Voxels voxelsOf(vtkImageData& image);

/// Tells the pipeline the extent and placement of a source's image. Degenerate voxels give an empty
/// image.
void describeImage(const Voxels& voxels, vtkInformation& port);

/// Fills `image`. The first array becomes its active tensors.
void writeTensorImage(const Voxels& voxels, std::span<const Array> arrays, vtkImageData& image);

}  // namespace tetrascope::tensors
