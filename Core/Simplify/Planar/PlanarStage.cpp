#include "Core/Simplify/Planar/PlanarStage.h"

#include "Core/Mesh/Regions.h"
#include "Core/Mesh/SurfaceLocator.h"
#include "Core/Platform/Memory.h"
#include "Core/Simplify/Planar/Constraints.h"
#include "Core/Simplify/Planar/PlanarErrors.h"

namespace tetrascope {
namespace {

PlanarData dataOf(const TriMesh& mesh, const Planes& planes, const PlanarStage& stage) {
  const std::span<const Channel> channels = stage.ofPoints;
  PlanarData data{mesh.points,      &planes,
                  roundingOf(mesh), fieldsOf(channels),
                  channels.size(),  largeVector<double>(mesh.points.size() * channels.size())};
  const std::vector<double> limits = stage.limitsOf(channels);
  parallelEach(mesh.points.size(), [&](std::size_t point) {
    for (std::size_t number = 0; number < limits.size(); ++number) {
      const Field& field = data.fields[number];
      for (std::size_t i = field.firstChannel; i < field.endChannel; ++i) {
        const double value =
            mesh.arrays[field.array].get(point, channels[i].component) - originOf(channels[i]);
        data.values[point * channels.size() + i] =
            std::isfinite(value) ? value / field.rangeWidth / limits[number] : 0;
      }
    }
  });
  for (std::size_t number = 0; number < limits.size(); ++number) {
    const Field& field = data.fields[number];
    const auto own = stage.options.ownLimits.find(field.array);
    if (own == stage.options.ownLimits.end() || own->second.fractionOfValue == 0) continue;
    if (data.strictness.empty()) data.strictness.assign(mesh.points.size() * limits.size(), 1);
    parallelEach(mesh.points.size(), [&](std::size_t point) {
      // Beyond this, the square of an error could overflow.
      constexpr double kMaxStrictness = 1e100;
      const double allowed =
          kMarginOfRelativeLimits *
          own->second.at(std::abs(mesh.arrays[field.array].get(point, kMagnitude)));
      data.strictness[point * limits.size() + number] =
          std::isfinite(allowed)
              ? std::min(limits[number] * field.rangeWidth / allowed, kMaxStrictness)
              : 1;
    });
  }
  return data;
}

/// Reverses the winding of the triangles for which `reverses` is true.
template <class Reverses>
void reverseWinding(TriMesh& mesh, Reverses reverses) {
  parallelEach(mesh.cells.size(), [&](std::size_t i) {
    if (reverses(mesh.cells[i])) std::swap(mesh.cells[i][1], mesh.cells[i][2]);
  });
}

/// Runs the Decimator on a partition's mesh, which is wound counter-clockwise meanwhile.
class VertexRemoval {
 public:
  VertexRemoval(const PlanarStage& stage, SurfacePartition& partition, Seams seams)
      : stage_(stage),
        partition_(partition),
        mesh_(std::move(partition.mesh)),
        seams_(std::move(seams)),
        planes_(mesh_, stage.box) {
    reverseWinding(mesh_, [&](const Tri& cell) {
      const auto [a, b, c] = mesh_.corners(cell);
      const Plane& plane = planes_.at(cell[0]);
      return cross(plane.flatten(b - a), plane.flatten(c - a)) < 0;
    });
  }

  std::vector<SampledError> run(const Progress& progress) && {
    decimate(progress);
    reverseWinding(partition_.mesh,
                   [&](const Tri& cell) { return planes_.at(keptPoints_[cell[0]]).reversed; });
    if (!seams_.partOfCell.empty())
      unweldParts(partition_.mesh, gathered(seams_.partOfCell, keptCells_));
    return std::move(errors_);
  }

 private:
  void decimate(const Progress& progress) {
    const PlanarOptions& options = stage_.options;
    std::vector<Index> regions = regionsWithin(
        mesh_, stage_.ofCells, stage_.limitsOf(stage_.ofCells), options.ownLimits, seams_);
    std::vector<std::uint8_t> locked = lockedPoints(mesh_, planes_, seams_);
    const bool hasCellArrays =
        std::ranges::count(mesh_.arrays, Association::Cells, &Array::association) > 0;
    std::vector<Tri> originalCells = hasCellArrays ? mesh_.cells : std::vector<Tri>();
    addRemovedPoints();
    locked.resize(mesh_.points.size());
    Triangulation triangulation(std::move(mesh_.cells), std::move(regions), mesh_.points.size());
    {
      const PlanarData data = dataOf(mesh_, planes_, stage_);
      Decimator decimator(triangulation, data, locked, partition_.ofPoints.hosts);
      decimator.run(progress.part(0.1, 0.9));
      for (Index cell = 0; cell < triangulation.cells().size(); ++cell) {
        if (triangulation.cells()[cell][0] != kNone) keptCells_.push_back(cell);
      }
      errors_ = pointErrors(mesh_, triangulation, decimator, keptCells_);
      if (!options.comm->isSingleRank()) keepRemovedPoints(decimator);
    }
    mesh_.cells = triangulation.finish();
    partition_.mesh = extractCells(mesh_, keptCells_, &keptPoints_);
    mesh_.cells = std::move(originalCells);
    if (hasCellArrays) resampleCells(mesh_, triangulation, keptCells_, partition_.mesh, errors_);
  }

  void addRemovedPoints() {
    const OriginalSamples& removed = partition_.ofPoints;
    mesh_.points.insert(mesh_.points.end(), removed.positions.begin(), removed.positions.end());
    for (std::size_t i = 0; i < removed.arrays.size(); ++i) {
      Bytes& bytes = mesh_.arrays[i].bytes;
      bytes.insert(bytes.end(), removed.arrays[i].bytes.begin(), removed.arrays[i].bytes.end());
    }
  }

  void keepRemovedPoints(const Decimator& decimator) {
    std::vector<Index> points;
    std::vector<Index> hosts;
    for (Index i = 0; i < keptCells_.size(); ++i) {
      decimator.forEachSampleIn(keptCells_[i], [&](Index point) { points.push_back(point); });
      hosts.resize(points.size(), i);
    }
    partition_.ofPoints = valuesAt(mesh_, Association::Points, points);
    partition_.ofPoints.hosts = std::move(hosts);
  }

  const PlanarStage& stage_;
  SurfacePartition& partition_;
  TriMesh mesh_;
  Seams seams_;
  Planes planes_;
  std::vector<Index> keptCells_;
  std::vector<Index> keptPoints_;
  std::vector<SampledError> errors_;
};

}  // namespace

std::vector<SampledError> runStage(const PlanarStage& stage, SurfacePartition& partition,
                                   const Progress& progress) {
  Seams seams;
  if (auto welded = weldParts(partition.mesh)) {
    partition.mesh = std::move(welded->mesh);
    seams = std::move(welded->seams);
  }
  const Communicator& comm = *stage.options.comm;
  for (const Index point : sharedPoints(comm, partition.mesh.points))
    seams.unwelded.push_back(point);
  // Blocks from different ranks arrive as one part, so the block array must separate them again.
  if (partition.hasOriginRanks)
    seams.partOfCell = numberRegions(partition.mesh, stage.options.blockArray, seams.partOfCell);
  std::vector<SampledError> errors =
      VertexRemoval(stage, partition, std::move(seams)).run(progress);

  OriginalSamples& ofCells = partition.ofCells;
  if (ofCells.positions.empty()) return errors;
  ofCells.hosts.clear();
  for (const Location& at : locateAll(SurfaceLocator<3>(partition.mesh), ofCells.positions.size(),
                                      [&](std::size_t i) { return ofCells.positions[i]; }))
    ofCells.hosts.push_back(at.cell);
  return errors;
}

}  // namespace tetrascope
