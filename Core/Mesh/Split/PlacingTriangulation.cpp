#include "Core/Mesh/Split/PlacingTriangulation.h"

#include <atomic>
#include <bit>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {
namespace {

/// Each shape's nodes, as corners of the unit cube whose bits 0, 1 and 2 are x, y and z.
constexpr std::array<std::array<int, 8>, 4> kCubeCorners{
    {{0, 1, 2, 4}, {0, 1, 3, 2, 4}, {0, 1, 2, 4, 5, 6}, {0, 1, 3, 2, 4, 5, 7, 6}}};

constexpr std::size_t kOrdersOfEightNodes = 40320;

/// Up to six tetrahedra, each a byte with a bit for each of its nodes.
using Pattern = std::uint64_t;

/// Six times the volume in the reference cell, which is exact.
double referenceVolume(CellShape shape, const Tet& tet) {
  Corners p;
  for (int i = 0; i < 4; ++i) {
    const int corner = kCubeCorners[static_cast<int>(shape)][tet[i]];
    p[i] = {1.0 * (corner & 1), 1.0 * (corner >> 1 & 1), 1.0 * (corner >> 2)};
  }
  return determinant(p[1] - p[0], p[2] - p[0], p[3] - p[0]);
}

/// The positively wound tetrahedron of the four nodes in `mask`.
Tet tetOf(CellShape shape, unsigned mask) {
  Tet tet{};
  for (Index& node : tet) {
    node = std::countr_zero(mask);
    mask &= mask - 1;
  }
  if (referenceVolume(shape, tet) < 0) std::swap(tet[0], tet[1]);
  return tet;
}

/// `tetOf` for every shape and mask.
const std::array<std::array<Tet, 256>, 4> kTetsByMask = [] {
  std::array<std::array<Tet, 256>, 4> tets{};
  for (int shape = 0; shape < 4; ++shape) {
    for (unsigned mask = 0; mask < 256; ++mask) {
      if (std::popcount(mask) == 4) tets[shape][mask] = tetOf(static_cast<CellShape>(shape), mask);
    }
  }
  return tets;
}();

/// The lower convex hull of the nodes, each lifted far higher than all before it in the order.
Pattern patternOf(CellShape shape, std::span<const int> places) {
  const auto height = [&](Index node) { return std::ldexp(1.0, 4 * places[node]); };
  Pattern pattern = 0;
  for (unsigned mask = 0; mask < 1U << places.size(); ++mask) {
    if (std::popcount(mask) != 4) continue;
    const Tet tet = kTetsByMask[static_cast<int>(shape)][mask];
    const double volume = referenceVolume(shape, tet);
    bool isLowest = volume > 0;
    for (Index node = 0; node < places.size() && isLowest; ++node) {
      double onHyperplane = 0;
      for (int slot = 0; slot < 4; ++slot) {
        Tet replaced = tet;
        replaced[slot] = node;
        onHyperplane += referenceVolume(shape, replaced) * height(tet[slot]);
      }
      isLowest = volume * height(node) >= onHyperplane;
    }
    if (isLowest) pattern = pattern << 8 | mask;
  }
  return pattern;
}

}  // namespace

void appendPlacingTriangulation(CellShape shape, std::span<const Index> nodes,
                                std::span<const Index> keys, std::vector<Tet>& tets) {
  // Threads that race for an entry all store the same value.
  static std::array<std::array<std::atomic<Pattern>, kOrdersOfEightNodes>, 4> patterns;
  std::array<int, 8> places{};
  std::size_t order = 0;  // The Lehmer code of the nodes' order.
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    std::size_t lowerLater = 0;
    for (std::size_t j = i + 1; j < nodes.size(); ++j) {
      const bool isLower = keys[nodes[j]] < keys[nodes[i]];
      lowerLater += std::size_t{isLower};
      ++places[isLower ? i : j];
    }
    order = order * (nodes.size() - i) + lowerLater;
  }
  std::atomic<Pattern>& entry = patterns[static_cast<int>(shape)][order];
  if (entry == 0) entry = patternOf(shape, std::span(places).first(nodes.size()));
  for (Pattern rest = entry; rest != 0; rest >>= 8) {
    Tet tet = kTetsByMask[static_cast<int>(shape)][rest & 0xFF];
    for (Index& node : tet) node = nodes[node];
    if (!repeatsVertex(tet)) tets.push_back(tet);
  }
}

}  // namespace tetrascope
