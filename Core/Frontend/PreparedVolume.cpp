#include "Core/Frontend/PreparedVolume.h"

#include <cstring>

#include "Core/Mesh/ZeroLengthEdges.h"
#include "Core/Partition/Surfaces.h"
#include "Core/Simplify/Linear/FitToCentres.h"
#include "Core/Simplify/Linear/InsertCentres.h"

namespace tetrascope {
namespace {

/// The names of the arrays that serve the work start with this.
constexpr const char* kInternalPrefix = "Tetrascope";
constexpr const char* kMaskArray = "TetrascopePatchMask";

/// A larger change of a patch's area would spoil the fluxes and loads that are computed on it.
constexpr double kMaxAreaChange = 0.05;

double areaOf(const TriMesh& mesh) {
  double area = 0;
  for (const Tri& face : mesh.cells) area += sizeOf(mesh.corners(face));
  return area;
}

/// The whole domain, on rank 0.
Domain gatherDomain(const Communicator& comm, const TetMesh& mesh, TriMesh boundary) {
  const double volume = comm.allReduceSum(volumeOf(mesh));
  return {volume, gatherOpenFaces(comm, std::move(boundary))};
}

/// Names the vertices that could not be removed from the start, and why.
std::string describeKept(const KeptVertices& kept) {
  std::string text;
  for (const auto& [count, cause] :
       {std::pair{kept.atFaults,
                  "at flat, inverted or overlapping cells, or where the mesh is not manifold"},
        {kept.atNonFinite, "next to values that are not finite"},
        {kept.atJumps, "on seams whose two sides have different values"},
        {kept.atHubs, "next to a vertex with thousands of cells"}}) {
    if (count > 0) text += ' ' + std::to_string(count) + " vertices are kept " + cause + '.';
  }
  return text;
}

}  // namespace

PreparedVolume::PreparedVolume(JoinedMesh<4> input, const Settings& settings,
                               const Communicator& comm, Messages messages)
    : JoinedMesh(std::move(input)),
      messages_(std::move(messages)),
      comm_(comm),
      reduction_(collapseZeroLengthEdges(mesh, settings.size.reduction)) {
  const std::vector<std::size_t> fitted = settings.fitsCellValues
                                              ? prepareCellValues(settings.regionArray)
                                              : std::vector<std::size_t>();
  arrayCount_ = mesh.arrays.size() - std::size_t{settings.fitsCellValues};
  shiftWideIntegers(comm);
  Boundary boundary = boundaryOf(mesh);
  // An empty input has no arrays, whatever names were chosen.
  const auto steering = arrayCount_ == 0 ? std::vector<std::size_t>()
                                         : findArrays(mesh.arrayInfos(), settings.arrays);
  weld_.emplace(mesh, boundary, steering, comm);
  weld_->apply(mesh);
  for (std::size_t i = 0; i < boundary.volumePoints.size(); ++i)
    boundary.mesh.points[i] = mesh.points[boundary.volumePoints[i]];
  hasFittedArrays_ = !fitted.empty();
  if (hasFittedArrays_) {
    if (const std::size_t moved = fitToCentres(mesh, fitted, comm); moved > 0)
      messages_.note(
          "For " + std::to_string(moved) +
          " cells, the point that Cell Centers gives is not well inside the cell. Their values, "
          "errors and bounds are taken at their centroids.");
    const auto hasHoles = [](const Array& array) {
      return array.name.starts_with(kSamplesPrefix) && !array.nonFiniteTuples().empty();
    };
    if (std::ranges::any_of(mesh.arrays, hasHoles)) insertCentres(mesh);
  } else if (settings.fitsCellValues) {
    mesh.arrays.pop_back();
  }
  reduction_ =
      SizeTarget{reduction_, settings.size.cells}.reductionOf(comm.allReduceSum(mesh.cells.size()));
  noteLeftOut(messages_, leftOut() - (settings.readSurfaces && leftOut() > 0
                                          ? findPatches(settings.readSurfaces(), boundary)
                                          : 0));
  domain_ = gatherDomain(comm, mesh, std::move(boundary.mesh));
}

/// Makes reals of the cell arrays that are to be fitted, removes their namesakes on the points, and
/// returns their indices.
std::vector<std::size_t> PreparedVolume::prepareCellValues(const std::string& regionArray) {
  const auto isFitted = [&](const ArrayInfo& array) {
    return array.association == Association::Cells && !array.isLabel && array.name != regionArray;
  };
  for (std::size_t i = mesh.arrays.size(); i-- > 0;) {
    const ArrayInfo& own = mesh.arrays[i];
    const auto replaces = [&](const Array& other) {
      return isFitted(other) && other.name == own.name;
    };
    if (own.association == Association::Points && std::ranges::any_of(mesh.arrays, replaces))
      removeArray(i);
  }
  std::vector<std::size_t> fitted = allIndices<std::size_t>(mesh.arrays.size());
  std::erase_if(fitted, [&](std::size_t i) { return !isFitted(mesh.arrays[i]); });
  for (const std::size_t i : fitted) {
    ArrayInfo info = mesh.arrays[i];
    if (info.isInteger()) {
      info.type = info.type <= ScalarType::UInt16 ? ScalarType::Float32 : ScalarType::Float64;
      Array reals(info, mesh.cells.size());
      for (std::size_t cell = 0; cell < reals.size(); ++cell) {
        for (int component = 0; component < info.components; ++component)
          reals.set(cell, component, mesh.arrays[i].get(cell, component));
      }
      mesh.arrays[i] = std::move(reals);
    }
    info.association = Association::Points;
    changeInBlocks(i, info);
  }
  return fitted;
}

bool PreparedVolume::hasCellValues(std::span<const std::string> arrays) const {
  return arrayCount_ > 0 &&
         !arraysOn(Association::Cells, mesh.arrays, findArrays(mesh.arrayInfos(), arrays)).empty();
}

/// Returns the number of polygons that lie on the boundary.
std::size_t PreparedVolume::findPatches(const std::map<Index, DataBlock>& surfaces,
                                        const Boundary& boundary) {
  std::vector<std::array<Index, 2>> own;
  own.reserve(surfaces.size());
  for (const auto& entry : surfaces) own.push_back({entry.first, comm_.rank()});
  std::map<Index, Index> firstRanks;
  for (const auto& [id, rank] : comm_.allGatherConcat(own)) firstRanks.emplace(id, rank);
  if (firstRanks.empty()) return 0;

  patches_.emplace(allGatherBoundary(comm_, boundary.mesh));
  std::size_t kept = 0;
  for (const auto& [id, rank] : firstRanks) {
    const DataBlock* block = surfaces.contains(id) ? &surfaces.at(id) : nullptr;
    const std::size_t found = patches_->add(
        allGatherPolygons(comm_, block != nullptr ? polygonsOf(*block) : PolygonMesh()));
    const bool isPolygonal =
        comm_.allReduceOr(block != nullptr && block->mesh->kind == BlockKind::Polygonal);
    if (found > 0) patchBlocks_.push_back({id, isPolygonal, rank == comm_.rank()});
    kept += found;
  }
  if (patchBlocks_.empty()) return 0;
  const std::vector<std::uint64_t> masks = patches_->masks();
  const std::size_t first = comm_.allGatherOffsets(boundary.volumePoints.size())[comm_.rank()];
  const ArrayInfo info{kMaskArray, Association::Points, ScalarType::UInt64, 1, true};
  Array& array = mesh.arrays.emplace_back(info, mesh.points.size());
  for (std::size_t i = 0; i < boundary.volumePoints.size(); ++i)
    std::memcpy(&array.bytes[boundary.volumePoints[i] * sizeof(masks[0])], &masks[first + i],
                sizeof(masks[0]));
  return kept;
}

std::string PreparedVolume::patchArray() const { return patchBlocks_.empty() ? "" : kMaskArray; }

/// Makes this rank's patches, and warns of those whose area has changed much.
std::vector<PreparedVolume::PatchBlock> PreparedVolume::patchesOn(TriMesh boundary) const {
  std::vector<PatchBlock> blocks = patchBlocks_;
  if (blocks.empty()) return blocks;
  std::vector<TriMesh> patches =
      patches_->onBoundary(allGatherBoundary(comm_, std::move(boundary)));
  std::size_t changed = 0;
  std::size_t lost = 0;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const double change = areaOf(patches[i]) / areaOf(patches_->originals()[i]) - 1;
    changed += std::size_t{std::abs(change) > kMaxAreaChange};
    lost += std::size_t{patches[i].cells.empty()};
    if (blocks[i].isOwn) blocks[i].mesh = std::move(patches[i]);
  }
  if (changed > 0)
    messages_.warn("The area of " + std::to_string(changed) + " of the " +
                   std::to_string(patches.size()) +
                   " boundary patches has changed by more than 5%" +
                   (lost > 0 ? ", and " + std::to_string(lost) + " have no face left" : "") +
                   ". Keep more cells to compute fluxes or loads on them.");
  return blocks;
}

PreparedVolume::Extras PreparedVolume::finish(const Simplified<4>& result) const {
  TriMesh boundary = boundaryOf(result.mesh).mesh;
  Extras extras;
  extras.patches = patchesOn(boundary);
  const std::vector<ArrayInfo> arrays = result.mesh.arrayInfos();
  for (const ArrayInfo& array : std::span(arrays).subspan(arrayCount_)) {
    if (array.name.starts_with(kInternalPrefix)) extras.internalArrays.push_back(array);
  }

  std::vector<SampledError> errors = result.errors;
  for (std::size_t i = 0; i < arrayCount_; ++i) {
    if (const SampledError& ofWeld = weld_->errors()[i]; ofWeld.largest > 0)
      errors[i] = combineIndependent(errors[i], ofWeld, ofWeld.samples);
  }
  extras.metrics.addErrors(std::span(arrays).first(arrayCount_), errors);

  Domain domain = gatherDomain(comm_, result.mesh, std::move(boundary));
  DomainChange change;
  if (comm_.rank() == 0) change = compareDomains(domain_, std::move(domain), {});
  extras.metrics.addDomainChange(comm_.allGather(change)[0]);
  return extras;
}

void warnIfShort(const Messages& messages, const SimplifyResult& result, std::size_t cells) {
  if (cells <= result.targetCells) return;
  messages.warn("Stopped at " + std::to_string(cells) + " tetrahedra, short of the target of " +
                std::to_string(result.targetCells) + ": any further collapse would " +
                (result.limitedByVolume ? "exceed MaximumVolumeChange, " : "") +
                "change the topology, spoil a cell, bend a thin part or make the boundary "
                "intersect itself." +
                describeKept(result.keptVertices));
}

}  // namespace tetrascope
