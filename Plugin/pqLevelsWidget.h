#pragma once

#include <pqPropertyWidget.h>

class pqDoubleRangeWidget;
class pqScalarValueListPropertyWidget;

/// ParaView's list of contour values, with a slider for dragging the last of them.
class pqLevelsWidget : public pqPropertyWidget {
  Q_OBJECT

 public:
  pqLevelsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent = nullptr);

 private:
  Q_SLOT void placeSlider();
  void moveLastLevel(double level);

  vtkSMProperty* levels_;
  pqScalarValueListPropertyWidget* list_;
  pqDoubleRangeWidget* slider_;
};
