#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Core/Geometry/Box.h"

class vtkPVRenderView;
class vtkRenderer;
class vtkShaderProgram;

// In ordered compositing, ParaView gives each rank one box, and blends the ranks' images in the
// order of those boxes, without their depths. So a rank must draw only what lies in its own box.
namespace tetrascope {

inline constexpr Box kAllSpace{{-kInfinity, -kInfinity, -kInfinity},
                               {kInfinity, kInfinity, kInfinity}};

/// This rank's box, once the view has begun to render. Sides that face no other rank are at
/// infinity. It is empty if the rank has no box.
Box rankBoxOf(vtkPVRenderView* view);

/// The corners of a box wider than `bounds`, or no points if those are invalid. Added to the points
/// from which the view makes the ranks' boxes, they keep those from being flat, which it could not
/// order.
vtkSmartPointer<vtkPolyData> cornersAround(const double* bounds);

/// Sets the uniforms of RankBox.glsl, for eye coordinates that have been multiplied by `scale`.
void setRankBox(vtkShaderProgram& program, vtkRenderer& renderer, const Box& box, double scale);

}  // namespace tetrascope
