#include "Filters/vtkTensorAnisotropy.h"

#include <vtkObjectFactory.h>

#include "Bridge/Input/TensorInput.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Features/Tensors/Anisotropy.h"

vtkStandardNewMacro(vtkTensorAnisotropy);

void vtkTensorAnisotropy::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  using namespace tetrascope::tensors;
  passBlocks(*input, *output);
  const auto progress = progressOf(*this);
  const std::vector<TensorBlock> blocks = tensorBlocks(*this, *output);
  const auto count = static_cast<double>(blocks.size());
  std::size_t unmeasured = 0;
  std::size_t negative = 0;
  double done = 0;
  for (const TensorBlock& block : blocks) {
    const Anisotropy anisotropy =
        measureAnisotropy(block.tensors, {LinearThreshold, PlanarThreshold},
                          progress.part(done / count, (done + 1) / count),
                          static_cast<tensors::TensorKind>(TensorKind));
    ++done;
    block.write(anisotropy.arrays);
    for (const Index tuple : anisotropy.unmeasured)
      unmeasured += std::size_t{!block.isAbsent(tuple)};
    for (const Index tuple : anisotropy.negative) negative += std::size_t{!block.isAbsent(tuple)};
  }
  addMetric("UndefinedTensors", static_cast<double>(unmeasured + negative), *output);
  if (unmeasured + negative == 0) return;
  note(std::to_string(unmeasured + negative) +
       " tensors are undefined: " + std::to_string(unmeasured) + " are zero or not finite, and " +
       std::to_string(negative) + " have a negative eigenvalue.");
}
