#include "Readers/vtkTetlodWriter.h"

#include <vtkErrorCode.h>
#include <vtkObjectFactory.h>

#include "Bridge/Guard.h"
#include "Bridge/HierarchyHandle.h"
#include "Bridge/HierarchySource.h"
#include "Core/Storage/Tetlod.h"
#include "Core/Support/Error.h"

vtkStandardNewMacro(vtkTetlodWriter);

vtkTetlodWriter::vtkTetlodWriter() { SetNumberOfOutputPorts(0); }

int vtkTetlodWriter::Write() {
  Modified();
  Update();
  return GetErrorCode() == vtkErrorCode::NoError ? 1 : 0;
}

void vtkTetlodWriter::Execute(vtkDataObject* input, vtkDataObject* /*output*/) {
  using namespace tetrascope;
  const auto progress = progressOf(*this);
  const HierarchyOptions options = Options();
  auto hierarchy = attachedHierarchy(input);
  // A property left at its default accepts whatever the attached hierarchy was built with.
  const bool fits =
      hierarchy &&
      (options.collapse.arrays.empty() || options.collapse.arrays == hierarchy->steeringArrays) &&
      (options.tetrahedraPerSegment == kDefaultSegmentSize ||
       options.tetrahedraPerSegment == hierarchy->tetrahedraPerSegment);
  if (!fits) hierarchy = buildHierarchy(fullMeshOf(*input), options, progress.part(0, 0.9));
  // An upstream failure leaves an empty input, which must not replace a good file.
  if (hierarchy->patches.empty())
    throw Error("Cannot write '" + FileName + "': the input is empty.");
  writeTetlod(FileName, *hierarchy, progress.part(0.9, 1));
}
