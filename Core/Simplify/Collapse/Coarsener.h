#pragma once

#include <span>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"
#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Collapse/SegmentSimplifier.h"

namespace tetrascope {

/// A Coarsener's state between rounds, from which another can resume after cells have migrated
/// between ranks. All lists but `cells` are indexed by the original's points, and mean what the
/// Coarsener's accessors say.
struct CoarsenerState {
  struct Cells {
    std::vector<Tet> tets;
    std::vector<Index> ancestors;  ///< For each cell, the original one that it descends from.
  };

  VertexTable vertices;
  std::vector<float> originalWeights;
  std::vector<Index> mergedInto;  ///< The vertex that each was merged into, or kNone.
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

/// The parallel edge-collapse engine for tetrahedral meshes, which the quadric simplifier, the
/// bounded simplifier and the hierarchies all use. It works in rounds, each a call to `split` and
/// then one to `coarsen`:
///
/// 1. The cells are partitioned into segments. Vertices that several segments have are the seam,
///    and are locked, so segments are independent.
/// 2. A SegmentSimplifier collapses edges in a copy of each segment, cheapest first, and logs them.
/// 3. All logs are truncated at the one cost that meets the round's goal. So cells are removed
///    where that costs least in the whole mesh, not in equal numbers from each segment.
/// 4. Segments whose boundaries now intersect are done again (see SelfIntersectionGuard), and the
///    logs are replayed on the whole mesh.
///
/// The next round partitions along other planes, which frees the seams. Only geometry and quadrics
/// are updated; takeSnapshot makes a mesh with arrays from them.
///
/// Vertices keep their original numbers. Results do not depend on the number of threads. If the
/// options' communicator has several ranks, they truncate their logs at one cost too.
class Coarsener {
 public:
  /// Computes the initial quadrics. The locator's mesh must be positively oriented and outlive this
  /// object. Throws an Error if an option is out of range or names a missing array.
  Coarsener(const CellLocator& original, const Seams& seams, const CollapseOptions& options,
            std::size_t tetrahedraPerSegment);

  /// Resumes from the state that another Coarsener has released.
  Coarsener(const TetMesh& original, const Seams& seams, const CollapseOptions& options,
            std::size_t tetrahedraPerSegment, CoarsenerState state);

  /// Gives up the state, with a frozen border free again.
  CoarsenerState release() &&;

  /// Keeps a vertex's position and values in all later rounds.
  void lock(Index vertex);

  /// Locks the vertices that the mesh shares with other bricks or ranks. They count like seams in
  /// `removalQuota`.
  void holdBorder(std::span<const Index> vertices);

  /// Like holdBorder, but only until `release`, and nothing collapses into the vertices either.
  void freezeBorder(std::span<const Index> vertices);
  bool isDistributed() const { return !options_.comm->isSingleRank(); }
  const std::vector<Index>& border() const { return border_; }

  /// The number of cells on all ranks. This is a collective call.
  std::size_t allReduceCellCount() const { return options_.comm->allReduceSum(tets().size()); }

  /// From now on, each segment's collapses must pass a constraint that `make` returns.
  void setConstraint(ConstraintFactory make) { makeConstraint_ = std::move(make); }

  /// Sets the number of cells in a segment. The first round's partition is made by the constructor,
  /// so it is not affected.
  void setSegmentSize(std::size_t cells) { segmentSize_ = cells; }

  /// Limits how far one collapse may move the surface from now on, as a fraction of the
  /// bounding-box diagonal.
  void limitDrift(double fraction) { options_.largestDrift = fraction; }

  /// Starts a round: partitions the current cells anew, and returns the cells of each segment.
  /// Segments grow beyond the size asked for if too many vertices would be on seams.
  const Groups& split();

  /// Starts a round with the given segments of the current cells.
  const Groups& split(Groups segments);

  /// Makes later rounds append their collapses to `history`, segment by segment; it must outlive
  /// them. Nothing then collapses into a seam, so that no segment's collapses depend on another's.
  void recordInto(CollapseLog& history) { history_ = &history; }

  /// How many cells this round should remove, if `cells` are to go in all, counted over all ranks.
  /// The seams' fraction must wait for a later round, or the rest of the mesh would pay for it with
  /// errors that no later round can undo. This is a collective call, made after `split`.
  std::size_t removalQuota(std::size_t cells) const;

  /// Ends the round by collapsing edges until about `goal` cells are left on all ranks together, or
  /// no valid collapse remains. The cells are then in the order of their segments; returns where
  /// each segment starts, and where the last ends. This is a collective call.
  std::vector<Index> coarsen(std::size_t goal, const Progress& progress);

  /// Whether several segments of the latest `split` have the vertex.
  bool onSeam(Index vertex) const { return segmentOfVertex_[vertex] == segments_.size(); }

  using Cells = CoarsenerState::Cells;

  /// Ends a round, instead of `coarsen`, with other cells over the same vertices and regions, such
  /// as after edge flips.
  void replaceCells(Cells cells);

  /// Gives a vertex another position, after the last round. The caller must keep its cells
  /// positive.
  void moveVertex(Index vertex, const Vec3& position);

  /// Frees the memory that only further rounds need. Of `vertices`, only the points are left.
  void finish();

  /// The current cells, whose vertices index `points`.
  std::span<const Tet> tets() const {
    return round_ > 0 ? std::span<const Tet>(tets_) : original_.cells;
  }
  const TetMesh& original() const { return original_; }
  const CollapseOptions& options() const { return options_; }
  const VertexTable& vertices() const { return vertices_; }
  std::span<const Vec3> points() const { return vertices_.points(); }

  /// How much the error at each original vertex counts: its initial Vertex::weight.
  const std::vector<float>& originalWeights() const { return originalWeights_; }

  /// The original cell that a current one descends from.
  Index ancestor(Index cell) const { return round_ > 0 ? ancestors_[cell] : cell; }

  /// The region of a current cell.
  Index regionOf(Index cell) const { return regions_.empty() ? 0 : regions_[ancestor(cell)]; }

  /// Whether a current cell still has its ancestor's vertices, with their positions and values.
  bool isOriginal(Index cell) const;

  /// Whether two original cells are in the same region.
  bool sameRegion(Index originalCell, Index other) const {
    return regions_.empty() || regions_[originalCell] == regions_[other];
  }

  /// The current vertex that an original one has been merged into, or else that one itself.
  Index survivor(Index vertex) const;

  /// The last round, counted from 1, that gave the vertex a new position or new values; else 0.
  int changedIn(Index vertex) const { return changedIn_[vertex]; }

  /// Whether the last round ran out of valid collapses before it reached its goal.
  bool isExhausted() const { return isExhausted_; }

  /// From now on, a round that runs out of collapses makes only this fraction of them. The others
  /// are the costliest, and may not be needed once flips have opened cheaper ones.
  void setFractionWhenExhausted(double fraction) { fractionWhenExhausted_ = fraction; }

  /// Whether the limit on volume refused a collapse in the last round, on this rank.
  bool isLimitedByVolume() const { return std::ranges::count(limitedByVolume_, 1) > 0; }

  /// The number of rounds that have ended.
  int rounds() const { return round_; }

 private:
  using Logs = std::vector<CollapseLog>;

  void findSeams();
  SegmentSimplifier simplifierOf(std::size_t segment,
                                 const SelfIntersectionGuard& intersectionGuard) const;
  Logs logCollapses(std::size_t cellsToRemove, const SelfIntersectionGuard& intersectionGuard,
                    const Progress& progress);
  void divideVolumeBudget();
  void redoConflicts(SelfIntersectionGuard& intersectionGuard, Logs& logs) const;
  void replay(const Logs& logs);
  std::vector<Index> rebuildCells(const Logs& logs);

  const TetMesh& original_;
  CollapseOptions options_;
  ConstraintFactory makeConstraint_;
  CollapseLog* history_ = nullptr;
  std::size_t segmentSize_;
  std::vector<Index> regions_;  ///< For each original cell, or empty.
  std::vector<Index> layers_;   ///< For each vertex, or empty. See Seams.
  double rounding_;             ///< The length that counts as zero.
  VertexTable vertices_;
  std::vector<float> originalWeights_;
  std::vector<Index> mergedInto_;
  std::vector<std::uint8_t> changedIn_;
  std::vector<Tet> tets_;  ///< Empty until the first round has ended.
  std::vector<Index> ancestors_;
  int round_ = 0;
  bool isExhausted_ = false;
  double fractionWhenExhausted_ = 1;

  VolumeBudget volumeBudget_;
  std::vector<VolumeAllowance> allowances_;    ///< By segment, or empty if there is no limit.
  std::vector<std::uint8_t> limitedByVolume_;  ///< By segment.

  Groups segments_;
  /// Each vertex's segment, or `segments_.size()` for one on a seam.
  std::vector<Index> segmentOfVertex_;
  std::vector<Index> border_;
  std::vector<Mobility> unfrozenMobilities_;  ///< The border's mobilities before it was frozen.
  double seamFraction_ = 0;                   ///< The fraction of the vertices that are on seams.
  double borderFraction_ = 0;  ///< The fraction that are on the border but on no seam.
};

/// More rounds than any mesh needs; `changedIn` counts them in a byte.
inline constexpr int kMaxRounds = 100;

}  // namespace tetrascope
