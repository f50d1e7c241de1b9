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
#include "Representations/Magnification.h"

class vtkOpenGLBufferObject;
class vtkOpenGLVertexArrayObject;
class vtkShaderProgram;

namespace tetrascope {

/// Modification times and other numbers that together tell whether an upload is still current.
using Stamp = std::vector<std::uint64_t>;

/// Sets `bounds` to those of the points of all blocks of `data`, which may be null.
void boundsOfPoints(vtkDataObject* data, std::span<double, 6> bounds);

/// The base of the mappers for points and for lines. They draw all blocks of their input at once,
/// with their own shaders.
class ShaderMapper : public vtkMapper {
 public:
  vtkAbstractTypeMacro(ShaderMapper, vtkMapper);

  /// Where nothing else colours them, tangents do: x is red, y green and z blue.
  bool coloursByDirection = true;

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
    std::vector<Colour> tuples;  ///< One for the whole block, or one per point or cell.
    bool onCells = false;

    Colour at(std::size_t point, std::size_t cell) const {
      return tuples[tuples.size() == 1 ? 0 : (onCells ? cell : point)];
    }
  };

  struct Shaders {
    std::string vertex;
    std::string fragment;
  };

  ShaderMapper();
  ~ShaderMapper() override;

  virtual void draw(vtkRenderer& renderer, vtkActor& actor) = 0;

  /// Runs `work`, and reports what it throws as a VTK error. An error that repeats is reported only
  /// once.
  void reportingOnce(const std::function<void()>& work);

  std::vector<vtkDataSet*> blocks();

  /// Fits `frame_` around the points, and returns their positions in it.
  std::vector<Vec3f> framed(std::span<const Vec3> points);

  Colours coloursOf(vtkDataSet& block, vtkActor& actor);
  Stamp colourStamp(vtkActor& actor);

  /// Compiles and binds the program, binds the vertex array, and sets the uniforms of
  /// Lighting.glsl. Throws an Error if that fails.
  vtkShaderProgram& ready(vtkRenderer& renderer, vtkActor& actor, Shaders shaders);

  /// Binds a vertex attribute of the program from `ready`. Integer types are normalized.
  void setAttribute(vtkShaderProgram& program, const char* name, vtkOpenGLBufferObject& buffer,
                    int vtkType, int components);

  /// The least and greatest depth of the points' bounding box, in the units that the shaders use.
  Range depthsOfBox(vtkRenderer& renderer, vtkActor& actor) const;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkExecutive* CreateDefaultExecutive() override;

  /// Positions are uploaded in this frame, so that floats are precise enough.
  UnitFrame frame_;
  double magnification_ = 1;  ///< Of this frame.
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;

 private:
  vtkDataArray* directionsOf(vtkDataSet& block, vtkActor& actor) const;
  vtkAbstractArray* colourArrayOf(vtkDataSet& block, int& cellFlag);
  std::array<double, 16> toEye(vtkRenderer& renderer, vtkActor& actor) const;

  Box box_;
  Magnification gauge_;
  std::string lastError_;
};

}  // namespace tetrascope
