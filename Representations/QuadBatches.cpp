#include "Representations/QuadBatches.h"

#include <vtkOpenGLBufferObject.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

/// The corners of so many quads can be numbered in 16 bits.
constexpr std::size_t kBatch = 16'000;

constexpr std::array<std::size_t, 6> kTriangles{0, 1, 2, 2, 1, 3};

}  // namespace

QuadBatches::QuadBatches() = default;
QuadBatches::~QuadBatches() = default;

void QuadBatches::draw(vtkShaderProgram& program, std::size_t first, std::size_t end) {
  if (indices_->GetHandle() == 0) {
    std::vector<std::uint16_t> indices;
    for (std::size_t quad = 0; quad < kBatch; ++quad) {
      for (const std::size_t corner : kTriangles)
        indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
    }
    indices_->Upload(indices, vtkOpenGLBufferObject::ElementArrayBuffer);
  }
  indices_->Bind();
  // A software driver would queue hundreds of megabytes of triangles, so fences let it run only one
  // batch ahead.
  const bool isPaced = isSoftwareDriver();
  GLsync earlier = nullptr;
  for (; first < end; first += kBatch) {
    program.SetUniformi("firstQuad", static_cast<int>(first));
    glDrawElements(GL_TRIANGLES,
                   static_cast<GLsizei>(kTriangles.size() * std::min(kBatch, end - first)),
                   GL_UNSIGNED_SHORT, nullptr);
    GLsync latest =
        isPaced && first + kBatch < end ? glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0) : nullptr;
    glFlush();
    if (earlier != nullptr) {
      glClientWaitSync(earlier, 0, GL_TIMEOUT_IGNORED);
      glDeleteSync(earlier);
    }
    earlier = latest;
  }
}

void QuadBatches::releaseGraphicsResources() { indices_->ReleaseGraphicsResources(); }

}  // namespace tetrascope
