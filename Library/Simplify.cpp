#include "tetrascope/Simplify.h"

#include "Core/Base/Error.h"
#include "Core/Frontend/ErrorBudget.h"
#include "Core/Frontend/SimplifyWithinLimits.h"
#include "Core/Mesh/CellSamples.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"
#include "Library/Export.h"
#include "Library/Import.h"

namespace tetrascope {
namespace {

/// The array kCentresArray for a split of these blocks. A cell's centre is the mean of its points.
Array centresOf(std::span<const std::shared_ptr<const BlockMesh>> blocks,
                const DatasetSplit& split) {
  Array array({kCentresArray, Association::Cells, ScalarType::Float64, 4, true},
              split.cellSources.size());
  std::size_t tet = 0;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const BlockMesh& mesh = *blocks[block];
    std::vector<Vec3> positions(mesh.pointCount());
    mesh.copyPositions(positions);
    const std::optional<Lattice> lattice = mesh.lattice(3);
    for (; tet < array.size() && split.cellSources[tet] < split.firstCells[block + 1]; ++tet) {
      const Index cell = split.cellSources[tet] - split.firstCells[block];
      const auto ofLattice = lattice ? pointsOfLatticeCell(*lattice, cell) : std::array<Index, 8>{};
      const std::span<const Index> points = lattice ? ofLattice : mesh.cells.points[cell];
      Vec3 sum;
      for (const Index point : points) sum += positions[point];
      for (int axis = 0; axis < 3; ++axis)
        array.set(tet, axis, sum[axis] / static_cast<double>(points.size()));
      array.set(tet, 3, split.cellSources[tet]);
    }
  }
  return array;
}

PreparedVolume prepare(Dataset dataset, const SimplifyOptions& options,
                       PreparedVolume::Settings settings, const Messages& messages) {
  std::map<Index, DataBlock> surfaces;
  std::vector<std::shared_ptr<const BlockMesh>> meshes;
  for (DataBlock& block : dataset.blocks) {
    std::erase_if(block.arrays, isCellBounds);
    if (options.keepBoundaryPatches && block.mesh->cellCount() > 0 && countCells(block).volume == 0)
      surfaces[static_cast<Index>(meshes.size())] = block;
    meshes.push_back(block.mesh);
  }
  std::optional<BlockIds> ids = blockIdsOf(dataset);
  DatasetSplit split = splitDataset(std::move(dataset));
  std::optional<Array> centres;
  if (options.linearCellValues) centres = centresOf(meshes, split);
  AppendedBlocks<4> blocks = appendedBlocksOf(std::move(split));
  blocks.centres = std::move(centres);
  JoinedMesh<4> joined(std::move(blocks), std::move(ids), kSingleRank, messages);
  if (joined.mesh.cells.empty()) throw Error("The input is empty.");
  settings.fitsCellValues = options.linearCellValues;
  settings.readSurfaces = [&] { return std::move(surfaces); };
  return {std::move(joined), settings, kSingleRank, messages};
}

/// The result in the input's `tree`, with its own metrics and the `further` ones.
MeshData exportResult(const PreparedVolume& source, const Simplified<4>& result,
                      std::vector<DatasetNode> tree, const Metrics& further) {
  PreparedVolume::Extras extras = source.finish(result);
  const PreparedVolume::Restored restored(source, result.mesh);
  for (DatasetNode& node : tree)
    std::erase_if(node.fields, [](const Array& field) { return isMetric(field.name); });
  MeshData mesh = exportTree(tree, [&](std::size_t leaf) {
    const auto patch = std::ranges::find(extras.patches, leaf, &PreparedVolume::PatchBlock::id);
    if (patch != extras.patches.end()) {
      MeshData surface = exportMesh(std::move(patch->mesh));
      if (patch->isPolygonal) surface.kind = MeshKind::Polygonal;
      return surface;
    }
    TetMesh part = source.blockIdName() ? restored.block(leaf) : restored.whole();
    std::erase_if(part.arrays, [&](const ArrayInfo& array) {
      return std::ranges::count(extras.internalArrays, array) > 0;
    });
    return exportMesh(std::move(part));
  });
  addMetrics(extras.metrics, mesh);
  addMetrics(further, mesh);
  return mesh;
}

}  // namespace

MeshData simplifyToSize(const MeshData& mesh, const TargetSize& size,
                        const SimplifyOptions& options, const Monitor& monitor) {
  const Messages messages = messagesOf(monitor);
  Dataset dataset = importDataset(mesh);
  const std::vector<DatasetNode> tree = dataset.nodes;
  CollapseOptions collapse{options.arrays, regionArrayOf(options.regions, dataset)};
  collapse.maxVolumeChange = size.maximumVolumeChange;
  const SizeTarget target{size.reduction, static_cast<std::int64_t>(size.cells)};
  const PreparedVolume source = prepare(
      std::move(dataset), options,
      {.size = target, .arrays = options.arrays, .regionArray = collapse.regionArray}, messages);
  collapse.patchArray = source.patchArray();
  const SimplifyResult result =
      simplifyVolume(source.mesh, source.reduction(), collapse, progressOf(monitor));
  warnIfShort(messages, result, result.mesh.cells.size());
  source.warnIfLarger(messages, result.mesh.cells.size(), kAdviceOnTargets);
  return exportResult(source, result, tree, {});
}

MeshData simplifyToError(const MeshData& mesh, const TargetError& target,
                         const SimplifyOptions& options, const Monitor& monitor) {
  BoundedRequest request{
      BoundedOptions{.arrays = boundedNames(options.arrays, arrayLimitsOf(target.limits)),
                     .regionArray = options.regions.array,
                     .errors = {target.limits.maximumError},
                     .units = unitsOf(target.limits),
                     .distance = target.maximumDistance},
      namesAndLimitsOf(target.limits)};
  Dataset dataset = importDataset(mesh);
  const std::vector<DatasetNode> tree = dataset.nodes;
  const CarriedErrors carried = errorsCarriedBy(dataset);
  request.detectedRegions = regionArrayOf(options.regions, dataset);
  PreparedVolume source = prepare(std::move(dataset), options,
                                  {.size = {request.options.reduction},
                                   .arrays = request.options.arrays,
                                   .regionArray = request.detectedRegions},
                                  messagesOf(monitor));
  const std::vector<BoundedLevel> levels =
      simplifyWithinLimits(source, carried, request, progressOf(monitor));
  Metrics bounds;
  addBounds(levels[0], carried, kSingleRank, bounds);
  return exportResult(source, levels[0], tree, bounds);
}

}  // namespace tetrascope
