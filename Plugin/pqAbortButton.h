#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QPointer>
#include <QTimer>
#include <QWidget>
#include <vector>

class pqProgressWidget;

/// Makes the status bar's abort button cancel Tetrascope's work in the built-in session.
///
/// The work runs on the GUI's thread, so a click can arrive only if events are handled in the
/// middle of a pipeline update. All other input, timers and drawing wait, since they could start
/// another.
class pqAbortButton : public QObject {
  Q_OBJECT

 public:
  explicit pqAbortButton(QObject* parent = nullptr) : QObject(parent) {}

  void startup();
  void shutdown();

 protected:
  bool eventFilter(QObject* receiver, QEvent* event) override;

 private:
  bool poll();
  void finish();

  QPointer<pqProgressWidget> bar_;
  QElapsedTimer busy_;  ///< Runs from the first poll until the GUI is idle again.
  QTimer idle_;
  bool pressed_ = false;
  std::vector<QPointer<QWidget>> postponedViews_;
};
