#include "Library/Substitutes.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Mesh/Split/CurvedCell.h"
#include "tetrascope/MeshData.h"

namespace tetrascope {
namespace {

using Corners = std::vector<Index>;

/// A family of quadratic cells, in VTK's order of nodes. Each type has the first so many of them.
struct Family {
  std::vector<Vec3> corners;  ///< In parametric space.
  std::vector<Corners> faces;
  std::vector<Corners> middles;  ///< The further nodes, each in the middle of these corners.
};

const Family kTetrahedra{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                         {{0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {0, 2, 1}},
                         {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}};

const Family kPyramids{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}},
                       {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}},
                       {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}}};

// clang-format off
const Family kWedges{
    {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
    {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}},
    {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5},
     {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}};

const Family kHexahedra{
    {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
    {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}},
    {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7},
     {0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7},
     {0, 1, 2, 3, 4, 5, 6, 7}}};
// clang-format on

constexpr std::uint8_t kPentagonalPrism = 15;
constexpr std::uint8_t kHexagonalPrism = 16;

void addQuadratic(const Family& family, std::span<const Index> nodes, VolumeCells& substitutes) {
  CurvedCell cell;
  for (Corners face : family.faces) {
    for (Index& corner : face) corner = nodes[corner];
    cell.faces.push_back(std::move(face));
  }
  const std::size_t cornerCount = family.corners.size();
  for (std::size_t node = 0; node < cornerCount; ++node)
    cell.places[nodes[node]] = family.corners[node];
  for (std::size_t node = cornerCount; node < nodes.size(); ++node) {
    const Corners& around = family.middles[node - cornerCount];
    Vec3 sum;
    for (const Index corner : around) sum += family.corners[corner];
    cell.places[nodes[node]] = 1.0 / static_cast<double>(around.size()) * sum;
    if (around.size() == 2) cell.addEdge(nodes[around[0]], nodes[around[1]], nodes[node]);
  }
  for (const Tet& tet : splitCurvedCell(cell)) {
    substitutes.nodes.add(tet);
    substitutes.shapes.push_back(CellShape::Tetrahedron);
  }
}

void addPrism(std::span<const Index> nodes, VolumeCells& substitutes) {
  std::vector<Index>& stream = substitutes.nodes.members;
  const std::size_t sides = nodes.size() / 2;
  for (const auto base : {nodes.first(sides), nodes.last(sides)}) {
    stream.push_back(static_cast<Index>(sides));
    stream.insert(stream.end(), base.begin(), base.end());
  }
  for (std::size_t i = 0; i < sides; ++i) {
    const std::size_t next = (i + 1) % sides;
    stream.insert(stream.end(), {4, nodes[i], nodes[next], nodes[sides + next], nodes[sides + i]});
  }
  substitutes.endCell(CellShape::Polyhedron);
}

}  // namespace

bool isBelowVolume(std::uint8_t type) {
  constexpr std::array<std::uint8_t, 14> kCurved{21, 22, 23, 28, 30, 34, 35,
                                                 36, 68, 69, 70, 75, 76, 77};
  return type <= kQuadrilateral || std::ranges::binary_search(kCurved, type);
}

void addSubstitutes(std::uint8_t type, std::span<const Index> nodes, VolumeCells& substitutes) {
  const auto first = [&](std::size_t count) {
    if (nodes.size() < count)
      throw Error("A cell of type " + std::to_string(type) + " has too few points.");
    return nodes.first(count);
  };
  switch (type) {
    case kPentagonalPrism: return addPrism(first(10), substitutes);
    case kHexagonalPrism: return addPrism(first(12), substitutes);
    case kTetrahedron10: return addQuadratic(kTetrahedra, first(10), substitutes);
    case kPyramid13: return addQuadratic(kPyramids, first(13), substitutes);
    case kWedge15: return addQuadratic(kWedges, first(15), substitutes);
    case kWedge18: return addQuadratic(kWedges, first(18), substitutes);
    case kHexahedron20: return addQuadratic(kHexahedra, first(20), substitutes);
    case kHexahedron27: return addQuadratic(kHexahedra, first(27), substitutes);
    default:
      throw Error("Only the compiled ParaView plugin can split cells of VTK's type " +
                  std::to_string(type) + ". Make tetrahedra of them first.");
  }
}

}  // namespace tetrascope
