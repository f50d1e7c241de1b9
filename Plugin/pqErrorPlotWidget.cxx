#include "Plugin/pqErrorPlotWidget.h"

#include <pqOutputPort.h>
#include <vtkPVDataInformation.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QComboBox>
#include <QVBoxLayout>
#include <algorithm>
#include <cmath>

#include "Plugin/CurvePlot.h"
#include "Plugin/OnNewData.h"

namespace {

/// Three digits read well, and rounding up keeps the cut that was picked within reach.
double roundedUp(double error) {
  if (error <= 0 || !std::isfinite(error)) return error;
  const double unit = std::pow(10, std::floor(std::log10(error)) - 2);
  return QString::number(std::ceil(error / unit) * unit, 'g', 3).toDouble();
}

}  // namespace

pqErrorPlotWidget::pqErrorPlotWidget(vtkSMProxy* proxy, vtkSMProperty* /*property*/,
                                     QWidget* parent)
    : pqPropertyWidget(proxy, parent), plot_(new CurvePlot(this)), choice_(new QComboBox(this)) {
  setShowLabel(false);
  plot_->setObjectName("Plot");
  choice_->setObjectName("Choice");
  choice_->addItems({tr("A click picks the budget"), tr("A click picks the error")});
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 4, 0, 4);
  layout->addWidget(plot_);
  layout->addWidget(choice_);
  connect(plot_, &CurvePlot::picked, this, &pqErrorPlotWidget::pick);
  onNewData(*this, [this](pqPipelineSource& source) {
    showCurve();
    plot_->setCurrentSize(
        static_cast<double>(source.getOutputPort(0)->getDataInformation()->GetNumberOfCells()));
  });
}

void pqErrorPlotWidget::showCurve() {
  vtkSMProperty* curve = proxy()->GetProperty("ErrorCurve");
  proxy()->UpdatePropertyInformation(curve);
  const std::vector<double> pairs = vtkSMPropertyHelper(curve).GetDoubleArray();
  QVector<QPointF> points;
  for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) points.push_back({pairs[i], pairs[i + 1]});
  originalSize_ = points.empty() ? 0 : points.back().x();
  plot_->setCurve(points);
}

// The properties' own fields follow unchecked values, and pass them on at Apply.
void pqErrorPlotWidget::pick(double size, double error) {
  const bool byError = choice_->currentIndex() == 1;
  const double budget = std::min<double>(byError ? originalSize_ : size, VTK_INT_MAX);
  vtkSMUncheckedPropertyHelper(proxy(), "MaximumTetrahedra").Set(static_cast<int>(budget));
  vtkSMUncheckedPropertyHelper(proxy(), "MaximumError").Set(byError ? roundedUp(error) : 0.0);
  Q_EMIT changeAvailable();
  Q_EMIT changeFinished();
}
