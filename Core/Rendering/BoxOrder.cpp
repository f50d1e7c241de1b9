#include "Core/Rendering/BoxOrder.h"

#include "Core/Base/Groups.h"

namespace tetrascope {
namespace {

/// False if a plane between the boxes has the eye on the side of `behind`.
bool mayHide(const Box& front, const Box& behind, const Vec3& eye) {
  for (int axis = 0; axis < 3; ++axis) {
    if (front.high[axis] <= behind.low[axis] && eye[axis] >= front.high[axis]) return false;
    if (behind.high[axis] <= front.low[axis] && eye[axis] <= front.low[axis]) return false;
  }
  return true;
}

}  // namespace

std::optional<std::vector<std::size_t>> orderFrontToBack(std::span<const Box> boxes,
                                                         const Vec3& eye) {
  std::vector<std::size_t> order = allIndices<std::size_t>(boxes.size());
  for (auto next = order.begin(); next != order.end(); ++next) {
    const auto unhidden = std::find_if(next, order.end(), [&](std::size_t box) {
      return std::none_of(next, order.end(), [&](std::size_t other) {
        return other != box && mayHide(boxes[other], boxes[box], eye);
      });
    });
    if (unhidden == order.end()) return {};
    std::iter_swap(next, unhidden);
  }
  return order;
}

}  // namespace tetrascope
