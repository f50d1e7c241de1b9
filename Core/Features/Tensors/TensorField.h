#pragma once

#include <memory>
#include <optional>

#include "Core/Mesh/TetMesh.h"
#include "Core/Mesh/Voxels.h"

namespace tetrascope::tensors {

/// A field's eigensystem at one position. Outside the field it is zero, and so undefined.
struct TensorSample : Eigensystem {
  Vec3 position;
  Index cell = 0;  ///< A hint for sampling nearby positions.
};

/// A tensor field on an image or a mesh, interpolated component by component. It is thread-safe.
class TensorField {
 public:
  virtual ~TensorField() = default;

  /// Samples the field. The search for the position starts from the cell `hint`.
  virtual TensorSample at(const Vec3& position, Index hint) const = 0;

  virtual Vec3 centreOf(Index cell) const = 0;

  TensorKind kind = TensorKind::Diffusion;  ///< That of its samples.

  std::size_t cellCount() const { return cellCount_; }
  const Box& box() const { return box_; }
  double volume() const { return volume_; }

  /// The typical distance between the points that have the tensors.
  double resolution() const { return resolution_; }

 protected:
  std::size_t cellCount_ = 0;
  Box box_;
  double volume_ = 0;
  double resolution_ = 0;
};

/// A trilinear field. The image needs at least two points along each axis. Throws an Error if its
/// geometry is degenerate, or the array does not hold tensors.
std::unique_ptr<TensorField> imageField(const Voxels& voxels, const Array& tensors);

/// A field that is linear in each cell. Tensors on cells are first averaged at the points.
std::unique_ptr<TensorField> meshField(TetMesh mesh, const Array& tensors);

}  // namespace tetrascope::tensors
