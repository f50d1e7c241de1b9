#include "Bridge/Input/ReadLines.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

DataSetLines readLines(vtkDataSet& dataSet) {
  DataSetLines result;
  const vtkIdType pointCount = dataSet.GetNumberOfPoints();
  checkCellCount(std::max(pointCount, dataSet.GetNumberOfCells()));
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < dataSet.GetNumberOfCells(); ++cell) {
    const int type = dataSet.GetCellType(cell);
    if (type != VTK_LINE && type != VTK_POLY_LINE) continue;
    dataSet.GetCellPoints(cell, ids);
    if (std::ranges::any_of(*ids, [&](vtkIdType id) { return id < 0 || id >= pointCount; }))
      throw Error("A line of the input refers to a point that does not exist.");
    result.pointIds.insert(result.pointIds.end(), ids->begin(), ids->end());
    checkCellCount(result.pointIds.size());
    result.lines.starts.push_back(static_cast<Index>(result.pointIds.size()));
    result.cellIds.push_back(static_cast<Index>(cell));
  }
  result.lines.points = largeVector<Vec3>(result.pointIds.size());
  parallelEach(result.pointIds.size(), [&](std::size_t i) {
    std::array<double, 3> p{};
    dataSet.GetPoint(result.pointIds[i], p.data());
    result.lines.points[i] = {p[0], p[1], p[2]};
  });
  return result;
}

std::vector<std::uint64_t> shapeStamp(vtkDataSet& dataSet) {
  // No two objects ever have the same time of change.
  auto* polyData = vtkPolyData::SafeDownCast(&dataSet);
  if (polyData == nullptr || polyData->GetPoints() == nullptr) return {dataSet.GetMTime()};
  return {polyData->GetPoints()->GetMTime(), polyData->GetLines()->GetMTime(),
          polyData->GetLines()->GetConnectivityArray()->GetMTime(),
          static_cast<std::uint64_t>(polyData->GetNumberOfLines()),
          static_cast<std::uint64_t>(polyData->GetNumberOfVerts())};
}

}  // namespace tetrascope
