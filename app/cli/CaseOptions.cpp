#include "app/cli/CaseOptions.h"

#include "core/formats/TomlLayout.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct FlaggedKey {
    std::string flag;
    KeyPath key;
};

Origin placeOnDisk(const Origin& origin, const CaseFile& onDisk, const std::vector<FlaggedKey>& flagged) {
    if (origin.key.empty() || (!origin.file.empty() && origin.file != onDisk.path().string()))
        return origin;
    const KeyPath key = splitKey(origin.key);
    for (const FlaggedKey& entry : flagged)
        if (startsWith(key, entry.key) || (startsWith(entry.key, key) && !onDisk.has(origin.key)))
            return {entry.flag, 0, origin.key};
    return {origin.file, origin.file.empty() ? 0 : onDisk.line(origin.key), origin.key};
}

/// Any name is a valid parameter, so a misspelt one would change nothing and pass unseen.
void warnOfUnusedParameter(const FlaggedKey& entry, const CaseFile& onDisk, const CaseFile& edited, Console& console) {
    if (entry.key.size() != 2 || entry.key[0] != "parameters" || onDisk.has(tomlKey(entry.key)))
        return;
    const std::string& name = entry.key[1];
    if (std::ranges::count(variablesIn(edited.value("").value_or("")), name) <=
        (edited.has(tomlKey(entry.key)) ? 1 : 0))
        console.warn({{entry.flag, 0, tomlKey(entry.key)},
                      fmt::format("the case has no such parameter, and no formula uses it. {}",
                                  suggestName(name, onDisk.keys("parameters")))});
}

} // namespace

std::vector<Option> CaseOptions::options(const std::vector<Option>& own) {
    std::vector<Option> all{
        {"CASE", "FILE", "The case, a TOML file", &path},
        {"--set", "KEY=VALUE", "Change a key of the case, such as time.steps=400; may be repeated", &assignments}};
    all.insert(all.end(), own.begin(), own.end());
    all.push_back({"--allow-scripts", "", "Let a .geo file run. It can start programs and write files", &allowScripts});
    return all;
}

CaseFile CaseOptions::load(Console& console, const std::vector<std::string>& varied) const {
    return edit(CaseFile::load(path), console, varied);
}

CaseFile CaseOptions::edit(const CaseFile& onDisk, Console& console, const std::vector<std::string>& varied) const {
    std::vector<FlaggedKey> flagged;
    flagged.reserve(varied.size() + assignments.size());
    for (const std::string& key : varied)
        flagged.push_back({"--vary", splitKey(key)});
    for (const std::string& assignment : assignments)
        flagged.push_back({"--set", splitKey(assignment.substr(0, assignment.find('=')))});
    console.locate = [onDisk, flagged](const Origin& origin) { return placeOnDisk(origin, onDisk, flagged); };

    CaseFile edited = onDisk;
    for (const std::string& assignment : assignments)
        edited.assign(assignment);
    for (const FlaggedKey& entry : flagged)
        warnOfUnusedParameter(entry, onDisk, edited, console);
    return edited;
}

Case CaseOptions::read(const CaseFile& file, std::optional<Analysis> analysis) const {
    Case model = file.read(analysis);
    model.scriptsAllowed = allowScripts;
    return model;
}

} // namespace fracvisco::cli
