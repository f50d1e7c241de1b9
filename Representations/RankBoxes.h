#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Core/Geometry/Box.h"

class vtkPVRenderView;
class vtkRenderer;
class vtkShaderProgram;

// ParaView blends the ranks' pictures without their depths, in the order of one box for each.
namespace tetrascope {

inline constexpr Box kAllSpace{{-kInfinity, -kInfinity, -kInfinity},
                               {kInfinity, kInfinity, kInfinity}};

/// This rank's box, once the view has begun to render. Sides that face no other rank are endless.
Box rankBoxOf(vtkPVRenderView* view);

/// The corners of a wider box, if the bounds are valid. Among the points from which the view
/// makes its boxes, these keep them from being flat; it cannot order flat ones.
vtkSmartPointer<vtkPolyData> cornersRound(const double* bounds);

/// Sets the uniforms of RankBox.glsl, for eye coordinates that have been multiplied by `scale`.
void setRankBox(vtkShaderProgram& program, vtkRenderer& renderer, const Box& box, double scale);

}  // namespace tetrascope
