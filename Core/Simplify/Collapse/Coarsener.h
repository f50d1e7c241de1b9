#pragma once

#include <span>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"
#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Collapse/SegmentSimplifier.h"

namespace tetrascope {

/// All that a Coarsener has worked out so far. The lists are by the original's points.
struct CoarsenerState {
  struct Cells {
    std::vector<Tet> tets;
    std::vector<Index> ancestors;
  };

  VertexTable vertices;
  std::vector<float> originalWeights;
  std::vector<Index> mergedInto;
  std::vector<std::uint8_t> changedIn;
  Cells cells;
  int round = 0;

  void resize(std::size_t points) {
    vertices.resize(points);
    originalWeights.resize(points);
    mergedInto.resize(points, kNone);
    changedIn.resize(points);
  }
};

/// A mesh under simplification, round by round. Each round splits it into segments, locks the
/// vertices that they share, and simplifies them in parallel to one common cost.
///
/// Vertices keep their original numbers. Results do not depend on the number of threads.
class Coarsener {
 public:
  /// The locator's mesh must be positively oriented and outlive this object.
  Coarsener(const CellLocator& original, const Seams& seams, const CollapseOptions& options,
            std::size_t tetrahedraPerSegment);

  /// Goes on from where another has stopped.
  Coarsener(const TetMesh& original, const Seams& seams, const CollapseOptions& options,
            std::size_t tetrahedraPerSegment, CoarsenerState state);
  CoarsenerState release() &&;

  /// Keeps a vertex's place and values for good.
  void lock(Index vertex);

  /// Locks the vertices that the mesh shares with another. They count as seams in `removalQuota`.
  void holdBorder(std::span<const Index> vertices);

  /// The same until `release`, and nothing collapses into them.
  void freezeBorder(std::span<const Index> vertices);
  bool isDistributed() const { return !options_.comm->isSingleRank(); }
  const std::vector<Index>& border() const { return border_; }

  /// Of all the team's ranks, as are the counts that `removalQuota` and `coarsen` take.
  std::size_t allReduceCellCount() const { return options_.comm->allReduceSum(tets().size()); }

  /// These three apply to the rounds to come.
  void setConstraint(ConstraintFactory make) { makeConstraint_ = std::move(make); }
  void setSegmentSize(std::size_t cells) { segmentSize_ = cells; }
  void limitDrift(double diagonals) { options_.largestDrift = diagonals; }

  /// Starts a round: the segments of the current cells, partitioned anew. Segments grow beyond the
  /// size asked for if they would be mostly seam.
  const Groups& split();

  /// Starts a round with the given segments of the current cells.
  const Groups& split(Groups segments);

  /// Has the rounds to come append their collapses, segment by segment. Nothing then collapses into
  /// a seam, so that no segment's collapses depend on another's.
  void recordInto(CollapseLog& history) { history_ = &history; }

  /// How many of `cells` this round should remove. The seams' share must wait for a later round, or
  /// the rest of the mesh would pay for it with errors that no later round can undo.
  std::size_t removalQuota(std::size_t cells) const;

  /// Ends the round with `goal` cells, or as few more as it can. They are then in the order of
  /// their segments; returns where each segment starts, and where the last ends.
  std::vector<Index> coarsen(std::size_t goal, const Progress& progress);

  bool onSeam(Index vertex) const { return segmentOfVertex_[vertex] == segments_.size(); }

  using Cells = CoarsenerState::Cells;

  /// Ends a round, in place of `coarsen`, with other cells over the same vertices and regions.
  void replaceCells(Cells cells);

  /// Frees what only further rounds, and `vertices`, would need.
  void finish();

  std::span<const Tet> tets() const {
    return round_ > 0 ? std::span<const Tet>(tets_) : original_.cells;
  }
  const VertexTable& vertices() const { return vertices_; }
  std::span<const Vec3> points() const { return vertices_.points(); }

  /// How much the error at each original vertex counts.
  const std::vector<float>& originalWeights() const { return originalWeights_; }

  /// The original cell that a current one descends from.
  Index ancestor(Index cell) const { return round_ > 0 ? ancestors_[cell] : cell; }
  bool isOriginal(Index cell) const;
  bool sameRegion(Index originalCell, Index other) const {
    return regions_.empty() || regions_[originalCell] == regions_[other];
  }

  /// The current vertex that an original one has been merged into, or else that one itself.
  Index survivor(Index vertex) const;

  /// The last round, counted from 1, that gave the vertex a new place or new values; else 0.
  int changedIn(Index vertex) const { return changedIn_[vertex]; }
  int rounds() const { return round_; }

 private:
  using Logs = std::vector<CollapseLog>;

  void findSeams();
  SegmentSimplifier simplifierOf(std::size_t segment,
                                 const SelfIntersectionGuard& intersectionGuard) const;
  Logs logCollapses(std::size_t cellsToRemove, const SelfIntersectionGuard& intersectionGuard,
                    const Progress& progress) const;
  void redoClashes(SelfIntersectionGuard& intersectionGuard, Logs& logs) const;
  void replay(const Logs& logs);
  std::vector<Index> rebuildCells(const Logs& logs);

  const TetMesh& original_;
  CollapseOptions options_;
  ConstraintFactory makeConstraint_;
  CollapseLog* history_ = nullptr;
  std::size_t segmentSize_;
  std::vector<Index> regions_;  ///< Of the original cells, or empty.
  std::vector<Index> layers_;   ///< Of the vertices, or empty.
  double rounding_;
  VertexTable vertices_;
  std::vector<float> originalWeights_;
  std::vector<Index> mergedInto_;
  std::vector<std::uint8_t> changedIn_;
  std::vector<Tet> tets_;
  std::vector<Index> ancestors_;
  int round_ = 0;

  Groups segments_;
  std::vector<Index> segmentOfVertex_;
  std::vector<Index> border_;
  std::vector<Mobility> thawed_;  ///< Of a frozen border.
  double seamFraction_ = 0;       ///< Of the vertices.
  double borderFraction_ = 0;     ///< Without those on seams.
};

/// More rounds than any mesh needs; `changedIn` counts them in a byte.
inline constexpr int kMaxRounds = 100;

}  // namespace tetrascope
