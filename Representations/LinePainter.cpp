#include "Representations/LinePainter.h"

#include <vtkOpenGLBufferObject.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLVertexArrayObject.h>

#include "Core/Base/Error.h"
#include "Representations/OpenGL.h"
#include "SilhouetteFS.h"
#include "SilhouetteVS.h"

namespace tetrascope {
namespace {

constexpr double kWidth = 1.5;  // In pixels, between the middles of the rims, which fade over one.

/// A vertex, laid out as the vertex shader reads it.
struct Corner {
  std::array<float, 4> position;  ///< x, y and w in clip space, with the depth as z.
  float side;                     ///< The signed distance from the line's middle, in pixels.
};

/// Clips a line to the near plane, and widens it on the screen into two triangles.
void addStrip(const View& view, const Line& line, double halfWidth, double depthScale,
              std::vector<Corner>& corners) {
  Line ends{view.toRaySpace(line[0]), view.toRaySpace(line[1])};
  if ((view.outcode(ends[0]) & view.outcode(ends[1])) != 0) return;
  if (ends[0].z > ends[1].z) std::swap(ends[0], ends[1]);
  if (ends[0].z < view.nearDepth)
    ends[0] += (view.nearDepth - ends[0].z) / (ends[1].z - ends[0].z) * (ends[1] - ends[0]);
  const Vec3 step = 1 / view.w(ends[1]) * ends[1] - 1 / view.w(ends[0]) * ends[0];
  const double pixels = std::hypot(step.x, step.y);
  if (!(pixels > 0)) return;
  const double scale = view.perspective ? depthScale : 1;
  for (const int corner : {0, 1, 2, 2, 1, 3}) {
    const Vec3& end = ends[corner / 2];
    const double side = corner % 2 == 0 ? halfWidth : -halfWidth;
    const double aside = side * view.w(end) / pixels;
    const Vec3f at = Vec3{2 * scale * (end.x - aside * step.y) / view.width,
                          2 * scale * (end.y + aside * step.x) / view.height, depthScale * end.z}
                         .as<float>();
    corners.push_back({{at.x, at.y, at.z, view.perspective ? at.z : 1}, static_cast<float>(side)});
  }
}

}  // namespace

LinePainter::LinePainter() = default;
LinePainter::~LinePainter() = default;

void LinePainter::draw(vtkOpenGLRenderWindow& window, const View& view, std::span<const Line> lines,
                       const std::array<double, 3>& colour, double magnification,
                       vtkTextureObject& rayEnds, double depthScale) {
  const double halfWidth = (magnification * kWidth + 1) / 2;
  std::vector<Corner> corners;
  for (const Line& line : lines) addStrip(view, line, halfWidth, depthScale, corners);
  if (corners.empty()) return;
  vtkShaderProgram* program =
      window.GetShaderCache()->ReadyShaderProgram(SilhouetteVS, SilhouetteFS, "");
  if (program == nullptr) throw Error("OpenGL could not compile Tetrascope's shaders.");
  program->SetUniform3f("colour", colour.data());
  program->SetUniformf("halfWidth", static_cast<float>(halfWidth));
  const ScopedTexture depth(*program, "rayEnds", rayEnds);
  corners_->Upload(corners, vtkOpenGLBufferObject::ArrayBuffer);
  vertexArray_->ShaderProgramChanged();
  vertexArray_->Bind();
  vertexArray_->AddAttributeArray(program, corners_, "position", 0, sizeof(Corner), VTK_FLOAT, 4,
                                  false);
  vertexArray_->AddAttributeArray(program, corners_, "side", offsetof(Corner, side), sizeof(Corner),
                                  VTK_FLOAT, 1, false);
  glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(corners.size()));
  vertexArray_->Release();
}

void LinePainter::releaseGraphicsResources() {
  corners_->ReleaseGraphicsResources();
  vertexArray_->ReleaseGraphicsResources();
}

}  // namespace tetrascope
