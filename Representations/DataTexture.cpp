#include "Representations/DataTexture.h"

#include <vtkAbstractArray.h>
#include <vtkOpenGLRenderWindow.h>

#include <algorithm>
#include <string>

#include "Core/Base/Error.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

/// The items in a row. It must match VertexPulling.glsl. OpenGL 4.1 guarantees it.
constexpr std::size_t kWidth = 16384;

}  // namespace

DataTexture::DataTexture(int vtkType, int components) : type_(vtkType), components_(components) {}
DataTexture::~DataTexture() = default;

void DataTexture::reserve(vtkOpenGLRenderWindow& window, std::size_t count) {
  const std::size_t rows = count / kWidth + 1;
  if (texture_->GetHandle() != 0 && texture_->GetHeight() >= rows) return;
  const auto side = static_cast<std::size_t>(vtkTextureObject::GetMaximumTextureSize(&window));
  if (std::max(rows, kWidth) > side) {
    throw Error("The graphics driver's textures have at most " + std::to_string(side) +
                " texels across, which is too few for " + std::to_string(count) +
                " items. Draw fewer cells or lines.");
  }
  texture_->ReleaseGraphicsResources(&window);
  texture_->SetContext(&window);
  if (type_ == VTK_UNSIGNED_INT) {
    constexpr std::array<GLenum, 4> kInternal{GL_R32UI, GL_RG32UI, GL_RGB32UI, GL_RGBA32UI};
    constexpr std::array<GLenum, 4> kFormats{GL_RED_INTEGER, GL_RG_INTEGER, GL_RGB_INTEGER,
                                             GL_RGBA_INTEGER};
    texture_->SetInternalFormat(kInternal[components_ - 1]);
    texture_->SetFormat(kFormats[components_ - 1]);
  }
  texture_->Allocate2D(kWidth, static_cast<unsigned>(rows), components_, type_);
  if (glGetError() == GL_OUT_OF_MEMORY) {
    texture_->ReleaseGraphicsResources(&window);
    throw Error("The graphics card is out of memory. Draw fewer cells or lines.");
  }
}

void DataTexture::writeBytes(std::size_t first, std::span<const std::byte> bytes) {
  const std::size_t itemSize =
      std::size_t{1} * components_ * vtkAbstractArray::GetDataTypeSize(type_);
  texture_->Activate();
  while (!bytes.empty()) {
    const std::size_t left = bytes.size() / itemSize;
    const std::size_t columns = std::min(left, kWidth - first % kWidth);
    const std::size_t rows = columns == kWidth ? left / kWidth : 1;
    glTexSubImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(first % kWidth),
                    static_cast<GLint>(first / kWidth), static_cast<GLsizei>(columns),
                    static_cast<GLsizei>(rows), texture_->GetFormat(type_, components_, false),
                    texture_->GetDataType(type_), bytes.data());
    first += rows * columns;
    bytes = bytes.subspan(rows * columns * itemSize);
  }
  texture_->Deactivate();
}

void DataTexture::releaseGraphicsResources(vtkWindow* window) {
  texture_->ReleaseGraphicsResources(window);
}

}  // namespace tetrascope
