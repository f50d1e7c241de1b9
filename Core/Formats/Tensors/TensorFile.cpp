#include "Core/Formats/Tensors/TensorFile.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope::tensors {
namespace {

struct Layout {
  ComponentOrder order;
  const char* name;
  std::array<int, 6> fileComponents;  ///< The file's number for each of VTK's components.
};

/// Where the values fit several equally well, the first is taken.
constexpr std::array<Layout, 4> kLayouts{{
    {ComponentOrder::Fsl, "FSL (xx xy xz yy yz zz)", {0, 3, 5, 1, 4, 2}},
    {ComponentOrder::Nifti, "NIfTI (xx xy yy xz yz zz)", {0, 2, 5, 1, 4, 3}},
    {ComponentOrder::Mrtrix, "MRtrix (xx yy zz xy xz yz)", {0, 1, 2, 3, 5, 4}},
    {ComponentOrder::Vtk, "VTK (xx yy zz xy yz xz)", {0, 1, 2, 3, 4, 5}},
}};

constexpr const char* kFitFirst = " Fit tensors to them first, as with FSL's dtifit.";

std::size_t positionOf(ComponentOrder order) {
  return std::ranges::find(kLayouts, order, &Layout::order) - kLayouts.begin();
}

Tensor storedTensor(const Array& values, std::size_t voxel, const Layout& layout) {
  if (values.components == 9) return tensorAt(values, voxel);
  const int first = values.components - 6;
  Tensor tensor{};
  if (first == 1 && !(values.get(voxel, 0) >= 0.5)) return tensor;
  for (int i = 0; i < 6; ++i) tensor[i] = values.get(voxel, first + layout.fileComponents[i]);
  return tensor;
}

/// For each layout, the fraction of the measured voxels that it makes positive definite.
using Fits = std::array<double, kLayouts.size()>;

Fits fitsOf(const Array& values) {
  constexpr std::size_t kEnoughVoxels = 20'000;
  Fits fits{};
  double measured = 0;
  for (std::size_t i = 0; i < std::min(values.size(), kEnoughVoxels); ++i) {
    const std::size_t voxel = values.size() > kEnoughVoxels ? mixBits(i) % values.size() : i;
    if (!isMeasured(storedTensor(values, voxel, kLayouts[0]))) continue;
    ++measured;
    for (std::size_t layout = 0; layout < fits.size(); ++layout)
      fits[layout] += int{eigensystemOf(storedTensor(values, voxel, kLayouts[layout])).isDefined()};
  }
  for (double& fit : fits) fit /= std::max(measured, 1.0);
  return fits;
}

/// MRtrix's and VTK's orders share their diagonal, so the values cannot tell those two apart.
std::size_t bestOf(const Fits& fits) {
  return std::max_element(fits.begin(), fits.end() - 1) - fits.begin();
}

std::string percent(double fraction) { return std::to_string(std::lround(100 * fraction)) + "%"; }

bool isSymmetric(const Array& matrices) {
  for (std::size_t voxel = 0; voxel < matrices.size(); ++voxel) {
    double skew = 0;
    for (const auto& [row, column] : kRowAndColumn)
      skew +=
          std::abs(matrices.get(voxel, 3 * row + column) - matrices.get(voxel, 3 * column + row));
    if (skew > 1e-4 * matrices.get(voxel, kMagnitude)) return false;
  }
  return true;
}

/// Images are never negative, and their values make neither a confidence nor a sound tensor.
bool looksLikeImages(const Array& values, const Fits& fits) {
  if (values.components == 9) return !isSymmetric(values);
  if (values.components == 7 && values.range(0).high > 1) return true;
  double highest = 0;
  for (int i = 0; i < values.components; ++i) {
    const Range range = values.range(i);
    if (range.low < 0) return false;
    highest = std::max(highest, range.high);
  }
  return highest > 0 && fits[bestOf(fits)] < 0.9;
}

/// MRtrix and VTK work in world axes, the others along the voxels'. FSL takes those to be
/// left-handed, and mirrors the first if the header says that they are not.
Axes impliedFrame(const TensorFile& file, ComponentOrder order) {
  const Voxels& voxels = file.voxels;
  if (order == ComponentOrder::Mrtrix || order == ComponentOrder::Vtk) return kWorldAxes;
  Axes axes{unit(voxels.steps[0]), unit(voxels.steps[1]), unit(voxels.steps[2])};
  if (order == ComponentOrder::Fsl && file.isOriented && voxels.volume() > 0) axes[0] = -axes[0];
  return axes;
}

std::vector<Array> arraysOf(const TensorFile& file, const Layout& layout) {
  const Array& values = file.values;
  const ScalarType type = values.type == ScalarType::Float64 ? values.type : ScalarType::Float32;
  std::vector<Array> arrays;
  arrays.emplace_back(ArrayInfo{"Tensors", Association::Points, type, 6}, values.size());
  if (values.components == 7)
    arrays.emplace_back(ArrayInfo{"Confidence", Association::Points, type}, values.size());
  const Axes frame = file.frame.value_or(impliedFrame(file, layout.order));
  parallelEach(values.size(), [&](std::size_t voxel) {
    const Tensor tensor = inWorldAxes(storedTensor(values, voxel, layout), frame);
    for (int i = 0; i < 6; ++i) arrays[0].set(voxel, i, tensor[i]);
    if (arrays.size() > 1) arrays[1].set(voxel, 0, values.get(voxel, 0));
  });
  return arrays;
}

}  // namespace

void checkHeader(const TensorFile& file) {
  const int count = file.valuesPerVoxel;
  const bool couldBeTensors = count == 6 || count == 7 || count == 9;
  if (file.content == Content::WeightedImages || (count > 6 && !couldBeTensors)) {
    throw Error("It holds a series of " + std::to_string(count) +
                " images, such as diffusion-weighted images, and no tensors." + kFitFirst);
  }
  if (!couldBeTensors)
    throw Error("A tensor needs 6, 7 or 9 values per voxel, and it has " + std::to_string(count) +
                ".");
  if (file.voxels.count() == 0) throw Error("It has no voxels.");
  if (!std::isnormal(file.voxels.volume()) || !isFinite(file.voxels.origin))
    throw Error("Its voxels' directions or origin are flat or not finite.");
  if (file.frame &&
      !std::isnormal(determinant((*file.frame)[0], (*file.frame)[1], (*file.frame)[2])))
    throw Error("Its measurement frame is flat or not finite.");
}

void checkFits(double valueBytes, double fileBytes, bool isGzipped) {
  constexpr double kBestOfGzip = 1032;
  constexpr double kBestOfText = 8;
  if (valueBytes > (isGzipped ? kBestOfGzip : kBestOfText) * fileBytes)
    throw Error("It is too short for the number of voxels that its header gives.");
}

TensorImage decodeTensors(const TensorFile& file, ComponentOrder wanted) {
  checkHeader(file);
  const Fits fits = fitsOf(file.values);
  if (file.content == Content::Unstated && wanted == ComponentOrder::Automatic &&
      looksLikeImages(file.values, fits)) {
    throw Error(std::string("Its values look like diffusion-weighted images, not tensors.") +
                kFitFirst + " If they are tensors, set ComponentOrder.");
  }
  const std::size_t best = bestOf(fits);
  const ComponentOrder stated = wanted == ComponentOrder::Automatic ? file.order : wanted;
  const std::size_t taken = stated == ComponentOrder::Automatic ? best : positionOf(stated);

  TensorImage image{arraysOf(file, kLayouts[taken]), {}, {}};
  const std::string verdict = std::string("The order ") + kLayouts[best].name + " makes " +
                              percent(fits[best]) + " of the tensors positive definite";
  if (stated == ComponentOrder::Automatic && file.valuesPerVoxel != 9) {
    image.remark = "The header leaves the order of the components open. " + verdict +
                   ", which no other beats, so it was taken. ComponentOrder sets another.";
  } else if (fits[best] > fits[taken] + 0.5) {
    image.warning = verdict + ", but it was read as " + kLayouts[taken].name + ", which makes " +
                    percent(fits[taken]) + ". Check ComponentOrder.";
  }
  return image;
}

}  // namespace tetrascope::tensors
