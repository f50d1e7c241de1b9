#include "Plugin/pqLastFrameWidget.h"

#include <pqView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

#include <QLabel>
#include <QVBoxLayout>

pqLastFrameWidget::pqLastFrameWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(proxy, parent),
      figures_(new QLabel(this)),
      isOfSurface_(property == proxy->GetProperty("TrianglesDrawn")) {
  setShowLabel(false);
  figures_->setObjectName("Figures");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 4, 0, 4);
  layout->addWidget(figures_);
  connect(this, &pqPropertyWidget::viewChanged, this, &pqLastFrameWidget::follow);
  follow(view());
}

void pqLastFrameWidget::follow(pqView* view) {
  disconnect(rendered_);
  if (view != nullptr)
    rendered_ = connect(view, &pqView::endRender, this, &pqLastFrameWidget::showFigures);
}

void pqLastFrameWidget::showEvent(QShowEvent* event) {
  pqPropertyWidget::showEvent(event);
  showFigures();
}

void pqLastFrameWidget::showFigures() {
  if (!isVisible()) return;
  // ParaView asks only the client's half of a representation, which knows nothing of the cut.
  if (proxy()->GetSession()->IsA("vtkSMSessionClient") != 0) {
    figures_->setText(tr("The server chooses the cells of this volume."));
    return;
  }
  const auto figure = [&](const char* name) {
    proxy()->UpdatePropertyInformation(proxy()->GetProperty(name));
    return vtkSMPropertyHelper(proxy(), name).GetAsDouble();
  };
  QString text = isOfSurface_
                     ? tr("Triangles drawn: %L1").arg(figure("TrianglesDrawn"), 0, 'f', 0)
                     : tr("Tetrahedra drawn: %L1\nEstimated error: %2\nCache in use: %L3 MB")
                           .arg(figure("TetrahedraDrawn"), 0, 'f', 0)
                           .arg(figure("EstimatedError"), 0, 'f', 2)
                           .arg(figure("CacheInUse"), 0, 'f', 1);
  if (figure(isOfSurface_ ? "SurfaceBudgetReached" : "BudgetReached") != 0)
    text += tr("\nThe budget is reached, and the tolerance is not met.");
  figures_->setText(text);
}
