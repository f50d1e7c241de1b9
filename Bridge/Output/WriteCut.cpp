#include "Bridge/Output/WriteCut.h"

#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"

namespace tetrascope {
namespace {

std::string withCommas(std::size_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

}  // namespace

void writeCut(const Hierarchy& hierarchy, const AdaptedMesh& cut, vtkUnstructuredGrid& grid) {
  writeDataSet(cut.mesh, grid);
  reportErrors(hierarchy.arrays, cut.errors, grid);
  reportCoverage(cut.globalCellCount, hierarchy.inheritedBounds, grid);
  const std::size_t original = hierarchy.originalCellCount();
  if (cut.globalCellCount == original) return;
  removeCellBounds(grid);
  if (cut.limitedByBudget) addMetric("OriginalTetrahedra", static_cast<double>(original), grid);
}

std::string describeSize(const Hierarchy& hierarchy, const AdaptedMesh& cut) {
  return withCommas(cut.globalCellCount) + " of " + withCommas(hierarchy.originalCellCount()) +
         " tetrahedra";
}

}  // namespace tetrascope
