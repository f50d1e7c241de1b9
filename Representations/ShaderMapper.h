#pragma once

#include <vtkMapper.h>
#include <vtkNew.h>

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "Core/Geometry/Box.h"

class vtkOpenGLBufferObject;
class vtkOpenGLVertexArrayObject;
class vtkShaderProgram;

namespace tetrascope {

/// Times of change and other numbers that together tell whether an upload is still good.
using Stamp = std::vector<std::uint64_t>;

/// Of all blocks of `data`, which may be null.
void boundsOfPoints(vtkDataObject* data, std::span<double, 6> bounds);

/// What the mappers for points and for lines share. They draw all blocks of their input at once,
/// with shaders of their own.
class ShaderMapper : public vtkMapper {
 public:
  vtkAbstractTypeMacro(ShaderMapper, vtkMapper);

  void Render(vtkRenderer* renderer, vtkActor* actor) final;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  using vtkMapper::GetBounds;
  double* GetBounds() override;
  bool HasOpaqueGeometry() override { return true; }
  bool HasTranslucentPolygonalGeometry() override { return false; }

 protected:
  using Colour = std::array<std::uint8_t, 4>;

  /// The colours of one block.
  struct Colours {
    std::vector<Colour> tuples;  ///< One for all, or one per point or cell.
    bool onCells = false;

    Colour at(std::size_t point, std::size_t cell) const {
      return tuples[tuples.size() == 1 ? 0 : (onCells ? cell : point)];
    }
  };

  struct Shaders {
    std::string vertex;
    std::string fragment;
    std::string geometry{};
  };

  ShaderMapper();
  ~ShaderMapper() override;

  virtual void draw(vtkRenderer& renderer, vtkActor& actor) = 0;

  /// Reports what `work` throws, but a cause that lasts only once.
  void reportingOnce(const std::function<void()>& work);

  std::vector<vtkDataSet*> blocks();

  /// Fits the frame round the points, and returns them in it.
  std::vector<Vec3f> framed(std::span<const Vec3> points);

  Colours coloursOf(vtkDataSet& block, vtkActor& actor);
  Stamp colourStamp(vtkActor& actor);

  /// Binds the program and the vertex array, and sets the uniforms of Lighting.glsl.
  vtkShaderProgram& ready(vtkRenderer& renderer, vtkActor& actor, Shaders shaders);

  /// For the program that is ready. Integers are scaled to at most 1.
  void setAttribute(vtkShaderProgram& program, const char* name, vtkOpenGLBufferObject& buffer,
                    int vtkType, int components);

  /// The least and greatest depth of the box, as shaders measure it.
  Range depthsOfBox(vtkRenderer& renderer, vtkActor& actor) const;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkExecutive* CreateDefaultExecutive() override;

  UnitFrame frame_;  ///< In which positions are uploaded, so that floats are precise enough.
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;

 private:
  vtkAbstractArray* colourArrayOf(vtkDataSet& block, int& cellFlag);
  std::array<double, 16> toEye(vtkRenderer& renderer, vtkActor& actor) const;

  Box box_;
  std::string lastError_;
};

}  // namespace tetrascope
