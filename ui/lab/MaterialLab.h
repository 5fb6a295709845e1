#pragma once

#include "ui/lab/FittedMaterialForm.h"
#include "ui/lab/MaterialShelf.h"

#include <QWidget>

class QStackedWidget;

namespace fracvisco::ui {

class CurvesPage;
class FitPage;
class PageRail;
class ShelfPanel;
class StretchPage;
enum class Destination;

/// One material point: its curves, its response to any strain, and its parameters from measurements.
class MaterialLab : public QWidget {
    Q_OBJECT
public:
    enum class Page { Curves, Histories, Fit, Stretch };

    explicit MaterialLab(Document& document, QWidget* parent = nullptr);

    void showPage(Page page);
    /// Shows the fit page, reads the files and fits them.
    void openMeasurement(const std::vector<std::filesystem::path>& paths);

    MaterialShelf& shelf() const { return *shelf_; }
    FitPage& fitPage() const { return *fitPage_; }
    StretchPage& stretchPage() const { return *stretchPage_; }

signals:
    /// A material went into the open case.
    void materialUsed();
    /// The user wants this new case opened in place of the open one.
    void caseRequested(const fracvisco::CaseFile& file);

private:
    void useCurrent();
    void useFit();
    void send(const Material& material, Destination destination, int position);

    MaterialShelf* shelf_;
    PageRail* rail_;
    ShelfPanel* panel_;
    QStackedWidget* pages_;
    CurvesPage* curves_;
    FitPage* fitPage_;
    StretchPage* stretchPage_;
    std::map<std::filesystem::path, FitAnswers> answers_; ///< By the measurement they were given for.
};

/// Instruments give their tables all sorts of suffixes, so this goes by the content where the suffix is not a usual
/// one.
bool isMeasurementFile(const std::filesystem::path& path);

} // namespace fracvisco::ui
