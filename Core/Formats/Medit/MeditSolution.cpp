#include "Core/Formats/Medit/MeditSolution.h"

#include <array>

namespace tetrascope {
namespace {

struct Layout {
  int components;
  std::vector<int> order;  ///< The component that each of the file's numbers goes to.
};

/// Medit lists a symmetric tensor as xx, xy, yy, xz, yz, zz.
Layout layoutOf(std::int64_t type, int dimension) {
  const std::array<Layout, 4> inSpace{
      {{1, {0}}, {3, {0, 1, 2}}, {6, {0, 3, 1, 5, 4, 2}}, {9, {0, 1, 2, 3, 4, 5, 6, 7, 8}}}};
  const std::array<Layout, 4> inPlane{{{1, {0}}, {3, {0, 1}}, {6, {0, 3, 1}}, {9, {0, 1, 3, 4}}}};
  return (dimension == 3 ? inSpace : inPlane)[type - 1];
}

}  // namespace

std::vector<Array> readSolutions(MeditStream& stream, std::size_t count, int dimension) {
  constexpr std::int64_t kMaxFields = 100;
  std::vector<Layout> layouts(stream.headerInteger("the number of fields", 1, kMaxFields));
  std::size_t numbers = 0;
  for (Layout& layout : layouts) {
    layout = layoutOf(stream.headerInteger("a field's type", 1, 4), dimension);
    numbers += layout.order.size();
  }
  stream.checkRoom(count, numbers, "values");
  std::vector<Array> arrays;
  arrays.reserve(layouts.size());
  for (const Layout& layout : layouts)
    arrays.emplace_back(ArrayInfo{"", Association::Points, ScalarType::Float64, layout.components},
                        count);
  for (std::size_t record = 0; record < count; ++record) {
    for (std::size_t field = 0; field < layouts.size(); ++field) {
      for (const int component : layouts[field].order)
        arrays[field].set(record, component, stream.real("a value"));
    }
  }
  return arrays;
}

}  // namespace tetrascope
