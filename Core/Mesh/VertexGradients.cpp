#include "Core/Mesh/VertexGradients.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// Adds each cell's share to its wanted vertices. Each task owns a range of the vertices, so the
/// sums need no locks, and do not depend on the number of threads.
template <class Value, class ShareOf>
std::vector<VolumeSum<Value>> sumAtVertices(const TetMesh& mesh, const UnitFrame& frame,
                                            const VertexChoice& choice, ShareOf shareOf) {
  constexpr std::size_t kCellsPerTask = 100'000;
  constexpr std::size_t kMaxTasks = 8;
  const std::size_t count = mesh.points.size();
  const std::size_t tasks =
      std::min({threadCount(), kMaxTasks, 1 + mesh.cells.size() / kCellsPerTask});
  const auto firstOf = [&](Index vertex) {
    return choice.firstCoincident.empty() ? vertex : choice.firstCoincident[vertex];
  };
  // A vertex's owner is 1 more than its task's number, or 0 if it is not wanted.
  std::vector<std::uint8_t> owners(count);
  for (Index vertex = 0; vertex < count; ++vertex) {
    if (choice.isWanted.empty() || choice.isWanted[vertex] != 0)
      owners[firstOf(vertex)] = static_cast<std::uint8_t>(1 + firstOf(vertex) * tasks / count);
  }
  for (Index vertex = 0; vertex < choice.firstCoincident.size(); ++vertex)
    owners[vertex] = owners[firstOf(vertex)];

  std::vector<VolumeSum<Value>> sums(count);
  parallelTasks(tasks, [&](std::size_t task) {
    const auto isOwn = [&](Index vertex) { return int{owners[vertex] == task + 1}; };
    for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
      const Tet& tet = mesh.cells[cell];
      if ((isOwn(tet[0]) | isOwn(tet[1]) | isOwn(tet[2]) | isOwn(tet[3])) == 0) continue;
      const auto edge = [&](int slot) {
        return frame.step(mesh.points[tet[0]], mesh.points[tet[slot]]);
      };
      const VolumeSum<Value> share = shareOf(cell, edge(1), edge(2), edge(3));
      for (const Index vertex : tet) {
        if (isOwn(vertex) != 0) sums[firstOf(vertex)] += share;
      }
    }
  });
  for (Index vertex = 0; vertex < choice.firstCoincident.size(); ++vertex)
    sums[vertex] = sums[firstOf(vertex)];
  return sums;
}

}  // namespace

std::vector<VolumeSum<Vec3f>> gradientSums(const TetMesh& mesh, const UnitFrame& frame,
                                           std::span<const float> values,
                                           const VertexChoice& choice) {
  const auto shareOf = [&](Index cell, const Vec3f& a, const Vec3f& b, const Vec3f& c) {
    const Tet& tet = mesh.cells[cell];
    const auto rise = [&](int slot) { return values[tet[slot]] - values[tet[0]]; };
    const Vec3f sum = rise(1) * cross(b, c) + rise(2) * cross(c, a) + rise(3) * cross(a, b);
    const float volume = determinant(a, b, c);
    // Small cells tell more of the gradient at a vertex than large ones, and slivers little. So a
    // cell's weight is its volume over the fourth power of its size.
    const float squares = dot(a, a) + dot(b, b) + dot(c, c) + dot(a - b, a - b) +
                          dot(b - c, b - c) + dot(c - a, c - a);
    const float factor = 1 / (squares * squares);
    const VolumeSum<Vec3f> share{std::copysign(factor, volume) * sum, factor * std::abs(volume)};
    return isFinite(share.sum) ? share : VolumeSum<Vec3f>();
  };
  return sumAtVertices<Vec3f>(mesh, frame, choice, shareOf);
}

std::vector<VolumeSum<float>> cellValueSums(const TetMesh& mesh, const UnitFrame& frame,
                                            std::span<const float> cellValues,
                                            const VertexChoice& choice) {
  const auto shareOf = [&](Index cell, const Vec3f& a, const Vec3f& b, const Vec3f& c) {
    const float volume = std::abs(determinant(a, b, c));
    return std::isfinite(cellValues[cell]) ? VolumeSum<float>{volume * cellValues[cell], volume}
                                           : VolumeSum<float>();
  };
  return sumAtVertices<float>(mesh, frame, choice, shareOf);
}

}  // namespace tetrascope
