#include "Core/Simplify/Collapse/VolumeBudget.h"

#include "Core/Base/Parallel.h"
#include "Core/Simplify/Collapse/Placement.h"

namespace tetrascope {
namespace {

constexpr Index kDomain = kNone;
constexpr double kMaxRegionChange = 0.01;

/// A round may spend this much of what is left. Later rounds make larger cells, and need some too.
constexpr double kSpentPerRound = 0.75;

/// A rank's regions are measured anew after each migration, so each stage gets only part of the
/// limit.
constexpr double kRegionChangePerStage = 0.25;

/// Volumes in the unit frame, times six.
struct Volumes {
  double all = 0;
  double atSurface = 0;

  void add(const Volumes& other) {
    all += other.all;
    atSurface += other.atSurface;
  }
};

std::map<Index, Volumes> volumesOf(const VolumeBudget::Round& round, std::size_t segment) {
  const auto points = round.vertices.points();
  const double cube = std::pow(round.vertices.frame().scale, 3);
  const auto onSurface = [&](Index vertex) {
    return round.vertices[vertex].vertexClass != VertexClass::Interior;
  };
  std::map<Index, Volumes> volumes;
  Volumes& domain = volumes[kDomain];
  for (const Index cell : round.segments[segment]) {
    const auto& [a, b, c, d] = round.tets[cell];
    const double volume = cube * std::abs(determinant(points[b] - points[a], points[c] - points[a],
                                                      points[d] - points[a]));
    const Volumes own{volume, std::ranges::any_of(round.tets[cell], onSurface) ? volume : 0};
    domain.add(own);
    if (round.regionOf) volumes[round.regionOf(cell)].add(own);
  }
  return volumes;
}

}  // namespace

bool VolumeAllowance::admits(const EdgeCollapseMesh& mesh, Index kept, Index removed,
                             const Vec3& position) {
  changes_.clear();
  const auto book = [&](Index account, double volume) {
    auto entry = std::ranges::find(changes_, account, &std::pair<Index, double>::first);
    (entry == changes_.end() ? changes_.emplace_back(account, 0) : *entry).second += volume;
  };
  const bool hasRegions = accounts_.size() > 1;
  forEachSurfaceFace(mesh, kept, removed, position,
                     [&](const SurfaceFan::Face& face, const Vec3& /*normal*/, double volume) {
                       if (hasRegions) book(face.inner, volume);
                       book(face.outer, face.onBoundary() ? volume : -volume);
                     });
  const bool fits = std::ranges::all_of(changes_, [&](const auto& change) {
    const Range& left = accounts_.at(change.first);
    return change.second >= left.low && change.second <= left.high;
  });
  hasRefused_ |= !fits;
  return fits;
}

void VolumeAllowance::spend() {
  for (const auto& [account, change] : changes_) {
    accounts_[account].low -= change;
    accounts_[account].high -= change;
  }
}

std::vector<VolumeAllowance> VolumeBudget::divide(const Round& round,
                                                  const CollapseOptions& options) {
  std::vector<std::map<Index, Volumes>> ofSegments(round.segments.size());
  parallelTasks(ofSegments.size(), [&](std::size_t i) { ofSegments[i] = volumesOf(round, i); });
  std::map<Index, Volumes> totals;
  for (const auto& volumes : ofSegments) {
    for (const auto& [account, own] : volumes) totals[account].add(own);
  }
  Volumes& domain = totals[kDomain];
  domain = {options.comm->allReduceSum(domain.all), options.comm->allReduceSum(domain.atSurface)};
  if (options.globalMesh)
    firstVolumes_[kDomain] =
        6 * options.globalMesh->volume * std::pow(round.vertices.frame().scale, 3);
  const double regionLimit = std::max(options.maxVolumeChange, kMaxRegionChange) *
                             (options.globalMesh ? kRegionChangePerStage : 1);

  std::vector<VolumeAllowance> allowances(ofSegments.size());
  for (std::size_t segment = 0; segment < allowances.size(); ++segment) {
    for (const auto& [account, own] : ofSegments[segment]) {
      const Volumes& total = totals[account];
      const double first = firstVolumes_.try_emplace(account, total.all).first->second;
      const double limit = first * (account == kDomain ? options.maxVolumeChange : regionLimit);
      const double part = own.atSurface > 0 ? kSpentPerRound * own.atSurface / total.atSurface : 0;
      allowances[segment].accounts_[account] = {part * std::min(0.0, first - limit - total.all),
                                                part * std::max(0.0, first + limit - total.all)};
    }
  }
  return allowances;
}

}  // namespace tetrascope
