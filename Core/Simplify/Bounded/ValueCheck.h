#pragma once

#include "Core/Simplify/Bounded/FloodProbe.h"
#include "Core/Simplify/Bounded/SampleField.h"

namespace tetrascope {

/// All that new cells are compared with.
struct BoundedFields {
  OriginalField everywhere;
  SampleField atSamples;
  bool boundaryMayMove;
  // These two have one limit for each field, as from limitsOf.
  std::vector<double> limits{};
  std::vector<double> limitsAtSamples{};
};

/// Decides whether the cells of a collapse or a flip keep all limits, by the cheapest test that can
/// tell. They join one apex to a set of faces. Use one check for each thread.
class ValueCheck {
 public:
  /// `fields` must outlive this object.
  explicit ValueCheck(const BoundedFields& fields);

  /// Prepares for cells over these faces, with vertices numbered as in the original. They cover
  /// about `coverSize` of its cells.
  void setFaces(std::span<const Tri> faces, double coverSize);

  /// Has `allows` first try a vertex of the original, or a location in it, at which the cells are
  /// likely to fail. It lasts until the next faces are set.
  void addWitness(Index vertex);
  void addWitness(const Location& location);

  /// Whether the cells that join `apex` to the faces without it are proven to be within the limits.
  bool allows(Index apex);

  /// Where the last call of `allows` has failed, if it took a search to find that. Otherwise its
  /// cell is kNone.
  const Location& newWitness() const { return newWitness_; }

 private:
  void gather(const FieldValues& values, std::vector<Cones>& batches) const;
  bool failsAtWitness(const Cones& cones) const;
  bool isProvenEverywhere(Index apex);
  bool isProvenByTree(Index apex);

  const BoundedFields& fields_;
  const OriginalField& original_;
  FloodProbe flood_;
  ErrorProbe probe_;
  std::vector<Tri> faces_;
  double coverSize_ = 0;
  std::size_t batchCount_ = 0;  ///< Cones hold only so many faces at once.
  std::vector<Cones> cones_;
  std::vector<Cones> conesAtSamples_;
  std::vector<Vec3> witnesses_;
  std::vector<double>
      witnessRows_;  ///< For each: its channels' values, and then its fields' limits.
  Location newWitness_;
  std::vector<Index> link_;  ///< The faces' vertices. It is empty until `probe_` is focused.
  bool needsProof_ = true;
  std::vector<double> scaledLimits_;
};

}  // namespace tetrascope
