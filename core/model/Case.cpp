#include "core/model/Case.h"
#include "core/base/Text.h"
#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace fracvisco {

Origin Case::origin(const std::string& key) const {
    std::string known = key;
    while (!known.empty() && !lines.contains(known)) {
        const std::size_t dot = known.rfind('.');
        known.resize(dot == std::string::npos ? 0 : dot);
    }
    return {fileName, known.empty() ? 0 : lines.at(known), key};
}

double TimeSettings::at(int n) const {
    if (!grows() || n == 0)
        return n == steps ? end : end * n / steps;
    const int count = stepsOfAStretch();
    const std::size_t stretch = (n - 1) / count;
    const double from = stretch == 0 ? 0 : restarts[stretch - 1];
    const double to = stretch < restarts.size() ? restarts[stretch] : end;
    const int within = (n - 1) % count;
    return within == count - 1 ? to : from + first * std::pow((to - from) / first, within / (count - 1.0));
}

int TimeSettings::equalSteps() const {
    return fineness * static_cast<int>(std::clamp(2 * (stepsOfAStretch() - 1) / std::log(end / first), 20.0, 1e6));
}

double TimeSettings::step() const {
    if (!grows())
        return end / steps;
    double briefest = first;
    double start = 0;
    for (const double finish : changes.empty() ? changes : finishes())
        briefest = std::min(briefest, finish - std::exchange(start, finish));
    return briefest / leadOfAStart / equalSteps();
}

std::vector<double> TimeSettings::finishes() const {
    std::vector<double> all(restarts.size() + changes.size() + 1, end);
    std::ranges::merge(restarts, changes, all.begin());
    return all;
}

std::string materialLabel(const Case& model, std::size_t material) {
    const std::string& name = model.materials[material].name;
    return name.empty() ? "material " + std::to_string(material + 1) : "'" + name + "'";
}

double FrequencySettings::densityAt(double frequency) const {
    for (std::size_t i = 1; i < psd.size(); ++i)
        if (const auto [low, high] = std::pair(psd[i - 1], psd[i]); frequency >= low[0] && frequency <= high[0])
            return low[1] * std::pow(high[1] / low[1], std::log(frequency / low[0]) / std::log(high[0] / low[0]));
    return 0;
}

std::optional<std::size_t> Case::rigidNamed(const std::string& name) const {
    return name.empty() || rigid.empty() ? std::nullopt : findName(name, namesOf(rigid));
}

std::optional<std::size_t> Case::rigidUnder(const Boundary& entry) const {
    return entry.on.size() == 1 ? rigidNamed(entry.on.front()) : std::nullopt;
}

Point turnOf(const std::vector<double>& numbers) {
    return numbers.size() == 1 ? Point{0, 0, numbers.front()} : pointOf(numbers);
}

VectorField withTurn(VectorField field, const Point& turn, const Point& about, const Constants& constants) {
    for (int axis = 0; axis < std::ssize(field) && axis < 3; ++axis) {
        std::string terms;
        for (int along = 0; along < std::ssize(field) && along < 3; ++along)
            if (const double slope = cross(turn, unitAlong(along))[axis]; slope != 0)
                terms += fmt::format(" + ({})*({} - ({}))", slope, "xyz"[along], about[along]);
        if (!terms.empty())
            field[axis] = Formula(fmt::format("({}){}", field[axis].text(), terms), constants, field[axis].origin());
    }
    return field;
}

VectorField uniformField(const Point& value, int dimension) {
    return VectorField(value.begin(), value.begin() + dimension);
}

} // namespace fracvisco
