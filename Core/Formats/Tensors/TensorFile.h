#pragma once

#include <optional>
#include <string>

#include "Core/Mesh/Voxels.h"

namespace tetrascope::tensors {

enum class ComponentOrder { Automatic, Fsl, Nifti, Mrtrix, Vtk };

/// What a header says about a voxel's values.
enum class Content { Unstated, Tensors, WeightedImages };

/// An image as its file has it.
struct TensorFile {
  Voxels voxels;
  Content content = Content::Unstated;
  ComponentOrder order = ComponentOrder::Automatic;  ///< Of six components, if the header has it.
  std::optional<Axes> frame;  ///< Of the components. Without one, each order implies its own.
  int valuesPerVoxel = 0;
  Array values;  ///< Empty if only the header was read.
};

enum class Extent { Header, WholeFile };

/// Throws an Error unless the header could be that of a tensor image.
void checkHeader(const TensorFile& file);

/// Throws an Error if a file of so many bytes cannot hold the values. A damaged header must not
/// decide how much memory is taken.
void checkFits(double valueBytes, double fileBytes, bool isGzipped);

struct TensorImage {
  std::vector<Array> arrays;  ///< Tensors, and Confidence if the file has it.
  std::string remark;         ///< Which order was taken and why, if the header left it open.
  std::string warning;        ///< If another order fits the values much better.
};

/// The file's tensors in VTK's order and world axes, and zero where its confidence is below a half.
/// Throws an Error if its values are not tensors.
TensorImage decodeTensors(const TensorFile& file, ComponentOrder wanted);

}  // namespace tetrascope::tensors
