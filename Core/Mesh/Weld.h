#pragma once

#include <optional>
#include <span>
#include <vector>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Where separate parts of a mesh, such as blocks or appended pieces, have points in the same
/// place.
struct Seams {
  std::vector<Index> partOfCell;    ///< Empty if the parts are too small to be worth keeping apart.
  std::vector<Index> unwelded;      ///< Points whose twins have other values; these must not move.
  std::vector<Index> layerOfPoint;  ///< Parts that repeat each other's cells are in different
                                    ///< layers. May be empty.
};

template <std::size_t N>
struct WeldedMesh {
  Mesh<N> mesh;
  Seams seams;
};

/// For each point, the lowest point that cells connect it to.
template <std::size_t N>
std::vector<Index> connectedParts(const Mesh<N>& mesh);

std::uint64_t hashOf(const Vec3& place);

/// For each point, the first one in the same place. Empty if no two coincide.
std::vector<Index> firstCoincidentPoints(std::span<const Vec3> points);

struct CoincidentPoints {
  std::vector<Index> first;         ///< For each point, the first in its place and its layer.
  std::vector<Index> layerOfPoint;  ///< As in Seams.
};

/// Both lists are empty if no two points coincide.
CoincidentPoints findCoincidentPoints(const TriMesh& mesh);

/// Merges the points of different connected parts that agree in position and in all their values.
/// Cells keep their order. Returns nothing if no two parts have a position in common.
template <std::size_t N>
std::optional<WeldedMesh<N>> weldParts(const Mesh<N>& mesh);

/// Gives each part its own copy of the points that it shares.
template <std::size_t N>
void unweldParts(Mesh<N>& mesh, std::span<const Index> partOfCell);

}  // namespace tetrascope
