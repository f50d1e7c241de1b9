#pragma once

#include <cstddef>

namespace tetrascope {

/// Fits interactive frames to a frame rate, by the measured times of earlier frames. It moves on a
/// ladder, each step of which has fewer cells and fewer pixels, and saves a factor of about the
/// square root of 2. Step 0 is the still frame. Steps keep a cut from changing in every frame.
class FramePacer {
 public:
  /// A still frame tells where the next drag should start. Its cut had so many `cells`.
  void recordStill(double seconds, std::size_t cells, double framesPerSecond);

  /// Records a frame that was drawn at the present step.
  void recordInteractive(double seconds, double framesPerSecond);

  bool needsLessDetail() const { return step_ > 0; }

  /// The most cells for the next interactive frame, where a still frame may have `stillBudget`.
  std::size_t budget(std::size_t stillBudget) const;

  /// The fraction of the image's width and height to draw.
  double resolution() const;

 private:
  int step_ = 0;
  std::size_t stillCells_ = 0;
};

}  // namespace tetrascope
