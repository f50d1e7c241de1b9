#include "Core/Geometry/BoxTree.h"

#include "Core/Geometry/SpatialOrder.h"

namespace tetrascope {

BoxTree::BoxTree(std::span<const Box> boxes) {
  if (boxes.empty()) return;
  Box all;
  for (const Box& box : boxes) all.add(box);
  const UnitFrame frame(all);
  std::vector<Site> sites(boxes.size());
  for (Index i = 0; i < boxes.size(); ++i)
    sites[i] = {boxes[i].empty() ? Vec3f{} : frame.position(boxes[i].centre()).as<float>(), i};
  kdSort(sites, 1);
  std::vector<Index> order(sites.size());
  std::ranges::transform(sites, order.begin(), &Site::index);
  nodes_.reserve(2 * boxes.size());
  leaves_.resize(boxes.size());
  append(boxes, order);
}

Box BoxTree::append(std::span<const Box> boxes, std::span<const Index> order) {
  const std::size_t at = nodes_.size();
  nodes_.emplace_back();
  Node node;
  if (order.size() == 1) {
    node.item = order[0];
    node.box = boxes[node.item];
    leaves_[node.item] = static_cast<Index>(at);
  } else {
    const std::size_t half = kdSplit(order.size(), 1);
    node.box = append(boxes, order.first(half));
    node.box.add(append(boxes, order.subspan(half)));
  }
  node.end = static_cast<Index>(nodes_.size());
  nodes_[at] = node;
  return node.box;
}

void BoxTree::refit(Index at, Index leaf, const Box& box) {
  if (at == leaf) {
    nodes_[at].box = box;
    return;
  }
  const Index second = nodes_[at + 1].end;
  refit(leaf < second ? at + 1 : second, leaf, box);
  nodes_[at].box = nodes_[at + 1].box;
  nodes_[at].box.add(nodes_[second].box);
}

}  // namespace tetrascope
