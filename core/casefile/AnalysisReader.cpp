#include "core/casefile/AnalysisReader.h"

#include "core/base/Text.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

void readGrowth(const KeyReader& table, TimeSettings& time) {
    time.first = table.real("first");
    time.restarts = table.reals("restarts");
    if (time.scheme != Scheme::LStable)
        table.refuse("scheme", "steps that grow need \"l-stable\". Choose it, or remove 'first'.");
    if (time.steps < 2)
        table.refuse("steps", "must be at least 2, for the times 'first' and 'end'.");
    std::vector<double> starts = time.restarts;
    starts.push_back(time.end);
    double from = 0;
    for (const double to : starts) {
        if (!(to > from))
            table.refuse("restarts", "must rise, and lie before the end.");
        if (!(time.first < to - from))
            table.refuse("first", fmt::format("is {:g}; it must be less than the stretch from {:g} to {:g}.",
                                              time.first, from, to));
        if (time.first < 1e-11 * from || time.first < 1e-30 * to)
            table.refuse("first",
                         fmt::format("is lost in the rounding of the time {:g}. Make it larger.", std::max(from, to)));
        from = to;
    }
    if (static_cast<double>(starts.size()) * time.steps > 1e7)
        table.refuse("steps", "gives more than 10 million steps in all stretches together. Use fewer.");
    time.steps *= static_cast<int>(starts.size());
}

TimeSettings readTime(const KeyReader& table) {
    TimeSettings time{table.checked().real("end"), table.integer("steps"), static_cast<Scheme>(table.choice("scheme")),
                      table.flag("inertia")};
    if (table.has("shock_damping"))
        time.shockDamping = table.real("shock_damping");
    if (table.has("first"))
        readGrowth(table, time);
    else if (!table.reals("restarts").empty())
        table.refuse("restarts", "belongs to steps that grow. Add 'first', the first time to report, or remove it.");
    if (time.step() < 1e-100 || time.step() > 1e100)
        table.refuse("end", fmt::format("gives steps of {:g}, which is beyond what can be computed with. Use another "
                                        "unit of time.",
                                        time.step()));
    return time;
}

std::vector<std::array<double, 2>> readDensity(const KeyReader& table) {
    const std::vector<double> numbers = table.matrix("psd");
    if (table.has("psd") && (numbers.size() < 4 || numbers.size() != 2 * table.find("psd")->items.size()))
        table.refuse("psd",
                     "must have two or more pairs of a frequency and a density, as in [[10, 0.01], [200, 0.01]].");
    std::vector<std::array<double, 2>> pairs;
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
        if (numbers[i] <= (pairs.empty() ? 1e-50 : pairs.back()[0]) || numbers[i] > 1e50)
            table.refuse("psd", fmt::format("has {:g} Hz out of place. Its frequencies must rise.", numbers[i]));
        pairs.push_back({numbers[i], numbers[i + 1]});
    }
    return pairs;
}

std::string readStiffnessSupport(const KeyReader& table, const Case& model) {
    std::vector<std::string> supports;
    for (const Boundary& entry : model.boundaries)
        if (entry.prescribesMotion() && !entry.name.empty())
            supports.push_back(entry.name);
    const std::string name = table.text("stiffness");
    const std::optional<std::size_t> found = findName(name, supports);
    if (!name.empty() && !found)
        table.refuse("stiffness", fmt::format("no support is called '{}'. {}", name, suggestName(name, supports)));
    return found ? supports[*found] : std::string();
}

FrequencySettings readFrequencies(const KeyReader& table, const Case& model) {
    FrequencySettings band{.values = table.checked().reals("values"),
                           .psd = readDensity(table),
                           .stiffness = readStiffnessSupport(table, model)};
    if (!table.has("values")) {
        const double from = table.real("from");
        const double to = table.real("to");
        const int points = from == to ? 1 : table.integer("points");
        if (to < from)
            table.refuse("to", fmt::format("is {}; it must be at least 'from', which is {}.", to, from));
        band.isBand = points > 1;
        band.logarithmic = table.choice("spacing") == 0;
        band.values.push_back(from);
        for (int i = 1; i < points; ++i) {
            const double share = i / (points - 1.0);
            band.values.push_back(band.logarithmic && share < 1 ? from * std::pow(to / from, share)
                                                                : std::lerp(from, to, share));
        }
    }
    if (band.values.empty())
        table.refuse("values", "is empty. Give at least one frequency, as in values = [50].");
    if (std::ranges::min(band.values) < 1e-50 || std::ranges::max(band.values) > 1e50)
        table.refuse({}, "reaches beyond what can be computed with. Use another unit of time.");
    return band;
}

void requireSteadyShapes(const Case& model, bool held) {
    const auto require = [&](const VectorField& field, const std::string& key) {
        if (std::ranges::any_of(field, &Formula::usesTime))
            throw InputError(model.origin(key), fmt::format("uses t, but {}. Move the part in t into the amplitude.",
                                                            held ? "in a static run it is held"
                                                                 : "at a frequency it is the size of an oscillation"));
    };
    const bool own = model.preload && !held;
    for (std::size_t i = 0; i < model.boundaries.size(); ++i)
        require(own ? model.boundaries[i].oscillation : model.boundaries[i].value,
                fmt::format("boundary.{}.{}", i, own ? "oscillation" : "value"));
    for (std::size_t i = 0; i < model.loads.size(); ++i)
        require(own ? model.loads[i].oscillation : model.loads[i].force,
                fmt::format("load.{}.{}", i, own ? "oscillation" : "force"));
}

void requireIntegrableAccelerations(const Case& model) {
    for (std::size_t i = 0; i < model.boundaries.size(); ++i) {
        const Boundary& entry = model.boundaries[i];
        if (entry.type != BoundaryType::Acceleration || std::ranges::all_of(entry.value, &Formula::isZero))
            continue;
        if (model.time.grows())
            throw InputError(model.origin("time.first"),
                             "steps that grow cannot follow a prescribed acceleration. Remove it for equal steps.");
        if (std::ranges::any_of(entry.value, [](const Formula& part) { return part.usesTime() && part.usesSpace(); }))
            throw InputError(model.origin(fmt::format("boundary.{}.value", i)),
                             "an acceleration must keep its shape. Move the part in t into the amplitude.");
    }
}

void makeStatic(double after, Case& model) {
    // The last two decades of the creep, which steps that grow get right from the first reported time.
    model.time = {.end = after, .steps = 41, .inertia = false, .first = after / 100};
    model.solver.history = History::Auto;
    for (Boundary& entry : model.boundaries) {
        entry.amplitude = {};
        if (entry.type == BoundaryType::Velocity || entry.type == BoundaryType::Acceleration) {
            entry.type = entry.oscillation.empty() ? BoundaryType::Fixed : entry.type;
            entry.value = VectorField(entry.oscillation.size());
        }
    }
    for (Load& load : model.loads)
        load.amplitude = {};
    for (Obstacle& obstacle : model.obstacles)
        obstacle.amplitude = {};
    for (VectorField* field :
         {&model.initialDisplacement, &model.initialVelocity, &model.exactDisplacement, &model.exactVelocity})
        field->clear();
    model.manufactured.clear();
}

} // namespace

void readAnalyses(const KeyReader& top, std::optional<Analysis> analysis, Case& model) {
    const std::vector<std::string>& tables = parameterSpec("", "analysis").choices;
    const auto first = std::ranges::find_if(tables, [&](const std::string& table) { return top.has(table); });
    const std::string own = top.has("analysis") ? tables[top.choice("analysis")] : first != tables.end() ? *first : "";
    model.analysis = analysis.value_or(own == "frequency" ? Analysis::Frequency
                                       : own == "modes"   ? Analysis::Modes
                                                          : Analysis::Time);
    model.isStatic = model.analysis == Analysis::Time && (own == "static" || (top.has("static") && !top.has("time")));
    if ((model.analysis == Analysis::Time && !model.isStatic) || top.has("time"))
        model.time = readTime(top.table("time"));
    if (model.analysis == Analysis::Frequency || top.has("frequency"))
        model.frequency = readFrequencies(top.table("frequency"), model);
    if (model.analysis == Analysis::Modes || top.has("modes"))
        model.modeCount = top.table("modes").checked().integer("count");

    const KeyReader solver = top.table("solver");
    model.solver = {static_cast<History>(solver.checked().choice("history")),
                    static_cast<Basis>(solver.choice("basis")), solver.real("tolerance"),
                    static_cast<Precision>(solver.choice("precision"))};
    const bool preloaded = model.analysis != Analysis::Time &&
                           top.table(model.analysis == Analysis::Modes ? "modes" : "frequency").flag("preload");
    if (const double after = top.table("static").checked().real("after");
        model.isStatic || (preloaded && !top.has("time"))) {
        makeStatic(after, model);
        requireSteadyShapes(model, true);
    }
    if (preloaded)
        model.preload = model.time;
    if (model.analysis == Analysis::Frequency)
        requireSteadyShapes(model, false);
    if (model.analysis == Analysis::Time || preloaded)
        requireIntegrableAccelerations(model);
    if (model.analysis != Analysis::Time)
        model.time = {};
    else if (model.solver.history == History::Direct && model.time.scheme != Scheme::CrankNicolson)
        solver.refuse("history", "\"direct\" is the sum of the crank-nicolson scheme. Set time.scheme = "
                                 "\"crank-nicolson\", or use history = \"compressed\".");
}

} // namespace fracvisco
