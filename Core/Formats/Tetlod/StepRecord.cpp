#include "Core/Formats/Tetlod/StepRecord.h"

#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Mesh/ArrayLayout.h"

namespace tetrascope {
namespace {

template <class Stream, class Step>
void layOut(Stream& stream, Step& step) {
  stream(step.time, step.cellsHash, step.meshHash);
  stream.list(step.pieces, [&](auto& block) { layOutBlock(stream, block); });
  stream(step.options.model, step.options.tetrahedraPerSegment);
  layOutStrings(stream, step.options.collapse.arrays);
  stream(step.options.collapse.regionArray);
  layOutInheritedBounds(stream, step.options.inheritedBounds);
  layOutBlock(stream, step.ownHierarchy);
  stream.list(step.sharedHierarchies, [&](auto& shared) {
    stream(shared.meshHash, shared.hasValues, shared.isByReference);
    layOutBlock(stream, shared.finestLevel);
    layOutBlock(stream, shared.directory);
  });
}

}  // namespace

Bytes encodeStep(const StepRecord& step) {
  static_assert(sizeof(step.options.tetrahedraPerSegment) == sizeof(std::uint64_t));
  ByteWriter writer;
  layOut(writer, step);
  return std::move(writer).release();
}

// Bytes that follow are ignored, so that a later version can add what this one need not understand.
StepRecord decodeStep(std::span<const std::byte> bytes) {
  ByteReader reader(bytes);
  StepRecord step;
  layOut(reader, step);
  const bool hasBounds = std::ranges::all_of(step.options.inheritedBounds.entries,
                                             [](const auto& entry) { return entry.bound >= 0; });
  if (!std::isfinite(step.time) || step.options.model > Model::HalfEdge || !hasBounds ||
      (step.pieces.empty() && step.ownHierarchy.empty()))
    throw Error("it is damaged: it has an impossible time step");
  return step;
}

std::vector<std::size_t> currentSteps(std::span<const StepRecord> steps) {
  std::vector<std::size_t> current;
  for (std::size_t number = 0; number < steps.size(); ++number) {
    while (!current.empty() && steps[current.back()].time >= steps[number].time) current.pop_back();
    current.push_back(number);
  }
  return current;
}

}  // namespace tetrascope
