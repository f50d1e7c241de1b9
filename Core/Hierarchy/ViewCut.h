#pragma once

#include <optional>
#include <vector>

#include "Core/Geometry/View.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/TransferTable.h"

namespace tetrascope {

/// The patches of a cut that a picture needs.
struct ViewCut {
  std::vector<Index> all;
  std::vector<Index> drawn;   ///< Those that are in view and not transparent.
  double estimatedError = 0;  ///< In the units of `tolerance`.
};

struct ViewGoal {
  double tolerance =
      0;  ///< RMS over the volume's pixels, in steps of 8-bit colour. 0: the original.
  std::size_t budget = 0;  ///< For the cells of the drawn patches.

  bool operator==(const ViewGoal&) const = default;
};

/// Chooses cuts for pictures of one channel under one transfer function (Sondershaus 2007, 6.3.4).
///
/// A patch's error histogram, put through the transfer function, says how much the light of its
/// cells is off. These errors add up along a ray like noise, and the patch counts by its pixels.
class ViewCutChooser {
 public:
  /// With no channel, every cell takes the table's first row. `hierarchy` must outlive this object.
  ViewCutChooser(const Hierarchy& hierarchy, std::optional<std::size_t> channel,
                 const TransferTable& table);

  /// Keeps the `previous` cut, if it is not empty, for as long as it is nearly as good as a new
  /// one.
  ViewCut choose(const View& view, const ViewGoal& goal, const ViewCut& previous) const;

 private:
  /// What is known about a patch's looks without a camera.
  struct Looks {
    bool shown = true;
    double shownVolume = 0;
    double squaredError = 0;  ///< Integrated over its projected area.
  };

  Looks looksOf(const PatchInfo& patch, std::optional<std::size_t> channel,
                const TransferTable& table) const;

  const Hierarchy& hierarchy_;
  std::vector<Looks> looks_;
};

}  // namespace tetrascope
