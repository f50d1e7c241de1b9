#include "Plugin/pqSelectionBoxWidget.h"

#include <pqApplicationCore.h>
#include <pqDoubleLineEdit.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMPropertyHelper.h>

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QScopedValueRollback>
#include <array>

pqSelectionBoxWidget::pqSelectionBoxWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* group,
                                           QWidget* parent)
    : pqInteractivePropertyWidget("representations", "BoxWidgetRepresentation", proxy, group,
                                  parent) {
  // The box is the unit cube, moved and scaled.
  constexpr std::array<double, 6> kUnitCube{0, 1, 0, 1, 0, 1};
  vtkSMPropertyHelper(widgetProxy(), "RotationEnabled").Set(0);
  vtkSMPropertyHelper(widgetProxy(), "PlaceFactor").Set(1);
  widgetProxy()->UpdateVTKObjects();
  vtkSMPropertyHelper(widgetProxy(), "PlaceWidget").Set(kUnitCube.data(), 6);
  widgetProxy()->UpdateVTKObjects();

  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  auto* shown = new QCheckBox(tr("Show Box"), this);
  shown->setObjectName("ShowBox");
  shown->setChecked(true);
  layout->addWidget(shown, 0, 0, 1, 3);
  connect(shown, &QCheckBox::toggled, this, &pqSelectionBoxWidget::setWidgetVisible);
  connect(this, &pqSelectionBoxWidget::widgetVisibilityToggled, shown, &QCheckBox::setChecked);
  setWidgetVisible(true);

  vtkSMProperty* property = group->GetProperty("Bounds");
  for (int i = 0; i < 6; ++i) {
    if (i % 2 == 0) layout->addWidget(new QLabel(QString(QChar('X' + i / 2)), this), 1 + i / 2, 0);
    auto* field = new pqDoubleLineEdit(this);
    field->setObjectName(QString("Bound%1").arg(i));
    layout->addWidget(field, 1 + i / 2, 1 + i % 2);
    addPropertyLink(field, "text2", SIGNAL(textChangedAndEditingFinished()), property, i);
  }
  addPropertyLink(this, "bounds", SIGNAL(boundsChanged()), property);
  connect(this, &pqSelectionBoxWidget::interaction, this, &pqSelectionBoxWidget::followDrag);
}

void pqSelectionBoxWidget::setBounds(const QList<QVariant>& bounds) {
  bounds_ = bounds;
  if (!dragging_) placeWidget();
}

void pqSelectionBoxWidget::placeWidget() {
  if (bounds_.size() != 6) return;
  for (int axis = 0; axis < 3; ++axis) {
    const double low = bounds_[2 * axis].toDouble();
    vtkSMPropertyHelper(widgetProxy(), "Position").Set(axis, low);
    vtkSMPropertyHelper(widgetProxy(), "Scale").Set(axis, bounds_[2 * axis + 1].toDouble() - low);
  }
  widgetProxy()->UpdateVTKObjects();
  render();
}

void pqSelectionBoxWidget::followDrag() {
  const QScopedValueRollback<bool> dragging(dragging_, true);
  widgetProxy()->UpdatePropertyInformation();
  bounds_.clear();
  for (int axis = 0; axis < 3; ++axis) {
    const double from = vtkSMPropertyHelper(widgetProxy(), "PositionInfo").GetAsDouble(axis);
    const double to = from + vtkSMPropertyHelper(widgetProxy(), "ScaleInfo").GetAsDouble(axis);
    bounds_ << std::min(from, to) << std::max(from, to);
  }
  Q_EMIT boundsChanged();

  auto* filter =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy());
  if (filter == nullptr || filter->modifiedState() == pqProxy::UNINITIALIZED) return;
  apply();
  proxy()->UpdateVTKObjects();
  filter->renderAllViews();
}
