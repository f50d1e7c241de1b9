#include "Filters/vtkDenseStreamlines.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/Input/Bounds.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/WritePolyData.h"
#include "Bridge/Pipeline/ArrayToProcess.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Features/Streamlines/DenseStreamlines.h"

vtkStandardNewMacro(vtkDenseStreamlines);

vtkSmartPointer<vtkDataObject> vtkDenseStreamlines::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkPolyData>::New();
}

void vtkDenseStreamlines::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const TetMesh mesh = InputVolume(*input).mesh;
  if (mesh.cells.empty()) return;
  const Array& array = arrayToProcess(*this, mesh, 3, "Vectors");
  const Streamlines result = denseStreamlines(mesh, array,
                                              {.gridResolution = GridResolution,
                                               .region = boxOfBounds(Region, "Region"),
                                               .seedCriticalPoints = SeedCriticalPoints,
                                               .stepLength = StepLength,
                                               .maximumLength = MaximumLength},
                                              progressOf(*this));
  if (result.lines.size() == 0)
    warn(*this, "The array '" + array.name + "' has no flow for lines to start in.");
  writePolyData(result.lines, *vtkPolyData::SafeDownCast(output));
  if (!SeedCriticalPoints) return;
  vtkNew<vtkDoubleArray> places;
  places->SetName("CriticalPoints");
  places->SetNumberOfComponents(3);
  for (const Vec3& p : result.criticalPoints) places->InsertNextTuple3(p.x, p.y, p.z);
  output->GetFieldData()->AddArray(places);
}
