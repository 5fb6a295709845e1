#pragma once

#include "ui/jobs/Job.h"

#include <QList>

class QAction;
class QProgressDialog;

namespace fracvisco::ui {

class MovieWriter;
class ResultsView;

/// The dialogs behind the export actions of a ResultsView.
class ExportActions {
public:
    ExportActions(ResultsView& view, MovieWriter& movie);

    const QList<QAction*>& actions() const { return actions_; }
    void enable(bool picture, bool results);

private:
    QString stem() const;
    QProgressDialog* showProgress(const QString& text);
    void savePicture();
    void saveMovie(const QString& suffix);
    void savePlot(const QString& suffix);
    void saveFields();

    ResultsView& view_;
    MovieWriter& movie_;
    QList<QAction*> actions_;
    QList<QAction*> needingResults_;
    QList<QAction*> needingPicture_;
    Job job_;
};

} // namespace fracvisco::ui
