#include "ui/document/AnalysisEdits.h"

#include "core/model/LoadHistory.h"
#include "core/model/Schema.h"
#include "ui/document/CaseText.h"

namespace fracvisco::ui {

std::string analysisOf(const CaseFile& file) {
    const Words& tables = parameterSpec("", "analysis").choices;
    auto found = std::ranges::find(tables, wordAt(file, "analysis"));
    if (found == tables.end())
        found = std::ranges::find_if(tables, [&](const std::string& table) { return file.has(table); });
    return found == tables.end() ? "time" : *found;
}

void setAnalysis(CaseFile& file, const std::string& table, const Case* model) {
    const FrequencyBand band = model != nullptr && !model->isStatic ? excitedBand(*model) : FrequencyBand{1, 10};
    if (!file.has(table) && table == "time") {
        file.set("time.end", tomlRounded(10 / std::sqrt(band.low * band.high), 1));
        file.set("time.steps", "300");
    } else if (!file.has(table) && table == "frequency") {
        file.set("frequency.from", tomlRounded(band.low / 2, 1));
        file.set("frequency.to", tomlRounded(1.3 * band.high, 2));
    } else if (!file.has(table) && table == "modes") {
        file.set("modes.count", "6");
    }
    file.erase("analysis");
    if (analysisOf(file) != table)
        file.set("analysis", tomlString(table));
}

} // namespace fracvisco::ui
