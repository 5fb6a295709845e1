#pragma once

#include "core/results/Results.h"
#include "ui/export/MovieWriter.h"
#include "ui/jobs/Job.h"
#include "ui/render/Renderer.h"

#include <QPointer>

class QAction;

namespace fracvisco::ui {

class ChartView;
class ResultsView;

/// Saves what a view shows. The view owns it.
class ExportActions : public QObject {
    Q_OBJECT
public:
    explicit ExportActions(ResultsView& view);

    /// For the File menu: picture, movie, plot, CSV and ParaView. Each asks for its file and reports its own failure.
    const QList<QAction*>& actions() const { return actions_; }
    /// Starts writing every frame to a .gif or .mp4. movieFinished follows, also after a failure.
    void saveMovie(const std::filesystem::path& path, QSize pixels = {1280, 720});
    void cancelMovie();
    /// From now on saves another view, or only a chart, or nothing.
    void turnTo(ResultsView* view, ChartView* chart);

signals:
    /// `error` is empty on success.
    void movieFinished(const QString& error);
    /// For the status bar, as plain text: "Saved wave.mp4".
    void message(const QString& text);

private:
    void followView();
    QString stem() const;
    void savePicture();
    void askAndSaveMovie(const QString& suffix);
    void startMovie(const std::filesystem::path& path, QSize pixels);
    void endMovie(const QString& error);
    void savePlot(const QString& suffix);
    /// A vibration has one table for all.
    void saveTable(const std::string& wanted);
    void saveFields();

    ResultsView& home_;
    QPointer<ResultsView> view_;
    QPointer<ResultsView> filmed_;
    QPointer<ChartView> chart_;
    std::unique_ptr<Renderer> renderer_;
    MovieWriter movie_;
    std::function<void()> waitingMovie_; ///< Starts once the scales have settled.
    QList<QAction*> actions_;
    QList<QAction*> needingResults_;
    QList<QAction*> needingPicture_;
    QList<QAction*> needingPlot_;
    Job job_;
};

} // namespace fracvisco::ui
