#include "Core/Features/Tensors/AnisotropicRegion.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope::tensors {

AnisotropicRegion::AnisotropicRegion(const TensorField& field, Kind kind, double threshold,
                                     const Progress& progress, Eigenvector followed)
    : field_(field), kind_(kind), followed_(followed), threshold_(threshold) {
  if (!(threshold >= 0 && threshold <= 1)) {
    throw Error(std::string(kind == Kind::Linear ? "Linear" : "Planar") +
                "Threshold must be between 0 and 1.");
  }
  struct Member {
    std::uint64_t sortKey;
    double rate;
    Index cell;
  };
  std::vector<std::vector<Member>> chunks(chunkCount(field.cellCount()));
  const auto survey = [&](std::size_t number) {
    const auto cell = static_cast<Index>(number);
    const TensorSample centre = field.at(field.centreOf(cell), cell);
    if (!contains(centre)) return;
    // Cells of similar measure are shuffled, so that features traced at the same time seldom meet.
    constexpr int kGrades = 32;
    const std::uint64_t grade = std::lround(kGrades * (1 - measureOf(centre)));
    chunks[number / kChunkSize].push_back({grade << 56 | mixBits(cell) >> 8, rateOf(centre), cell});
  };
  parallelEach(field.cellCount(), survey, progress);

  std::vector<Member> members;
  for (const auto& chunk : chunks) members.insert(members.end(), chunk.begin(), chunk.end());
  if (members.empty()) return;
  const auto middle = members.begin() + std::ssize(members) / 2;
  std::ranges::nth_element(members, middle, {}, &Member::rate);
  medianRate_ = middle->rate;
  std::ranges::sort(members, {}, &Member::sortKey);
  for (const Member& member : members) cells_.push_back(member.cell);
}

double AnisotropicRegion::volume() const {
  if (cells_.empty()) return 0;
  return field_.volume() * static_cast<double>(cells_.size()) /
         static_cast<double>(field_.cellCount());
}

double AnisotropicRegion::stretch(const Eigensystem& shape, const Vec3& direction) const {
  if (field_.kind == TensorKind::Stress) return 1;
  const double rate = medianRate_ > 0 ? medianRate_ : rateOf(shape);
  double stretch = rate / shape.values.x;
  if (kind_ == Kind::Planar) {
    const double major = dot(direction, shape.major) * stretch;
    const double medium = dot(direction, shape.medium()) * rate / shape.values.y;
    stretch = std::sqrt(major * major + medium * medium);
  }
  // The limit keeps neighbouring steps, and so the triangles' edges, of comparable length.
  constexpr double kMaxStretch = 2;
  return std::clamp(stretch, 1 / kMaxStretch, kMaxStretch);
}

}  // namespace tetrascope::tensors
