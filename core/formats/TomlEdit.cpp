#include "core/formats/TomlEdit.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/formats/TomlLayout.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

using Entry = TomlLayout::Entry;
using Section = TomlLayout::Section;

bool isPosition(const std::string& part) {
    return !part.empty() && part.find_first_not_of("0123456789") == std::string::npos;
}

KeyPath parentOf(const KeyPath& path) {
    return {path.begin(), path.end() - 1};
}

KeyPath childOf(KeyPath path, const std::string& key) {
    path.push_back(key);
    return path;
}

bool isAloneOnLine(std::string_view text, std::size_t begin, std::size_t end) {
    const std::size_t start = startOfLine(text, begin);
    return trimmed(text.substr(start, begin - start)).empty() && skipBlanks(text, end) >= endOfLine(text, end);
}

std::string indentAt(std::string_view text, std::size_t position) {
    const std::size_t start = startOfLine(text, position);
    return std::string(text.substr(start, text.find_first_not_of(" \t", start) - start));
}

/// The keys and values of an inline table, or the items of a list, each as it was written.
std::vector<std::pair<std::string, std::string>> writtenItems(std::string_view value) {
    const std::string text = fmt::format("v = {}", value);
    std::vector<std::pair<std::string, std::string>> items;
    for (const Entry& entry : TomlLayout(text).entries)
        if (entry.ownerDepth == 1)
            items.emplace_back(text.substr(entry.begin, entry.valueBegin - entry.begin),
                               text.substr(entry.valueBegin, entry.end - entry.valueBegin));
    return items;
}

std::string sectionBody(std::string_view inlineTable) {
    std::string body;
    for (const auto& [key, value] : writtenItems(inlineTable))
        body += fmt::format("{}{}\n", key, value);
    return body;
}

/// One text with its layout. Each edit returns a new text.
class TomlEditor {
public:
    explicit TomlEditor(std::string text) : text_(std::move(text)), root_(parseToml(text_, {})), layout_(text_) {}

    std::string set(const KeyPath& path, std::string_view value) const {
        if (const Entry* entry = layout_.entry(path))
            return replaced(entry->valueBegin, entry->end, value);
        if (root_.find(path) != nullptr)
            return replaceSpreadValue(path, value);
        const KeyPath parent = parentOf(path);
        const TomlValue* holder = root_.find(parent);
        if (holder != nullptr && holder->isList())
            return addItem(*holder, path, value);
        if (isPosition(path.back())) {
            if (holder != nullptr || path.back() != "0")
                throw InputError({.key = tomlKey(path)},
                                 fmt::format("'{}' is not a list with such an entry.", tomlKey(parent)));
            return set(parent, fmt::format("[{}]", value));
        }
        if (holder != nullptr && holder->isTable())
            return addKey(path, value);
        return set(parent, fmt::format("{{ {} = {} }}", tomlKey({&path.back(), 1}), value));
    }

    std::string erase(const KeyPath& path) const {
        std::string text = text_;
        for (std::size_t i = layout_.sections.size() - 1; i > 0; --i)
            if (startsWith(layout_.sections[i].path, path))
                eraseSection(text, layout_.sections[i], layout_.sections[i - 1].end);
        if (text == text_) {
            const auto entry =
                std::ranges::find_if(layout_.entries, [&](const Entry& e) { return startsWith(e.path, path); });
            if (entry == layout_.entries.end())
                return text;
            text = withoutEntry(*entry);
        }
        // Dotted keys may spread a table over several entries; but a position now names the next item.
        return root_.find(parentOf(path))->isList() ? text : TomlEditor(text).erase(path);
    }

private:
    std::string replaced(std::size_t begin, std::size_t end, std::string_view with) const {
        return std::string(text_).replace(begin, end - begin, with);
    }

    std::string withLines(std::size_t position, const std::string& lines) const {
        return replaced(position, position, position > 0 && text_[position - 1] != '\n' ? '\n' + lines : lines);
    }

    /// A table or list that is written as headers or dotted keys, and so has no one place in the text.
    std::string replaceSpreadValue(const KeyPath& path, std::string_view value) const {
        const bool isItem = root_.find(parentOf(path))->isList();
        if (isItem && !value.starts_with('{'))
            throw InputError({.key = tomlKey(path)},
                             "this is a table. Name one of its keys, or give it whole as { key = value }.");
        if (layout_.section(path) == nullptr || !value.starts_with('{'))
            return withValue(erase(path), path, value);
        std::string text = text_;
        for (const TomlValue& old : root_.find(path)->items)
            text = withoutValue(text, childOf(path, old.key));
        const TomlEditor emptied(text);
        return emptied.withLines(emptied.layout_.section(path)->end, sectionBody(value));
    }

    std::string addItem(const TomlValue& list, const KeyPath& path, std::string_view value) const {
        const KeyPath parent = parentOf(path);
        if (path.back() != std::to_string(list.items.size()))
            throw InputError(
                {.key = tomlKey(path)},
                fmt::format("'{0}' is a list of {1}, so a position follows it, counted from 0, as in '{0}.0'.",
                            tomlKey(parent), list.items.size()));
        if (const Entry* brackets = layout_.entry(parent))
            return addInBrackets(*brackets, value);
        if (!value.starts_with('{'))
            throw InputError({.key = tomlKey(path)}, "this is a table. Give it as { key = value }.");
        return withLines(endOfSections(parent), fmt::format("\n[[{}]]\n{}", headerOf(parent), sectionBody(value)));
    }

    std::string addKey(const KeyPath& path, std::string_view value) const {
        const KeyPath parent = parentOf(path);
        const auto pair = [&](std::size_t depth) {
            return fmt::format("{} = {}", tomlKey(std::span(path).subspan(depth)), value);
        };
        if (const Entry* braces = layout_.entry(parent))
            return addInBrackets(*braces, pair(parent.size()));
        if (const Section* section = layout_.section(parent)) {
            if (const std::string sections = asSections(path, value); !sections.empty())
                return withLines(parent.empty() ? text_.size() : endOfSections(parent), sections);
            const Entry* last = lastEntry(
                [&](const Entry& e) { return !e.inBrackets && e.begin < section->end && e.begin >= section->begin; });
            return withLines(section->end,
                             (last != nullptr ? indentAt(text_, last->begin) : "") + pair(parent.size()) + '\n');
        }
        if (const Entry* dotted =
                lastEntry([&](const Entry& e) { return e.ownerDepth < parent.size() && startsWith(e.path, parent); })) {
            if (dotted->inBrackets)
                return replaced(dotted->end, dotted->end, ", " + pair(dotted->ownerDepth));
            return withLines(endOfLine(text_, dotted->end),
                             indentAt(text_, dotted->begin) + pair(dotted->ownerDepth) + '\n');
        }
        // The table is only implied, by the headers of tables below it.
        return withLines(endOfSections(parent), fmt::format("\n[{}]\n{}\n", headerOf(parent), pair(parent.size())));
    }

    /// Tables at the top, and lists of tables, read best under headers. Empty for any other value.
    static std::string asSections(const KeyPath& path, std::string_view value) {
        if (value.starts_with('{') && path.size() == 1)
            return fmt::format("\n[{}]\n{}", tomlKey(path), sectionBody(value));
        if (!value.starts_with('[') || path.size() > 2)
            return {};
        std::string sections;
        for (const auto& item : writtenItems(value)) {
            if (!item.second.starts_with('{'))
                return {};
            sections += fmt::format("\n[[{}]]\n{}", tomlKey(path), sectionBody(item.second));
        }
        return sections;
    }

    std::string addInBrackets(const Entry& brackets, std::string_view item) const {
        const Entry* last = lastEntry(
            [&](const Entry& e) { return e.ownerDepth == brackets.path.size() && startsWith(e.path, brackets.path); });
        if (last == nullptr && text_[brackets.valueBegin] == '{')
            return replaced(brackets.valueBegin, brackets.end, fmt::format("{{ {} }}", item));
        if (last == nullptr)
            return replaced(brackets.end - 1, brackets.end - 1, item);
        const std::size_t next = skipBlanks(text_, last->end);
        const bool hasComma = text_[next] == ',';
        const std::size_t end = hasComma ? next + 1 : last->end;
        if (!isAloneOnLine(text_, last->begin, end))
            return replaced(last->end, last->end, fmt::format(", {}", item));
        std::string text = withLines(endOfLine(text_, end), fmt::format("{}{},\n", indentAt(text_, last->begin), item));
        return hasComma ? text : text.insert(last->end, ",");
    }

    std::string withoutEntry(const Entry& entry) const {
        const std::size_t next = skipBlanks(text_, entry.end);
        const bool hasComma = entry.inBrackets && text_[next] == ',';
        const std::size_t end = hasComma ? next + 1 : entry.end;
        if (isAloneOnLine(text_, entry.begin, end))
            return replaced(startOfLine(text_, entry.begin), endOfLine(text_, end), "");
        if (hasComma)
            return replaced(entry.begin, text_.find_first_not_of(' ', end), "");
        const std::size_t before = text_.find_last_not_of(" \t", entry.begin - 1);
        return replaced(text_[before] == ',' ? before : entry.begin, end, "");
    }

    /// Takes with it the comments directly above the header, unless they open the file, and the blank line above.
    void eraseSection(std::string& text, const Section& section, std::size_t floor) const {
        const auto lineAbove = [&](std::size_t position) {
            const std::size_t start = startOfLine(text_, position - 1);
            return trimmed(std::string_view(text_).substr(start, position - start));
        };
        std::size_t begin = section.begin;
        while (begin > floor && lineAbove(begin).starts_with('#'))
            begin = startOfLine(text_, begin - 1);
        if (begin == 0)
            begin = section.begin;
        else if (begin > floor && lineAbove(begin).empty())
            begin = startOfLine(text_, begin - 1);
        text.erase(begin, section.end - begin);
    }

    template <class Test>
    const Entry* lastEntry(const Test& test) const {
        const auto found = std::find_if(layout_.entries.rbegin(), layout_.entries.rend(), test);
        return found == layout_.entries.rend() ? nullptr : &*found;
    }

    std::size_t endOfSections(const KeyPath& path) const {
        std::size_t end = 0;
        for (const Section& section : layout_.sections)
            if (startsWith(section.path, path))
                end = section.end;
        return end;
    }

    /// A header has no positions, and must spell its key as the file's other headers do.
    std::string headerOf(const KeyPath& path) const {
        const Section& model =
            *std::ranges::find_if(layout_.sections, [&](const Section& s) { return startsWith(s.path, path); });
        const std::size_t begin = text_.find_first_not_of("[ \t", model.begin);
        std::size_t end = begin;
        for (auto parts = std::ranges::count_if(path, std::not_fn(isPosition)); parts > 0; --parts)
            end = text_.find_first_of(".]", end + 1);
        return text_.substr(begin, end - begin);
    }

    std::string text_;
    TomlValue root_;
    TomlLayout layout_;
};

} // namespace

std::string withValue(std::string text, const KeyPath& path, std::string_view value) {
    return TomlEditor(std::move(text)).set(path, value);
}

std::string withoutValue(std::string text, const KeyPath& path) {
    return TomlEditor(std::move(text)).erase(path);
}

} // namespace fracvisco
