#include "Core/Simplify/Linear/InsertCentres.h"

#include "Core/Base/Parallel.h"
#include "Core/Error/SampledError.h"

namespace tetrascope {
namespace {

/// One pass of insertions. Each tetrahedron takes part in at most one.
class Inserter {
 public:
  explicit Inserter(TetMesh& mesh)
      : mesh_(mesh),
        samples_(cellSamplesOf(mesh)),
        locator_(mesh),
        before_(mesh.cells),
        centres_(findArray(mesh.arrayInfos(), kCentresArray, Association::Cells)),
        isTaken_(mesh.cells.size()) {}

  /// Returns whether it has inserted any.
  bool run(const AllowedError& allowed) && {
    std::vector<Location> locations(samples_.carriers.size());
    parallelEach(locations.size(), [&](std::size_t i) {
      const Location at = locator_.locate(samples_.cloud.points[i], samples_.carriers[i]);

      if (!at.outside && misses(i, at, allowed)) locations[i] = at;
    });
    for (Index i = 0; i < locations.size(); ++i) {
      if (locations[i].cell != kNone && !isTaken_[locations[i].cell]) insert(i, locations[i]);
    }
    copyCellValues();
    return !parents_.empty();
  }

 private:
  bool misses(std::size_t sample, const Location& at, const AllowedError& allowed) const {
    for (std::size_t i = 0; i < samples_.fitted.size(); ++i) {
      const Array& truth = samples_.cloud.arrays[i];
      const Array& array = mesh_.arrays[samples_.fitted[i]];
      const double size = std::abs(truth.get(sample, kMagnitude));
      if (!std::isfinite(size)) {
        if (std::isfinite(array.get(nearestVertex(mesh_, at), kMagnitude))) return true;
        continue;
      }
      const double error = tupleError(
          truth.components, [&](int component) { return truth.get(sample, component); },
          [&](int component) { return interpolate(mesh_, array, at, component); });
      if (allowed && error > allowed(samples_.fitted[i], size)) return true;
    }
    return false;
  }

  /// A centre often lies on or near an edge or a face within its cell. It then splits all
  /// tetrahedra there, since splitting its own alone would make slivers.
  void insert(Index sample, const Location& at) {
    const Vec3& centre = samples_.cloud.points[sample];
    const Vec3 position = mesh_.singlePrecision ? roundedToFloat(centre) : centre;
    const Tet tet = mesh_.cells[at.cell];
    const Weights weights = Barycentric(mesh_.corners(tet))(position);
    for (const double nearness : {3e-2, 1e-4, kBarycentricTolerance}) {
      support_.clear();
      for (int slot = 0; slot < 4; ++slot) {
        if (weights[slot] > nearness) support_.push_back(tet[slot]);
      }
      if (support_.size() > 1 && findCavity(at.cell, position)) return split(sample, at, position);
    }
    if (support_.size() == 1) takeSamples(sample, support_[0]);
  }

  /// Lists the tetrahedra that have all of `support_`. Returns whether `position` can split them,
  /// with no change to their union or to the user's cell that they are in.
  bool findCavity(Index own, const Vec3& position) {
    const Array& centres = mesh_.arrays[centres_];
    cavity_.clear();
    double before = 0;
    double after = 0;
    bool isOneCell = true;
    bool isOnSupport = true;
    for (const Index corner : locator_.stars()[support_[0]]) {
      const Index cell = corner / 4;
      const Tet& tet = mesh_.cells[cell];
      if (!std::ranges::all_of(support_,
                               [&](Index vertex) { return contains(before_[cell], vertex); }))
        continue;
      if (isTaken_[cell]) return false;
      cavity_.push_back(cell);
      for (int axis = 0; axis < 3; ++axis)
        isOneCell &= centres.get(cell, axis) == centres.get(own, axis);
      const Corners corners = mesh_.corners(tet);
      const Weights weights = Barycentric(corners)(position);
      before += signedVolume(corners);
      for (int slot = 0; slot < 4; ++slot) {
        if (std::ranges::count(support_, tet[slot]) == 0) {
          isOnSupport &= std::abs(weights[slot]) <= kBarycentricTolerance;
        } else if (weights[slot] > kBarycentricTolerance) {
          after += weights[slot] * signedVolume(corners);
        } else {
          return false;
        }
      }
    }
    return isOnSupport || (isOneCell && std::abs(after - before) <= kBarycentricTolerance * before);
  }

  void split(Index sample, const Location& at, const Vec3& position) {
    const auto vertex = static_cast<Index>(mesh_.points.size());
    mesh_.points.push_back(position);
    for (Array& array : mesh_.arrays) {
      if (array.association == Association::Cells) continue;
      array.bytes.resize(array.bytes.size() + array.tupleBytes());
      resample(mesh_, array, at, array, vertex);
    }
    takeSamples(sample, vertex);
    for (const Index cell : cavity_) {
      isTaken_[cell] = true;
      const Tet whole = mesh_.cells[cell];
      for (const Index replaced : support_) {
        Tet part = whole;
        std::ranges::replace(part, replaced, vertex);
        if (replaced == support_[0]) {
          mesh_.cells[cell] = part;
        } else {
          mesh_.cells.push_back(part);
          parents_.push_back(cell);
        }
      }
    }
  }

  void takeSamples(Index sample, Index vertex) {
    for (std::size_t i = 0; i < samples_.fitted.size(); ++i)
      mesh_.arrays[samples_.fitted[i]].copyTuple(vertex, samples_.cloud.arrays[i], sample);
  }

  /// The new tetrahedra get their parents' values, but carry no sample.
  void copyCellValues() {
    checkCellCount(mesh_.cells.size());
    for (Array& array : mesh_.arrays) {
      if (array.association == Association::Cells)
        std::ranges::copy(array.gather(parents_).bytes, std::back_inserter(array.bytes));
    }
    for (std::size_t cell = isTaken_.size(); cell < mesh_.cells.size(); ++cell)
      mesh_.arrays[centres_].set(cell, 3, 0);
  }

  TetMesh& mesh_;
  const CellSamples samples_;
  const CellLocator locator_;      ///< Of the mesh before this pass.
  const std::vector<Tet> before_;  ///< Its cells then.
  std::size_t centres_;
  std::vector<bool> isTaken_;
  std::vector<Index> parents_;  ///< For each new tetrahedron, the one that it is a part of.
  std::vector<Index> support_;  ///< The vertices of the edge, face or cell that a centre lies in.
  std::vector<Index> cavity_;
};

}  // namespace

void insertCentres(TetMesh& mesh, const AllowedError& allowed) {
  // A centre that lies on a face can disturb the cell behind it, which seldom goes on further.
  constexpr int kMaxPasses = 4;

  for (int pass = 0; pass < kMaxPasses && Inserter(mesh).run(allowed);) ++pass;
}

}  // namespace tetrascope
