#include "ui/runs/RunLabels.h"

#include "core/display/FieldSurvey.h"
#include "ui/charts/AxisScale.h"
#include "ui/charts/Durations.h"
#include "ui/widgets/Text.h"

#include <QObject>

namespace fracvisco::ui {
namespace {

/// A single number or name of a case, as it would be quoted.
struct Fact {
    QString text;
    QString name{};
    double value = 0;
};

/// The parameters come first.
QList<Fact> factsOf(const Case& model) {
    QList<Fact> facts;
    const auto say = [&](const QString& text) { facts << Fact{text}; };
    const auto add = [&](const QString& owner, const std::string& key, double value) {
        const QString name = owner + (key == "alpha" ? "α" : toQt(key));
        facts << Fact{QStringLiteral("%1 = %2").arg(name, numberText(value, 4)), name, value};
    };
    const auto addTemperature = [&](const QString& owner, double value) {
        facts << Fact{owner + numberText(value, 4) + " °C", owner + "°C", value};
    };
    for (const auto& [name, value] : model.parameters)
        add({}, name, value);
    if (model.temperature)
        addTemperature({}, *model.temperature);
    for (const Material& material : model.materials) {
        const QString owner = model.materials.size() > 1 && !material.name.empty() ? toQt(material.name) + u' ' : "";
        say(owner + toQt(material.lawValues.formula.empty() ? material.lawName : material.lawValues.formula));
        say(owner + (material.stiffnessFactor ? "stiffness × " + toQt(material.stiffnessFactor->text()) : "uniform"));
        for (const ParameterValues* values : {&material.lawValues, &material.tensorValues})
            for (const auto& [key, numbers] : values->entries)
                if (numbers.size() == 1 && values->formula.empty())
                    add(owner, key, numbers[0]);
        say(owner + (material.bulkLaw ? toQt(material.bulkLawName) + " bulk" : "one law"));
        for (const auto& [key, numbers] : material.bulkLawValues.entries)
            if (numbers.size() == 1)
                add(owner + "bulk ", key, numbers[0]);
        if (material.temperature)
            addTemperature(owner, *material.temperature);
        add(owner, "density", material.density);
    }
    for (qsizetype number = 1; const Boundary& boundary : model.boundaries) {
        const QString name = toQt(!boundary.name.empty() ? boundary.name : boundary.on.empty() ? "" : boundary.on[0]);
        QStringList axes;
        for (const int axis : boundary.components)
            axes << QChar(u'x' + axis);
        say((name.isEmpty() ? QObject::tr("boundary %1").arg(number) : name) +
            (!boundary.prescribesMotion() ? QObject::tr(" not held")
             : axes.isEmpty()             ? QObject::tr(" held")
                                          : QObject::tr(" held in %1").arg(axes.join(QObject::tr(" and ")))));
        ++number;
    }
    add({}, "degree", model.degree);
    say(std::array{"auto element", "lagrange element", "mixed element"}.at(static_cast<int>(model.element)));
    say(model.mesh.curved ? "curved cells" : "straight cells");
    add({}, "steps", model.time.steps);
    if (model.mesh.size)
        add({}, "mesh size", *model.mesh.size);
    if (!model.mesh.divisions.empty())
        add({}, "divisions", model.mesh.divisions[0]);
    say(model.time.scheme == Scheme::LStable ? "l-stable" : "crank-nicolson");
    return facts;
}

} // namespace

QString timeText(double time, double end) {
    const int exponent = static_cast<int>(std::floor(std::log10(end)));
    if (exponent >= -3 && exponent < 6)
        return QString::number(time, 'f', std::max(0, 3 - exponent));
    const double unit = std::pow(10.0, exponent);
    return QString::number(time / unit, 'f', 3) + numberText(unit).mid(1);
}

QString momentText(double time, const TimeSettings& span) {
    if (span.grows())
        return durationText(time);
    AxisScale clock{{0, span.end}};
    const QString unit = clock.adoptPrefix("s");
    return timeText(time / clock.unit, span.end / clock.unit) + u' ' + unit;
}

double clockTime(const TimeSettings& span, double share) {
    if (!span.grows() || share >= 1)
        return share * span.end;
    const int step = static_cast<int>(share * span.steps);
    return std::lerp(span.at(step), span.at(step + 1), share * span.steps - step);
}

double clockShare(const TimeSettings& span, double time) {
    if (!span.grows() || time >= span.end)
        return time / span.end;
    int low = 0;
    for (int high = span.steps; high - low > 1;)
        (span.at((low + high) / 2) <= time ? low : high) = (low + high) / 2;
    return (low + (time - span.at(low)) / (span.at(low + 1) - span.at(low))) / span.steps;
}

QString describeDifference(const Case& model, const Case& other) {
    const QList<Fact> own = factsOf(model);
    const QList<Fact> theirs = factsOf(other);
    QStringList facts;
    QList<std::pair<double, double>> parameterChanges;
    for (qsizetype i = 0; i < own.size(); ++i) {
        if (std::ranges::count(theirs, own[i].text, &Fact::text) > 0)
            continue;
        // A parameter stands for the numbers that take its value.
        if (const auto match = std::ranges::find(theirs, own[i].name, &Fact::name);
            !own[i].name.isEmpty() && match != theirs.end()) {
            if (i < std::ssize(model.parameters))
                parameterChanges.emplace_back(own[i].value, match->value);
            else if (parameterChanges.contains(std::pair(own[i].value, match->value)))
                continue;
        }
        facts << own[i].text;
    }
    facts.removeDuplicates();
    return facts.size() > 3 ? facts.mid(0, 3).join(", ") + ", …" : facts.join(", ");
}

QString previewLabel(const SolveReport& report) {
    const auto percent = [](double share) { return formatNumber(100 * roundedUp(std::max(share, 1e-3)), 3); };
    const QString label = (report.coarse ? QObject::tr("Preview on a coarser mesh, within about %1%")
                                         : QObject::tr("Preview, within about %1% of the exact solve"))
                              .arg(percent(report.errorEstimate));
    const bool apart = report.stressEstimate > std::max(0.01, report.errorEstimate);
    return apart ? QObject::tr("%1 (stress: %2%)").arg(label, percent(report.stressEstimate)) : label;
}

} // namespace fracvisco::ui
