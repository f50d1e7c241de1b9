#include "Filters/vtkCompareMeshes.h"

#include <vtkExecutive.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/ComparisonReport.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"

vtkStandardNewMacro(vtkCompareMeshes);

vtkCompareMeshes::vtkCompareMeshes() {
  SetNumberOfInputPorts(2);
  SetNumberOfOutputPorts(2);
}

int vtkCompareMeshes::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 1 ? "vtkTable" : "vtkDataObject");
  return 1;
}

template <std::size_t N>
void vtkCompareMeshes::Compare(vtkDataObject& input, vtkDataObject& output) {
  using namespace tetrascope;
  InputMesh<N> original(input);
  const InputMesh<N> approximation(*InputAt(1), "approximation");
  Mesh<N>& mesh = original.mesh;
  std::vector<std::string> regionArrays{
      regionArrayOf(*this, DetectRegions, input, GetCommunicator()),
      original.blockIdName().value_or("")};
  std::erase(regionArrays, "");
  if (mesh.cells.empty()) regionArrays.clear();
  Comparison comparison =
      compareMeshes(mesh, approximation.mesh, Arrays, Isovalues, progressOf(*this), regionArrays);

  const std::vector<ArrayInfo> arrays = mesh.arrayInfos();
  const double diagonal = 1 / UnitFrame(boundingBox(mesh.points)).scale;
  for (FieldError& field : comparison.fields) {
    if (field.missing > 0 || !mesh.arrays[field.array].nonFiniteTuples().empty())
      note("Each mesh's integral of '" + arrays[field.array].name +
           "' covers only its cells with finite values.");
    mesh.arrays.push_back(std::move(field.errors));
    if (field.missing == 0) continue;
    warn(*this, "The approximation has no finite '" + arrays[field.array].name + "' at " +
                    std::to_string(field.missing) +
                    " places where the input has. The errors leave those out.");
  }
  Array& distances = mesh.arrays.emplace_back(ArrayInfo{"Distance"}, mesh.points.size());
  for (std::size_t i = 0; i < mesh.points.size(); ++i)
    distances.set(i, 0, comparison.surface.atVertices[i] / diagonal);
  original.writeLikeInput(mesh, output);
  reportComparison(comparison, arrays, diagonal, N == 4, output,
                   *vtkTable::GetData(GetExecutive()->GetOutputInformation(), 1));
}

void vtkCompareMeshes::Execute(vtkDataObject* input, vtkDataObject* output) {
  const bool isEmpty = input->GetNumberOfElements(vtkDataObject::CELL) == 0;
  if (tetrascope::hasVolumeCells(isEmpty ? *InputAt(1) : *input)) {
    Compare<4>(*input, *output);
  } else {
    Compare<3>(*input, *output);
  }
}
