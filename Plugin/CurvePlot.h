#pragma once

#include <QVector>
#include <QWidget>

/// Error against size, on logarithmic axes. Each point is one choice: x is a size, y its error.
class CurvePlot : public QWidget {
  Q_OBJECT

 public:
  explicit CurvePlot(QWidget* parent);

  /// Sizes ascend. An error of 0 is drawn at the foot of the plot.
  void setCurve(const QVector<QPointF>& points);

  /// Marks the size that is in use.
  void setCurrentSize(double size);

 Q_SIGNALS:
  void picked(double size, double error);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  QRectF frame() const;
  QPointF placeOf(const QPointF& point) const;
  int pointNearest(double x) const;
  void drawAxes(QPainter& painter) const;

  QVector<QPointF> points_;
  QRectF decades_;  ///< The logarithms of the ranges.
  double currentSize_ = 0;
  int hovered_ = -1;
};
