#pragma once

#include <pqInteractivePropertyWidget.h>

#include <QList>
#include <QVariant>

/// A box in the view, and six fields, for a property of six bounds. ParaView's own box stores a
/// position and a scale, and waits for Apply; this one takes effect while it is dragged.
class pqSelectionBoxWidget : public pqInteractivePropertyWidget {
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> bounds READ bounds WRITE setBounds NOTIFY boundsChanged)

 public:
  pqSelectionBoxWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* group, QWidget* parent = nullptr);

  QList<QVariant> bounds() const { return bounds_; }
  void setBounds(const QList<QVariant>& bounds);

 Q_SIGNALS:
  void boundsChanged();

 private:
  void placeWidget() override;
  void followDrag();

  QList<QVariant> bounds_;
  bool dragging_ = false;
};
