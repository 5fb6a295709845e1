#include "core/lesson/Lesson.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/model/Schema.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {

std::string caseKeyOf(std::string_view key) {
    return fmt::format("{}{}", key.find('.') == std::string_view::npos ? "parameters." : "", trimmed(key));
}

void Setting::assign(const std::string& assignment) {
    const std::size_t sign = assignment.find('=');
    if (sign == std::string::npos)
        throw InputError({}, fmt::format("'{}' has no value. Write KEY=VALUE, as in alpha=0.5.", assignment));
    const std::string key = caseKeyOf(assignment.substr(0, sign));
    const std::string value = assignment.substr(sign + 1);
    if (key != "parameters.drawing") {
        if (assignment.find('.') > sign && !file.has(key))
            throw InputError({}, fmt::format("the case has no {}. {}", key,
                                             suggestName(key.substr(key.find('.') + 1), file.keys("parameters"))));
        file.assign(key + "=" + value);
        return;
    }
    const Case model = file.read();
    FormulaEvaluator strain(Formula(value, model.parameters));
    drawing.assign(drawingSamples, 0);
    for (int i = 1; i < drawingSamples; ++i)
        drawing[i] = std::clamp(strain({}, model.time.end * i / (drawingSamples - 1)), -1.0, 1.0);
}

Setting Setting::with(const std::vector<std::string>& assignments) const {
    Setting changed = *this;
    for (const std::string& assignment : assignments)
        changed.assign(assignment);
    return changed;
}

RheologicalNetwork Diagram::network(const Constants& parameters) const {
    RheologicalNetwork network(branches.size());
    for (std::size_t i = 0; i < branches.size(); ++i)
        for (const std::string& written : branches[i]) {
            const Formula order(written, parameters);
            if (!order.isConstant() || !(order.constantValue() >= 0 && order.constantValue() <= 1))
                throw InputError({}, fmt::format("'{}' is no order. Give 0 for a spring, 1 for a dashpot, or a number "
                                                 "between them for a spring-pot.",
                                                 written));
            network[i].push_back({order.constantValue(), {}});
        }
    return network;
}

std::vector<std::string> LessonStep::allFormulas() const {
    std::vector<std::string> all = formulas;
    if (prediction)
        all.insert(all.end(), prediction->formulas.begin(), prediction->formulas.end());
    return all;
}

std::vector<std::string> LessonStep::prose() const {
    std::vector<std::string> all{text};
    if (prediction)
        all.push_back(prediction->because);
    if (task)
        all.insert(all.end(), {task->ask, task->hint});
    return all;
}

const std::vector<std::string>& lessonPlots() {
    return parameterSpec("view", "plot").choices;
}

std::vector<std::filesystem::path> courseFiles() {
    return filesIn(resourcePath("lessons"), ".toml");
}

std::filesystem::path lessonFile(const std::string& numberOrPath) {
    const std::optional<double> number = parseNumber(numberOrPath);
    if (!number)
        return numberOrPath;
    const std::vector<std::filesystem::path> files = courseFiles();
    if (!(*number >= 1 && *number <= static_cast<double>(files.size())) || *number != std::floor(*number))
        throw InputError({}, fmt::format("there is no lesson {}. Give a number from 1 to {}, or a lesson's file.",
                                         numberOrPath, files.size()));
    return files[static_cast<std::size_t>(*number) - 1];
}

} // namespace fracvisco
