#include "core/formats/Toml.h"

#include "core/base/Error.h"
#include "core/base/Pasted.h"
#include "core/base/Text.h"
#include "core/formats/TomlText.h"

#include <algorithm>
#include <cmath>
#include <fmt/ranges.h>
#include <set>
#include <toml++/toml.h>

namespace fracvisco {
namespace {

constexpr int deepestNesting = 32;

int lineOfOffset(std::string_view text, std::size_t offset) {
    return 1 + static_cast<int>(std::ranges::count(text.substr(0, offset), '\n'));
}

/// toml++ recurses once for each bracket and each dot of a key, so depth is limited before it starts.
void checkNesting(std::string_view text, const std::string& file) {
    int brackets = 0;
    int dots = 0;
    for (std::size_t i = 0; i < text.size();) {
        const char c = text[i];
        brackets = std::max(0, brackets + (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0));
        dots = c == '\n' || c == ',' || c == '=' ? 0 : dots + (c == '.' ? 1 : 0);
        if (std::max(brackets, dots) > deepestNesting)
            throw InputError({file, lineOfOffset(text, i)},
                             fmt::format("keys or lists are nested more than {} deep. Look for a missing ']' or '}}' "
                                         "above, or a missing comma.",
                                         deepestNesting));
        i = c == '"' || c == '\'' ? endOfString(text, i) : (c == '#' ? text.find('\n', i) : i + 1);
    }
}

/// Calls visit(part, isSyntax) for each part of the text in turn. Strings and comments are not syntax.
template <class Visit>
void forTomlParts(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const std::size_t syntax = text.find_first_of("\"'#");
        const std::string_view part =
            text.substr(0, syntax > 0 ? syntax : (text.front() == '#' ? text.find('\n') : endOfString(text, 0)));
        visit(part, syntax > 0);
        text.remove_prefix(part.size());
    }
}

/// Empty unless a character beyond ASCII stands outside the strings and comments of this line.
std::string foreignCharacterFault(std::string_view text, std::size_t line) {
    std::string syntax;
    forTomlParts(text, [&](std::string_view part, bool isSyntax) {
        syntax += isSyntax ? std::string(part) : std::string(std::ranges::count(part, '\n'), '\n');
    });
    const std::string foreign = firstForeignCharacter(splitAt(syntax, '\n').at(line - 1));
    if (foreign.empty())
        return {};
    const bool quote = std::ranges::any_of(std::array{"“", "”", "„", "‘", "’", "‚", "«", "»", "″"},
                                           [&](const char* mark) { return foreign.find(mark) != std::string::npos; });
    return fmt::format("the character {} cannot stand outside quotes. {}", foreign,
                       quote ? "Write straight quotes (\") in place of curly ones."
                             : "Delete it or type a plain one; words and formulas need quotes.");
}

std::string syntaxAdvice(std::string_view description, std::string_view line) {
    if (description.find("redefine") != std::string_view::npos)
        return "A key or [table] may appear only once; a repeated table is written [[table]].";
    if (description.find("escape") != std::string_view::npos)
        return std::ranges::all_of(line, [](unsigned char byte) { return byte < 0x80; })
                   ? "In a path, write / in place of \\."
                   : "In a path, write / in place of \\. If the line has no \\, the file is in a code page such as "
                     "Shift JIS: save it as UTF-8.";
    if (line.find("“") != std::string_view::npos || line.find("”") != std::string_view::npos)
        return "Write straight quotes (\") in place of curly ones.";
    if (description.find("inline table") != std::string_view::npos)
        return "A { ... } table stays on one line, with commas between its keys and none after the last.";
    return "Words and formulas need quotes, lists need commas, and a number is written 0.5, not .5 or 0,5.";
}

TomlValue fromToml(const toml::node& node, KeyPath& path, const std::string& file);

std::vector<TomlValue> itemsOfTable(const toml::table& table, KeyPath& path, const std::string& file) {
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [key, node] : table)
        entries.emplace_back(&key, &node);
    std::ranges::sort(entries,
                      [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
    std::vector<TomlValue> items;
    std::set<std::string> seen;
    for (const auto& [key, node] : entries) {
        path.push_back(foldKey(path, key->str()));
        items.push_back(fromToml(*node, path, file));
        if (!seen.insert(path.back()).second)
            throw InputError({file, items.back().line, tomlKey(path)},
                             "this key appears twice, in different letter case. Spell it one way.");
        path.pop_back();
    }
    return items;
}

TomlValue fromToml(const toml::node& node, KeyPath& path, const std::string& file) {
    TomlValue value{.key = path.empty() ? "" : path.back(), .line = static_cast<int>(node.source().begin.line)};
    if (const auto* table = node.as_table()) {
        value.type = TomlValue::Type::Table;
        value.items = itemsOfTable(*table, path, file);
    } else if (const auto* list = node.as_array()) {
        value.type = TomlValue::Type::List;
        for (const toml::node& item : *list) {
            path.push_back(std::to_string(value.items.size()));
            value.items.push_back(fromToml(item, path, file));
            path.pop_back();
        }
    } else if (const auto* text = node.as_string()) {
        value.type = TomlValue::Type::Text;
        value.text = text->get();
    } else if (node.is_number()) {
        value.type = TomlValue::Type::Number;
        value.number =
            node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
    } else if (const auto* truth = node.as_boolean()) {
        value.text = truth->get() ? "true" : "false";
    }
    return value;
}

/// toml++ assumes, without checking, that a key follows the bracket of a header.
void checkHeaders(std::string_view text, const std::string& file) {
    int depth = 0;
    bool lineStart = true;
    for (std::size_t i = 0; i < text.size();) {
        const char c = text[i];
        if (c == '[' && depth == 0 && lineStart) {
            const std::size_t key = text.find_first_not_of(" \t", i + (text.substr(i, 2) == "[[" ? 2 : 1));
            const unsigned char first = key == std::string_view::npos ? 0 : text[key];
            if (std::isalnum(first) == 0 && std::string_view("\"'_-").find(first) == std::string_view::npos)
                throw InputError({file, lineOfOffset(text, i)},
                                 "this '[' should open the name of a table, as in [time].");
        }
        depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
        lineStart = c == '\n' || (lineStart && (c == ' ' || c == '\t'));
        i = c == '"' || c == '\'' ? endOfString(text, i) : (c == '#' ? text.find('\n', i) : i + 1);
    }
}

toml::table parsedByLibrary(std::string_view given, const std::string& file) {
    const std::string text = plainToml(given);
    checkNesting(text, file);
    checkHeaders(text, file);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const auto lines = splitAt(text, '\n');
        const std::size_t line = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
        if (const std::string fault = foreignCharacterFault(text, line); !fault.empty())
            throw InputError({file, static_cast<int>(line)}, fault);
        throw InputError({file, static_cast<int>(line)},
                         fmt::format("this is not valid TOML, at column {} ({}). {}", error.source().begin.column,
                                     error.description(), syntaxAdvice(error.description(), lines[line - 1])));
    }
}

} // namespace

const TomlValue* TomlValue::child(std::string_view name) const {
    const auto found = std::ranges::find(items, name, &TomlValue::key);
    return found == items.end() ? nullptr : &*found;
}

const TomlValue* TomlValue::find(std::span<const std::string> path) const {
    const TomlValue* value = this;
    for (std::size_t i = 0; value != nullptr && i < path.size(); ++i)
        value = value->child(path[i]);
    return value;
}

std::string TomlValue::written() const {
    if (type == Type::Number)
        return tomlNumber(number);
    if (type == Type::Text)
        return tomlString(text);
    if (type == Type::Other)
        return text.empty() ? "\"a date\"" : text;
    std::vector<std::string> parts;
    parts.reserve(items.size());
    for (const TomlValue& item : items)
        parts.push_back(isTable() ? fmt::format("{} = {}", tomlKey({&item.key, 1}), item.written()) : item.written());
    if (isList())
        return fmt::format("[{}]", fmt::join(parts, ", "));
    return parts.empty() ? "{}" : fmt::format("{{ {} }}", fmt::join(parts, ", "));
}

std::string plainToml(std::string_view text) {
    std::string plain;
    forTomlParts(text, [&](std::string_view part, bool isSyntax) {
        plain += isSyntax ? withPlainSigns(part) : std::string(part);
    });
    return plain;
}

TomlValue parseToml(std::string_view text, const std::string& file) {
    KeyPath path;
    return fromToml(parsedByLibrary(text, file), path, file);
}

std::optional<TomlValue> parseTomlValue(std::string_view text, const KeyPath& path) {
    try {
        // Inside braces, nothing but one value can stand: no comment and no further line.
        const toml::table document = parsedByLibrary(fmt::format("outer = {{ value = {} }}", text), {});
        const toml::table* outer = document["outer"].as_table();
        if (document.size() != 1 || outer->size() != 1 ||
            !parsedByLibrary(fmt::format("value = {}", text), {}).contains("value"))
            return std::nullopt;
        const toml::node& node = *outer->get("value");
        if (node.is_date() || node.is_time() || node.is_date_time())
            return std::nullopt;
        KeyPath place = path;
        return fromToml(node, place, {});
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string foldKey(std::span<const std::string> parent, std::string_view key) {
    return parent.size() == 1 && parent.front() == "parameters" ? std::string(key) : lowerCase(key);
}

KeyPath splitKey(std::string_view dotted) {
    std::string plain(trimmed(dotted));
    std::erase(plain, ']');
    std::ranges::replace(plain, '[', '.');
    KeyPath path;
    if (!plain.empty())
        for (const std::string_view part : splitAt(plain, '.'))
            path.push_back(foldKey(path, trimmed(part)));
    return path;
}

std::string tomlKey(std::span<const std::string> path) {
    const auto isBare = [](unsigned char c) { return c < 0x80 && (std::isalnum(c) != 0 || c == '_' || c == '-'); };
    std::string text;
    for (const std::string& part : path) {
        text += text.empty() ? "" : ".";
        text += !part.empty() && std::ranges::all_of(part, isBare) ? part : tomlString(part);
    }
    return text;
}

std::size_t endOfString(std::string_view text, std::size_t quote) {
    const char mark = text[quote];
    const std::string fence(text.substr(quote, 3) == std::string(3, mark) ? 3 : 1, mark);
    std::size_t i = quote + fence.size();
    while (i < text.size() && text.substr(i, fence.size()) != fence && (fence.size() == 3 || text[i] != '\n'))
        i += mark == '"' && text[i] == '\\' ? 2 : 1;
    i += fence.size();
    // A multi-line string may end in quotes of its own.
    while (fence.size() == 3 && i < text.size() && text[i] == mark)
        ++i;
    return std::min(i, text.size());
}

} // namespace fracvisco
