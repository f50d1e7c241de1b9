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
  field->kind = static_cast<tetrascope::tensors::TensorKind>(TensorKind);
  const std::vector<Feature> tubes =
      streamTubes(*field,
                  {Seeding(), LinearThreshold, CrossPlanarRegions, PlanarThreshold,
                   static_cast<tetrascope::tensors::Eigenvector>(Eigenvector)},
                  tetrascope::progressOf(*this));
  tetrascope::writePolyData(pointsOf(tubes, "TubeId", "Tangents"),
                            *vtkPolyData::SafeDownCast(output));
  ExplainShortfall(
      tubes.size(), "tube",
      std::string(TensorKind == 0 ? "with no negative eigenvalue (or TensorKind \"Stress\"), "
                                  : "") +
          "whose Eigenvector is as distinct as LinearThreshold asks");
}
