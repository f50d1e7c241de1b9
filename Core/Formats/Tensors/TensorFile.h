#pragma once

#include <optional>
#include <string>

#include "Core/Mesh/Voxels.h"

namespace tetrascope::tensors {

/// The order in which programs store a symmetric tensor's six components.
enum class ComponentOrder { Automatic, Fsl, Nifti, Mrtrix, Vtk };

/// What a header says about a voxel's values.
enum class Content { Unstated, Tensors, WeightedImages };

/// A NRRD or NIfTI image as its file has it, before its values are taken as tensors.
struct TensorFile {
  Voxels voxels;
  Content content = Content::Unstated;
  ComponentOrder order = ComponentOrder::Automatic;  ///< If the header states it.
  std::optional<Axes> frame;  ///< The components' axes. If unstated, the order implies them.
  bool isOriented = true;     ///< False for a NIfTI file with neither a qform nor an sform.
  int valuesPerVoxel = 0;
  Array values;  ///< Empty if only the header was read.
};

/// How much of a file to read.
enum class Extent { Header, WholeFile };

/// Throws an Error unless the header could be that of a tensor image.
void checkHeader(const TensorFile& file);

/// Throws an Error if a file of so many bytes cannot hold the values. A damaged header must not
/// decide how much memory is taken.
void checkFits(double valueBytes, double fileBytes, bool isGzipped);

/// The decoded arrays, and what the user should be told about them.
struct TensorImage {
  std::vector<Array> arrays;  ///< Tensors, and Confidence if the file has it.
  std::string remark;         ///< Which order was taken and why, if the header left it open.
  std::string warning;        ///< If another order fits the values much better.
};

/// The file's tensors in VTK's order and world axes, and zero where its confidence is below a half.
/// Throws an Error if its values are not tensors.
TensorImage decodeTensors(const TensorFile& file, ComponentOrder wanted);

}  // namespace tetrascope::tensors
