#include "Filters/vtkPointIsosurfaces.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/WritePolyData.h"
#include "Bridge/Pipeline/ArrayToProcess.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Base/Error.h"
#include "Core/Features/Isosurfaces/PointIsosurfaces.h"

namespace {

/// The system may grant more memory than it has, and end ParaView when that is used.
void checkPointCount(int count, const tetrascope::TetMesh& mesh) {
  using namespace tetrascope;
  std::size_t bytesPerPoint = 64;  // its position, normal, isovalue and cell
  for (const Array& array : mesh.arrays) bytesPerPoint += array.tupleBytes();
  const std::size_t most = std::min(kMaxTetrahedra, bytesWithin(0) / bytesPerPoint);
  if (count < 1 || static_cast<std::size_t>(count) > most) {
    throw Error("NumberOfPoints must be between 1 and " + std::to_string(most) +
                ", the most that fit in memory.");
  }
}

}  // namespace

vtkStandardNewMacro(vtkPointIsosurfaces);

vtkSmartPointer<vtkDataObject> vtkPointIsosurfaces::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkPolyData>::New();
}

void vtkPointIsosurfaces::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const TetMesh mesh = InputVolume(*input).mesh;
  if (mesh.cells.empty()) return;
  checkPointCount(NumberOfPoints, mesh);
  const Array& array = arrayToProcess(*this, mesh, 1, "Array");
  const PointIsosurfaces cloud =
      pointIsosurfaces(mesh, array,
                       {.isovalues = Isovalues,
                        .isovalueCount = NumberOfIsovalues,
                        .pointCount = static_cast<std::size_t>(NumberOfPoints),
                        .seed = static_cast<std::uint64_t>(Seed)},
                       progressOf(*this));
  if (cloud.points.empty())
    warn(*this, "The array '" + array.name + "' crosses none of the isovalues.");
  writePolyData(cloud, *vtkPolyData::SafeDownCast(output));
  vtkNew<vtkDoubleArray> area;
  area->SetName("AreaPerPoint");
  area->InsertNextValue(cloud.area / NumberOfPoints);
  output->GetFieldData()->AddArray(area);
}
