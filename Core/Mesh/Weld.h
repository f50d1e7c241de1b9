#pragma once

#include <optional>
#include <span>
#include <vector>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Parts with fewer cells than this on average are loose cells of one body, not meaningful pieces.
inline constexpr std::size_t kSmallestPart = 100;

/// What weldParts knows about the seams where separate parts of a mesh, such as blocks or appended
/// pieces, have coincident points.
struct Seams {
  /// The part that each cell came from. Empty if the parts are too small to be worth keeping apart.
  std::vector<Index> partOfCell;
  /// The points that coincide with one that has other values. They must not move, or a crack would
  /// open.
  std::vector<Index> unwelded;
  /// Parts that duplicate each other's cells are in different layers, which are not welded together
  /// and may pass through each other. Empty if there is only one layer.
  std::vector<Index> layerOfPoint;
};

template <std::size_t N>
struct WeldedMesh {
  Mesh<N> mesh;
  Seams seams;
};

/// The connected components, by union-find: for each point, the lowest point of its component.
template <std::size_t N>
std::vector<Index> connectedParts(const Mesh<N>& mesh);

/// A hash of the exact coordinates, in which 0 and -0 are alike.
std::uint64_t hashOf(const Vec3& position);

/// For each point, the first one with exactly the same position. Empty if no two coincide.
std::vector<Index> firstCoincidentPoints(std::span<const Vec3> points);

struct CoincidentPoints {
  std::vector<Index> first;         ///< For each point, the first with its position and layer.
  std::vector<Index> layerOfPoint;  ///< As in Seams.
};

/// Like firstCoincidentPoints, but keeps layers apart. Both lists are empty if no two points
/// coincide.
CoincidentPoints findCoincidentPoints(const TriMesh& mesh);

/// Merges the points of different connected components that agree exactly in position and in all
/// their values, so that a simplifier can work across the seams. Cells keep their order. Returns
/// nothing if no two components have a position in common.
template <std::size_t N>
std::optional<WeldedMesh<N>> weldParts(const Mesh<N>& mesh);

/// Undoes a weld: gives each part its own copy of the points that it shares with another. The
/// copies are appended; returns the point that each is a copy of.
template <std::size_t N>
std::vector<Index> unweldParts(Mesh<N>& mesh, std::span<const Index> partOfCell);

}  // namespace tetrascope
