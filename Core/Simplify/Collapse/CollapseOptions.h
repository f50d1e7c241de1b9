#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Mesh.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

struct MeshCache;

/// Where the vertex that replaces an edge goes: to the position of least quadric error, or to one
/// of the edge's ends (a half-edge collapse).
enum class Placement { Optimal, Endpoint };

/// The order of the collapses within a segment.
///
/// - IndependentEdges works through edges of like cost in runs that touch no vertex twice.
/// - GlobalQueue always takes the cheapest edge next, to within one cost bucket.
/// - Sweep passes through the mesh and takes any edge below a threshold, which rises in large
///   steps.
/// - DisjointStars is like IndependentEdges, but a run touches no cell twice, which keeps the
///   chains of dependent collapses short.
enum class Order { IndependentEdges, GlobalQueue, Sweep, DisjointStars };

/// The figures of a whole distributed mesh by which quadrics are normalized, so that costs on
/// different ranks are comparable.
struct GlobalMeshInfo {
  Box box;
  std::size_t pointCount;
  double sumOfMeanCellVolumes;  ///< The sum over the points of their cells' mean volume.
  double volume;
};

/// The settings of the edge-collapse engine.
struct CollapseOptions {
  /// The steering arrays, whose error guides the collapses. If empty, all but the labels.
  std::vector<std::string> arrays{};
  /// A cell array whose interfaces are kept like the boundary, or empty.
  std::string regionArray{};
  /// A point array of 64-bit masks, or empty. Each boundary patch has a bit, which is set at its
  /// vertices. An edge whose ends have two bits in common is a border, and is kept like a crease.
  std::string patchArray{};
  /// Keep every vertex of a border that is no crease anyway.
  bool locksPatchBorders = false;
  Placement placement = Placement::Optimal;
  Order order = Order::IndependentEdges;
  /// Collapse whole tetrahedra: after one edge, a cell's other vertices too. Needs Endpoint.
  bool wholeCells = false;
  /// Queue vertices rather than edges, and try all neighbours of each at once. That is faster where
  /// most collapses fail. Needs Endpoint, and does not go with `wholeCells`.
  bool queuesVertices = false;
  /// Order the collapses by the mean square error, not by the sum. Needs Endpoint.
  bool meanCost = false;
  bool keepsValues = false;  ///< Not even an array that has samples is fitted anew. Needs Endpoint.
  double goodShape = 1e-3;   ///< The cell shape that is always admitted. See Cavity.
  bool preventSelfIntersection = true;
  /// How far one collapse may move the surface, as a fraction of the bounding-box diagonal.
  double largestDrift = 1;
  /// The fraction of its volume that the domain may gain or lose. From 1 on there is no limit.
  double maxVolumeChange = 1;
  double featureAngle = 30;  ///< In degrees. Sharper boundary edges are creases.
  /// Factors on the boundary, crease and vertex distribution quadrics, whose defaults suit any
  /// mesh.
  double boundaryWeight = 1;
  double featureWeight = 1;
  double distributionWeight = 1;
  /// If the mesh is a brick or a partition of a larger one, that one's channels.
  std::vector<Channel> globalChannels{};
  /// Set if the mesh is one rank's partition.
  std::optional<GlobalMeshInfo> globalMesh{};
  /// All of its ranks collapse up to one cost. It must outlive the options' users.
  const Communicator* comm = &kSingleRank;
  /// On a single rank, what is kept from one time step to the next, or null. The mesh's locator
  /// must come from `locatorOf`.
  MeshCache* cache = nullptr;
};

/// Returns `options`, or throws an Error that names one that is out of range.
const CollapseOptions& checked(const CollapseOptions& options);

/// The indices of the steering arrays, without the region array. Throws an Error for an unknown
/// name.
std::vector<std::size_t> steeringArrays(const TetMesh& mesh, const CollapseOptions& options);

/// The steering arrays' components that are not constant, with their global ranges if the options
/// have any.
std::vector<Channel> steeringChannels(const TetMesh& mesh, const CollapseOptions& options);

/// The size that the properties TargetReduction and TargetNumberOfCells ask for.
struct SizeTarget {
  double reduction = 0;
  std::int64_t cells = 0;  ///< If it is above 0, it replaces `reduction`.

  /// The fraction to remove of so many simplices. Throws an Error if `cells` is negative.
  double reductionOf(std::size_t present) const;
};

/// The number of cells left when the fraction `reduction` is removed. Throws an Error unless that
/// lies between 0 and 1.
std::size_t targetCellCount(std::size_t cells, double reduction);

}  // namespace tetrascope
