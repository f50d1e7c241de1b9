#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Mesh.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Where the vertex that replaces an edge goes.
enum class Placement { Optimal, Endpoint };

/// IndependentEdges works through edges of like cost in runs that touch no vertex twice.
/// GlobalQueue always takes the cheapest edge next. Sweep passes through the mesh and takes any
/// edge below a threshold, which rises in large steps. DisjointStars is like the first, but a run
/// touches no cell twice, which keeps the chains of dependent collapses short.
enum class Order { IndependentEdges, GlobalQueue, Sweep, DisjointStars };

/// What makes the costs in different shares of a mesh comparable.
struct GlobalMeshInfo {
  Box box;
  std::size_t pointCount;
  double sumOfMeanCellVolumes;  ///< Over the points.
};

struct CollapseOptions {
  std::vector<std::string> arrays{};  ///< Those that steer; if empty, all but the labels.
  std::string regionArray{};  ///< A cell array whose changes are kept like boundaries, if any.
  Placement placement = Placement::Optimal;
  Order order = Order::IndependentEdges;
  bool wholeCells = false;  ///< Take a cell's other vertices after its first edge. Needs Endpoint.
  bool meanCost = false;    ///< Rank by the mean square error, not the sum. Needs Endpoint.
  double goodShape = 1e-3;  ///< See Cavity.
  bool preventSelfIntersection = true;
  double largestDrift = 1;    ///< How far one collapse may move the surface, in diagonals.
  double featureAngle = 30;   ///< In degrees. Sharper boundary edges are creases.
  double boundaryWeight = 1;  ///< The three weights scale defaults that suit any mesh.
  double featureWeight = 1;
  double distributionWeight = 1;
  std::vector<Channel> globalChannels{};  ///< If the mesh is part of a larger one, that one's.
  std::optional<GlobalMeshInfo> whole{};
  const Communicator* comm = &kSingleRank;  ///< All its ranks collapse up to one cost.
};

/// Throws an Error that names an option that is out of range.
const CollapseOptions& checked(const CollapseOptions& options);

std::vector<std::size_t> steeringArrays(const TetMesh& mesh, const CollapseOptions& options);
std::vector<Channel> steeringChannels(const TetMesh& mesh, const CollapseOptions& options);

/// Throws an Error unless `reduction` is a fraction.
std::size_t targetCellCount(std::size_t cells, double reduction);

}  // namespace tetrascope
