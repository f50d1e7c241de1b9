#include "Plugin/CurvePlot.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>

namespace {

/// Errors below this fraction of the largest are rounding, and would squeeze the rest.
constexpr double kRounding = 1e-6;

/// The room below the least error, in decades, for the original's 0.
double footOf(double least, double largest) { return (std::log10(largest / least) + 1) / 6; }

QString shortCount(double count) {
  if (count >= 1e9) return QString::number(count / 1e9) + "G";
  if (count >= 1e6) return QString::number(count / 1e6) + "M";
  return count >= 1e3 ? QString::number(count / 1e3) + "k" : QString::number(count);
}

}  // namespace

CurvePlot::CurvePlot(QWidget* parent) : QWidget(parent) {
  setFixedHeight(11 * fontMetrics().height());
  setMouseTracking(true);
}

void CurvePlot::setCurve(const QVector<QPointF>& points) {
  points_ = points;
  hovered_ = -1;
  update();
  if (points.empty()) return;
  double largest = 0;
  for (const QPointF& point : points) {
    if (std::isfinite(point.y())) largest = std::max(largest, point.y());
  }
  if (largest == 0) largest = 1;
  double least = largest;
  for (const QPointF& point : points) {
    if (point.y() > kRounding * largest) least = std::min(least, point.y());
  }
  decades_.setCoords(std::log10(points.front().x()) - 0.05,
                     std::log10(least) - footOf(least, largest),
                     std::log10(points.back().x()) + 0.05, std::log10(largest) + 0.15);
}

void CurvePlot::setCurrentSize(double size) {
  currentSize_ = size;
  update();
}

QRectF CurvePlot::frame() const {
  const int line = fontMetrics().height();
  return rect().adjusted(fontMetrics().horizontalAdvance("0.0001") + 6, line + 4, -4, -line - 4);
}

QPointF CurvePlot::placeOf(const QPointF& point) const {
  const double right = (std::log10(point.x()) - decades_.left()) / decades_.width();
  const double up = (std::log10(point.y()) - decades_.top()) / decades_.height();
  const QRectF area = frame();
  return {area.left() + right * area.width(),
          area.bottom() - std::clamp(up, 0.0, 1.0) * area.height()};
}

int CurvePlot::pointNearest(double x) const {
  const auto nearer = [&](const QPointF& a, const QPointF& b) {
    return std::abs(placeOf(a).x() - x) < std::abs(placeOf(b).x() - x);
  };
  return static_cast<int>(std::min_element(points_.begin(), points_.end(), nearer) -
                          points_.begin());
}

void CurvePlot::drawAxes(QPainter& painter) const {
  const QRectF area = frame();
  const double line = fontMetrics().height();
  const auto tick = [&](const QLineF& rule, const QRectF& room, int alignment,
                        const QString& text) {
    painter.setPen(palette().color(QPalette::Midlight));
    painter.drawLine(rule);
    painter.setPen(palette().color(QPalette::WindowText));
    painter.drawText(room, alignment, text);
  };
  for (int power = std::ceil(decades_.left()); power <= decades_.right(); ++power) {
    const double size = std::pow(10, power);
    const double x = placeOf({size, 1}).x();
    tick({x, area.top(), x, area.bottom()}, {x - 3 * line, area.bottom() + 2, 6 * line, line},
         Qt::AlignCenter, shortCount(size));
  }
  const auto errorTick = [&](double error) {
    const double y = placeOf({1, error}).y();
    if (error > 0 && (y <= area.top() || y > area.bottom() - line)) return;
    tick({area.left(), y, area.right(), y}, {0, y - line / 2, area.left() - 4, line},
         Qt::AlignRight | Qt::AlignVCenter, QString::number(error, 'g', 4));
  };
  errorTick(0);
  for (int power = std::floor(decades_.top()); power <= decades_.bottom(); ++power) {
    errorTick(std::pow(10, power));
    if (decades_.height() < 3) errorTick(3 * std::pow(10, power));
  }
}

void CurvePlot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const QRectF area = frame();
  painter.fillRect(area, palette().base());
  if (points_.empty()) {
    painter.drawText(area, Qt::AlignCenter, tr("Apply to see error against size."));
    return;
  }
  drawAxes(painter);
  painter.drawText(rect(), Qt::AlignTop | Qt::AlignHCenter,
                   hovered_ < 0 ? tr("Error against tetrahedra")
                                : tr("%L1 tetrahedra, error %2")
                                      .arg(points_[hovered_].x(), 0, 'f', 0)
                                      .arg(points_[hovered_].y(), 0, 'g', 3));
  painter.setRenderHint(QPainter::Antialiasing);
  if (currentSize_ > 0) {
    const double x = std::clamp(placeOf({currentSize_, 1}).x(), area.left(), area.right());
    painter.setPen(QPen(palette().text(), 1, Qt::DashLine));
    painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
  }
  QPolygonF curve;
  for (const QPointF& point : points_) curve << placeOf(point);
  painter.setPen(QPen(palette().highlight(), 2));
  painter.drawPolyline(curve);
  if (hovered_ >= 0) painter.drawEllipse(curve[hovered_], 3, 3);
}

void CurvePlot::mouseMoveEvent(QMouseEvent* event) {
  if (!points_.empty()) hovered_ = pointNearest(event->pos().x());
  update();
}

void CurvePlot::mousePressEvent(QMouseEvent* event) {
  if (points_.empty() || event->button() != Qt::LeftButton) return;
  const QPointF point = points_[pointNearest(event->pos().x())];
  Q_EMIT picked(point.x(), point.y());
}

void CurvePlot::leaveEvent(QEvent* /*event*/) {
  hovered_ = -1;
  update();
}
