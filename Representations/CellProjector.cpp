#include "Representations/CellProjector.h"

#include <vtkOpenGLBufferObject.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLVertexArrayObject.h>

#include <algorithm>
#include <string>

#include "CellFS.h"
#include "CellGS.h"
#include "CellVS.h"
#include "Core/Base/Error.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

vtkShaderProgram& readyProgram(vtkOpenGLRenderWindow& window, const Drawing& drawing) {
  const std::string header =
      std::string("//VTK::System::Dec\n") + (drawing.showPatches ? "#define SHOW_PATCHES\n" : "");
  const auto configured = [&](std::string source) {
    vtkShaderProgram::Substitute(source, "//VTK::System::Dec", header);
    return source;
  };
  vtkShaderProgram* program = window.GetShaderCache()->ReadyShaderProgram(
      CellVS, configured(CellFS).c_str(), configured(CellGS).c_str());
  if (program == nullptr) throw Error("OpenGL could not compile Tetrascope's shaders.");
  return *program;
}

void setCamera(vtkShaderProgram& program, const Camera& camera, const UnitFrame& frame) {
  const View view = camera.view.in(frame);
  std::array<float, 9> columns{};
  for (int i = 0; i < 9; ++i) columns[i] = static_cast<float>(view.rows[i % 3][i / 3]);
  program.SetUniformMatrix3x3("toRaySpace", columns.data());
  program.SetUniform3f("rayOffset", std::array{view.offset.x, view.offset.y, view.offset.z}.data());
  program.SetUniform2f(
      "halfSize",
      std::array{static_cast<float>(view.width) / 2, static_cast<float>(view.height) / 2}.data());
  program.SetUniformf("perspective", view.perspective ? 1 : 0);
  program.SetUniformf("nearDepth", static_cast<float>(view.nearDepth));
  setUniform(program, "slope", camera.slope);
}

/// The shaders measure lengths in the unit frame, so extinctions are converted to it too.
void setTable(vtkShaderProgram& program, const PreintegrationTable& table, const UnitFrame& frame) {
  double densest = 0;
  for (const PreintegrationTable::Row& row : table.rows()) densest = std::max(densest, row[3]);
  setUniform(program, "firstRow", table.rows().front(), 1 / frame.scale);
  setUniform(program, "lastRow", table.rows().back(), 1 / frame.scale);
  program.SetUniformf("rowCount", PreintegrationTable::kRows);
  program.SetUniformf("densest", static_cast<float>(densest / frame.scale));
}

/// Draws each cell as one point. llvmpipe would queue hundreds of megabytes of triangles, so there
/// the cells go in batches, and fences let it run only one batch ahead.
void drawPoints(std::size_t count) {
  constexpr std::size_t kSoftwareBatch = 1 << 14;
  const auto* renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  const bool paced = renderer != nullptr && std::string_view(renderer).starts_with("llvmpipe");
  const std::size_t batch = paced ? kSoftwareBatch : count;
  GLsync earlier = nullptr;
  for (std::size_t first = 0; first < count; first += batch) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
    const auto* offset = reinterpret_cast<const void*>(first * sizeof(Index));
    glDrawElements(GL_POINTS, static_cast<GLsizei>(std::min(batch, count - first)), GL_UNSIGNED_INT,
                   offset);
    GLsync latest = first + batch < count ? glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0) : nullptr;
    if (earlier != nullptr) {
      glClientWaitSync(earlier, GL_SYNC_FLUSH_COMMANDS_BIT, GL_TIMEOUT_IGNORED);
      glDeleteSync(earlier);
    }
    earlier = latest;
  }
}

}  // namespace

CellProjector::CellProjector() = default;
CellProjector::~CellProjector() = default;

void CellProjector::upload(vtkOpenGLRenderWindow& window, const DrawList& list,
                           ResidentList& resident) {
  GLint maxVertices = 0;
  glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &maxVertices);
  if (list.vertices.size() > static_cast<std::size_t>(maxVertices)) {
    throw Error("The graphics driver takes at most " + std::to_string(maxVertices) +
                " vertices. Lower TetrahedronBudget.");
  }
  resident.vertices->Upload(list.vertices, vtkOpenGLBufferObject::TextureBuffer);
  resident.vertexTexture->SetContext(&window);
  resident.vertexTexture->CreateTextureBuffer(static_cast<unsigned>(list.vertices.size()), 4,
                                              VTK_FLOAT, resident.vertices);
  resident.cells->Upload(list.cells, vtkOpenGLBufferObject::ArrayBuffer);
  resident.tags->Upload(list.tags, vtkOpenGLBufferObject::ArrayBuffer);
}

void CellProjector::upload(vtkOpenGLRenderWindow& window, const Drawing& drawing) {
  ResidentList& resident = lists_[static_cast<int>(drawing.kind)];
  if (resident.source.lock() != drawing.list) upload(window, *drawing.list, resident);
  resident.source = drawing.list;
  if (table_.lock() == drawing.table) return;
  std::vector<float> sums;
  for (const PreintegrationTable::Row& row : drawing.table->sumsBefore()) {
    for (const double sum : row) sums.push_back(static_cast<float>(sum / drawing.frame.scale));
  }
  sums_->SetContext(&window);
  sums_->Create2DFromRaw(PreintegrationTable::kRows + 1, 1, 4, VTK_FLOAT, sums.data());
  table_ = drawing.table;
}

void CellProjector::drawCells(vtkShaderProgram& program, ResidentList& resident,
                              std::span<const Index> order) {
  vertexArray_->ShaderProgramChanged();
  vertexArray_->Bind();
  // VTK's vertex array object does not support integer attributes.
  const auto corners = static_cast<GLuint>(program.FindAttributeArray("corners"));
  resident.cells->Bind();
  glEnableVertexAttribArray(corners);
  glVertexAttribIPointer(corners, 4, GL_UNSIGNED_INT, sizeof(Tet), nullptr);
  vertexArray_->AddAttributeArray(&program, resident.tags, "tag", 0, sizeof(DrawTag), VTK_FLOAT, 2,
                                  false);
  order_->Upload(order.data(), order.size(), vtkOpenGLBufferObject::ElementArrayBuffer);
  drawPoints(order.size());
  vertexArray_->Release();
}

void CellProjector::project(vtkOpenGLRenderWindow& window, const Camera& camera,
                            const Drawing& drawing, vtkTextureObject& rayEnds) {
  ResidentList& resident = lists_[static_cast<int>(drawing.kind)];
  vtkShaderProgram& program = readyProgram(window, drawing);
  setCamera(program, camera, drawing.frame);
  setTable(program, *drawing.table, drawing.frame);
  program.SetUniformi("cellData", drawing.cellData ? 1 : 0);
  const ScopedTexture vertices(program, "vertices", *resident.vertexTexture);
  const ScopedTexture sums(program, "sums", *sums_);
  const ScopedTexture depth(program, "rayEnds", rayEnds);
  drawCells(program, resident, drawing.order);
}

void CellProjector::draw(vtkOpenGLRenderWindow& window, const Camera& camera,
                         const Drawing& drawing) {
  const bool hasCells = !drawing.order.empty();
  if (!hasCells && drawing.silhouettes.empty()) return;
  if (hasCells) upload(window, drawing);
  light_.render(window, camera, drawing.frame.scale, [&](vtkTextureObject& rayEnds) {
    if (hasCells) project(window, camera, drawing, rayEnds);
    lines_.draw(window, camera.view, drawing.silhouettes, drawing.silhouetteColour, rayEnds,
                drawing.frame.scale);
  });
}

void CellProjector::releaseGraphicsResources(vtkWindow* window) {
  light_.releaseGraphicsResources(window);
  lines_.releaseGraphicsResources();
  for (ResidentList& resident : lists_) {
    resident.source.reset();
    resident.vertexTexture->ReleaseGraphicsResources(window);
    for (vtkOpenGLBufferObject* buffer :
         {resident.vertices.Get(), resident.cells.Get(), resident.tags.Get()})
      buffer->ReleaseGraphicsResources();
  }
  table_.reset();
  sums_->ReleaseGraphicsResources(window);
  order_->ReleaseGraphicsResources();
  vertexArray_->ReleaseGraphicsResources();
}

}  // namespace tetrascope
