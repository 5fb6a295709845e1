#include "ui/report/ReportTables.h"

#include "core/base/Units.h"
#include "core/casefile/CaseParameters.h"
#include "core/display/FieldSurvey.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/material/TemperatureShift.h"
#include "core/model/Schema.h"
#include "ui/document/CaseText.h"
#include "ui/widgets/Text.h"

#include <QObject>

namespace fracvisco::ui {
namespace {

QString measuresText(const std::vector<double>& numbers, std::string_view unit) {
    QStringList parts;
    for (const double number : numbers)
        parts << measureText(number, unit);
    return parts.join(", ");
}

QString placeInBody(const std::vector<double>& at, const std::string& rigid = {}) {
    return (toQt(rigid) + (at.empty() ? QString() : " (" + measuresText(at, "m") + u')')).trimmed();
}

QString describeKind(const KindSpec& kind, const ParameterValues& values) {
    if (!values.formula.empty())
        return "G(s) = " + toQt(values.formula);
    QStringList lines{toQt(kind.label)};
    for (const ParameterSpec& spec : kind.parameters)
        if (values.has(spec.key))
            lines << toQt(spec.symbol.empty() ? spec.label : spec.symbol) + " = " +
                         measuresText(values.list(spec.key), spec.unit);
    return lines.join(u'\n');
}

QString describeField(const VectorField& field, const std::string& unit) {
    QStringList lines;
    for (std::size_t axis = 0; axis < field.size(); ++axis) {
        const Formula& part = field[axis];
        if (!part.isZero())
            lines << (field.size() > 1 ? QChar(u'x' + static_cast<int>(axis)) + QString(": ") : QString()) +
                         (part.isConstant() ? measureText(part.constantValue(), unit)
                                            : QObject::tr("%1, in %2").arg(toQt(part.text()), toQt(unit)));
    }
    return lines.isEmpty() && !field.empty() ? "0" : lines.join(u'\n');
}

QString describeAmplitude(const CaseFile& file, const std::string& entry) {
    if (const auto table = file.plainValue(entry + ".amplitude.file"))
        return QObject::tr("from %1").arg(toQt(*table));
    return toQt(file.plainValue(entry + ".amplitude").value_or("1"));
}

QStringList boundaryRow(const CaseFile& file, const Results& results, int position) {
    const Boundary& boundary = results.model.boundaries[position];
    const std::string entry = keyOf("boundary", position);
    QString kind = capitalised(toQt(parameterSpec("boundary", "type").choices[static_cast<int>(boundary.type)]));
    if (!boundary.components.empty())
        kind += QObject::tr(" along %1").arg(joined(namesAt(file, entry + ".components")));
    QStringList place{boundary.at.empty() ? joined(boundary.on) : placeInBody(boundary.at)};
    if (boundary.where)
        place << toQt(boundary.where->text());
    place.removeAll(QString());
    const std::string unit = boundary.type == BoundaryType::Displacement   ? "m"
                             : boundary.type == BoundaryType::Velocity     ? "m/s"
                             : boundary.type == BoundaryType::Acceleration ? "m/s²"
                             : boundary.type == BoundaryType::Force        ? forceUnit(results)
                                                                           : "Pa";
    if (!boundary.rotation.empty())
        kind += QObject::tr("\nturned by %1").arg(measuresText(boundary.rotation, "°"));
    if (!boundary.moment.empty())
        kind += QObject::tr("\nwith a moment of %1").arg(measuresText(boundary.moment, forceUnit(results, 3)));
    return {toQt(entryTitle(file, "boundary", position)), kind, place.join(u'\n'),
            boundary.thickness > 0 ? QObject::tr("a layer of %1").arg(measureText(boundary.thickness, "m"))
                                   : describeField(boundary.value, unit),
            boundary.value.empty() ? QString() : describeAmplitude(file, entry)};
}

/// The largest of these quantities at a probe, and when it comes.
QString describePeak(const TimeHistory& results, const ProbeHistory& probe, const std::vector<Quantity>& quantities) {
    double peak = 0;
    QString text = "0";
    for (const Quantity quantity : quantities)
        for (std::size_t step = 0; step < probe.samples.size(); ++step) {
            const double value = probeValue(quantity, probe.samples[step], results.body->mesh().dimension);
            if (!(std::abs(value) > peak))
                continue;
            peak = std::abs(value);
            text = measureText(value, unitOf(quantity, results), 4) +
                   (quantities.size() > 1 ? " (" + toQt(nameOf(quantity.component)) + u')' : QString()) +
                   QObject::tr("\nat %1").arg(measureText(results.times[step], "s", 4));
        }
    return text;
}

} // namespace

QString measureText(double value, std::string_view unit, int digits) {
    QString text = toQt(formatMeasure(value, unit, digits)).replace(u' ', QChar::Nbsp);
    return text.startsWith(u'-') ? text.replace(0, 1, u'−') : text;
}

ReportTable parameterTable(const CaseFile& file, const Case& model) {
    ReportTable rows{{QObject::tr("Parameter"), QObject::tr("Value"), QObject::tr("Meaning")}};
    for (const std::string& name : file.keys("parameters")) {
        const ParameterSpec spec = parameterSpecOf(file, name);
        rows.append({toQt(name), measureText(model.parameters.at(name), spec.unit),
                     spec.label == name ? QString() : toQt(spec.label)});
    }
    return rows;
}

ReportTable bodyTable(const Results& results) {
    const Case& model = results.model;
    const Mesh& mesh = results.body->mesh();
    const BoundingBox box = boundingBox(mesh);
    QStringList extents;
    for (int axis = 0; axis < mesh.dimension; ++axis)
        extents << measureText(box.high[axis] - box.low[axis], "m", 4);
    const std::array planes{QObject::tr("plane strain"), QObject::tr("plane stress"), QObject::tr("axisymmetric")};
    return {{QObject::tr("Shape"), QObject::tr("Extent"), QObject::tr("Treated as")},
            {describeKind(kindOfShape(model.geometry), model.geometry.values) +
                 (model.geometry.path.empty() ? "" : toQt("\n" + model.geometry.path.filename().string())),
             extents.join(" × "),
             mesh.dimension == 2   ? planes.at(static_cast<int>(model.plane))
             : mesh.dimension == 1 ? QObject::tr("a bar")
                                   : QObject::tr("a solid")}};
}

ReportTable materialTable(const CaseFile& file, const Case& model) {
    ReportTable rows{
        {QObject::tr("Material"), QObject::tr("Density"), QObject::tr("Stiffness"), QObject::tr("Relaxation")}};
    for (const Material& material : model.materials) {
        QString name = toQt(entryTitle(file, "material", static_cast<int>(rows.size()) - 1));
        if (material.region)
            name += QObject::tr("\nin %1").arg(toQt(*material.region));
        if (material.where)
            name += QObject::tr("\nwhere %1").arg(toQt(material.where->text()));
        QString laws = describeKind(lawKind(material.lawName), material.lawValues);
        if (material.bulkLaw)
            laws += QObject::tr("\nBulk: %1").arg(describeKind(lawKind(material.bulkLawName), material.bulkLawValues));
        if (!material.shiftName.empty())
            laws += QObject::tr("\nShift: %1").arg(describeKind(shiftKind(material.shiftName), material.shiftValues));
        if (const auto temperature = material.temperature ? material.temperature : model.temperature;
            temperature && !material.shiftName.empty())
            laws += QObject::tr("\nAt %1, a = %2")
                        .arg(measureText(*temperature, "°C"), formatNumber(material.shiftFactor, 4));
        if (model.strain == StrainTheory::Large)
            laws += QObject::tr("\nLarge strain: %1")
                        .arg(describeKind(hyperelasticKind(material.hyperelasticName), material.hyperelasticValues));
        const auto tensor = std::ranges::find(tensorKinds(), material.tensorKind, &TensorKind::name);
        const auto times = [](const std::optional<Formula>& factor) {
            return factor ? "\n× " + toQt(factor->text()) : QString();
        };
        rows.append({name, measureText(material.density, "kg/m³") + times(material.densityFactor),
                     describeKind(*tensor, material.tensorValues) + times(material.stiffnessFactor), laws});
    }
    return rows;
}

ReportTable loadTable(const CaseFile& file, const Results& results) {
    const Case& model = results.model;
    ReportTable rows{{QObject::tr("Name"), QObject::tr("Kind"), QObject::tr("Where"), QObject::tr("Value"),
                      QObject::tr("Amplitude")}};
    for (int i = 0; i < std::ssize(model.boundaries); ++i)
        rows.append(boundaryRow(file, results, i));
    for (int i = 0; i < std::ssize(model.loads); ++i) {
        const Load& load = model.loads[i];
        const bool atPoint = !load.at.empty() || !load.on.empty();
        rows.append({toQt(entryTitle(file, "load", i)),
                     atPoint ? QObject::tr("Point force") : QObject::tr("Body force"),
                     atPoint ? placeInBody(load.at, load.on) : QObject::tr("the body"),
                     describeField(load.force, atPoint ? forceUnit(results) : "N/m³"),
                     describeAmplitude(file, keyOf("load", i))});
    }
    if (!model.gravity.empty())
        rows.append({QObject::tr("Gravity"), {}, QObject::tr("every mass"), measuresText(model.gravity, "m/s²"), {}});
    for (const RigidBody& rigid : model.rigid) {
        QStringList values;
        if (rigid.mass)
            values << measureText(*rigid.mass, "kg");
        if (!rigid.at.empty())
            values << QObject::tr("at %1").arg(placeInBody(rigid.at));
        if (!rigid.inertia.empty())
            values << measuresText(rigid.inertia, "kg m²");
        rows.append({toQt(rigid.name),
                     QObject::tr("Rigid body"),
                     toQt(rigid.region.value_or(rigid.where ? rigid.where->text() + ' ' : "")) + joined(rigid.on),
                     values.join(u'\n'),
                     {}});
    }
    for (int i = 0; i < std::ssize(model.obstacles); ++i) {
        const Obstacle& obstacle = model.obstacles[i];
        rows.append({toQt(obstacle.name),
                     obstacle.isSphere()
                         ? QObject::tr("Smooth ball of radius %1").arg(measureText(obstacle.radius, "m"))
                         : QObject::tr("Smooth plane that faces %1").arg(measuresText(obstacle.normal, "")),
                     placeInBody(obstacle.at), obstacle.value.empty() ? QString() : measuresText(obstacle.value, "m"),
                     describeAmplitude(file, keyOf("obstacle", i))});
    }
    for (const char* list : {"boundary", "load", "obstacle"})
        for (int i = 0; i < file.count(list) && model.preload; ++i)
            if (const auto value = file.value(keyOf(list, i) + ".oscillation"))
                rows.append({toQt(entryTitle(file, list, i)),
                             QObject::tr("Oscillation"),
                             QObject::tr("about the preload"),
                             toQt(*value),
                             {}});
    const auto addStart = [&](const QString& kind, const VectorField& field, const char* unit) {
        if (!field.empty())
            rows.append({QObject::tr("At t = 0"), kind, QObject::tr("the body"), describeField(field, unit), {}});
    };
    addStart(QObject::tr("Displacement"), model.initialDisplacement, "m");
    addStart(QObject::tr("Velocity"), model.initialVelocity, "m/s");
    if (!model.manufactured.empty())
        rows.append({QObject::tr("Manufactured"),
                     QObject::tr("Body force"),
                     QObject::tr("the body"),
                     QObject::tr("derived from the exact solution"),
                     {}});
    return rows;
}

ReportTable probePeakTable(const TimeHistory& results) {
    ReportTable rows{{QObject::tr("Probe"), QObject::tr("Place"), QObject::tr("Displacement"), QObject::tr("Velocity"),
                      QObject::tr("Stress")}};
    for (std::size_t probe = 0; probe < results.probes.size(); ++probe) {
        rows.append({toQt(results.probes[probe].name),
                     placeInBody(results.model.probes[probe].at, results.model.probes[probe].on)});
        for (const FieldKind field : {FieldKind::Displacement, FieldKind::Velocity, FieldKind::Stress}) {
            std::vector<Quantity> parts = probeQuantities(*results.body);
            std::erase_if(parts, [&](Quantity part) { return part.field != field; });
            if (std::ranges::count(parts, Quantity{field}) > 0)
                parts = {{field}};
            rows.last() << describePeak(results, results.probes[probe], parts);
        }
    }
    return rows;
}

ReportTable bodyPeakTable(const TimeHistory& results) {
    ReportTable rows{{QObject::tr("Over the body"), QObject::tr("Largest found")}};
    for (const FieldKind field : {FieldKind::Displacement, FieldKind::Velocity, FieldKind::VonMises}) {
        const bool inBar = field == FieldKind::VonMises && results.body->mesh().dimension == 1;
        const Quantity quantity = availableQuantity({inBar ? FieldKind::Stress : field}, results);
        const double peak = surveyField(results, quantity, SurveyEffort::Thorough).peak();
        rows.append({toQt(labelOf(quantity.field)), measureText(peak, unitOf(quantity, results), 3)});
    }
    return rows;
}

} // namespace fracvisco::ui
