#pragma once

#include <memory>
#include <optional>

#include "Core/Mesh/TetMesh.h"
#include "Core/Mesh/Voxels.h"

namespace tetrascope::tensors {

/// A field at one place. Outside the field the eigensystem is zero, and so undefined.
struct TensorSample : Eigensystem {
  Vec3 position;
  Index cell = 0;  ///< From which to search for places nearby.
};

/// Tensors that are interpolated component by component. Safe for threads.
class TensorField {
 public:
  virtual ~TensorField() = default;

  /// The search starts from the cell `hint`.
  virtual TensorSample at(const Vec3& position, Index hint) const = 0;

  virtual Vec3 centreOf(Index cell) const = 0;

  std::size_t cellCount() const { return cellCount_; }
  const Box& box() const { return box_; }
  double volume() const { return volume_; }

  /// The usual distance between the points that have the tensors.
  double resolution() const { return resolution_; }

 protected:
  std::size_t cellCount_ = 0;
  Box box_;
  double volume_ = 0;
  double resolution_ = 0;
};

/// Trilinear. The image needs two points or more along each axis.
std::unique_ptr<TensorField> imageField(const Voxels& voxels, const Array& tensors);

/// Linear in each cell. Tensors on cells are first averaged at the points.
std::unique_ptr<TensorField> meshField(TetMesh mesh, const Array& tensors);

}  // namespace tetrascope::tensors
