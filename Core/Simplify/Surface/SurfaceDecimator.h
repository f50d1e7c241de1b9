#pragma once

#include "Core/Simplify/Surface/SurfaceEditor.h"

namespace tetrascope {

/// Schedules the edits of a surface in rounds, on all cores. Each round selects the cheapest edges,
/// and collapses them tile by tile (see Tiling), in order of cost within each tile. The result does
/// not depend on the number of threads.
class SurfaceDecimator {
 public:
  explicit SurfaceDecimator(SurfaceState& state);

  /// Collapses the cheapest edges until `target` faces are left on all ranks together, or no
  /// collapse is valid. It is collective.
  void reduceTo(std::size_t target, const Progress& progress);

  /// Moves vertices and flips edges to lower the two-sided error, above all the largest distances.
  /// `SurfaceState::error` must be set.
  void polish(const Progress& progress);

  /// The live faces, ascending.
  const std::vector<Index>& faces() const { return faces_; }

 private:
  /// An edge, named by the opposite corner, or the vertex at a corner if both `ends` are the same.
  /// Lower keys go first.
  struct Task {
    Index key;
    Index corner;
    std::array<Index, 2> ends;
  };
  using Attempt = std::function<SurfaceEditor::Verdict(SurfaceEditor&, const Task&)>;

  bool ownsEdge(Index corner) const;
  void refreshKeys();
  std::vector<Task> cheapestEdges(std::size_t count) const;
  Tiling tiling(bool whole) const;
  void perform(std::span<const Task> tasks, const Tiling& tiling, const Attempt& attempt);
  void collapseRound(std::size_t count, std::size_t excess);
  void noteChange(const Edit& edit);
  void polishRound(double fraction);

  SurfaceState& state_;
  EditableSurface& surface_;
  std::vector<Index> faces_;
  /// By corner, for the opposite edge: the leading bits of its cost, then a tie-break.
  std::vector<Index> keys_;

  /// What this round has done to each vertex.
  enum class Change : std::uint8_t { None, Neighbour, Own };
  std::vector<Change> changes_;
};

}  // namespace tetrascope
