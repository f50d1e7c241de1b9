#include "Filters/vtkStreamTubes.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/Input/TensorInput.h"
#include "Bridge/Output/WritePolyData.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Features/Tensors/StreamTubes.h"

vtkStandardNewMacro(vtkStreamTubes);

void vtkStreamTubes::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope::tensors;
  const auto field = tensorField(*this, *input);
  if (!field) return;
  const std::vector<Feature> tubes =
      streamTubes(*field, {Seeding(), LinearThreshold, CrossPlanarRegions, PlanarThreshold},
                  tetrascope::progressOf(*this));
  tetrascope::writePolyData(pointsOf(tubes, "TubeId", "Tangents"),
                            *vtkPolyData::SafeDownCast(output));
  ExplainShortfall(tubes.size(), "tube", "whose Linear reaches LinearThreshold");
}
