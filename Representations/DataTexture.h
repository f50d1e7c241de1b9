#pragma once

#include <vtkNew.h>

#include <cstddef>
#include <span>

class vtkOpenGLRenderWindow;
class vtkTextureObject;
class vtkWindow;

namespace tetrascope {

/// An array that shaders read by index, with `texelOf` from VertexPulling.glsl. It is wrapped into
/// the rows of a 2D texture, since some drivers allow a buffer texture only 65,536 items.
class DataTexture {
 public:
  /// Each item has from 1 to 4 `components`, of the type VTK_FLOAT, VTK_UNSIGNED_INT or
  /// VTK_UNSIGNED_CHAR. Shaders get the last as fractions, and it must have all four.
  DataTexture(int vtkType, int components);
  ~DataTexture();

  /// Makes room for `count` items. The contents are lost if it has to grow. Throws an Error if the
  /// driver cannot hold so many.
  void reserve(vtkOpenGLRenderWindow& window, std::size_t count);

  template <class Items>
  void write(std::size_t first, const Items& items) {
    writeBytes(first, std::as_bytes(std::span(items)));
  }

  template <class Items>
  void assign(vtkOpenGLRenderWindow& window, const Items& items) {
    reserve(window, items.size());
    write(0, items);
  }

  vtkTextureObject& texture() { return *texture_; }
  void releaseGraphicsResources(vtkWindow* window);

 private:
  void writeBytes(std::size_t first, std::span<const std::byte> bytes);

  int type_;
  int components_;
  vtkNew<vtkTextureObject> texture_;
};

}  // namespace tetrascope
