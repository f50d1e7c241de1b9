#pragma once

#include <pqPropertyWidget.h>

class CurvePlot;
class QComboBox;

/// Plots ErrorCurve. A click sets MaximumTetrahedra or MaximumError, and frees the other.
class pqErrorPlotWidget : public pqPropertyWidget {
  Q_OBJECT

 public:
  pqErrorPlotWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

 private:
  void showCurve();
  void pick(double size, double error);

  CurvePlot* plot_;
  QComboBox* choice_;
  double originalSize_ = 0;
};
