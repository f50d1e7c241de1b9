#pragma once

#include <QObject>

/// Draws the views again when a hierarchy has been built in the background.
class pqRedrawOnRequest : public QObject {
  Q_OBJECT

 public:
  explicit pqRedrawOnRequest(QObject* parent = nullptr) : QObject(parent) {}

  void startup();
  static void shutdown();
};
