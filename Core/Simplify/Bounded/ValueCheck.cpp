#include "Core/Simplify/Bounded/ValueCheck.h"

namespace tetrascope {

namespace {

/// Above so many of the original's cells, ErrorProbe's pruning is faster than FloodProbe.
constexpr double kLargestFlood = 800;

}  // namespace

ValueCheck::ValueCheck(const BoundedFields& fields)
    : fields_(fields),
      original_(fields.everywhere),
      flood_(original_, fields.boundaryMayMove),
      probe_(original_) {}

void ValueCheck::gather(const FieldValues& values, std::vector<Cones>& batches) const {
  for (std::size_t batch = 0; batch < batchCount_ && values.channelCount() > 0; ++batch) {
    if (batch == batches.size()) batches.emplace_back(original_.mesh().points, values);
    const auto rest = std::span(faces_).subspan(batch * Cones::kMaxFaces);
    batches[batch].setFaces(rest.first(std::min(rest.size(), Cones::kMaxFaces)));
  }
}

void ValueCheck::setFaces(std::span<const Tri> faces, double coverSize) {
  faces_.assign(faces.begin(), faces.end());
  coverSize_ = coverSize;
  batchCount_ = (faces.size() + Cones::kMaxFaces - 1) / Cones::kMaxFaces;
  gather(original_, cones_);
  gather(fields_.atSamples.atVertices(), conesAtSamples_);
  witnesses_.clear();
  witnessRows_.clear();
  link_.clear();
}

void ValueCheck::addWitness(Index vertex) {
  witnesses_.push_back(original_.mesh().points[vertex]);
  witnessRows_.resize(witnessRows_.size() + original_.channelCount());
  original_.copyRow(vertex, std::span(witnessRows_).last(original_.channelCount()));
  std::copy_n(original_.pointScales().apply(vertex, fields_.limits, scaledLimits_),
              fields_.limits.size(), std::back_inserter(witnessRows_));
}

void ValueCheck::addWitness(const Location& location) {
  witnesses_.push_back(positionOf(original_.mesh(), location));
  const Tet& tet = original_.mesh().cells[location.cell];
  for (std::size_t channel = 0; channel < original_.channelCount(); ++channel)
    witnessRows_.push_back(original_.onCells(channel)
                               ? 0
                               : blend(location.weights, original_.cornerValues(channel, tet, 0)));
  std::copy_n(original_.cellScales().apply(location.cell, fields_.limits, scaledLimits_),
              fields_.limits.size(), std::back_inserter(witnessRows_));
}

bool ValueCheck::failsAtWitness(const Cones& cones) const {
  const double* row = witnessRows_.data();
  for (const Vec3& witness : witnesses_) {
    if (cones.exceedAt(witness, row, row + original_.channelCount())) return true;
    row += original_.channelCount() + fields_.limits.size();
  }
  return false;
}

bool ValueCheck::isProvenByTree(Index apex) {
  if (link_.empty()) {
    for (const Tri& face : faces_) link_.insert(link_.end(), face.begin(), face.end());
    link_.push_back(apex);
    std::ranges::sort(link_);
    link_.erase(std::unique(link_.begin(), link_.end()), link_.end());
    needsProof_ = probe_.focus(link_, fields_.limits);
  }
  for (const Tri& face : std::span(faces_).first(needsProof_ ? faces_.size() : 0)) {
    if (contains(face, apex)) continue;
    if (const auto excess = probe_.findExcess({apex, face[0], face[1], face[2]}, fields_.limits)) {
      newWitness_ = *excess;
      return false;
    }
  }
  return true;
}

bool ValueCheck::isProvenEverywhere(Index apex) {
  // Only the tree copes with a limit that a fill value has put below the rounding of the range.
  if (original_.hasCellChannels() || coverSize_ > kLargestFlood ||
      std::ranges::any_of(fields_.limits, [](double limit) { return limit < kValueRounding; }))
    return isProvenByTree(apex);
  for (const Cones& cones : std::span(cones_).first(batchCount_)) {
    const FloodProbe::Verdict verdict = flood_.test(cones, fields_.limits);
    if (verdict == FloodProbe::Verdict::Undecided) return isProvenByTree(apex);
    if (verdict == FloodProbe::Verdict::Within) continue;
    newWitness_ = flood_.witness();
    return false;
  }
  return true;
}

bool ValueCheck::allows(Index apex) {
  newWitness_ = {};
  for (std::size_t batch = 0; batch < batchCount_; ++batch) {
    if (!cones_.empty()) {
      cones_[batch].setApex(apex);
      if (failsAtWitness(cones_[batch])) return false;
    }
    if (!conesAtSamples_.empty()) {
      conesAtSamples_[batch].setApex(apex);
      if (!fields_.atSamples.areWithin(conesAtSamples_[batch], fields_.limitsAtSamples))
        return false;
    }
  }
  return cones_.empty() || isProvenEverywhere(apex);
}

}  // namespace tetrascope
