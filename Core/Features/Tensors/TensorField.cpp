#include "Core/Features/Tensors/TensorField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Features/Resampling.h"
#include "Core/Platform/Memory.h"

namespace tetrascope::tensors {
namespace {

/// A tensor that is not finite becomes zero, as if it had not been measured, and so spoils no
/// neighbour.
std::vector<Tensor> tensorsOf(const Array& array) {
  checkIsTensor(array);
  std::vector<Tensor> tensors = largeVector<Tensor>(array.size());
  parallelEach(tensors.size(), [&](std::size_t i) {
    if (const Tensor tensor = tensorAt(array, i); isMeasured(tensor)) tensors[i] = tensor;
  });
  return tensors;
}

std::vector<Tensor> tensorsAtVertices(const TetMesh& mesh, const Array& array) {
  if (array.association == Association::Points) return tensorsOf(array);
  checkIsTensor(array);
  Array means({array.name, Association::Points, ScalarType::Float64, array.components},
              mesh.points.size());
  for (int component = 0; component < array.components; ++component) {
    const std::vector<double> values = vertexValues(mesh, array, component);
    for (std::size_t i = 0; i < values.size(); ++i) means.set(i, component, values[i]);
  }
  return tensorsOf(means);
}

/// Interpolates over only the corners that were measured. The zeros outside a scan's mask would
/// otherwise look like slow diffusion.
class Blend {
 public:
  void add(double weight, const Tensor& tensor) {
    for (int i = 0; i < 6; ++i) sum_[i] += weight * tensor[i];
    if (tensor[0] != 0 || tensor != Tensor{}) weight_ += weight;
  }

  Eigensystem shape(TensorKind kind) const {
    // Just under a quarter, so that voxels which touch only at a corner are still connected.
    constexpr double kMinWeight = 0.24;
    if (!(weight_ >= kMinWeight)) return {};
    Eigensystem shape = eigensystemOf(sum_);
    shape.values = (1 / weight_) * shape.values;
    shape.kind = kind;
    return shape;
  }

 private:
  Tensor sum_{};
  double weight_ = 0;
};

class ImageField : public TensorField {
 public:
  ImageField(const Voxels& voxels, const Array& tensors)
      : voxels_(voxels), tensors_(tensorsOf(tensors)) {
    if (!std::isnormal(voxels.volume()) || !isFinite(voxels.origin))
      throw Error("The image's spacing, directions or origin are flat or not finite.");
    for (int axis = 0; axis < 3; ++axis) {
      last_[axis] = static_cast<double>(voxels.size[axis] - 1);
      toIndex_[axis] =
          (1 / voxels.volume()) * cross(voxels.steps[(axis + 1) % 3], voxels.steps[(axis + 2) % 3]);
    }
    for (int corner = 0; corner < 8; ++corner)
      box_.add(voxels.position(Box{{}, last_}.corner(corner)));
    cellCount_ = static_cast<std::size_t>(last_.x * last_.y * last_.z);
    checkCellCount(cellCount_);
    volume_ = std::abs(voxels.volume()) * static_cast<double>(cellCount_);
    resolution_ = std::cbrt(std::abs(voxels.volume()));
  }

  TensorSample at(const Vec3& position, Index /*hint*/) const override {
    const std::array<std::size_t, 3> strides{1, voxels_.size[0], voxels_.size[0] * voxels_.size[1]};
    std::array<std::array<double, 2>, 3> weights{};
    const Tensor* first = tensors_.data();
    for (int axis = 0; axis < 3; ++axis) {
      const double index = dot(toIndex_[axis], position - voxels_.origin);
      if (!(index >= -kBarycentricTolerance && index <= last_[axis] + kBarycentricTolerance))
        return {{}, position};
      const auto below = static_cast<int>(std::min(index, last_[axis] - 1));
      weights[axis] = {below + 1 - index, index - below};
      first += below * strides[axis];
    }
    Blend blend;
    for (int z = 0; z < 2; ++z) {
      for (int y = 0; y < 2; ++y) {
        for (int x = 0; x < 2; ++x)
          blend.add(weights[0][x] * weights[1][y] * weights[2][z],
                    first[x + y * strides[1] + z * strides[2]]);
      }
    }
    return {blend.shape(kind), position};
  }

  Vec3 centreOf(Index cell) const override {
    const std::size_t width = voxels_.size[0] - 1;
    const std::size_t height = voxels_.size[1] - 1;
    const Vector<std::size_t> corner{cell % width, cell / width % height, cell / width / height};
    return voxels_.position(corner.as<double>() + Vec3{0.5, 0.5, 0.5});
  }

 private:
  Voxels voxels_;
  std::vector<Tensor> tensors_;
  Axes toIndex_;
  Vec3 last_;  ///< The highest index along each axis.
};

class MeshField : public TensorField {
 public:
  MeshField(TetMesh mesh, const Array& tensors)
      : mesh_(std::move(mesh)), locator_(mesh_), tensors_(tensorsAtVertices(mesh_, tensors)) {
    cellCount_ = mesh_.cells.size();
    box_ = boundingBox(mesh_.points);
    for (const Tet& cell : mesh_.cells) volume_ += sizeOf(mesh_.corners(cell));
    constexpr double kCellsPerCube = 5;
    if (cellCount_ > 0)
      resolution_ = std::cbrt(kCellsPerCube * volume_ / static_cast<double>(cellCount_));
    rounding_ = roundingOf(mesh_);
    locator_.adjacency();
  }

  TensorSample at(const Vec3& position, Index hint) const override {
    if (!isFinite(position) || box_.squaredDistance(position) > rounding_ * rounding_)
      return {{}, position, hint};
    const Location location = locator_.locate(position, hint);
    if (location.outside && length(positionOf(mesh_, location) - position) > rounding_)
      return {{}, position, hint};
    Blend blend;
    for (int corner = 0; corner < 4; ++corner)
      blend.add(location.weights[corner], tensors_[mesh_.cells[location.cell][corner]]);
    return {blend.shape(kind), position, location.cell};
  }

  Vec3 centreOf(Index cell) const override { return centroid(mesh_.corners(mesh_.cells[cell])); }

 private:
  TetMesh mesh_;
  CellLocator locator_;
  std::vector<Tensor> tensors_;
  double rounding_ = 0;
};

}  // namespace

std::unique_ptr<TensorField> imageField(const Voxels& voxels, const Array& tensors) {
  return std::make_unique<ImageField>(voxels, tensors);
}

std::unique_ptr<TensorField> meshField(TetMesh mesh, const Array& tensors) {
  return std::make_unique<MeshField>(std::move(mesh), tensors);
}

}  // namespace tetrascope::tensors
