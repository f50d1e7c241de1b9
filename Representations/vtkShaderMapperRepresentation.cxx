#include "Representations/vtkShaderMapperRepresentation.h"

#include <vtkMapper.h>
#include <vtkPVGeometryFilter.h>
#include <vtkPVLODActor.h>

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
