#include "Plugin/pqLevelsWidget.h"

#include <pqCoreUtilities.h>
#include <pqDoubleRangeWidget.h>
#include <pqScalarValueListPropertyWidget.h>
#include <vtkCommand.h>
#include <vtkSMDoubleRangeDomain.h>
#include <vtkSMProperty.h>

#include <QVBoxLayout>

pqLevelsWidget::pqLevelsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(proxy, parent),
      levels_(property),
      list_(new pqScalarValueListPropertyWidget(property, proxy, this)),
      slider_(new pqDoubleRangeWidget(this)) {
  setShowLabel(false);
  list_->setObjectName("List");
  slider_->setObjectName("Last");
  slider_->setToolTip(tr("The last isosurface level"));
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(slider_);
  layout->addWidget(list_);

  auto* range = property->FindDomain<vtkSMDoubleRangeDomain>();
  list_->setRangeDomain(range);
  addPropertyLink(list_, "scalars", SIGNAL(scalarsChanged()), property);
  setChangeAvailableAsChangeFinished(true);
  pqCoreUtilities::connect(range, vtkCommand::DomainModifiedEvent, this, SLOT(placeSlider()));
  pqCoreUtilities::connect(property, vtkCommand::ModifiedEvent, this, SLOT(placeSlider()));
  placeSlider();
  connect(slider_, &pqDoubleRangeWidget::valueChanged, this, &pqLevelsWidget::moveLastLevel);
}

void pqLevelsWidget::placeSlider() {
  const QSignalBlocker blocker(slider_);
  auto* range = levels_->FindDomain<vtkSMDoubleRangeDomain>();
  slider_->setMinimum(range->GetMinimum(0));
  slider_->setMaximum(range->GetMaximum(0));
  const QVariantList levels = list_->scalars();
  slider_->setValue(levels.empty() ? range->GetMinimum(0) : levels.back().toDouble());
}

void pqLevelsWidget::moveLastLevel(double level) {
  QVariantList levels = list_->scalars();
  if (!levels.empty()) levels.pop_back();
  list_->setScalars(levels << level);
  Q_EMIT list_->scalarsChanged();
}
