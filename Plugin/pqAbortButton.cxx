#include "Plugin/pqAbortButton.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqProgressManager.h>
#include <pqProgressWidget.h>

#include <QApplication>
#include <QResizeEvent>
#include <QThread>
#include <QToolButton>

#include "Bridge/Pipeline/Guard.h"

void pqAbortButton::startup() {
  idle_.setSingleShot(true);
  connect(&idle_, &QTimer::timeout, this, &pqAbortButton::finish);
  tetrascope::setAbortPoll([this] { return poll(); });
}

void pqAbortButton::shutdown() { tetrascope::setAbortPoll({}); }

bool pqAbortButton::poll() {
  constexpr int kShortWorkMilliseconds = 500;  // Shorter work is left undisturbed.
  if (QThread::currentThread() != thread()) return false;
  if (!bar_) {
    QWidget* window = pqCoreUtilities::mainWidget();
    bar_ = window != nullptr ? window->findChild<pqProgressWidget*>() : nullptr;
    if (!bar_) return false;
    connect(bar_, &pqProgressWidget::abortPressed, this, [this] { pressed_ = busy_.isValid(); });
  }
  if (!busy_.isValid()) {
    busy_.start();
    idle_.start();
  }
  if (!pressed_ && busy_.elapsed() > kShortWorkMilliseconds) {
    bar_->enableAbort(true);
    // ParaView's own filter would drop the click when it reaches the window.
    pqProgressManager& manager = *pqApplicationCore::instance()->getProgressManager();
    const bool wereUnblocked = manager.unblockEvents(true);
    qApp->installEventFilter(this);
    QCoreApplication::processEvents();
    qApp->removeEventFilter(this);
    manager.unblockEvents(wereUnblocked);
  }
  return pressed_;
}

void pqAbortButton::finish() {
  busy_.invalidate();
  if (bar_) bar_->enableAbort(false);
  for (const QPointer<QWidget>& view : std::exchange(postponedViews_, {})) {
    if (!view) continue;
    QCoreApplication::postEvent(view, new QResizeEvent(view->size(), view->size()));
    view->update();
  }
  if (std::exchange(pressed_, false))
    qWarning(
        "Tetrascope's work was cancelled, so its output is empty. Change a property to run it "
        "again.");
}

bool pqAbortButton::eventFilter(QObject* receiver, QEvent* event) {
  auto* widget = qobject_cast<QWidget*>(receiver);
  switch (event->type()) {
    // A timer that is held back fires again later.
    case QEvent::Timer:
    case QEvent::Shortcut: return true;
    case QEvent::Close: event->ignore(); return true;
    case QEvent::Paint:
    case QEvent::Resize:
      if (widget == nullptr || !widget->inherits("QOpenGLWidget")) return false;
      postponedViews_.emplace_back(widget);
      return true;
    default:
      // Input reaches a window first, which hands it to the widget under the pointer.
      return dynamic_cast<QInputEvent*>(event) != nullptr && widget != nullptr &&
             widget != bar_->abortButton();
  }
}
