#pragma once

#include <pqPropertyWidget.h>

class QLabel;

/// Says what "Multiresolution Volume" drew in the view's last frame.
class pqLastFrameWidget : public pqPropertyWidget {
  Q_OBJECT

 public:
  pqLastFrameWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void follow(pqView* view);
  void showFigures();

  QLabel* figures_;
  bool isOfSurface_;
  QMetaObject::Connection rendered_;
};
