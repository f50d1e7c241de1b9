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
#include "Representations/OpenGL.h"
#include "VertexPulling.h"

namespace tetrascope {
namespace {

vtkShaderProgram& readyProgram(vtkOpenGLRenderWindow& window, const Drawing& drawing) {
  const Appearance& appearance = drawing.appearance;
  std::string header = "//VTK::System::Dec\n";
  const auto define = [&](const std::string& name, bool isSet) {
    if (isSet) header += "#define " + name + "\n";
  };
  define("SHOW_PATCHES", drawing.showPatches);
  define("COLOURED", !appearance.colouring.channels.empty());
  define("DIRECT_COLOURS", appearance.colouring.isDirect());
  define("SHADED", appearance.isShaded);
  define("EXTREME_SIGN 1.0", appearance.blendMode == BlendMode::Maximum);
  define("EXTREME_SIGN -1.0", appearance.blendMode == BlendMode::Minimum);
  define("MAX_LAMPS " + std::to_string(Lighting::kMaxLamps), true);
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

void setLighting(vtkShaderProgram& program, const Lighting& lighting) {
  std::array<float, 9> columns{};
  for (int i = 0; i < 9; ++i) columns[i] = lighting.gradientsToEye[i % 3][i / 3];
  program.SetUniformMatrix3x3("gradientsToEye", columns.data());
  setUniform(program, "material",
             {lighting.ambient, lighting.diffuse, lighting.specular, lighting.specularPower});
  program.SetUniformi("lampCount", static_cast<int>(lighting.lamps.size()));
  for (std::size_t i = 0; i < lighting.lamps.size(); ++i) {
    const auto& [direction, colour] = lighting.lamps[i];
    const std::string index = '[' + std::to_string(i) + ']';
    program.SetUniform3f(("lampDirections" + index).c_str(),
                         std::array{direction.x, direction.y, direction.z}.data());
    program.SetUniform3f(("lampColours" + index).c_str(),
                         std::array{colour.x, colour.y, colour.z}.data());
  }
}

}  // namespace

void TableTexture::update(vtkOpenGLRenderWindow& window,
                          const std::shared_ptr<const PreintegrationTable>& table,
                          double unitLength) {
  if (source.lock() == table && sourceUnit == unitLength) return;
  const ShadingTable shading(*table, unitLength);
  entries.reserve(window, 2 * shading.entries.size());
  entries.write(0, shading.entries);
  const RowGrid& grid = shading.grid;
  layout = {std::ldexp(1, RowGrid::kMantissaBits - grid.shift), 1.0 * grid.firstRow,
            1.0 * grid.rowCount, shading.stepFactor};
  source = table;
  sourceUnit = unitLength;
}

CellProjector::CellProjector() = default;
CellProjector::~CellProjector() = default;

void CellProjector::upload(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                           const std::shared_ptr<const CellOrder>& order) {
  // The shaders measure lengths in the unit frame, so extinctions are converted to it too.
  const Appearance& appearance = drawing.appearance;
  table_.update(window, appearance.table,
                appearance.blendMode == BlendMode::Composite ? 1 / drawing.unitFrame.scale : 1);
  if (appearance.colouring.table) colourTable_.update(window, appearance.colouring.table, 1);
  if (order_.lock() == order) return;
  const std::vector<Index>& numbers = pool_.admit(window, *drawing.frame);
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

void CellProjector::draw(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                         const std::shared_ptr<const CellOrder>& order,
                         AccumulationBuffer& target) {
  // After so many cells, the pixels that have become opaque start to hide the others.
  constexpr std::size_t kCellsPerUpdate = 128'000;
  upload(window, drawing, order);
  const auto drawCells = [&](std::size_t first, std::size_t end) {
    vtkShaderProgram& program = readyProgram(window, drawing);
    const DrawList& list = *drawing.frame->list;
    setCamera(program, drawing.camera, drawing.unitFrame);
    setUniform(program, "tableLayout", table_.layout);
    setUniform(program, "colourTableLayout", colourTable_.layout);
    program.SetUniformf("mostSteps", kMostSteps);
    program.SetUniformf("stepsPerChange", kStepsPerChange);
    target.setDepthRange(program);
    program.SetUniformi("cellData", int{drawing.frame->parts[0]->onCells});
    program.SetUniformi("cellColours", int{list.hasColoursOnCells});
    std::optional<ScopedTexture> colours;
    std::optional<ScopedTexture> colourTable;
    std::optional<ScopedTexture> gradients;
    if (!list.colours.empty()) {
      colours.emplace(program, "colours", pool_.colours.texture());
      colourTable.emplace(program, "colourTable", colourTable_.entries.texture());
    }
    if (!list.gradients.empty()) {
      gradients.emplace(program, "gradients", pool_.gradients.texture());
      setLighting(program, drawing.lighting);
    }
    const ScopedTexture ordered(program, "order", orderedCells_.texture());
    const ScopedTexture cells(program, "cells", pool_.cells.texture());
    const ScopedTexture positions(program, "positions", pool_.positions.texture());
    const ScopedTexture values(program, "values", pool_.values.texture());
    const ScopedTexture table(program, "table", table_.entries.texture());
    const ScopedTexture ends(program, "rayEnds", target.rayEnds());
    vertexArray_->Bind();
    quads_.draw(program, first, end);
    vertexArray_->Release();
  };
  std::size_t first = 0;
  for (const Band& band : order->bands) {
    for (const std::size_t end = first + band.cells.size(); first < end;) {
      const std::size_t next = std::min(end, first + kCellsPerUpdate);
      if (drawing.appearance.blendMode == BlendMode::Composite) {
        target.prepareForCellsBehind(band.firstRow, band.endRow);
      } else {
        target.prepareForExtremes(band.firstRow, band.endRow);
      }
      drawCells(first, next);
      first = next;
    }
  }
}

void CellProjector::releaseGraphicsResources(vtkWindow* window) {
  pool_.releaseGraphicsResources(window);
  for (TableTexture* table : {&table_, &colourTable_}) {
    table->source.reset();
    table->entries.releaseGraphicsResources(window);
  }
  order_.reset();
  orderedCells_.releaseGraphicsResources(window);
  quads_.releaseGraphicsResources();
  vertexArray_->ReleaseGraphicsResources();
}

}  // namespace tetrascope
