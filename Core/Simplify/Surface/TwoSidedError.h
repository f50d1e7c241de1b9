#pragma once

#include "Core/Geometry/Quadric.h"
#include "Core/Simplify/Surface/EditableSurface.h"
#include "Core/Simplify/Surface/SurfaceSamples.h"

namespace tetrascope {

/// Sums over the distances between a part of a surface and its original, in both directions.
/// Distances are fractions of the bounding-box diagonal.
struct DistanceSums {
  double squares = 0;  ///< The area-weighted sum of their squares.
  double eighths = 0;  ///< The sum of their eighth powers.

  void add(double squaredDistance, double area) {
    const double fourth = squaredDistance * squaredDistance;
    squares += area * squaredDistance;
    eighths += fourth * fourth;
  }
  void add(const DistanceSums& other) {
    squares += other.squares;
    eighths += other.eighths;
  }

  /// The square of their 8-norm: a smooth stand-in for the largest squared distance.
  double squaredPeak() const { return std::sqrt(std::sqrt(eighths)); }
};

/// The two-sided error of Ovreiu et al. 2012: the squared distances from the original to the
/// surface and back. It is kept by face, so an edit changes only the terms of its own faces.
///
/// From the original: each of its samples belongs to the nearest face. From the surface: each face
/// is probed at its edges' midpoints, which one subdivision would add, and at its centre, and more
/// finely where it spans a hollow.
class TwoSidedError {
 public:
  /// `surface` must not have been edited yet, and both surfaces must outlive this object. `spacing`
  /// is the distance between samples, in the unit frame.
  TwoSidedError(const Surface& original, const EditableSurface& surface, const UnitFrame& frame,
                double spacing);

  const DistanceSums& distancesOf(Index face) const { return faces_[face].distances; }

  /// The present distances of the faces and the apex that an edit would change.
  DistanceSums distancesBefore(const Edit& edit) const;

  /// The offset from a point of the surface to the nearest point of the original.
  struct Probe {
    Vec3f toOriginal;
    Index nearest = kNone;  ///< The original triangle that has that point.
  };

  struct Face {
    DistanceSums distances;
    std::array<Probe, 3> edges;  ///< At the edges' midpoints, by the opposite slot.
  };

  /// One residual of the Gauss-Newton model: the gap between the surfaces at a point that moves by
  /// `apexWeight` times the apex's step, and that stands for `area`.
  struct Residual {
    Vec3f gap;
    float apexWeight;
    float area;
  };

  /// The error terms that an edit would give. Apart from `distances`, only Trial reads them.
  struct Outcome {
    DistanceSums distances;
    Probe apex;
    std::vector<std::array<Vec3f, 3>> triangles;
    std::vector<Face> fan;
    std::vector<Residual> residuals;  ///< One for each probe.
    SampleBatch::Matches matches;
  };

  /// Evaluates one edit with its apex in different positions: `load` once, then `measure` for each.
  /// Trials may run in parallel wherever edits may.
  class Trial {
   public:
    explicit Trial(TwoSidedError& error) : error_(error) {}

    void load(const Edit& edit);
    void measure(const Edit& edit, Outcome& outcome);

    /// A quadratic model of squares + peakArea * squaredPeak, as a function of the apex's step from
    /// where `outcome` was measured.
    Quadric model(const Outcome& outcome, double peakArea) const;

    /// Stores the outcome, and hands the samples to their new faces. Call it before the edit is
    /// applied.
    void commit(const Edit& edit, const Outcome& outcome);

   private:
    Probe probe(const Vec3& point, Index hint);
    void probeEdges(const Edit& edit, std::size_t number, Outcome& outcome);
    void probeFace(const Edit& edit, std::size_t number, Outcome& outcome);

    TwoSidedError& error_;
    SampleBatch batch_;
    /// A walk on the original that ends at a greater squared distance may be stuck in a local
    /// minimum.
    double plausible_ = 0;
  };

 private:
  const Surface& original_;
  const EditableSurface& surface_;
  UnitFrame frame_;
  double spacing_;
  std::vector<std::vector<SurfaceSample>> samples_;
  std::vector<Face> faces_;
  std::vector<Probe> vertices_;
};

}  // namespace tetrascope
