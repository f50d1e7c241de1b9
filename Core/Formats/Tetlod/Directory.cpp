#include "Core/Formats/Tetlod/Directory.h"

#include <algorithm>

#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Core/Formats/Tetlod/VertexCodec.h"
#include "Core/Mesh/ArrayLayout.h"

namespace tetrascope {
namespace {

/// Defines the layout once for both directions: `stream` is a ByteWriter or a ByteReader.
template <class Stream, class Info>
void layOutPatch(Stream& stream, Info& patch) {
  stream(patch.producer, patch.consumer, patch.cellCount, patch.pointCount);
  stream(patch.box.low.x, patch.box.low.y, patch.box.low.z, patch.box.high.x, patch.box.high.y,
         patch.box.high.z);
  stream(patch.volume, patch.surfaceError);
  stream.list(patch.errors, [&](auto& error) {
    stream(error.bound, error.sampled.largest, error.sampled.sumOfSquares, error.sampled.samples);
  });
  stream.list(patch.histograms, [&](auto& histogram) {
    stream(histogram.range.low, histogram.range.high);
    for (auto& bin : histogram.bins) stream(bin.volumeFraction.bits, bin.rmsError.bits);
  });
}

template <class Stream, class Info, class Blocks>
void layOut(Stream& stream, Info& info, Blocks& blocks) {
  stream(info.model, info.singlePrecision, info.tetrahedraPerSegment, info.nodeCount,
         info.vertexIdCount);
  layOutStrings(stream, info.steeringArrays);
  layOutArrays(stream, info.arrays);
  stream.list(info.channels, [&](auto& channel) {
    stream(channel.array, channel.component, channel.range.low, channel.range.high,
           channel.rangeWidth);
  });
  stream.list(info.patches, [&](auto& patch) { layOutPatch(stream, patch); });
  stream.list(blocks, [&](auto& block) { layOutBlock(stream, block); });
}

void require(bool sound, const char* part) {
  if (!sound) throw Error(std::string("it is damaged: its directory lists an impossible ") + part);
}

bool isFiniteNonNegative(double value) { return std::isfinite(value) && value >= 0; }

void checkPatch(const PatchInfo& patch, const PatchDirectory& info) {
  require(
      patch.errors.size() == info.arrays.size() && patch.histograms.size() == info.channels.size(),
      "patch");
  require(patch.cellCount > 0 && patch.cellCount <= kLargestPatch && patch.pointCount > 0 &&
              patch.pointCount <= 4 * patch.cellCount,
          "patch size");
  require(!patch.box.empty() && isFinite(patch.box.size()) && isFiniteNonNegative(patch.volume) &&
              isFiniteNonNegative(patch.surfaceError),
          "patch extent");
  for (const ArrayError& error : patch.errors) require(error.bound >= 0, "error bound");
  for (const Histogram& histogram : patch.histograms) {
    for (const ValueBin& bin : histogram.bins)
      require(isFiniteNonNegative(bin.volumeFraction.value()) &&
                  isFiniteNonNegative(bin.rmsError.value()),
              "histogram");
  }
}

}  // namespace

void checkArray(const ArrayInfo& array) {
  constexpr int kMaxComponents = 1 << 20;
  require(array.association <= Association::Cells && array.type <= ScalarType::Float64 &&
              array.components > 0 && array.components <= kMaxComponents,
          "array");
}

Bytes encodeDirectory(const PatchDirectory& info, const std::vector<Block>& blocks) {
  ByteWriter writer;
  layOut(writer, info, blocks);
  layOutInheritedBounds(writer, info.inheritedBounds);
  writer(info.regionArray);
  return std::move(writer).release();
}

Bytes encodePatchInfos(const std::vector<PatchInfo>& patches) {
  ByteWriter writer;
  writer.list(patches, [&](const PatchInfo& patch) { layOutPatch(writer, patch); });
  return std::move(writer).release();
}

std::vector<PatchInfo> decodePatchInfos(std::span<const std::byte> bytes) {
  ByteReader reader(bytes);
  std::vector<PatchInfo> patches;
  reader.list(patches, [&](PatchInfo& patch) { layOutPatch(reader, patch); });
  return patches;
}

Directory decodeDirectory(std::span<const std::byte> bytes, std::uint32_t version) {
  ByteReader reader(bytes);
  Directory directory;
  layOut(reader, directory.info, directory.blocks);
  if (version >= 2) {
    layOutInheritedBounds(reader, directory.info.inheritedBounds);
    reader(directory.info.regionArray);
  }
  require(reader.left() == 0, "size");
  for (const auto& entry : directory.info.inheritedBounds.entries)
    require(entry.bound >= 0, "error bound");

  const PatchDirectory& info = directory.info;
  require(info.model <= Model::HalfEdge, "model");
  std::ranges::for_each(info.arrays, checkArray);
  for (const Channel& channel : info.channels) {
    require(channel.array < info.arrays.size() && channel.component >= kMagnitude &&
                channel.component < info.arrays[channel.array].components && channel.rangeWidth > 0,
            "channel");
  }
  if (isVertexLevel(info.model)) {
    require(info.patches.empty() && directory.blocks.size() == kVertexBlocks + info.arrays.size(),
            "number of blocks");
    return directory;
  }
  std::uint64_t points = 0;
  for (const PatchInfo& patch : info.patches) {
    checkPatch(patch, info);
    points += patch.pointCount;
    for (std::size_t block = 0; block < kGeometryBlocks + info.arrays.size(); ++block)
      require(largestBlock(info, patch, block) <= kLargestBlock, "patch size");
  }
  // Readers allocate by the number of ids, so it must be in proportion to the patches' points.
  constexpr std::uint64_t kMaxIdsPerPoint = 8;
  require(info.vertexIdCount <= kMaxIdsPerPoint * points, "number of vertices");
  require(directory.blocks.size() == info.patches.size() * (kGeometryBlocks + info.arrays.size()),
          "number of blocks");
  return directory;
}

}  // namespace tetrascope
