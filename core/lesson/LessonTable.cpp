#include "core/lesson/LessonTable.h"

#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {

LessonTable::LessonTable(const TomlValue& table, Origin origin, const std::vector<std::string>& known)
    : table_(&table), origin_(std::move(origin)) {
    if (!table.isTable())
        refuse({}, fmt::format("must be a table of keys, such as {}.", known.front()));
    for (const TomlValue& item : table.items)
        if (std::ranges::count(known, item.key) == 0)
            refuse(item.key, fmt::format("unknown key '{}'. {}", item.key, suggestName(item.key, known)));
}

Origin LessonTable::origin(const std::string& key) const {
    Origin place = key.empty() ? origin_ : origin_.child(key);
    if (const TomlValue* value = table_->child(key))
        place.line = value->line;
    return place;
}

void LessonTable::refuse(const std::string& key, const std::string& message) const {
    throw InputError(origin(key), message);
}

const TomlValue& LessonTable::required(const std::string& key) const {
    const TomlValue* value = table_->child(key);
    if (value == nullptr)
        refuse(key, "is missing. The manual's page on lessons shows what to write.");
    return *value;
}

std::string LessonTable::textOf(const TomlValue& value, const std::string& key) const {
    if (value.type == TomlValue::Type::Number)
        return value.written();
    if (value.type != TomlValue::Type::Text || trimmed(value.text).empty())
        refuse(key, "must be some text in quotes, or a number.");
    return std::string(trimmed(value.text));
}

std::string LessonTable::text(const std::string& key) const {
    return textOf(required(key), key);
}

std::vector<std::string> LessonTable::texts(const std::string& key) const {
    if (!has(key))
        return {};
    if (!required(key).isList())
        return {text(key)};
    std::vector<std::string> all;
    for (const TomlValue& item : required(key).items)
        all.push_back(textOf(item, key));
    return all;
}

double LessonTable::number(const std::string& key) const {
    const TomlValue& value = required(key);
    if (value.type != TomlValue::Type::Number || !std::isfinite(value.number))
        refuse(key, "must be a finite number, without quotes.");
    return value.number;
}

bool LessonTable::flag(const std::string& key) const {
    const std::string word = has(key) ? required(key).written() : "false";
    if (word != "true" && word != "false")
        refuse(key, "must be true or false, without quotes.");
    return word == "true";
}

int LessonTable::choice(const std::string& key, const std::vector<std::string>& words) const {
    const std::string word = lowerCase(text(key));
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        refuse(key, fmt::format("\"{}\" is not one of the choices. {}", word, suggestName(word, words)));
    return static_cast<int>(found - words.begin());
}

LessonTable LessonTable::table(const std::string& key, const std::vector<std::string>& known) const {
    return {required(key), origin(key), known};
}

std::vector<LessonTable> LessonTable::tables(const std::string& key, const std::vector<std::string>& known) const {
    if (!has(key))
        return {};
    if (!required(key).isList())
        refuse(key, "must be a list of tables. Give each a header in double brackets, or write [{ ... }, { ... }].");
    std::vector<LessonTable> all;
    for (const TomlValue& item : required(key).items) {
        Origin place = origin(key).child(item.key);
        place.line = item.line;
        all.emplace_back(item, place, known);
    }
    return all;
}

} // namespace fracvisco
