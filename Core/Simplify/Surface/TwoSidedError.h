#pragma once

#include "Core/Geometry/Quadric.h"
#include "Core/Simplify/Surface/EditableSurface.h"
#include "Core/Simplify/Surface/SurfaceSamples.h"

namespace tetrascope {

/// Distances, in diagonals, between a part of a surface and its original.
struct DistanceSums {
  double squares = 0;  ///< Summed by area, from the original to the surface and back.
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

  /// A smooth stand-in for the square of the largest.
  double squaredPeak() const { return std::sqrt(std::sqrt(eighths)); }
};

/// The two-sided error of Ovreiu et al. 2012, kept face by face so that an edit changes only its
/// own.
///
/// Each sample of the original belongs to the nearest face. The other way, each face is probed at
/// the corners that one subdivision would add and at its centre, and more finely where it spans a
/// hollow.
class TwoSidedError {
 public:
  /// `surface` must not have been edited yet. `spacing` is that of the samples.
  TwoSidedError(const Surface& original, const EditableSurface& surface, const UnitFrame& frame,
                double spacing);

  const DistanceSums& distancesOf(Index face) const { return faces_[face].distances; }

  /// Those of the faces and the vertex that an edit would change, as they are.
  DistanceSums distancesBefore(const Edit& edit) const;

  struct Probe {
    Vec3f toOriginal;
    Index nearest = kNone;  ///< A triangle of the original.
  };

  struct Face {
    DistanceSums distances;
    std::array<Probe, 3> edges;  ///< By the slot opposite.
  };

  /// A gap between the surfaces, at a place that moves by its `share` of the apex's step.
  struct Pull {
    Vec3f gap;
    float share;
    float area;
  };

  /// What an edit would make of the error. Only `Trial` looks inside.
  struct Outcome {
    DistanceSums distances;
    Probe apex;
    std::vector<std::array<Vec3f, 3>> triangles;
    std::vector<Face> wings;
    std::vector<Pull> pulls;  ///< Of the probes.
    SampleBatch::Matches matches;
  };

  /// Tries one edit with its apex in different places. Trials may work side by side, as edits may.
  class Trial {
   public:
    explicit Trial(TwoSidedError& error) : error_(error) {}

    void load(const Edit& edit);
    void measure(const Edit& edit, Outcome& outcome);

    /// How squares + peakArea * squaredPeak changes as the apex moves on from there.
    Quadric model(const Outcome& outcome, double peakArea) const;

    /// Call this before the edit is applied.
    void commit(const Edit& edit, const Outcome& outcome);

   private:
    Probe probe(const Vec3& point, Index hint);
    void probeEdges(const Edit& edit, std::size_t number, Outcome& outcome);
    void probeWing(const Edit& edit, std::size_t number, Outcome& outcome);

    TwoSidedError& error_;
    SampleBatch batch_;
    double plausible_ = 0;  ///< A walk that ends at a greater squared distance may have strayed.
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
