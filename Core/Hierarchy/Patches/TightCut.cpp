#include "Core/Hierarchy/Patches/TightCut.h"

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Error/WideIntegers.h"
#include "Core/Hierarchy/CoarseningSchedule.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Hierarchy/Patches/PatchCut.h"
#include "Core/Mesh/Regions.h"
#include "Core/Mesh/SurfaceLocator.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Bounded/BoundedCoarsener.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {
namespace {

/// The first cut may use up to this many quarters of the limit. A larger share gives it fewer
/// cells, but leaves less of the limit for the collapses.
constexpr int kMostQuarters = 3;

/// A mesh of this many cells is simplified in a moment.
constexpr std::size_t kQuickCells = 25'000;

/// A first cut with more times the budget's cells would seldom come down to it.
constexpr std::size_t kMaxOverBudget = 4;

/// The errors are measured at the vertices of an even sample of the original's patches, of about so
/// many cells.
constexpr std::size_t kMeasuredCells = 2'000'000;

/// What the first cut's patches leave of each field's limit, cell by cell.
LimitScales roomIn(const AdaptedMesh& cut, const PatchHierarchy& hierarchy,
                   std::span<const Channel> channels, const OwnLimits& limits) {
  const std::vector<Field> fields = fieldsOf(channels);
  LimitScales scales(cut.mesh.cells.size(), fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    std::size_t cell = 0;
    for (const Index number : cut.patches) {
      const PatchInfo& patch = hierarchy.patches[number];
      const double room = std::max(
          0.0, 1 - patch.errors[fields[i].array].bound / limits.at(fields[i].array).amount);
      for (const std::size_t end = cell + patch.cellCount; cell < end; ++cell)
        scales.at(cell, i) = room;
    }
  }
  return scales;
}

/// A cut's blocks are welded, and only their ids tell them apart.
Seams seamsOf(const TetMesh& mesh, const Communicator& comm) {
  Seams seams;
  for (const Array& array : mesh.arrays) {
    if (array.association == Association::Cells && array.name.starts_with("BlockId"))
      seams.partOfCell = numberRegions(mesh, array.name, seams.partOfCell);
  }
  const std::vector<Index> firsts = firstCoincidentPoints(mesh.points);
  for (Index point = 0; point < firsts.size(); ++point) {
    if (firsts[point] != point) seams.unwelded.insert(seams.unwelded.end(), {point, firsts[point]});
  }
  std::ranges::copy(sharedPoints(comm, mesh.points), std::back_inserter(seams.unwelded));
  return seams;
}

/// Where the domain overlaps itself, a vertex may have been found in the other layer. The limit
/// holds in its own, so each vertex that seems to exceed it moves to the cell with the nearest
/// value.
void relocateInOverlaps(const TetMesh& original, const TetMesh& result, const OwnLimits& limits,
                        Correspondence& correspondence) {
  std::optional<Bvh> cells;
  for (const auto& [array, limit] : limits) {
    const ArrayComparison comparison(original.arrays[array], result, result.arrays[array],
                                     correspondence);
    for (Index vertex = 0; vertex < original.points.size(); ++vertex) {
      Location& at = correspondence.ofPoints[vertex];
      if (at.outside || !(comparison.error(vertex) > limit.amount)) continue;
      if (!cells) {
        std::vector<Box> boxes;
        boxes.reserve(result.cells.size());
        for (const Tet& tet : result.cells) boxes.push_back(boundingBox(result.corners(tet)));
        cells.emplace(boxes);
      }
      const Vec3& point = original.points[vertex];
      cells->forEachIntersecting({point, point}, [&](Index cell) {
        const Location other{cell, Barycentric(result.corners(result.cells[cell]))(point)};
        if (!(std::ranges::min(other.weights) >= -kBarycentricTolerance)) return;
        const double error = comparison.error(vertex);
        const Location before = std::exchange(at, other);
        if (!(comparison.error(vertex) < error)) at = before;
      });
    }
  }
}

/// Measures a piece of the result against the original. A sample that lies outside it counts at the
/// nearest position, unless it may lie in another piece.
std::vector<SampledError> errorsAgainstOriginal(const PatchHierarchy& hierarchy,
                                                const CellLocator& result, const OwnLimits& limits,
                                                const Communicator& comm) {
  const TetMesh& mesh = result.mesh();
  const auto finest = hierarchy.finestPatches();
  const std::size_t stride = 1 + hierarchy.originalCellCount() / kMeasuredCells;
  const Box box = boundingBox(mesh.points);
  std::vector<Index> chosen;
  for (std::size_t i = 0; i < finest.size(); i += stride) {
    if (hierarchy.patches[finest[i]].box.intersects(box)) chosen.push_back(finest[i]);
  }
  const TetMesh original = assemble(hierarchy, chosen);
  Correspondence correspondence{
      locateAll(result, original.points.size(), [&](std::size_t i) { return original.points[i]; }),
      {}};
  relocateInOverlaps(original, mesh, limits, correspondence);
  const bool mayLieElsewhere = !comm.isSingleRank();
  if (!arraysOn(Association::Cells, mesh.arrays, findArrays(hierarchy.arrays, {})).empty()) {
    correspondence.ofCells.resize(original.cells.size());
    parallelEach(original.cells.size(), [&](std::size_t cell) {
      const Tet& tet = original.cells[cell];
      const Location at =
          result.locate(centroid(original.corners(tet)), correspondence.ofPoints[tet[0]].cell);
      correspondence.ofCells[cell] = at.outside && mayLieElsewhere ? kNone : at.cell;
    });
  }
  if (mayLieElsewhere)
    std::ranges::replace_if(correspondence.ofPoints, &Location::outside, Location());
  return sampledErrorsOf(original, mesh, correspondence);
}

/// Returns n such that another round is run if the last one removed more than 1/n of the cells.
/// Rounds get cheaper as fewer of the `original` cells are left, so a smaller gain then suffices.
std::size_t worthwhileOneIn(std::size_t cells, std::size_t original) {
  constexpr std::size_t kFewOneIn = 7;
  constexpr std::array<std::size_t, 3> kOneIn{3, 5, 10};
  return kOneIn[cells <= kQuickCells ? 2 : int{cells <= original / kFewOneIn}];
}

void runRounds(Coarsener& coarsener, const BoundedFields& fields, std::size_t original,
               const Progress& progress) {
  constexpr int kLeastRounds = 2;
  BoundedCoarsener bounded(coarsener, fields, Strategy::Sweep, 0);
  for (int round = 0;; ++round) {
    const std::size_t before = coarsener.tets().size();
    bounded.runRound(0, round >= kLeastRounds,
                     progress.part(1 - std::ldexp(1, -round), 1 - std::ldexp(0.5, -round)));
    const std::size_t after = coarsener.tets().size();
    if (round + 1 >= kLeastRounds && before <= after + before / worthwhileOneIn(after, original))
      return;
  }
}

/// Simplifies one piece of the first cut. Each limit is what the hierarchy's inherited bound
/// leaves.
void tighten(AdaptedMesh& cut, const PatchHierarchy& hierarchy, const OwnLimits& limits,
             const Communicator& comm, const Progress& progress) {
  const TetMesh& mesh = cut.mesh;
  const Seams seams = seamsOf(mesh, comm);
  if (mesh.cells.empty()) return;
  BoundedOptions options{
      .arrays = {}, .regionArray = {}, .strategy = Strategy::Sweep, .ownLimits = limits};
  if (std::ranges::count(hierarchy.arrays, hierarchy.regionArray, &ArrayInfo::name) > 0)
    options.regionArray = hierarchy.regionArray;
  CollapseOptions collapse = collapseOptionsFor(options);
  collapse.preventSelfIntersection = false;
  collapse.globalChannels = hierarchy.channels;
  std::erase_if(collapse.globalChannels,
                [&](const Channel& channel) { return !limits.contains(channel.array); });
  for (const auto& entry : limits) collapse.arrays.push_back(hierarchy.arrays[entry.first].name);

  const CellLocator first(mesh);
  Coarsener coarsener(first, seams, collapse, kBoundedSegmentSize);
  lockExtremes(coarsener, mesh, hierarchy.channels);
  BoundedFields fields = boundedFieldsOf(
      first, collapse, options, roomIn(cut, hierarchy, steeringChannels(mesh, collapse), limits));
  setLimits(fields, 0, options);
  runRounds(coarsener, fields, hierarchy.originalCellCount() / comm.size(), progress.part(0, 0.7));

  const auto snapshot =
      takeSnapshot(coarsener, first, hierarchy.channels, nullptr, progress.part(0.7, 0.8));
  const CellLocator& result = snapshot->locator.value();
  std::vector<Channel> others = hierarchy.channels;
  std::erase_if(others, [&](const Channel& channel) {
    return limits.contains(channel.array) || hierarchy.arrays[channel.array].isLabel;
  });
  if (!varyingComponents(others).empty()) {
    const VertexBounds added = ErrorBoundProver(first, others)
                                   .prove(result, snapshot->correspondence,
                                          snapshot->originalVertex, progress.part(0.8, 0.95));
    for (std::size_t array = 0; array < added.size(); ++array)
      cut.errors[array].bound += added[array].empty() ? 0 : std::ranges::max(added[array]);
  }
  const std::vector<SampledError> sampled = errorsAgainstOriginal(hierarchy, result, limits, comm);
  for (std::size_t array = 0; array < sampled.size(); ++array)
    cut.errors[array].sampled = sampled[array];
  cut.mesh = std::move(snapshot->mesh);
}

/// What the inherited bounds leave of the limit, in each array's own units. It is empty if
/// collapses cannot use that.
OwnLimits limitsFor(const Hierarchy& hierarchy, const ErrorGoal& goal) {
  OwnLimits limits;
  for (const std::size_t array : goal.arrays) {
    const ArrayInfo& info = hierarchy.arrays[array];
    const double unit = goal.errorIsFractionOfRange
                            ? hierarchy.channels[hierarchy.findChannel(array, 0)].rangeWidth
                            : 1;
    const double amount = remainingLimit(goal.maximumError * unit * (1 - kMeasuringSlack),
                                         hierarchy.inheritedBounds.of(info));
    if (info.association == Association::Cells || !std::isnormal(amount) ||
        conversionError(hierarchy.arrays, array, hierarchy.channels) > 0)
      return {};
    limits[array] = {amount};
  }
  return limits;
}

}  // namespace

std::optional<AdaptedMesh> tightCut(const Hierarchy& hierarchy, Cut& cut,
                                    const AdaptOptions& options, const Communicator& comm,
                                    const Progress& progress) {
  if (hierarchy.empty() || isVertexLevel(hierarchy.model)) return {};
  const auto& patches = static_cast<const PatchHierarchy&>(hierarchy);
  const ErrorGoal goal(hierarchy, options);
  const OwnLimits limits = limitsFor(hierarchy, goal);
  if (limits.empty() || !goal.appliesEverywhere()) return {};
  const double inherited = goal.largest([&](const Channel& channel) {
    return hierarchy.inheritedBounds.of(hierarchy.arrays[channel.array]);
  });

  // The directory tells the sizes of cuts without loading them.
  AdaptOptions wanted = options;
  wanted.maximumTetrahedra = std::numeric_limits<std::size_t>::max() / 2;
  const auto sizeAt = [&](double part) {
    wanted.maximumError = part * remainingLimit(options.maximumError, inherited);
    return patches.cellCount(PatchCut(patches).select(wanted).patches);
  };
  const std::size_t plainSize = sizeAt(1);
  if (plainSize == patches.cellCount(patches.coarsestPatches())) return {};
  const std::size_t least = sizeAt(kMostQuarters / 4.0);
  if (least / kMaxOverBudget > options.maximumTetrahedra) return {};
  // A finer first cut leaves more of the limit, which is worth up to 50% more cells.
  const std::size_t affordable = std::max(kQuickCells, least + least / 2);
  int quarters = kMostQuarters;
  while (quarters > 0 && sizeAt((quarters - 1) / 4.0) <= affordable) --quarters;
  wanted.maximumError =
      inherited + quarters / 4.0 * remainingLimit(options.maximumError, inherited);
  AdaptedMesh result = cut.adapt(wanted, progress.part(0, 0.1));

  for (ArrayError& error : result.errors) error.sampled = {};
  tighten(result, patches, limits, comm, progress.part(0.1, 1));
  result.patches.clear();
  result.globalCellCount = comm.allReduceSum(result.mesh.cells.size());
  if (result.globalCellCount > options.maximumTetrahedra || result.globalCellCount >= plainSize)
    return {};
  for (std::size_t array = 0; array < result.errors.size(); ++array) {
    ArrayError& error = result.errors[array];
    // Each collapse has been proven against the limit, and some come very close to it.
    error.bound = limits.contains(array) ? limits.at(array).amount +
                                               hierarchy.inheritedBounds.of(hierarchy.arrays[array])
                                         : comm.allReduceMax(error.bound);
    error.sampled = allReduceErrors(comm, {error.sampled})[0];
  }
  return result;
}

}  // namespace tetrascope
