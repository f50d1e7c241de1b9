#include "Core/Formats/Medit/MeditElements.h"

#include <algorithm>
#include <map>

#include "Core/Base/Groups.h"

namespace tetrascope {
namespace {

/// The Bezier indices of a linear element's corners, as digits.
const std::vector<std::string_view>& cornerIndices(std::string_view shape) {
  static const std::map<std::string_view, std::vector<std::string_view>> indices{
      {"edges", {"0", "1"}},
      {"triangles", {"100", "010", "001"}},
      {"quadrilaterals", {"00", "10", "11", "01"}},
      {"tetrahedra", {"1000", "0100", "0010", "0001"}},
      {"pyramids", {"000", "100", "110", "010", "001"}},
      {"prisms", {"1000", "0100", "0010", "1001", "0101", "0011"}},
      {"hexahedra", {"000", "100", "110", "010", "001", "101", "111", "011"}}};
  return indices.at(shape);
}

/// Gives each middle of one cell the nearest node that is still free.
std::vector<std::size_t> orderOfCell(const MeditElement& element, std::span<const Index> nodes,
                                     std::span<const Vec3> points) {
  std::vector<std::size_t> order = allIndices<std::size_t>(nodes.size());
  auto next = order.begin() + static_cast<std::ptrdiff_t>(element.cornerCount);
  for (const std::string_view corners : element.middles) {
    Vec3 middle;
    for (const char corner : corners)
      middle += 1.0 / static_cast<double>(corners.size()) * points[nodes[corner - '0']];
    std::iter_swap(next, std::ranges::min_element(next, order.end(), {}, [&](std::size_t node) {
                     return squaredLength(points[nodes[node]] - middle);
                   }));
    ++next;
  }
  return order;
}

}  // namespace

std::size_t MeditElement::indexCount() const { return cornerIndices(shape)[0].size(); }

std::span<const MeditElement> meditElements() {
  using enum CellKind;
  static const std::vector<MeditElement> elements{
      {"tetrahedra", 8, 147, 66, "tetrahedra", Tetrahedron, 3, 4},
      {"tetrahedrap2",
       30,
       133,
       66,
       "tetrahedra",
       QuadraticTetrahedron,
       3,
       4,
       {"01", "12", "02", "03", "13", "23"}},
      {"pyramids", 49, 149, 26, "pyramids", Pyramid, 3, 5},
      {"pyramidsp2",
       87,
       135,
       26,
       "pyramids",
       QuadraticPyramid,
       3,
       5,
       {"01", "12", "23", "03", "04", "14", "24", "34", "0123"}},
      {"prisms", 9, 151, 67, "prisms", Wedge, 3, 6},
      {"prismsp2",
       86,
       137,
       67,
       "prisms",
       BiquadraticWedge,
       3,
       6,
       {"01", "12", "02", "34", "45", "35", "03", "14", "25", "0134", "1245", "0235"}},
      {"hexahedra", 10, 153, 68, "hexahedra", Hexahedron, 3, 8},
      {"hexahedraq2",
       33,
       139,
       68,
       "hexahedra",
       TriquadraticHexahedron,
       3,
       8,
       {"01", "12", "23", "03", "45", "56", "67", "47", "04", "15", "26", "37", "0347", "1256",
        "0145", "2367", "0123", "4567", "01234567"}},
      {"triangles", 6, 143, 64, "triangles", Triangle, 2, 3},
      {"trianglesp2", 24, 129, 64, "triangles", QuadraticTriangle, 2, 3, {"01", "12", "02"}},
      {"quadrilaterals", 7, 145, 65, "quadrilaterals", Quadrilateral, 2, 4},
      {"quadrilateralsq2",
       27,
       131,
       65,
       "quadrilaterals",
       BiquadraticQuadrilateral,
       2,
       4,
       {"01", "12", "23", "03", "0123"}},
      {"edges", 5, 141, 63, "edges", Line, 1, 2},
      {"edgesp2", 25, 127, 63, "edges", QuadraticLine, 1, 2, {"01"}}};
  return elements;
}

std::vector<std::size_t> orderFromIndices(const MeditElement& element,
                                          std::span<const int> indices) {
  const std::size_t width = element.indexCount();
  const int degree = element.middles.empty() ? 1 : 2;
  const std::vector<std::string_view>& ofCorners = cornerIndices(element.shape);
  std::vector<std::size_t> order;
  for (std::size_t node = 0; node < element.nodeCount(); ++node) {
    const std::string_view corners = node < element.cornerCount
                                         ? std::string_view("01234567").substr(node, 1)
                                         : element.middles[node - element.cornerCount];
    std::vector<int> wanted(width);
    for (std::size_t i = 0; i < width; ++i) {
      for (const char corner : corners) wanted[i] += degree * (ofCorners[corner - '0'][i] - '0');
      wanted[i] /= static_cast<int>(corners.size());
    }
    std::size_t found = 0;
    while (found < element.nodeCount() &&
           !std::ranges::equal(indices.subspan(found * width, width), wanted))
      ++found;
    if (found == element.nodeCount()) return {};
    order.push_back(found);
  }
  return order;
}

std::vector<std::size_t> orderFromPositions(const MeditElement& element,
                                            std::span<const Index> nodes,
                                            std::span<const Vec3> points) {
  constexpr std::size_t kEnoughCells = 1000;
  const std::size_t count = element.nodeCount();
  const std::size_t cells = element.middles.empty() ? 0 : nodes.size() / count;
  std::map<std::vector<std::size_t>, std::size_t> votes{{allIndices<std::size_t>(count), 0}};
  for (std::size_t cell = 0; cell < cells; cell += 1 + cells / kEnoughCells)
    ++votes[orderOfCell(element, nodes.subspan(cell * count, count), points)];
  // Of equally common orders VTK's own wins, since it sorts first.
  return std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; })->first;
}

}  // namespace tetrascope
