#include "Filters/vtkPointIsosurfaces.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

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
  if (NumberOfPoints < 1) throw Error("NumberOfPoints must be at least 1.");
  const TetMesh mesh = InputVolume(*input).mesh;
  if (mesh.cells.empty()) return;
  const auto choice = chosenArray(*this, 0);
  if (!choice) throw Error("Isosurfaces need an Array, and none is chosen.");
  const Array& array = mesh.arrays[findArray(mesh.arrayInfos(), choice->name, choice->association)];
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
