#include "Filters/vtkSimplifyVolumeSampled.h"

#include <vtkObjectFactory.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/VolumeToSimplify.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Distributed/SimplifySampledDistributed.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Formats/TetGen/TetGenMesher.h"
#include "Core/Simplify/Sampled/SimplifySampled.h"

namespace tetrascope {
namespace {

/// The seams between blocks do not count, since each block keeps its own side.
bool anyBlockHasBaffles(const JoinedMesh<4>& input) {
  const TetMesh& mesh = input.mesh;
  const auto idName = input.blockIdName();
  if (!idName) return hasBaffles(mesh);
  const Array& ids = mesh.arrays[findArray(mesh.arrayInfos(), *idName, Association::Cells)];
  std::map<double, std::vector<Index>> cellsOfBlocks;
  for (Index cell = 0; cell < mesh.cells.size(); ++cell)
    cellsOfBlocks[ids.get(cell, 0)].push_back(cell);
  return std::ranges::any_of(cellsOfBlocks, [&](const auto& block) {
    return hasBaffles(extractCells(mesh, block.second));
  });
}

}  // namespace
}  // namespace tetrascope

vtkStandardNewMacro(vtkSimplifyVolumeSampled);

void vtkSimplifyVolumeSampled::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  checkNonNegative("FieldError", FieldError);
  checkNonNegative("SpaceError", SpaceError);
  checkNonNegative("TimeLimit", TimeLimit);
  SampledOptions options{.mesher = TimeLimit > 0 ? tetGenMesher(TimeLimit) : tetGenMesher(),
                         .arrays = Arrays};
  const auto limit = [](double error) { return error > 0 ? error : kInfinity; };
  if (FieldError > 0 || SpaceError > 0) options.limits = {limit(FieldError), limit(SpaceError)};
  if (!(BoundaryReduction < 0)) options.boundaryReduction = BoundaryReduction;

  options.regionArray = regionArrayOf(*this, DetectRegions, *input, GetCommunicator());

  const auto cut = FieldError > 0
                       ? cutFineEnoughFor(*input, Arrays, FieldError, ErrorUnits::FractionOfRange,
                                          GetCommunicator(), progressOf(*this).part(0, 0))
                       : nullptr;
  if (cut) input = cut;
  VolumeToSimplify source(*this, *input,
                          {.size = {TargetReduction, TargetNumberOfCells},
                           .arrays = Arrays,
                           .keepsPatches = KeepBoundaryPatches,
                           .cache = GetSplitCache()},
                          GetCommunicator());
  options.reduction = source.reduction();
  if (GetCommunicator().allReduceOr(anyBlockHasBaffles(source)))
    warn(*this,
         "The input has baffles, or seams within a block across which values jump. This filter "
         "meshes straight through them, and SimplifyVolume keeps them.");
  const SimplifyResult result =
      GetCommunicator().isSingleRank()
          ? simplifySampled(source.mesh, options, progressOf(*this))
          : simplifySampledDistributed(GetCommunicator(), std::move(source.mesh),
                                       source.blockIdName().value_or(""), options,
                                       progressOf(*this));
  source.write(result, *output);
  removeCellBounds(*output);
  const std::size_t cells = GetCommunicator().allReduceSum(result.mesh.cells.size());
  source.warnIfLarger(messagesOf(*this), cells,
                      options.limits ? "Raise FieldError or SpaceError." : kAdviceOnTargets);
  if (!options.limits && 10 * cells > 11 * result.targetCells) {
    warn(*this, "Stopped at " + std::to_string(cells) + " tetrahedra, short of the target of " +
                    std::to_string(result.targetCells) +
                    ": the boundary, the interfaces and the vertices round "
                    "non-finite values need so many. A higher BoundaryReduction may help.");
  }
}
