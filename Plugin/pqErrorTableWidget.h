#pragma once

#include <pqPropertyWidget.h>

class QLabel;
class QTableWidget;
class vtkPVDataInformation;

/// Shows the size of a filter's output, and the errors in its field data.
class pqErrorTableWidget : public pqPropertyWidget {
  Q_OBJECT

 public:
  pqErrorTableWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

 private:
  void showFigures(vtkPVDataInformation& output);
  void setCell(const QString& rowName, int column, double value);

  QLabel* size_;
  QTableWidget* table_;
};
