#include "core/casefile/NonlinearReader.h"

#include "core/base/Text.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

void noteIdleKeys(Case& model) {
    const auto note = [&](const std::string& key, const char* message) {
        model.notices.push_back({model.origin(key), message});
    };
    if (model.analysis == Analysis::Time)
        return;
    const std::string table = model.analysis == Analysis::Modes ? "modes" : "frequency";
    if (model.preload && !model.isNonlinear())
        note(table + ".preload", "changes no stiffness in the linear theory. Write strain = \"large\" at the top.");
    if (model.preload)
        return;
    if (!model.obstacles.empty())
        note("obstacle", "touches nothing in a vibration without a preload. Add preload = true to that analysis.");
    const auto oscillates = [](const auto& entry) { return !entry.oscillation.empty(); };
    if (model.analysis == Analysis::Frequency &&
        (std::ranges::any_of(model.boundaries, oscillates) || std::ranges::any_of(model.loads, oscillates)))
        note("frequency", "has no preload, so each entry oscillates by its value, and no 'oscillation' is used. Add "
                          "preload = true.");
}

} // namespace

Obstacle readObstacle(const KeyReader& table, Amplitude amplitude, const Case& model) {
    if (!table.has("shape"))
        table.checked();
    const bool sphere = table.choice("shape") == 1;
    const char* own = sphere ? "radius" : "normal";
    if (const char* other = sphere ? "normal" : "radius"; table.has(other))
        table.refuse(other, fmt::format("does not belong to a {}, which has 'at' and '{}'.", table.text("shape"), own));
    if (!table.has(own))
        table.refuseMissing(own);
    Obstacle obstacle{.name = table.checked().text("name"),
                      .at = table.reals("at"),
                      .normal = table.reals("normal"),
                      .radius = sphere ? table.real("radius") : 0,
                      .value = table.reals("value"),
                      .amplitude = std::move(amplitude),
                      .on = table.names("on"),
                      .oscillation = table.reals("oscillation")};
    if (trimmed(obstacle.name).empty())
        obstacle.name = fmt::format("obstacle{}", model.obstacles.size() + 1);
    for (const auto& names : {namesOf(model.obstacles), namesOf(model.boundaries), namesOf(model.loads)})
        if (std::ranges::count(names, obstacle.name) > 0)
            table.refuse("name",
                         fmt::format("another entry is already called '{}'. Give each its own name.", obstacle.name));
    if (!sphere && !std::isnormal(length(pointOf(obstacle.normal))))
        table.refuse("normal", "has no direction. Let it point towards the body, as in normal = [0, 1] for a floor.");
    if (model.plane != Plane::Axisymmetric)
        return obstacle;
    for (const auto& [key, motion] : {std::pair("value", obstacle.value), {"oscillation", obstacle.oscillation}})
        if (sphere && pointOf(obstacle.at)[0] == 0 && pointOf(motion)[0] != 0)
            table.refuse(key, "would take the ball off the axis. Move it only along y, or use a 3D body.");
    return obstacle;
}

void checkNonlinear(Case& model) {
    noteIdleKeys(model);
    if (!model.isNonlinear())
        return;
    const bool large = model.strain == StrainTheory::Large;
    const auto refuse = [&](const std::string& key, const char* subject, const char* remedy) {
        throw InputError(model.origin(key), fmt::format("{} cannot be used {}. {}", subject,
                                                        large ? "at large strain" : "with obstacles", remedy));
    };
    if (model.preload.value_or(model.time).scheme != Scheme::LStable)
        refuse("time.scheme", "crank-nicolson", "Choose \"l-stable\".");
    if (!model.manufactured.empty())
        refuse("manufactured", "a manufactured solution", "Remove it, or give its loads and [exact] by hand.");
    for (std::size_t i = 0; i < model.boundaries.size(); ++i)
        if (model.boundaries[i].type == BoundaryType::Absorbing)
            refuse(fmt::format("boundary.{}.type", i), "an absorbing boundary", "Hold it, further off if need be.");
    for (std::size_t i = 0; i < model.materials.size() && large; ++i)
        if (model.materials[i].tensorKind != "isotropic")
            refuse(fmt::format("material.{}.tensor.kind", i), "an anisotropic tensor", "Use the kind \"isotropic\".");
}

} // namespace fracvisco
