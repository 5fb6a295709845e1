#include "ui/report/HtmlReport.h"

#include "core/comparison/Shock.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/figures/MeasuredFigures.h"
#include "core/figures/ResponseFigures.h"
#include "core/figures/RunFigures.h"
#include "core/model/Capacity.h"
#include "core/study/ConvergenceTables.h"
#include "ui/charts/ChartView.h"
#include "ui/document/CaseText.h"
#include "ui/plots/MeasuredChart.h"
#include "ui/report/ReportTables.h"
#include "ui/runs/RunLabels.h"
#include "ui/studies/ConvergenceDisplay.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/Theme.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QTableWidget>

namespace fracvisco::ui {
namespace {

constexpr const char* reportHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 56em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 1.6em; border-bottom: 1px solid #d0d5dc } h2, h3 { break-after: avoid }
table { border-collapse: collapse; margin: 1em 0; break-inside: avoid }
th, td { text-align: left; vertical-align: top; padding: .2em 1.2em .2em 0; border-bottom: 1px solid #e4e7eb; white-space: pre-line }
td:last-child, h1, p, pre { overflow-wrap: anywhere }
figure { margin: 1.2em 0; break-inside: avoid } img { max-width: 100% } figcaption { color: #59636e }
pre { background: #f4f5f7; padding: 1em; white-space: pre-wrap; font-size: 85% }
@page { margin: 18mm }
@media print { body { font-size: 10pt; max-width: none; margin: 0; padding: 0 } }
</style>
)";

/// All text goes through element(), which escapes it.
class ReportPage {
    Q_DECLARE_TR_FUNCTIONS(ReportPage)
public:
    explicit ReportPage(const ReportContents& contents) : contents_(contents), results_(contents.results) {}

    QString write() {
        // The results keep the words that the case had when it was solved.
        const QString given = toQt(contents_.file.plainValue("title").value_or(""));
        const QString title = given.isEmpty() ? tr("A fracvisco case") : given;
        html_ = reportHead + element("title", title) + "</head><body>\n" + element("h1", title) +
                element("p", toQt(contents_.file.plainValue("description").value_or("")));
        addPicture(contents_.pictures.field, tr("The body."));
        if (contents_.pinned != nullptr)
            addPinnedNote();
        addModel();
        addRun();
        visitKind(results_, [this](const auto& kind) { addReadings(kind); });
        addMeasurements();
        html_ += element("h2", tr("The case file")) +
                 element("p", tr("Save this text as a .toml file to run it again in fracvisco %1.")
                                  .arg(QCoreApplication::applicationVersion())) +
                 element("pre", toQt(contents_.file.text()));
        return html_ + "</body></html>\n";
    }

private:
    static QString element(const char* tag, const QString& text) {
        return QString("<%1>%2</%1>\n").arg(tag, text.toHtmlEscaped());
    }

    /// The first row is the heading.
    void addTable(const ReportTable& rows) {
        if (rows.size() < 2)
            return;
        html_ += "<table>\n";
        for (qsizetype row = 0; row < rows.size(); ++row) {
            html_ += "<tr>";
            for (const QString& cell : rows[row])
                html_ += element(row == 0 ? "th" : "td", cell);
            html_ += "</tr>\n";
        }
        html_ += "</table>\n";
    }

    void addPicture(const QImage& image, const QString& caption) {
        QBuffer png;
        image.save(&png, "PNG");
        html_ += QString(R"(<figure><img alt="%1" src="data:image/png;base64,%2">)")
                     .arg(caption.toHtmlEscaped(), png.data().toBase64()) +
                 element("figcaption", caption) + "</figure>\n";
    }

    void addChart(Chart chart, const QString& caption) {
        ChartView view;
        // The page is white, whatever the window's theme.
        view.setPalette(paletteOf(Theme::Light));
        view.setChart(std::move(chart));
        addPicture(view.image({1400, 560}), caption);
    }

    void addFigure(Figure figure, const QString& caption) {
        addChart(chartOf(inChosenUnits(std::move(figure), contents_.file.view().value_or(ViewSettings()))), caption);
    }

    void addPinnedNote() {
        const QString then = describeDifference(contents_.pinned->model, results_.model);
        html_ += element("p", tr("Dashed curves are of a pinned run%1. The tables are of the present run.")
                                  .arg(then.isEmpty() ? QString() : tr(", with %1").arg(then)));
    }

    void addModel() {
        html_ += element("h2", tr("The model"));
        addPicture(contents_.pictures.mesh, tr("The mesh, with its supports, loads and probes."));
        addTable(bodyTable(results_));
        if (results_.mass)
            html_ += element("p", tr("The whole has %1.").arg(toQt(describeMass(*results_.mass, results_))));
        addTable(parameterTable(contents_.file, results_.model));
        addTable(materialTable(contents_.file, results_.model));
        if (const ReportTable loads = loadTable(contents_.file, results_); loads.size() > 1) {
            html_ += element("h3", tr("Supports and loads"));
            addTable(loads);
        }
    }

    void addPeaks(const TimeHistory& history) {
        html_ += element("h2", tr("Peak values"));
        addTable(probePeakTable(history));
        addTable(bodyPeakTable(history));
        html_ += element("p", tr("A probe records every step. The body is sampled at some of its points and moments, "
                                 "so a brief peak in a small spot may be higher."));
    }

    void addRun() {
        const Case& model = results_.model;
        const MeshStatistics mesh = meshStatistics(results_.body->mesh(), model.degree);
        const auto* history = results_.as<TimeHistory>();
        const Errors known = history != nullptr ? history->errors : Errors();
        html_ += element("h2", tr("The run and its accuracy"));
        addTable({{tr("Cells"), tr("Degree"), tr("Unknowns"), tr("End time"), tr("Steps"), tr("Scheme"), tr("Basis")},
                  {formatCount(mesh.cells), formatCount(model.degree), formatCount(static_cast<double>(mesh.unknowns)),
                   history == nullptr ? "–" : measureText(model.time.end, "s"),
                   history == nullptr ? "–" : formatCount(model.time.steps),
                   history == nullptr                     ? "–"
                   : model.time.scheme == Scheme::LStable ? "l-stable"
                                                          : "crank-nicolson",
                   results_.report.reduced ? tr("reduced, %1 vectors").arg(results_.report.basisSize) : tr("full")}});
        QList<QStringList> errors{
            {tr("Error at the end"), toQt(labelOf(Norm::L2)), toQt(labelOf(Norm::H1)), toQt(labelOf(Norm::Energy))}};
        for (const auto& [name, norms] : {std::pair(tr("Displacement (SI units)"), known.displacement),
                                          std::pair(tr("Velocity (SI units)"), known.velocity)})
            if (norms)
                errors.append(
                    {name, formatNumber(norms->l2, 4), formatNumber(norms->h1, 4), formatNumber(norms->energy, 4)});
        addTable(errors);
        if (contents_.accuracy == nullptr)
            html_ += element("p", tr("The accuracy of this run had not been checked."));
        else
            for (const std::string& line : describeAccuracy(*contents_.accuracy, results_))
                html_ += element("p", toQt(line));
        for (const std::vector<Warning>* warnings : {&contents_.advice, &results_.warnings})
            for (const Warning& warning : *warnings)
                html_ += element("p", tr("Warning: %1").arg(toQt(warning.message)));
    }

    void addPlots(const TimeHistory& history) {
        html_ += element("h2", tr("Plots"));
        for (const FieldKind field : {FieldKind::Displacement, FieldKind::Velocity, FieldKind::Stress})
            if (!history.probes.empty())
                addFigure(probeFigure(history, pinned<TimeHistory>(),
                                      probeQuantityFor({field, Component::Magnitude}, history), contents_.accuracy),
                          tr("%1 at the probes, in its largest component.").arg(toQt(labelOf(field))));
        addFigure(energyFigure(history, pinned<TimeHistory>()), tr("Where the energy goes."));
        if (!hasShock(history.model) || history.probes.empty())
            return;
        addFigure(probeFigure(history, pinned<TimeHistory>(), probeQuantityFor({FieldKind::Acceleration}, history)),
                  tr("Acceleration at the probes, in its largest component."));
        addFigure(shockFigure(history, pinned<TimeHistory>()), tr("The shock response spectrum."));
    }

    template <class Kind>
    const Kind* pinned() const {
        return dynamic_cast<const Kind*>(contents_.pinned != nullptr ? &contents_.pinned->source() : nullptr);
    }

    void addReadings(const TimeHistory& history) {
        addPeaks(history);
        addPlots(history);
        addForces(history);
        addConvergence();
    }

    void addReadings(const DampedModes& modes) {
        html_ += element("h2", tr("Modes"));
        addTable(toQt(modeRows(modes)));
        html_ += element("p", toQt(lossDefinitions));
    }

    void addReadings(const FrequencyResponse& response) {
        html_ += element("h2", tr("Frequency response"));
        addTable(toQt(rmsRows(response)));
        for (const ResponseChoice& each : responseChoices(response, {}))
            if (each.kind == ResponseChoice::Kind::Stiffness) {
                addFigure(amplitudeFigure(response, pinned<FrequencyResponse>(), each), toQt(each.label + '.'));
                addFigure(phaseFigure(response, pinned<FrequencyResponse>(), each), tr("Its loss angle."));
            }
        const ResponseChoice choice = responseChoices(response, {}).front();
        if (choice.kind == ResponseChoice::Kind::Stiffness)
            return;
        addFigure(amplitudeFigure(response, pinned<FrequencyResponse>(), choice),
                  tr("The amplitude, with the modes that the loads excite."));
        if (!response.model.probes.empty())
            addFigure(phaseFigure(response, pinned<FrequencyResponse>(), choice),
                      tr("The phase against that of the loads."));
    }

    void addForces(const TimeHistory& history) {
        if (history.forces.empty())
            return;
        html_ += element("h2", tr("Forces"));
        QList<QStringList> rows{{tr("On the body"), tr("Largest"), tr("At the end")}};
        for (std::size_t entry = 0; entry < history.forces.size(); ++entry)
            for (const int axis : forceAxes(history)) {
                const std::vector<Point>& force = axis < 3 ? history.forces[entry].force : history.forces[entry].moment;
                const std::string unit = forceUnit(history, axis);
                const Point largest =
                    std::ranges::max(force, {}, [&](const Point& f) { return std::abs(f[axis % 3]); });
                rows.append({toQt(labelOf(ForceChoice{entry, axis}, history)), measureText(largest[axis % 3], unit, 4),
                             measureText(force.back()[axis % 3], unit, 4)});
            }
        addTable(rows);
        addFigure(forceFigure(history, pinned<TimeHistory>(), strongestAxis(history)), tr("The forces on the body."));
        for (const ForceChoice choice : workingForces(history)) {
            const Figure figure = loopFigure(history, pinned<TimeHistory>(), choice);
            addFigure(figure, toQt(labelOf(choice, history) + ". " + figure.title + '.'));
        }
    }

    void addMeasurements() {
        const std::vector<Comparison> comparisons = comparisonsOf(results_);
        if (comparisons.empty())
            return;
        html_ += element("h2", tr("Measurements"));
        if (const Calibration* calibration = contents_.calibration) {
            ReportTable rows{{tr("Calibrated"), tr("Value and standard error"), tr("95% interval")}};
            for (const CalibratedValue& found : calibration->values)
                rows.append({toQt(found.unknown.key), toQt(describeValue(found)), toQt(describeInterval(found))});
            addTable(rows);
            for (const Warning& warning : calibration->warnings)
                html_ += element("p", tr("Warning: %1").arg(toQt(warning.message)));
        }
        for (const MeasuredChoice& choice : measuredChoices(results_.model)) {
            const Comparison& comparison = comparisons.at(choice.comparison);
            addChart(measuredChart(comparison, choice, results_.model.time.end), toQt(choice.label + '.'));
            if (choice.shown == MeasuredChoice::Shown::Curves) {
                const Figure residuals = measuredResidualFigure(comparison, choice);
                addFigure(residuals, toQt(residuals.title + '.'));
            }
        }
    }

    void addErrorTable(Motion motion, Norm norm) {
        QTableWidget table;
        fillErrorTable(table, *contents_.study, motion, norm);
        QList<QStringList> rows{{toQt(labelOf(norm)) + ", " + toQt(nameOf(motion))}};
        for (int column = 0; column < table.columnCount(); ++column)
            rows.last() << table.horizontalHeaderItem(column)->text();
        for (int row = 0; row < table.rowCount(); ++row) {
            rows.append(QStringList(table.verticalHeaderItem(row)->text()));
            for (int column = 0; column < table.columnCount(); ++column)
                rows.last() << table.model()->index(row, column).data().toString();
        }
        addTable(rows);
    }

    void addConvergence() {
        const ConvergenceStudy* study = contents_.study;
        if (study == nullptr || study->motions().empty())
            return;
        html_ += element("h2", tr("Convergence"));
        const bool history = !study->exact && study->norms().back() == Norm::History;
        const Motion motion = history ? Motion::Displacement : study->motions().front();
        const std::vector norms = history ? std::vector{Norm::History} : std::vector{Norm::L2, Norm::H1};
        html_ +=
            element("p", toQt(study->conclusion(motion, norms.front()) + " " + study->reference) +
                             (study->hasPublished() ? tr(" In brackets: the values of Jang and Shaw (2021).") : ""));
        for (const Norm norm : norms)
            addErrorTable(motion, norm);
        for (const Refining refining : {Refining::Space, Refining::Time, Refining::Both})
            if (study->series(refining, motion, norms.front()).size() > 1) {
                const Chart chart = chartOf(convergenceFigure(*study, refining, motion, norms.front()));
                addChart(chart, tr("%1 against %2.").arg(chart.y.title, chart.x.title));
            }
    }

    const ReportContents& contents_;
    const Results& results_;
    QString html_;
};

} // namespace

std::string htmlReport(const ReportContents& contents) {
    return ReportPage(contents).write().toStdString();
}

} // namespace fracvisco::ui
