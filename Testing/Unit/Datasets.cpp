#include "Testing/Unit/Datasets.h"

#include <algorithm>

namespace tetrascope::testing {
namespace {

void setPosition(Array& positions, std::size_t point, const Vec3& position) {
  for (int axis = 0; axis < 3; ++axis) positions.set(point, axis, position[axis]);
}

void listCells(const Lattice& size, std::span<const Index> numbers, Random& random,
               BlockMesh& mesh) {
  constexpr std::array<std::array<Index, 4>, 6> kFaces{
      {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}}};
  CellList& cells = mesh.cells;
  for (int cell = 0; cell < (size[0] - 1) * (size[1] - 1) * (size[2] - 1); ++cell) {
    std::array<Index, 8> nodes = pointsOfLatticeCell(size, cell);
    for (Index& node : nodes) node = numbers[node];
    cells.types.push_back(random() % 5 == 0 ? kPolyhedronCell : kHexahedronCell);
    cells.points.add(
        std::array{nodes[0], nodes[1], nodes[3], nodes[2], nodes[4], nodes[5], nodes[7], nodes[6]});
    if (cells.types.back() != kPolyhedronCell) continue;
    for (const auto& face : kFaces) {
      cells.faces.members.push_back(4);
      for (const Index corner : face) cells.faces.members.push_back(nodes[corner]);
    }
    cells.faces.endGroup();
  }
}

DataBlock blockOf(std::span<const Vec3> points, const Lattice& size, bool isStructured,
                  Random& random) {
  BlockMesh mesh;
  std::vector<Index> numbers = allIndices(points.size());
  if (isStructured) {
    mesh.kind = BlockKind::Curvilinear;
    mesh.extent = {0, size[0] - 1, 0, size[1] - 1, 0, size[2] - 1};
  } else {
    std::ranges::shuffle(numbers, random);
    listCells(size, numbers, random, mesh);
  }
  Array& positions = mesh.coordinates.emplace_back(
      ArrayInfo{"", Association::Points, ScalarType::Float64, 3}, points.size());
  Array onPoints({"f"}, points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    setPosition(positions, numbers[i], points[i]);
    onPoints.set(numbers[i], 0, std::sin(4 * points[i].x) + points[i].y * points[i].z);
  }
  Array onCells({"p", Association::Cells, ScalarType::Float32}, mesh.cellCount());
  for (std::size_t i = 0; i < onCells.size(); ++i) onCells.set(i, 0, uniform(random));
  return {std::make_shared<BlockMesh>(std::move(mesh)), {onPoints, onCells}};
}

}  // namespace

Dataset randomDataset(unsigned seed, int side, double jitter) {
  Random random(seed);
  std::vector<Vec3> points;
  for (int i = 0; i < (side + 1) * (side + 1) * (side + 1); ++i) {
    const std::array index{i % (side + 1), i / (side + 1) % (side + 1),
                           i / (side + 1) / (side + 1)};
    Vec3& point = points.emplace_back();
    for (int axis = 0; axis < 3; ++axis)
      point[axis] =
          (index[axis] + (index[axis] % side == 0 ? 0 : uniform(random, -jitter, jitter))) / side;
  }
  const std::size_t layer = std::size_t{1} * (side + 1) * (side + 1);
  const int cut = 1 + static_cast<int>(random() % (side - 1));
  Dataset dataset{
      {{{}, 0, 2, {}}, {"lower", 0, kNone, {}}, {"upper", 0, kNone, {}}}, {}, "", false};
  dataset.blocks.push_back(blockOf(std::span(points).first(layer * (cut + 1)),
                                   {side + 1, side + 1, cut + 1}, seed % 4 >= 2, random));
  dataset.blocks.push_back(blockOf(std::span(points).subspan(layer * cut),
                                   {side + 1, side + 1, side - cut + 1}, seed % 2 == 1, random));
  return dataset;
}

Dataset moved(Dataset dataset, const std::function<Vec3(Vec3)>& move) {
  for (DataBlock& block : dataset.blocks) {
    BlockMesh mesh = *block.mesh;
    std::vector<Vec3> points(mesh.pointCount());
    mesh.copyPositions(points);
    for (std::size_t i = 0; i < points.size(); ++i)
      setPosition(mesh.coordinates[0], i, move(points[i]));
    block.mesh = std::make_shared<BlockMesh>(std::move(mesh));
  }
  return dataset;
}

}  // namespace tetrascope::testing
