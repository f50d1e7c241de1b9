#include "Core/Hierarchy/BuildHierarchy.h"

#include "Core/Base/Error.h"
#include "Core/Hierarchy/Patches/BuildPatches.h"
#include "Core/Hierarchy/Vertices/BuildVertices.h"

namespace tetrascope {
namespace {

std::shared_ptr<const Hierarchy> weldAndBuild(const TetMesh& mesh, HierarchyInfo info,
                                              const HierarchyOptions& options,
                                              const Progress& progress) {
  info.channels = channelsOf(mesh.arrays, numericArrays(mesh.arrays), Magnitudes::Include);
  const auto build = isVertexLevel(options.model) ? buildVertices : buildPatches;
  auto welded = weldParts(mesh);
  if (!welded) return build(mesh, {}, std::move(info), options, progress);
  if (!options.keepsSeams) welded->seams.partOfCell.clear();
  return build(welded->mesh, welded->seams, std::move(info), options, progress);
}

}  // namespace

std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress) {
  checkSegmentSize(options.tetrahedraPerSegment);
  if (mesh.cells.empty())
    return std::make_shared<PatchHierarchy>(PatchDirectory{}, std::make_shared<MemoryStore>());
  HierarchyInfo info = options.info();
  info.arrays = mesh.arrayInfos();
  const std::size_t bytes = mesh.cells.size() * buildBytesPerCell(info.arrays);
  if (bytes > options.memoryLimit) requireOutOfCore(options.model, bytes);
  info.singlePrecision = mesh.singlePrecision;
  const RoundingWeld weld = roundingWeldForHierarchy(mesh);
  if (weld.empty()) return weldAndBuild(mesh, std::move(info), options, progress);
  TetMesh equalized = mesh;
  weld.apply(equalized);
  weld.addBoundsTo(info.inheritedBounds, mesh.arrays);
  return weldAndBuild(equalized, std::move(info), options, progress);
}

RoundingWeld roundingWeldForHierarchy(const TetMesh& mesh, const Communicator& comm) {
  return {mesh, boundaryOf(mesh), allIndices<std::size_t>(mesh.arrays.size()), comm};
}

void requireOutOfCore(Model model, std::size_t neededBytes) {
  if (!isVertexLevel(model)) return;
  const std::string name = model == Model::HalfEdge ? "Half-Edge" : "Predictive";
  const std::string need =
      neededBytes == 0 ? "" : "about " + std::to_string((neededBytes >> 20) + 1) + " MB, ";
  throw Error("The model \"" + name + "\" is built in memory, on one rank, and this mesh needs " +
              need + "more than MemoryLimit. Raise that, or choose \"Multi-Triangulation\" " +
              "or \"Binary Segments\", which are built on disk and by all ranks.");
}

std::size_t buildBytesPerCell(std::span<const ArrayInfo> arrays) {
  // The sizes are in bytes, and were measured.
  constexpr std::size_t kPerCell = 185;
  constexpr std::size_t kPerPointComponent = 12;
  constexpr std::size_t kPerCellComponent = 30;
  std::size_t bytes = kPerCell;
  for (const ArrayInfo& array : arrays)
    bytes += array.components *
             (array.association == Association::Points ? kPerPointComponent : kPerCellComponent);
  return bytes;
}

}  // namespace tetrascope
