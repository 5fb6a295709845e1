#pragma once

#include "ui/jobs/Job.h"

class QProgressDialog;
class QWidget;

namespace fracvisco::ui {

/// It appears after a moment, and deletes itself when it is cancelled.
QProgressDialog* showProgressOf(QWidget* parent, const QString& text);

/// Lets the dialog show and cancel the work that the job has just started, and go when that ends.
void followJob(QProgressDialog& dialog, Job& job);

} // namespace fracvisco::ui
