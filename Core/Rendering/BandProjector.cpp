#include "Core/Rendering/BandProjector.h"

#include <bit>
#include <utility>

#include "Core/Platform/Vectorize.h"
#include "Core/Rendering/SegmentShader.h"

namespace tetrascope {
namespace {

/// Pixels are tested in square tiles of this side, a row at a time.
constexpr int kTile = 8;

/// Cells are prepared in batches of so many, as a structure of arrays.
constexpr std::size_t kBatch = 64;

/// After so many batches, the pixels that have become opaque end their rays.
constexpr std::size_t kBatchesPerUpdate = 128;

/// The depth at which a ray that shows nothing more ends.
constexpr float kHidden = -1e30F;

using Column = std::array<float, kBatch>;

/// Some cells in ray space. Everything is relative to each one's first corner, its anchor, so that
/// floats resolve even a tiny cell.
struct Batch {
  /// By corner: the position and the value. The first holds the anchor's own.
  std::array<std::array<Column, 4>, 4> corners;
  std::array<Column, 3> anchor;
  /// The gradients of the other corners' barycentric weights, and then that of the value.
  std::array<std::array<Column, 3>, 4> gradients;
  Column nearest;
  std::array<std::array<int, kBatch>, 4> pixels;  ///< Left, bottom, right and top.
};

/// The segments of a tile's rays in one cell, by lane and row.
struct TileSegments {
  using Lanes = std::array<float, std::size_t{kTile} * kTile>;
  Lanes values;
  Lanes valueRises;
  Lanes lengths;
  Lanes fronts;  ///< Relative to the anchor's depth.
  Lanes depthRises;
};

/// A linear function in ray space, relative to a cell's anchor.
struct LinearField {
  Wide atAnchor{};
  std::array<Wide, 3> gradient{};
};

/// Draws the cells of one band.
class BandProjector {
 public:
  BandProjector(const ProjectedVolume& volume, const Band& band, LayerBlender& layers,
                std::span<Light> image, std::vector<RaySample>* samples)
      : volume_(volume),
        list_(volume.list),
        band_(band),
        view_(volume.rays.view),
        height_(band.endRow - band.firstRow),
        stride_(view_.width + kTile),
        image_(image),
        rayShader_(volume.shading, layers, band.firstRow * view_.width, image, samples),
        shader_(volume.shading, image, rayShader_),
        isBatched_(samples == nullptr && !volume.hueOf && SegmentShader::suits(volume.shading)),
        isPlain_(isBatched_ && !layers.hasLayers() && !volume.shading.lighting),
        starts_(std::size_t{1} * height_ * stride_),
        ends_(starts_.size(), kHidden),
        tileColumns_((view_.width + kTile - 1) / kTile),
        farthest_(std::size_t{1} * tileColumns_ * ((height_ + kTile - 1) / kTile)) {
    const Rays& rays = volume.rays;
    for (int row = 0; row < height_; ++row) {
      const auto* ends = &rays.ends[std::size_t{1} * (band.firstRow + row) * view_.width];
      for (int column = 0; column < view_.width; ++column) {
        starts_[row * stride_ + column] = ends[column][0];
        ends_[row * stride_ + column] = ends[column][1];
      }
    }
    std::ranges::transform(rays.slope, slope_.begin(),
                           [](double part) { return static_cast<float>(part); });
  }

  void run() {
    for (std::size_t first = 0; first < band_.cells.size(); first += kBatch) {
      if (first / kBatch % kBatchesPerUpdate == 0) endOpaqueRays();
      const auto cells =
          std::span(band_.cells).subspan(first, std::min(kBatch, band_.cells.size() - first));
      gather(cells);
      prepare();
      for (std::size_t i = 0; i < cells.size(); ++i) {
        if (!mayBeSeen(i)) continue;
        if (!isPlain_) prepareDetails(i, cells[i]);
        draw(i);
      }
    }
    shader_.flush();
    rayShader_.finish();
  }

 private:
  /// Early ray termination. It also finds how far the rays of each tile still reach.
  TETRASCOPE_VECTORIZED void endOpaqueRays() {
    shader_.flush();
    std::vector<float> ofColumns(stride_);
    for (int row = 0; row < height_; ++row) {
      if (row % kTile == 0) std::ranges::fill(ofColumns, kHidden);
      float* ends = &ends_[std::size_t{1} * row * stride_];
      const Light* lights = &image_[std::size_t{1} * row * view_.width];
      for (int column = 0, width = view_.width; column < width; ++column) {
        const float end = ends[column];
        ends[column] = lights[column][3] > 1 - kMinTransmittance ? kHidden : end;
        ofColumns[column] = std::max(ofColumns[column], ends[column]);
      }
      if (row % kTile < kTile - 1 && row < height_ - 1) continue;
      for (std::size_t tile = 0; tile < std::size_t{1} * tileColumns_; ++tile)
        farthest_[std::size_t{1} * (row / kTile) * tileColumns_ + tile] =
            std::ranges::max(std::span(ofColumns).subspan(tile * kTile, kTile));
    }
  }

  void gather(std::span<const Index> cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      for (int slot = 0; slot < 4; ++slot) {
        const DrawVertex& vertex = list_.vertices[list_.cells[cells[i]][slot]];
        auto& corner = batch_.corners[slot];
        corner[0][i] = vertex.position.x;
        corner[1][i] = vertex.position.y;
        corner[2][i] = vertex.position.z;
        corner[3][i] = vertex.value;
      }
    }
    for (std::size_t i = 0; i < cells.size() && !list_.cellValues.empty(); ++i) {
      for (auto& corner : batch_.corners) corner[3][i] = list_.cellValues[cells[i]];
    }
  }

  TETRASCOPE_VECTORIZED void prepare() {
    // The outline is widened by this many pixels, for rounding.
    constexpr float kMargin = 1.0F / 64;
    // A corner nearer than this fraction of the near plane's depth has no usable place in the
    // image.
    constexpr float kNearestDepth = 0.1F;
    constexpr float kAnywhere = 1e9F;
    const std::array rows{view_.rows[0].as<float>(), view_.rows[1].as<float>(),
                          view_.rows[2].as<float>()};
    const Vec3f offset = view_.offset.as<float>();
    const float perspective = view_.perspective ? 1 : 0;
    const float tooNear =
        view_.perspective ? kNearestDepth * static_cast<float>(view_.nearDepth) : kHidden;
    const auto nearDepth = static_cast<float>(view_.nearDepth);
    const auto width = static_cast<float>(view_.width);
    const auto height = static_cast<float>(height_);
    const float middleX = middleX_;
    const float middleY = middleY_;
    Batch& batch = batch_;
    for (std::size_t i = 0; i < kBatch; ++i) {
      const auto position = [&](int slot) {
        return Vec3f{batch.corners[slot][0][i], batch.corners[slot][1][i],
                     batch.corners[slot][2][i]};
      };
      const auto turned = [&](const Vec3f& v) {
        return Vec3f{dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)};
      };
      const auto store = [&](std::array<Column, 3>& columns, const Vec3f& v) {
        columns[0][i] = v.x;
        columns[1][i] = v.y;
        columns[2][i] = v.z;
      };
      const Vec3f anchor = turned(position(0)) + offset;
      const Vec3f a = turned(position(1) - position(0));
      const Vec3f b = turned(position(2) - position(0));
      const Vec3f c = turned(position(3) - position(0));
      const float volume = dot(a, cross(b, c));
      const float inverse = 1 / volume;
      const Vec3f toA = inverse * cross(b, c);
      const Vec3f toB = inverse * cross(c, a);
      const Vec3f toC = inverse * cross(a, b);
      const auto rise = [&](int slot) {
        return batch.corners[slot][3][i] - batch.corners[0][3][i];
      };
      store(batch.anchor, anchor);
      store(batch.gradients[0], toA);
      store(batch.gradients[1], toB);
      store(batch.gradients[2], toC);
      store(batch.gradients[3], rise(1) * toA + rise(2) * toB + rise(3) * toC);

      const auto onScreen = [&](const Vec3f& p) {
        const float scale = 1 / (perspective * p.z + (1 - perspective));
        return Vec3f{p.x * scale, p.y * scale, p.z};
      };
      const auto each = [](const Vec3f& p, const Vec3f& q, auto pick) {
        return Vec3f{pick(p.x, q.x), pick(p.y, q.y), pick(p.z, q.z)};
      };
      const auto least = [](float p, float q) { return p < q ? p : q; };
      const auto most = [](float p, float q) { return p > q ? p : q; };
      const Vec3f p0 = onScreen(anchor);
      const Vec3f p1 = onScreen(anchor + a);
      const Vec3f p2 = onScreen(anchor + b);
      const Vec3f p3 = onScreen(anchor + c);
      const Vec3f low = each(each(p0, p1, least), each(p2, p3, least), least);
      const Vec3f high = each(each(p0, p1, most), each(p2, p3, most), most);
      const bool isAnywhere = low.z < tooNear;
      // The first pixel after a position. The shift by 1 makes truncation round down.
      const auto after = [&](float at, float otherwise, float count) {
        return static_cast<int>(least(most((isAnywhere ? otherwise : at) + 1, 0), count));
      };
      batch.pixels[0][i] = after(low.x + middleX - kMargin, -kAnywhere, width);
      batch.pixels[1][i] = after(low.y + middleY - kMargin, -kAnywhere, height);
      batch.pixels[2][i] = after(high.x + middleX + kMargin, kAnywhere, width);
      batch.pixels[3][i] = after(high.y + middleY + kMargin, kAnywhere, height);
      batch.nearest[i] = std::abs(inverse) < std::numeric_limits<float>::max()
                             ? most(low.z, nearDepth)
                             : std::numeric_limits<float>::infinity();
    }
  }

  /// Hierarchical occlusion culling: false if the rays of all tiles end before the cell.
  bool mayBeSeen(std::size_t i) const {
    const auto& [lefts, bottoms, rights, tops] = batch_.pixels;
    for (int row = bottoms[i] / kTile; row * kTile < tops[i]; ++row) {
      for (int column = lefts[i] / kTile; column * kTile < rights[i]; ++column) {
        if (farthest_[row * tileColumns_ + column] > batch_.nearest[i]) return true;
      }
    }
    return false;
  }

  LinearField fieldOf(std::size_t i, const std::array<Vec3f, 4>& corners) const {
    const auto widened = [](const Vec3f& v) { return Wide{v.x, v.y, v.z, 0}; };
    LinearField field{widened(corners[0])};
    for (int axis = 0; axis < 3; ++axis) {
      for (int slot = 1; slot < 4; ++slot)
        field.gradient[axis] +=
            batch_.gradients[slot - 1][axis][i] * widened(corners[slot] - corners[0]);
    }
    return field;
  }

  /// Sets a cell's colours and gradients.
  void prepareDetails(std::size_t i, Index cell) {
    if (volume_.hueOf) rayShader_.setHue(volume_.hueOf(cell));
    const Tet& tet = list_.cells[cell];
    std::array<Vec3f, 4> corners;
    if (volume_.shading.hasColours) {
      for (int slot = 0; slot < 4; ++slot)
        corners[slot] = list_.colours[list_.hasColoursOnCells ? cell : tet[slot]];
      colour_ = fieldOf(i, corners);
    }
    if (const std::optional<Lighting>& lighting = volume_.shading.lighting) {
      const auto& [x, y, z] = lighting->gradientsToEye;
      for (int slot = 0; slot < 4; ++slot) {
        const Vec3f gradient = list_.gradients[tet[slot]].mean();
        corners[slot] = {dot(x, gradient), dot(y, gradient), dot(z, gradient)};
      }
      gradient_ = fieldOf(i, corners);
    }
  }

  /// Hands a tile's segments to a shader, with their depths, colours and gradients. `hits` has a
  /// bit for each.
  void shadeInDetail(const Vec3f& anchor, int left, int bottom, std::uint64_t hits,
                     const TileSegments& found) {
    const float perspective = view_.perspective ? 1 : 0;
    const float w = view_.perspective ? anchor.z : 1;
    const bool hasFields = volume_.shading.hasColours || volume_.shading.lighting;
    RaySegment segment{};
    std::size_t size = shader_.size();
    for (; hits != 0; hits &= hits - 1) {
      const int lane = std::countr_zero(hits);
      const int column = left + lane % kTile;
      const int row = bottom + lane / kTile;
      segment.pixel = row * view_.width + column;
      segment.length = found.lengths[lane];
      segment.depth = anchor.z + found.fronts[lane];
      segment.depthRise = found.depthRises[lane];
      segment.value = found.values[lane];
      segment.valueRise = found.valueRises[lane];
      if (hasFields) {
        const float x = static_cast<float>(column) - middleX_;
        const float y = static_cast<float>(row) - middleY_;
        const auto evaluate = [&](const LinearField& field, Wide& atFront, Wide& rise) {
          const auto& [alongX, alongY, alongZ] = field.gradient;
          const Wide rate = perspective * (x * alongX + y * alongY) + alongZ;
          atFront = field.atAnchor + (x * w - anchor.x) * alongX + (y * w - anchor.y) * alongY +
                    found.fronts[lane] * rate;
          rise = segment.depthRise * rate;
        };
        if (!isBatched_) evaluate(colour_, segment.colour, segment.colourRise);
        evaluate(gradient_, segment.gradient, segment.gradientRise);
        segment.slope = {slope_[0] * x + slope_[2], slope_[1] * y + slope_[3]};
      }
      if (isBatched_) {
        shader_.set(size++, segment);
      } else {
        rayShader_.add(segment);
      }
    }
    shader_.grow(size);
  }

  /// Intersects the rays of a cell's pixels with it, and hands the segments to the shader.
  TETRASCOPE_VECTORIZED void draw(std::size_t i) {
    const auto vectorOf = [&](const std::array<Column, 3>& columns) {
      return Vec3f{columns[0][i], columns[1][i], columns[2][i]};
    };
    const Vec3f anchor = vectorOf(batch_.anchor);
    const Vec3f toA = vectorOf(batch_.gradients[0]);
    const Vec3f toB = vectorOf(batch_.gradients[1]);
    const Vec3f toC = vectorOf(batch_.gradients[2]);
    const Vec3f toValue = vectorOf(batch_.gradients[3]);
    const float atAnchor = batch_.corners[0][3][i];
    const float perspective = view_.perspective ? 1 : 0;
    const float w = view_.perspective ? anchor.z : 1;
    const float middleX = middleX_;
    const float middleY = middleY_;
    const std::array<float, 4> slope = slope_;
    const int right = batch_.pixels[2][i];
    const int top = batch_.pixels[3][i];
    for (int bottom = batch_.pixels[1][i]; bottom < top; bottom += kTile) {
      for (int left = batch_.pixels[0][i]; left < right; left += kTile) {
        TileSegments found;  // NOLINT: only the rows that are filled are read.
        std::uint64_t hits = 0;
        for (int row = 0; row < std::min(kTile, top - bottom); ++row) {
          const float* starts = &starts_[(bottom + row) * stride_ + left];
          const float* ends = &ends_[(bottom + row) * stride_ + left];
          const float y = static_cast<float>(bottom + row) - middleY;
          unsigned bits = 0;
#pragma GCC unroll 1
          for (int lane = 0; lane < kTile; ++lane) {
            const float x = static_cast<float>(left + lane) - middleX;
            // A linear function where the ray is at the anchor's depth, and its change per unit of
            // depth.
            const auto at = [&](const Vec3f& g) {
              return g.x * (x * w - anchor.x) + g.y * (y * w - anchor.y);
            };
            const auto rate = [&](const Vec3f& g) {
              return g.x * perspective * x + (g.y * perspective * y + g.z);
            };
            float front = starts[lane] - anchor.z;
            float back = ends[lane] - anchor.z;
            // A ray along a face gets an infinite depth. It enters or leaves by the sign of its
            // zero.
            const auto clip = [&](float weight, float change) {
              const float zero = -weight / change;
              const bool isLeaving = std::bit_cast<int>(change) < 0;
              const float entry = isLeaving ? kHidden : zero;
              const float exit = isLeaving ? zero : -kHidden;
              front = entry > front ? entry : front;
              back = exit < back ? exit : back;
            };
            clip(at(toA), rate(toA));
            clip(at(toB), rate(toB));
            clip(at(toC), rate(toC));
            clip(1 - at(toA) - at(toB) - at(toC), -rate(toA) - rate(toB) - rate(toC));
            const float aside = slope[0] * x + slope[2];
            const float up = slope[1] * y + slope[3];
            found.values[row * kTile + lane] = atAnchor + at(toValue) + front * rate(toValue);
            found.valueRises[row * kTile + lane] = (back - front) * rate(toValue);
            found.fronts[row * kTile + lane] = front;
            found.depthRises[row * kTile + lane] = back - front;
            found.lengths[row * kTile + lane] =
                (back - front) * std::sqrt(aside * aside + (up * up + 1));
            bits |= back > front ? kLaneBits[lane] : 0U;
          }
          hits |= std::uint64_t{bits} << row * kTile;
        }
        if (!isPlain_) {
          shadeInDetail(anchor, left, bottom, hits, found);
          continue;
        }
        std::size_t size = shader_.size();
        const int width = view_.width;
        for (; hits != 0; hits &= hits - 1, ++size) {
          const unsigned lane = std::countr_zero(hits);
          shader_.pixels[size] = (bottom + lane / kTile) * width + left + lane % kTile;
          shader_.values[size] = found.values[lane];
          shader_.rises[size] = found.valueRises[lane];
          shader_.lengths[size] = found.lengths[lane];
        }
        shader_.grow(size);
      }
    }
  }

  static constexpr std::array<unsigned, kTile> kLaneBits{1, 2, 4, 8, 16, 32, 64, 128};

  const ProjectedVolume& volume_;
  const DrawList& list_;
  const Band& band_;
  const View& view_;
  /// The middle of the whole image, in the band's pixels.
  float middleX_ = static_cast<float>(view_.width - 1) / 2;
  float middleY_ = static_cast<float>(view_.height - 1) / 2 - static_cast<float>(band_.firstRow);
  int height_;
  int stride_;  ///< Of `starts_` and `ends_`, whose rows have room for a tile past the image.
  std::span<Light> image_;
  RayShader rayShader_;
  SegmentShader shader_;
  bool isBatched_;      ///< Segments go to `shader_`, and not to `rayShader_`.
  bool isPlain_;        ///< They do, and need no depths or gradients.
  LinearField colour_;  ///< Of the present cell, as is `gradient_`.
  LinearField gradient_;
  std::vector<float> starts_;
  std::vector<float> ends_;
  int tileColumns_;
  std::vector<float> farthest_;  ///< By tile: the greatest of its `ends_`.
  std::array<float, 4> slope_{};
  Batch batch_{};
};

}  // namespace

void projectBand(const ProjectedVolume& volume, const Band& band, LayerBlender& layers,
                 std::span<Light> image, std::vector<RaySample>* samples) {
  std::make_unique<BandProjector>(volume, band, layers, image, samples)->run();
}

}  // namespace tetrascope
