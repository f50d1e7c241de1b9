#pragma once

#include "Core/Simplify/Surface/SurfaceEditor.h"

namespace tetrascope {

/// Edits a surface in rounds, on all cores, with the same result for any number of them.
class SurfaceDecimator {
 public:
  explicit SurfaceDecimator(SurfaceState& state);

  /// Collapses the cheapest edges until `target` faces are left on all ranks, or no edge may go.
  void reduceTo(std::size_t target, const Progress& progress);

  /// Moves vertices and turns edges to lower the two-sided error, the largest distances most.
  void polish(const Progress& progress);

  /// Those that are alive, ascending.
  const std::vector<Index>& faces() const { return faces_; }

 private:
  /// An edge, by the corner opposite, or the vertex at a corner. Low keys go first.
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
  void polishRound(double share);

  SurfaceState& state_;
  EditableSurface& surface_;
  std::vector<Index> faces_;
  std::vector<Index> keys_;  ///< Of the edges: the leading bits of the cost, then a tie-break.

  /// What this round has done to each vertex.
  enum class Change : std::uint8_t { None, Neighbour, Own };
  std::vector<Change> changes_;
};

}  // namespace tetrascope
