#include "Representations/vtkShaderMapperRepresentation.h"

#include <vtkPVGeometryFilter.h>
#include <vtkPVLODActor.h>
#include <vtkPVView.h>

#include "Representations/ShaderMapper.h"

vtkShaderMapperRepresentation::vtkShaderMapperRepresentation(vtkMapper* mapper) {
  Mapper->Delete();
  Mapper = mapper;
  Actor->SetMapper(mapper);
  Actor->ForceOpaqueOn();
  SuppressLOD = true;
  // Only picking needs the ids, and they would be made anew on every update.
  auto* surface = vtkPVGeometryFilter::SafeDownCast(GeometryFilter);
  surface->SetPassThroughCellIds(0);
  surface->SetPassThroughPointIds(0);
}

int vtkShaderMapperRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                      vtkInformation* inInfo,
                                                      vtkInformation* outInfo) {
  // The superclass would find the bounds by visiting every cell after every update, which costs
  // twenty times as much as a new selection of lines. The points' bounds are known already.
  if (request == vtkPVView::REQUEST_UPDATE() && GetVisibility()) {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): this only updates the pipeline
    vtkPVDataRepresentation::ProcessViewRequest(request, inInfo, outInfo);
    tetrascope::boundsOfPoints(GetRenderedDataObject(0), VisibleDataBounds);
    VisibleDataBoundsTime.Modified();
  }
  return Superclass::ProcessViewRequest(request, inInfo, outInfo);
}

void vtkShaderMapperRepresentation::SetColorByDirection(bool byDirection) {
  tetrascope::ShaderMapper::SafeDownCast(Mapper)->coloursByDirection = byDirection;
}
