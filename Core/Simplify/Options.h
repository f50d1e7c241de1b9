#pragma once

#include <optional>
#include <string>
#include <vector>

namespace tetrascope {

/// Where the vertex that replaces an edge goes.
enum class Placement { Optimal, Endpoint };

/// IndependentEdges works through edges of like cost in runs that touch no vertex twice.
/// GlobalQueue always takes the cheapest edge next.
enum class Order { IndependentEdges, GlobalQueue };

struct CollapseOptions {
  std::vector<std::string> arrays;  ///< Those that steer; if empty, all but the labels.
  std::string regionArray;  ///< A cell array whose changes are kept like boundaries, if any.
  Placement placement = Placement::Optimal;
  Order order = Order::IndependentEdges;
  bool preventSelfIntersection = true;
  double largestDrift = 1;    ///< How far one collapse may move the surface, in diagonals.
  double featureAngle = 30;   ///< In degrees. Sharper boundary edges are creases.
  double boundaryWeight = 1;  ///< The three weights scale defaults that suit any mesh.
  double featureWeight = 1;
  double distributionWeight = 1;
};

}  // namespace tetrascope
