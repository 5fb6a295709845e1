#include "core/casefile/CaseFile.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/casefile/CaseReader.h"
#include "core/casefile/KeyReader.h"
#include "core/formats/TomlEdit.h"
#include "core/formats/TomlLayout.h"
#include "core/material/TemperatureShift.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::size_t largestCaseMegabytes = 4;
constexpr std::size_t longestKey = 16;

KeyPath editableKey(std::string_view key) {
    KeyPath path = splitKey(decodeText(key));
    if (path.empty() || path.size() > longestKey || std::ranges::count(path, "") > 0)
        throw InputError({}, fmt::format("'{}' is not a key. Write one such as material.0.density.", key));
    return path;
}

/// The declaration of the table that holds `key`, with the keys of the shape, tensor or law that the file gives it.
KindSpec kindAround(const CaseFile& file, const KeyPath& key) {
    const std::string table = tomlKey(std::span(key).first(key.size() - 1));
    const auto chosen = [&](const char* selector, const auto& kinds) {
        const std::string name = lowerCase(file.plainValue(fmt::format("{}.{}", table, selector)).value_or(""));
        const auto found = std::ranges::find(kinds, name, &KindSpec::name);
        return found == kinds.end() ? KindSpec{} : static_cast<const KindSpec&>(*found);
    };
    if (table == "geometry")
        return chosen("shape", shapeKinds());
    if (table.ends_with(".tensor"))
        return chosen("kind", tensorKinds());
    if (table.ends_with("relaxation"))
        return chosen("law", lawKinds());
    if (table.ends_with(".shift"))
        return chosen("law", shiftKinds());
    if (table.ends_with(".hyperelastic"))
        return chosen("model", hyperelasticKinds());
    if (table == "mesh" || table.starts_with("geometry.region."))
        return tableSpec(table == "mesh" ? "mesh" : "geometry.region");
    return {};
}

/// The unit that a key, or the list that it is an item of, declares.
std::optional<ParameterSpec> declaredSpec(const CaseFile& file, KeyPath key) {
    const auto isPosition = [](const std::string& part) { return parseNumber(part).has_value(); };
    while (key.size() > 1 && isPosition(key.back()))
        key.pop_back();
    const KindSpec kind = kindAround(file, key);
    const std::string name = key.back();
    key.pop_back();
    std::erase_if(key, isPosition);
    const auto table = std::ranges::find(tableSpecs(), tomlKey(key), &TableSpec::name);
    const ParameterSpec* spec = findParameter(kind, name);
    if (spec == nullptr && table != tableSpecs().end())
        spec = findParameter(*table, name);
    return spec != nullptr ? std::optional(*spec) : std::nullopt;
}

} // namespace

struct CaseFile::Parsed {
    TomlValue root;
    TomlLayout layout;
};

CaseFile::CaseFile(std::string text, std::filesystem::path path) : text_(std::move(text)), path_(std::move(path)) {
    text_ = plainToml(decodeText(text_));
    TomlValue root = parseToml(text_, path_.string());
    parsed_ = std::make_shared<const Parsed>(Parsed{std::move(root), TomlLayout(text_)});
}

CaseFile CaseFile::load(const std::filesystem::path& path) {
    return CaseFile(readText(path, largestCaseMegabytes), path);
}

Case CaseFile::read(std::optional<Analysis> analysis) const {
    Case model = readCase(parsed_->root, path_, analysis);
    if (const int garbled = firstGarbledLine(text_))
        model.notices.push_back({{model.fileName, garbled},
                                 "these words look garbled: the file seems to have been saved in a code page other "
                                 "than Windows-1252. Numbers are not affected. Save the original as UTF-8."});
    return model;
}

std::optional<ViewSettings> CaseFile::view() const {
    try {
        return readView(parsed_->root, path_);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool CaseFile::has(std::string_view key) const {
    return parsed_->root.find(splitKey(key)) != nullptr;
}

std::optional<std::string> CaseFile::value(std::string_view key) const {
    const KeyPath path = splitKey(key);
    const TomlValue* found = parsed_->root.find(path);
    if (found == nullptr)
        return std::nullopt;
    if (const TomlLayout::Entry* entry = parsed_->layout.entry(path)) {
        std::string written = text_.substr(entry->valueBegin, entry->end - entry->valueBegin);
        if (written.find('\n') == std::string::npos)
            return written;
    }
    return found->written();
}

std::optional<std::string> CaseFile::plainValue(std::string_view key) const {
    const TomlValue* found = parsed_->root.find(splitKey(key));
    return found != nullptr && found->type == TomlValue::Type::Text ? found->text : value(key);
}

std::optional<ParameterSpec> CaseFile::specOf(std::string_view key) const {
    return declaredSpec(*this, splitKey(key));
}

std::optional<double> CaseFile::number(std::string_view key) const {
    const TomlValue* found = parsed_->root.find(splitKey(key));
    if (found == nullptr)
        return std::nullopt;
    const TomlValue* named = parsed_->root.find(KeyPath{"parameters", std::string(trimmed(found->text))});
    if (const auto measure = parseMeasure((named != nullptr ? named : found)->text); measure && dependsOnKey(*measure))
        if (const auto spec = specOf(key))
            return valueIn(*measure, spec->unit);
    try {
        return constantOf(*found,
                          found->type == TomlValue::Type::Text ? readParameters(parsed_->root, {}) : Constants{}, {});
    } catch (const InputError&) {
        return std::nullopt;
    }
}

int CaseFile::count(std::string_view key) const {
    const TomlValue* found = parsed_->root.find(splitKey(key));
    return found != nullptr && found->isList() ? static_cast<int>(found->items.size()) : 0;
}

std::vector<std::string> CaseFile::keys(std::string_view table) const {
    std::vector<std::string> names;
    if (const TomlValue* found = parsed_->root.find(splitKey(table)); found != nullptr && found->isTable())
        for (const TomlValue& item : found->items)
            names.push_back(item.key);
    return names;
}

int CaseFile::line(std::string_view key) const {
    for (KeyPath path = splitKey(key); !path.empty(); path.pop_back())
        if (const TomlValue* found = parsed_->root.find(path))
            return found->line;
    return 0;
}

bool CaseFile::differsAtMostIn(std::string_view key, const CaseFile& other) const {
    const KeyPath path = splitKey(key);
    const TomlLayout::Entry* here = parsed_->layout.entry(path);
    const TomlLayout::Entry* there = other.parsed_->layout.entry(path);
    // This is asked at every move of a slider, and most often needs no parsing.
    if (here != nullptr && there != nullptr)
        return path_ == other.path_ && text_.compare(0, here->valueBegin, other.text_, 0, there->valueBegin) == 0 &&
               text_.compare(here->end, std::string::npos, other.text_, there->end) == 0;
    CaseFile moved = *this;
    if (const std::optional<std::string> written = other.value(key))
        moved.set(key, *written);
    return moved == other;
}

void CaseFile::set(std::string_view key, std::string_view value) {
    const KeyPath path = editableKey(key);
    const std::string given = decodeText(value);
    const std::string plain(trimmed(plainToml(given)));
    const std::string written = parseTomlValue(plain, path) ? plain : tomlString(given);
    *this = CaseFile(withValue(text_, path, written), path_);
}

void CaseFile::assign(std::string_view assignment) {
    const std::size_t sign = assignment.find('=');
    if (sign == std::string_view::npos)
        throw InputError({}, fmt::format("'{}' has no value. Write KEY=VALUE, as in time.steps=200.", assignment));
    assign(assignment.substr(0, sign), assignment.substr(sign + 1));
}

void CaseFile::assign(std::string_view key, std::string_view value) {
    const CaseFile before = *this;
    set(key, trimmed(value));
    dropDisplacedKeys(editableKey(key), before);
}

void CaseFile::dropDisplacedKeys(const KeyPath& key, const CaseFile& before) {
    const KindSpec kind = kindAround(*this, key);
    std::vector<std::string> displaced = rivalKeys(kind, key.back());
    for (const ParameterSpec& former : kindAround(before, key).parameters)
        if (findParameter(kind, former.key) == nullptr)
            displaced.push_back(former.key);
    const std::string word = lowerCase(plainValue(tomlKey(key)).value_or(""));
    if (key.front() == "boundary" && key.back() == "type" && (word == "free" || word == "fixed" || word == "absorbing"))
        displaced = {"value", "amplitude"};
    if (key.front() == "boundary" && key.back() == "type" &&
        (word == "free" || word == "traction" || word == "pressure" || word == "force" || word == "absorbing"))
        displaced.emplace_back("components");
    if (key.front() == "boundary" && key.back() == "type" && word != "absorbing")
        displaced.emplace_back("thickness");
    if (key.front() == "boundary" && key.back() == "type")
        for (const auto& [name, stays] :
             {std::pair("rotation", word == "displacement"),
              {"moment", word == "force"},
              {"about", word != "free" && std::ranges::count(displaced, "components") == 0}})
            if (!stays)
                displaced.emplace_back(name);
    for (const std::string& name : displaced)
        erase(fmt::format("{}.{}", tomlKey(std::span(key).first(key.size() - 1)), name));
}

void CaseFile::erase(std::string_view key) {
    if (has(key))
        *this = CaseFile(withoutValue(text_, editableKey(key)), path_);
}

int CaseFile::append(std::string_view list, std::string_view inlineTable) {
    const int position = count(list);
    CaseFile grown = *this;
    // An empty "boundary = []" gives way to headers.
    if (position == 0 && value(list) == "[]")
        grown.erase(list);
    grown.set(fmt::format("{}.{}", list, position), inlineTable);
    *this = grown;
    return position;
}

CaseFile CaseFile::movedTo(const std::filesystem::path& path) const {
    std::vector<std::string> fileKeys{"geometry.path"};
    for (const char* list : {"boundary", "load", "obstacle"})
        for (int i = 0; i < count(list); ++i)
            fileKeys.push_back(fmt::format("{}.{}.amplitude.file", list, i));
    for (const char* list : {"measured", "image"})
        for (int i = 0; i < count(list); ++i)
            fileKeys.push_back(fmt::format("{}.{}.file", list, i));
    // Links are followed, since ".." leaves the folder that a link leads to.
    const auto real = [](const std::filesystem::path& place) {
        std::error_code code;
        const std::filesystem::path full = std::filesystem::absolute(place.empty() ? "." : place, code);
        const std::filesystem::path resolved = std::filesystem::weakly_canonical(full / "", code);
        return code ? full : resolved;
    };
    CaseFile moved = *this;
    moved.path_ = path;
    const std::filesystem::path folder = real(path.parent_path());
    if (folder == real(path_.parent_path()))
        return moved;
    for (const std::string& key : fileKeys) {
        const std::string written = plainValue(key).value_or("");
        if (written.empty() || std::filesystem::path(written).is_absolute())
            continue;
        const std::filesystem::path file = resolvePath(written, path_);
        moved.set(
            key, tomlString((real(file.parent_path()) / file.filename()).lexically_proximate(folder).generic_string()));
    }
    return moved;
}

void CaseFile::save() const {
    writeAtomically(path_, text_);
}

} // namespace fracvisco
