#include "Filters/vtkGhostStreamlines.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/Input/Bounds.h"
#include "Bridge/Input/ReadLines.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Versions.h"
#include "Core/Base/Error.h"
#include "Core/Features/Streamlines/LineIndex.h"

using namespace tetrascope;

struct vtkGhostStreamlines::Block {
  Block(vtkDataSet& dataSet, DataSetLines read)
      : stamp(shapeStamp(dataSet)),
        cellIds(std::move(read.cellIds)),
        index(std::move(read.lines)) {}

  void addSelected(const Box& box, vtkDataSet& dataSet) const {
    vtkNew<vtkIntArray> flags;
    flags->SetName("Selected");
    flags->SetNumberOfValues(dataSet.GetNumberOfCells());
    flags->FillValue(0);
    const std::vector<std::uint8_t> selected = index.select(box);
    for (std::size_t line = 0; line < selected.size(); ++line)
      flags->SetValue(cellIds[line], selected[line]);
    dataSet.GetCellData()->AddArray(flags);
  }

  std::vector<std::uint64_t> stamp;
  std::vector<Index> cellIds;
  LineIndex index;
};

vtkStandardNewMacro(vtkGhostStreamlines);

vtkSmartPointer<vtkDataObject> vtkGhostStreamlines::NewOutput(vtkDataObject* input) {
  if (input == nullptr || (input->IsA("vtkPointSet") == 0 && tetrascope::treeOf(input) == nullptr))
    return vtkSmartPointer<vtkPolyData>::New();
  return vtk::TakeSmartPointer(input->NewInstance());
}

double* vtkGhostStreamlines::GetCentralPoint() {
  std::vector<Vec3> points;
  guarded(*this, [&] {
    vtkDataObject* input = GetNumberOfInputConnections(0) > 0 ? GetInputDataObject(0, 0) : nullptr;
    for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(input))
      std::ranges::copy_if(readLines(*block).lines.points, std::back_inserter(points),
                           [](const Vec3& point) { return isFinite(point); });
  });
  Vec3 centroid;
  for (const Vec3& point : points) centroid += 1.0 / static_cast<double>(points.size()) * point;
  const auto nearest = std::ranges::min_element(
      points, {}, [&](const Vec3& point) { return squaredLength(point - centroid); });
  for (int axis = 0; axis < 3; ++axis)
    CentralPoint[axis] =
        points.empty() ? std::numeric_limits<double>::quiet_NaN() : (*nearest)[axis];
  return CentralPoint;
}

void vtkGhostStreamlines::Execute(vtkDataObject* input, vtkDataObject* output) {
  const Box box = boxOfBounds(SelectionBox, "SelectionBox");
  const std::vector<vtkDataSet*> dataSets = vtkCompositeDataSet::GetDataSets(input);
  Blocks.resize(dataSets.size());
  bool hasLines = false;
  for (std::size_t i = 0; i < dataSets.size(); ++i) {
    if (!Blocks[i] || Blocks[i]->stamp != shapeStamp(*dataSets[i]))
      Blocks[i] = std::make_shared<Block>(*dataSets[i], readLines(*dataSets[i]));
    hasLines |= !Blocks[i]->cellIds.empty();
  }
  if (!hasLines && input->GetNumberOfElements(vtkDataObject::CELL) > 0)
    throw Error("The input has no lines. Make them with Dense Streamlines or Stream Tracer.");
  if (input->GetDataObjectType() != output->GetDataObjectType()) return;

  passBlocks(*input, *output);
  const std::vector<vtkDataSet*> copies = vtkCompositeDataSet::GetDataSets(output);
  for (std::size_t i = 0; i < copies.size(); ++i) Blocks[i]->addSelected(box, *copies[i]);
}
