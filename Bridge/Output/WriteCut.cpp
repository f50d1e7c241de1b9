#include "Bridge/Output/WriteCut.h"

#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"

namespace tetrascope {

void writeCut(const Hierarchy& hierarchy, const AdaptedMesh& cut, vtkUnstructuredGrid& grid) {
  writeDataSet(cut.mesh, grid);
  replaceMetrics(metricsOf(hierarchy, cut), grid);
  if (cut.globalCellCount != hierarchy.originalCellCount()) removeCellBounds(grid);
}

}  // namespace tetrascope
