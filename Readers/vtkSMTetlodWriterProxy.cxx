#include "Readers/vtkSMTetlodWriterProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMTetlodWriterProxy);

void vtkSMTetlodWriterProxy::UpdatePipeline() {
  Superclass::UpdatePipeline();
  MarkInputOutdated();
}

void vtkSMTetlodWriterProxy::UpdatePipeline(double time) {
  Superclass::UpdatePipeline(time);
  MarkInputOutdated();
}

// Only a source is asked for pieces, but any input for other times. It does not run again if its
// output is what ParaView last asked for.
void vtkSMTetlodWriterProxy::MarkInputOutdated() {
  vtkSMProxy* input = vtkSMPropertyHelper(this, "Input").GetAsProxy();
  if (input != nullptr && (input->GetProperty("Input") == nullptr ||
                           vtkSMPropertyHelper(this, "WriteAllTimeSteps").GetAsInt() != 0))
    input->MarkModified(input);
}
