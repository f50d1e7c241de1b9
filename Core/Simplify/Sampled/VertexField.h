#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// The normalized values of the steering channels at each vertex of a mesh. A cell array gives its
/// mean over the cells around the vertex.
class VertexField {
 public:
  VertexField(const CellLocator& volume, std::span<const Channel> channels);

  /// The number of channels.
  std::size_t width() const { return width_; }
  std::span<const float> operator[](std::size_t vertex) const {
    return std::span(values_).subspan(vertex * width_, width_);
  }

  /// The vertices that cells use, in octree order, so that each lies near the one before.
  const std::vector<Index>& order() const { return order_; }

 private:
  std::size_t width_;
  std::vector<float> values_;
  std::vector<Index> order_;
};

/// Locates the vertices of `original` that are in `order` in another mesh. The result is indexed by
/// vertex; the others' cell is kNone.
std::vector<Location> locateInOrder(const TetMesh& original, std::span<const Index> order,
                                    const CellLocator& other, const Progress& progress);

}  // namespace tetrascope
