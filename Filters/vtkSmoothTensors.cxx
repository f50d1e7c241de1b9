#include "Filters/vtkSmoothTensors.h"

#include <vtkObjectFactory.h>

#include "Bridge/Input/TensorInput.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"

vtkStandardNewMacro(vtkSmoothTensors);

void vtkSmoothTensors::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  using namespace tetrascope::tensors;
  passBlocks(*input, *output);
  removeMetrics(*output);
  std::vector<TensorBlock> blocks = tensorBlocks(*this, *output);
  std::vector<TensorCloud> clouds(blocks.size());
  std::ranges::transform(blocks, clouds.begin(), &TensorBlock::takeCloud);
  const std::vector<Array> smoothed = smoothTensors(clouds, Radius, progressOf(*this));
  for (std::size_t i = 0; i < blocks.size(); ++i) blocks[i].write({&smoothed[i], 1});
}
