#include "Core/Mesh/SampleVolume.h"

#include <algorithm>
#include <numbers>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

constexpr double kBend = 1.5 * std::numbers::pi;
constexpr double kInnerRadius = 0.45;
constexpr double kOuterRadius = 1.45;
constexpr double kGrading = 2;    ///< Cells at the outer wall are e to this power times as thick.
constexpr double kJitter = 0.11;  ///< In cells. From 1/6 on, tetrahedra could flip.
constexpr std::size_t kTetsPerBlock = 6;

/// The faces of a hexahedral block. A corner's number has the bits 1: outwards, 2: up, 4: along the
/// duct.
constexpr std::array<std::array<int, 4>, 6> kBlockFaces{
    {{0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}}};

/// A lattice of blocks, `side` by `side` across the duct and `slabs` along it.
struct Lattice {
  std::size_t side;
  std::size_t slabs;

  std::size_t pointsPerSlab() const { return (side + 1) * (side + 1); }

  Vec3 position(std::size_t point) const {
    const std::array<std::size_t, 3> at{point % (side + 1), point / (side + 1) % (side + 1),
                                        point / pointsPerSlab()};
    const std::array<std::size_t, 3> last{side, side, slabs};
    Vec3 unit;
    for (int axis = 0; axis < 3; ++axis) {
      const double noise = static_cast<double>(mixBits(3 * point + axis) >> 40) / (1 << 23) - 1;
      const double jitter = at[axis] == 0 || at[axis] == last[axis] ? 0 : kJitter * noise;
      unit[axis] = (static_cast<double>(at[axis]) + jitter) / static_cast<double>(last[axis]);
    }
    const double radius =
        std::lerp(kInnerRadius, kOuterRadius, std::expm1(kGrading * unit.x) / std::expm1(kGrading));
    return roundedToFloat(
        {radius * std::cos(kBend * unit.z), radius * std::sin(kBend * unit.z), unit.y - 0.5});
  }

  /// Splits a block into six tetrahedra (a pulling triangulation). Each face is cut from its corner
  /// with the lowest random key, and the block's lowest corner is joined to the faces opposite.
  /// Neighbouring blocks thus agree on the diagonal between them.
  void split(std::size_t block, std::size_t firstPoint, std::span<Tet> tets) const {
    const std::size_t base =
        block % side + block / side % side * (side + 1) + block / (side * side) * pointsPerSlab();
    const auto point = [&](int corner) {
      return base + (corner & 1) + (corner >> 1 & 1) * (side + 1) + (corner >> 2) * pointsPerSlab();
    };
    const auto key = [&](int corner) { return mixBits(~point(corner)); };
    const auto local = [&](int corner) { return static_cast<Index>(point(corner) - firstPoint); };
    const int apex = std::ranges::min(std::array{0, 1, 2, 3, 4, 5, 6, 7}, {}, key);
    auto next = tets.begin();
    for (std::array<int, 4> face : kBlockFaces) {
      if (std::ranges::count(face, apex) > 0) continue;
      std::rotate(face.begin(), std::ranges::min_element(face, {}, key), face.end());
      *next++ = {local(apex), local(face[0]), local(face[1]), local(face[2])};
      *next++ = {local(apex), local(face[0]), local(face[2]), local(face[3])};
    }
  }
};

/// Two hot strands wind around the duct's axis and cool as they go, and the inner wall is warm. The
/// flow swirls along the duct, and diffusion is strongest along the flow. The coefficients only
/// shape the example.
void setValues(TetMesh& mesh, std::size_t point) {
  const Vec3& p = mesh.points[point];
  const double radius = std::hypot(p.x, p.y);
  const double angle =
      kBend / 2 + std::remainder(std::atan2(p.y, p.x) - kBend / 2, 2 * std::numbers::pi);
  const double across = radius - (kInnerRadius + kOuterRadius) / 2;
  double heat = 0.35 * std::exp((kInnerRadius - radius) / 0.05);
  for (const double phase : {0.0, std::numbers::pi}) {
    const double twist = 2.5 * angle + phase;
    const double distance =
        std::hypot(across - 0.24 * std::cos(twist), p.z - 0.24 * std::sin(twist));
    heat += (1 - 0.08 * angle) * (0.8 + 0.2 * std::cos(9 * angle + phase)) *
            std::exp(-std::pow(distance / 0.16, 2));
  }
  mesh.arrays[0].set(point, 0, 300 + 600 * heat);

  const Vec3 outwards{p.x / radius, p.y / radius, 0};
  const Vec3 along{-outwards.y, outwards.x, 0};
  const double profile = (1 - 4 * across * across) * (1 - 4 * p.z * p.z);
  const Vec3 direction = along + (-2.5 * p.z) * outwards + Vec3{0, 0, 2.5 * across};
  const Vec3 unit = (1 / length(direction)) * direction;
  constexpr std::array<std::array<int, 2>, 6> kTensorOrder{
      {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};
  for (int i = 0; i < 3; ++i) mesh.arrays[1].set(point, i, profile * direction[i]);
  for (int i = 0; i < 6; ++i) {
    const auto [row, column] = kTensorOrder[i];
    mesh.arrays[2].set(point, i, (row == column ? 0.2 : 0) + profile * unit[row] * unit[column]);
  }
}

}  // namespace

TetMesh sampleVolume(std::size_t tetrahedra, std::size_t piece, std::size_t pieceCount) {
  const double blocks = static_cast<double>(tetrahedra) / kTetsPerBlock;
  Lattice lattice{};
  lattice.side = std::max<std::size_t>(2, std::lround(std::cbrt(blocks / 4)));
  lattice.slabs = std::max<std::size_t>(
      12, std::lround(blocks / static_cast<double>(lattice.side * lattice.side)));
  const std::size_t firstSlab = lattice.slabs * piece / pieceCount;
  const std::size_t slabs = lattice.slabs * (piece + 1) / pieceCount - firstSlab;
  const std::size_t blocksPerSlab = lattice.side * lattice.side;
  checkCellCount(slabs * blocksPerSlab * kTetsPerBlock);

  TetMesh mesh;
  mesh.singlePrecision = true;
  mesh.points.resize(slabs == 0 ? 0 : (slabs + 1) * lattice.pointsPerSlab());
  mesh.cells.resize(slabs * blocksPerSlab * kTetsPerBlock);
  for (const auto& [name, components] :
       {std::pair{"Temperature", 1}, {"Velocity", 3}, {"Diffusion", 6}}) {
    mesh.arrays.emplace_back(ArrayInfo{name, Association::Points, ScalarType::Float32, components},
                             mesh.points.size());
  }
  const std::size_t firstPoint = firstSlab * lattice.pointsPerSlab();
  parallelEach(mesh.points.size(), [&](std::size_t point) {
    mesh.points[point] = lattice.position(firstPoint + point);
    setValues(mesh, point);
  });
  parallelEach(slabs * blocksPerSlab, [&](std::size_t block) {
    lattice.split(firstSlab * blocksPerSlab + block, firstPoint,
                  std::span(mesh.cells).subspan(block * kTetsPerBlock));
  });
  orientPositively(mesh);
  return mesh;
}

}  // namespace tetrascope
