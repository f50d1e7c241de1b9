#include "Filters/vtkPointIsosurfaces.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/ArrayToProcess.h"
#include "Bridge/Guard.h"
#include "Bridge/InputMesh.h"
#include "Bridge/PolyData.h"
#include "Core/Features/PointIsosurfaces.h"
#include "Core/Support/Error.h"

vtkStandardNewMacro(vtkPointIsosurfaces);

vtkSmartPointer<vtkDataObject> vtkPointIsosurfaces::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkPolyData>::New();
}

void vtkPointIsosurfaces::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  if (NumberOfPoints < 1 || static_cast<std::size_t>(NumberOfPoints) > kMostTetrahedra)
    throw Error("NumberOfPoints must be between 1 and " + std::to_string(kMostTetrahedra) + ".");
  const TetMesh mesh = InputVolume(*input).mesh;
  if (mesh.cells.empty()) return;
  const Array& array = arrayToProcess(*this, mesh, 1, "Array");
  const PointCloud cloud = pointIsosurfaces(mesh, array,
                                            {.isovalues = Isovalues,
                                             .isovalueCount = NumberOfIsovalues,
                                             .pointCount = static_cast<std::size_t>(NumberOfPoints),
                                             .seed = static_cast<std::uint64_t>(Seed)},
                                            progressOf(*this));
  if (cloud.points.empty())
    vtkWarningMacro("The array '" << array.name << "' crosses none of the isovalues.");
  writePolyData(cloud, *vtkPolyData::SafeDownCast(output));
}
