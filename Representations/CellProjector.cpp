#include "Representations/CellProjector.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLVertexArrayObject.h>

#include <algorithm>
#include <string>

#include "CellFS.h"
#include "CellVS.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Rendering/SegmentShader.h"
#include "Representations/OpenGL.h"
#include "VertexPulling.h"

namespace tetrascope {
namespace {

vtkShaderProgram& readyProgram(vtkOpenGLRenderWindow& window, const Drawing& drawing) {
  const std::string header =
      std::string("//VTK::System::Dec\n") + (drawing.showPatches ? "#define SHOW_PATCHES\n" : "");
  const auto configured = [&](std::string source) {
    vtkShaderProgram::Substitute(source, "//VTK::System::Dec", header);
    vtkShaderProgram::Substitute(source, "//Tetrascope::VertexPulling", VertexPulling);
    return source;
  };
  vtkShaderProgram* program = window.GetShaderCache()->ReadyShaderProgram(
      configured(CellVS).c_str(), configured(CellFS).c_str(), "");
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
  // The rasterizer snaps vertices to its subpixels, and must not miss a ray that grazes a face.
  constexpr int kMarginInSubpixels = 4;
  GLint subpixelBits = 0;
  glGetIntegerv(GL_SUBPIXEL_BITS, &subpixelBits);
  program.SetUniformf("margin", std::ldexp(float{kMarginInSubpixels}, -subpixelBits));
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

}  // namespace

CellProjector::CellProjector() = default;
CellProjector::~CellProjector() = default;

void CellProjector::upload(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                           const std::shared_ptr<const CellOrder>& order) {
  if (table_.lock() != drawing.table || tableScale_ != drawing.unitFrame.scale) {
    sums_.assign(window, ShadingTable(*drawing.table, 1 / drawing.unitFrame.scale).sumsBefore);
    table_ = drawing.table;
    tableScale_ = drawing.unitFrame.scale;
  }
  if (order_.lock() == order) return;
  const std::vector<Index>& numbers = pool_.admit(window, drawing.frame.parts);
  std::size_t count = 0;
  for (const Band& band : order->bands) count += band.cells.size();
  orderedCells_.reserve(window, count + count / 8);
  std::vector<Index> cells;
  std::size_t first = 0;
  for (const Band& band : order->bands) {
    cells.resize(band.cells.size());
    parallelEach(cells.size(), [&](std::size_t i) { cells[i] = numbers[band.cells[i]]; });
    orderedCells_.write(first, cells);
    first += cells.size();
  }
  order_ = order;
}

void CellProjector::draw(vtkOpenGLRenderWindow& window, const Camera& camera,
                         const Drawing& drawing, const std::shared_ptr<const CellOrder>& order,
                         AccumulationBuffer& target) {
  // After so many cells, the pixels that have become opaque start to hide the others.
  constexpr std::size_t kCellsPerUpdate = 128'000;
  target.clear();
  if (order->bands.empty()) return;
  upload(window, drawing, order);
  const auto drawCells = [&](std::size_t first, std::size_t end) {
    vtkShaderProgram& program = readyProgram(window, drawing);
    setCamera(program, camera, drawing.unitFrame);
    setTable(program, *drawing.table, drawing.unitFrame);
    target.setDepthRange(program);
    program.SetUniformi("cellData", drawing.frame.parts[0]->onCells ? 1 : 0);
    const ScopedTexture ordered(program, "order", orderedCells_.texture());
    const ScopedTexture cells(program, "cells", pool_.cells.texture());
    const ScopedTexture positions(program, "positions", pool_.positions.texture());
    const ScopedTexture values(program, "values", pool_.values.texture());
    const ScopedTexture sums(program, "sums", sums_.texture());
    const ScopedTexture ends(program, "rayEnds", target.rayEnds());
    vertexArray_->Bind();
    quads_.draw(program, first, end);
    vertexArray_->Release();
  };
  std::size_t first = 0;
  for (const Band& band : order->bands) {
    for (const std::size_t end = first + band.cells.size(); first < end;) {
      const std::size_t next = std::min(end, first + kCellsPerUpdate);
      target.prepareForCellsBehind(band.firstRow, band.endRow);
      drawCells(first, next);
      first = next;
    }
  }
}

void CellProjector::releaseGraphicsResources(vtkWindow* window) {
  pool_.releaseGraphicsResources(window);
  table_.reset();
  sums_.releaseGraphicsResources(window);
  order_.reset();
  orderedCells_.releaseGraphicsResources(window);
  quads_.releaseGraphicsResources();
  vertexArray_->ReleaseGraphicsResources();
}

}  // namespace tetrascope
