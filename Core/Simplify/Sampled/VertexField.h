#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// The steering channels at each vertex of a mesh, in ranges. A cell array's are its cells' mean.
class VertexField {
 public:
  VertexField(const CellLocator& volume, std::span<const Channel> channels);

  std::size_t width() const { return width_; }
  std::span<const float> operator[](std::size_t vertex) const {
    return std::span(values_).subspan(vertex * width_, width_);
  }

  /// The vertices that cells use, in an order in which each lies near the last.
  const std::vector<Index>& order() const { return order_; }

 private:
  std::size_t width_;
  std::vector<float> values_;
  std::vector<Index> order_;
};

/// Where each vertex of `original` that is in `order` lies in another mesh.
std::vector<Location> locateInOrder(const TetMesh& original, std::span<const Index> order,
                                    const CellLocator& other, const Progress& progress);

}  // namespace tetrascope
