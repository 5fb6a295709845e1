#include "ui/lab/MaterialLab.h"

#include "core/fitting/FitTable.h"
#include "ui/charts/Saving.h"
#include "ui/lab/CurvesPage.h"
#include "ui/lab/FitPage.h"
#include "ui/lab/FitPanel.h"
#include "ui/lab/HistoryPage.h"
#include "ui/lab/PronyDialog.h"
#include "ui/lab/ShelfPanel.h"
#include "ui/lab/StretchPage.h"
#include "ui/lab/UseMaterialDialog.h"
#include "ui/widgets/PageRail.h"

#include <QStackedWidget>

namespace fracvisco::ui {

MaterialLab::MaterialLab(Document& document, QWidget* parent)
    : QWidget(parent), shelf_(new MaterialShelf(document, this)), rail_(new PageRail), panel_(new ShelfPanel(*shelf_)),
      pages_(new QStackedWidget), curves_(new CurvesPage(*shelf_)), fitPage_(new FitPage),
      stretchPage_(new StretchPage(*shelf_)) {
    const auto add = [this](QWidget* page, const QString& title, const char* iconName) {
        pages_->addWidget(page);
        rail_->addPage(title, iconName);
    };
    add(curves_, tr("Curves"), "sweep");
    add(new HistoryPage(*shelf_), tr("Histories"), "draw");
    add(fitPage_, tr("Fit data"), "convergence");
    add(stretchPage_, tr("Stretch"), "plate");
    setLayout(makeRow({rail_, panel_, pages_}, 2));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    showPage(Page::Curves);

    connect(rail_, &PageRail::chosen, this, [this](int page) { showPage(static_cast<Page>(page)); });
    connect(panel_, &ShelfPanel::useRequested, this, &MaterialLab::useCurrent);
    connect(panel_, &ShelfPanel::pronyRequested, this,
            [this] { (new PronyDialog(shelf_->current()->material, curves_->times(), this))->open(); });
    connect(fitPage_, &FitPage::useRequested, this, &MaterialLab::useFit);
}

void MaterialLab::showPage(Page page) {
    rail_->setCurrent(static_cast<int>(page));
    pages_->setCurrentIndex(static_cast<int>(page));
    if (const ShelvedMaterial* own = shelf_->current();
        page == Page::Fit && own != nullptr && own->material.lawName == "formula")
        fitPage_->findChild<FitPanel*>()->offerFormula(own->material.lawValues);
    panel_->setVisible(page != Page::Fit);
    // A stack is as wide as its widest page, and that one never stands beside the panel.
    fitPage_->setSizePolicy(page == Page::Fit ? QSizePolicy::Preferred : QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void MaterialLab::openMeasurement(const std::vector<std::filesystem::path>& paths) {
    showPage(Page::Fit);
    fitPage_->open(paths);
}

void MaterialLab::useCurrent() {
    auto* dialog = new UseMaterialDialog(shelf_->current()->material, shelf_->document().model().get(), this);
    connect(dialog, &UseMaterialDialog::chosen, this, &MaterialLab::send);
    dialog->open();
}

void MaterialLab::useFit() {
    const std::optional<Fit>& fit = fitPage_->fit();
    const std::optional<Measurement>& measured = fitPage_->measurement();
    if (!fit || !measured)
        return;
    const std::filesystem::path path = fitPage_->paths().front();
    answers_.try_emplace(path, FitAnswers{pathText(path.stem()).replace(u'_', u' ')});
    auto* dialog = new UseMaterialDialog(*fit, *measured, answers_[path], shelf_->document().model().get(), this);
    const std::string source = describeFitSource(*fit, *measured, describeFiles(fitPage_->paths()));
    connect(dialog, &QDialog::finished, this, [this, dialog, path] { answers_[path] = dialog->answers(); });
    connect(dialog, &UseMaterialDialog::chosen, this,
            [this, source, master = fitPage_->master()](const Material& fitted, Destination destination, int position,
                                                        const QString& account) {
                const Material material = master ? withShift(fitted, master->shift()) : fitted;
                shelf_->add(material, account.isEmpty() ? source : source + ' ' + account.toStdString());
                send(material, destination, position);
            });
    dialog->open();
}

void MaterialLab::send(const Material& material, Destination destination, int position) {
    if (destination == Destination::Lab) {
        showPage(Page::Curves);
    } else if (destination == Destination::Cantilever) {
        emit caseRequested(cantileverCase(material));
    } else if (destination == Destination::Creep) {
        emit caseRequested(creepCase(material));
    } else {
        shelf_->document().edit(tr("Use a material"), [&](CaseFile& file) { putMaterial(file, position, material); });
        shelf_->selectInCase(position);
        emit materialUsed();
    }
}

bool isMeasurementFile(const std::filesystem::path& path) {
    const QString suffix = pathText(path.extension()).toLower();
    if (suffix == ".toml" || QStringList{".csv", ".tsv", ".xls", ".xlsx", ".ods"}.contains(suffix))
        return suffix != ".toml";
    try {
        return !CaseFile::load(path).has("material");
    } catch (const InputError&) {
        std::error_code unknown;
        return std::filesystem::is_regular_file(path, unknown);
    }
}

} // namespace fracvisco::ui
