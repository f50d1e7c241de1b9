#include "Core/Simplify/Bounded/FieldBvh.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {
namespace {

/// The most cells in a leaf. It trades the tree's memory against tests of single cells.
constexpr std::size_t kLeafSize = 5;

/// Nodes with more cells derive their slabs from their children's, which is looser but spares a
/// pass over the cells.
constexpr std::size_t kLargestExactNode = 64 * kLeafSize;

Index nodeCountFor(std::size_t cells) {
  return static_cast<Index>(2 * ((cells + kLeafSize - 1) / kLeafSize) - 1);
}

std::vector<Index> solidCellsInOrder(const TetMesh& mesh) {
  const UnitFrame frame(boundingBox(mesh.points));
  std::vector<Site> sites = largeVector<Site>(mesh.cells.size());
  parallelEach(sites.size(), [&](std::size_t cell) {
    const Corners corners = mesh.corners(mesh.cells[cell]);
    // Cells are sorted by their boxes' centres, not their centroids, so that those of one voxel
    // stay together.
    sites[cell] = {frame.position(boundingBox(corners).centre()).as<float>(),
                   signedVolume(corners) != 0 ? static_cast<Index>(cell) : kNone};
  });
  std::erase_if(sites, [](const Site& site) { return site.index == kNone; });
  kdSort(sites, kLeafSize);
  std::vector<Index> order(sites.size());
  std::ranges::transform(sites, order.begin(), &Site::index);
  return order;
}

void setBox(FieldBvh::Node& node, const Box& box) {
  node.centre = box.centre();
  const Vec3 up = box.high - node.centre;
  const Vec3 down = node.centre - box.low;
  node.half = {std::max(up.x, down.x), std::max(up.y, down.y), std::max(up.z, down.z)};
}

}  // namespace

FieldBvh::FieldBvh(const TetMesh& mesh, const FieldValues& values, const LimitScales& ofCells)
    : mesh_(mesh), values_(values) {
  if (values.channelCount() > 0) order_ = solidCellsInOrder(mesh);
  if (order_.empty()) return;
  nodes_ = largeVector<Node>(nodeCountFor(order_.size()));
  slabs_ = largeVector<Slab>(nodes_.size() * values.channelCount());
  build(0, 0, static_cast<Index>(order_.size()));
  if (ofCells.empty()) return;
  scales_ = LimitScales(nodes_.size(), values.fields().size());
  for (auto at = static_cast<Index>(nodes_.size()); at-- > 0;) {
    if (nodes_[at].end == at + 1) {
      for (const Index cell : cellsOf(nodes_[at])) scales_.lower(at, ofCells, cell);
    } else {
      for (const Index child : {at + 1, nodes_[at + 1].end}) scales_.lower(at, scales_, child);
    }
  }
}

void FieldBvh::build(Index at, Index firstCell, Index cellCount) {
  nodes_[at] = {{}, {}, at + nodeCountFor(cellCount), firstCell, cellCount};
  if (cellCount <= kLeafSize) {
    fitLeaf(at);
    fitResiduals(at);
    return;
  }
  const auto half = static_cast<Index>(kdFirstHalf(cellCount, kLeafSize));
  const std::array<Index, 2> children{at + 1, at + 1 + nodeCountFor(half)};
  const auto buildFirst = [&] { build(children[0], firstCell, half); };
  const auto buildSecond = [&] { build(children[1], firstCell + half, cellCount - half); };
  if (cellCount > kChunkSize) {
    parallelInvoke(buildFirst, buildSecond);
  } else {
    buildFirst();
    buildSecond();
  }

  Box box;
  for (const Index child : children)
    box.add(
        Box{nodes_[child].centre - nodes_[child].half, nodes_[child].centre + nodes_[child].half});
  setBox(nodes_[at], box);
  for (std::size_t channel = 0; channel < values_.channelCount(); ++channel) {
    Slab& slab = slabs_[at * values_.channelCount() + channel];
    slab.gradient =
        0.5 * (slabs(children[0])[channel].gradient + slabs(children[1])[channel].gradient);
    for (std::size_t i = 0; i < 2 && cellCount > kLargestExactNode; ++i) {
      const Node& child = nodes_[children[i]];
      const Slab& childSlab = slabs(children[i])[channel];
      const double shift = dot(slab.gradient, child.centre - nodes_[at].centre);
      const double tilt = dot(absolute(childSlab.gradient - slab.gradient), child.half);
      slab.residual.add(childSlab.residual.low - shift - tilt);
      slab.residual.add(childSlab.residual.high - shift + tilt);
    }
  }
  if (cellCount <= kLargestExactNode) fitResiduals(at);
}

/// Sets a leaf's box, and its slabs' gradients to its cells' mean gradient, weighted by volume.
void FieldBvh::fitLeaf(Index at) {
  Box box;
  double volume = 0;
  Slab* slabs = &slabs_[at * values_.channelCount()];
  for (const Index cell : cellsOf(nodes_[at])) {
    const Corners corners = mesh_.corners(mesh_.cells[cell]);
    const Barycentric barycentric(corners);
    box.add(boundingBox(corners));
    volume += sizeOf(corners);
    for (std::size_t channel = 0; channel < values_.channelCount(); ++channel) {
      const Vec3 gradient =
          barycentric.gradientOf(values_.cornerValues(channel, mesh_.cells[cell], cell));
      if (isFinite(gradient))
        slabs[channel].gradient += sizeOf(corners) / volume * (gradient - slabs[channel].gradient);
    }
  }
  setBox(nodes_[at], box);
}

/// Makes a node's slabs as narrow as its cells' values allow, given their gradients.
void FieldBvh::fitResiduals(Index at) {
  const Node& node = nodes_[at];
  for (std::size_t channel = 0; channel < values_.channelCount(); ++channel) {
    Slab& slab = slabs_[at * values_.channelCount() + channel];
    Range residual;
    for (const Index cell : cellsOf(node)) {
      const Tet& tet = mesh_.cells[cell];
      const Weights values = values_.cornerValues(channel, tet, cell);
      for (int i = 0; i < 4; ++i)
        residual.add(values[i] - dot(slab.gradient, mesh_.points[tet[i]] - node.centre));
    }
    slab.residual = residual;
  }
}

Index FieldBvh::cellAt(const Vec3& point) const {
  Index best = kNone;
  double deepest = -kBarycentricTolerance;
  for (Index at = 0; at < nodes_.size();) {
    const Node& node = nodes_[at];
    const Vec3 beyond = absolute(point - node.centre) - node.half;
    const bool outside = std::max({beyond.x, beyond.y, beyond.z}) > 0;
    for (const Index cell :
         outside || node.end > at + 1 ? std::span<const Index>() : cellsOf(node)) {
      const double depth = std::ranges::min(Barycentric(mesh_.corners(mesh_.cells[cell]))(point));
      if (depth > deepest) std::tie(best, deepest) = std::pair{cell, depth};
    }
    at = outside ? node.end : at + 1;
  }
  return best;
}

}  // namespace tetrascope
