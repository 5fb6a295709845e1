#include "core/formats/TomlLayout.h"

#include "core/base/Text.h"

#include <algorithm>
#include <map>

namespace fracvisco {
namespace {

class LayoutScanner {
public:
    LayoutScanner(std::string_view text, TomlLayout& layout) : text_(text), layout_(layout) {}

    void scan() {
        layout_.sections.emplace_back();
        while (skip(), at_ < text_.size()) {
            if (peek() == '[')
                scanHeader();
            else
                scanPair(layout_.sections.back().path, false);
            layout_.sections.back().end = endOfLine(text_, at_);
        }
    }

private:
    char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
    void skip() { at_ = skipBlanks(text_, at_); }

    /// Reads up to and over the "=" or "]" that ends a dotted key.
    std::vector<std::string> scanKey() {
        std::vector<std::string> parts;
        do {
            skip();
            const std::size_t begin = at_;
            const bool quoted = peek() == '"' || peek() == '\'';
            at_ = quoted ? endOfString(text_, at_) : std::min(text_.find_first_of(" \t.=]", at_), text_.size());
            const std::string_view part = text_.substr(begin, at_ - begin);
            parts.push_back(quoted ? parseTomlValue(part).value_or(TomlValue{}).text : std::string(part));
            skip();
        } while (at_ < text_.size() && text_[at_++] == '.');
        return parts;
    }

    void scanHeader() {
        const std::size_t begin = startOfLine(text_, at_);
        const bool repeated = text_.substr(at_, 2) == "[[";
        at_ += repeated ? 2 : 1;
        const std::vector<std::string> parts = scanKey();
        at_ += repeated ? 1 : 0;
        KeyPath path;
        for (const std::string& part : parts) {
            path.push_back(foldKey(path, part));
            if (repeated && &part == &parts.back())
                ++listLengths_[path];
            if (const auto list = listLengths_.find(path); list != listLengths_.end())
                path.push_back(std::to_string(list->second - 1));
        }
        layout_.sections.push_back({path, begin, 0});
    }

    void scanPair(const KeyPath& owner, bool inBrackets) {
        TomlLayout::Entry entry{owner, owner.size(), inBrackets, at_};
        for (const std::string& part : scanKey())
            entry.path.push_back(foldKey(entry.path, part));
        skip();
        scanValue(entry);
    }

    void scanValue(const TomlLayout::Entry& entry) {
        const std::size_t index = layout_.entries.size();
        layout_.entries.push_back(entry);
        layout_.entries[index].valueBegin = at_;
        if (peek() == '"' || peek() == '\'')
            at_ = endOfString(text_, at_);
        else if (peek() == '[' || peek() == '{')
            scanBrackets(entry.path);
        else
            at_ +=
                std::max<std::size_t>(1, trimmed(text_.substr(at_, text_.find_first_of(",]}#\n", at_) - at_)).size());
        layout_.entries[index].end = at_;
    }

    void scanBrackets(const KeyPath& path) {
        const bool isList = text_[at_++] == '[';
        for (int position = 0; skip(), at_ < text_.size() && peek() != ']' && peek() != '}'; ++position) {
            if (isList) {
                TomlLayout::Entry item{path, path.size(), true, at_};
                item.path.push_back(std::to_string(position));
                scanValue(item);
            } else {
                scanPair(path, true);
            }
            skip();
            at_ += peek() == ',' ? 1 : 0;
        }
        ++at_;
    }

    std::string_view text_;
    TomlLayout& layout_;
    std::size_t at_ = 0;
    std::map<KeyPath, int> listLengths_;
};

} // namespace

TomlLayout::TomlLayout(std::string_view text) {
    LayoutScanner(text, *this).scan();
}

const TomlLayout::Entry* TomlLayout::entry(const KeyPath& path) const {
    const auto found = std::ranges::find(entries, path, &Entry::path);
    return found == entries.end() ? nullptr : &*found;
}

const TomlLayout::Section* TomlLayout::section(const KeyPath& path) const {
    const auto found = std::ranges::find(sections, path, &Section::path);
    return found == sections.end() ? nullptr : &*found;
}

bool startsWith(const KeyPath& path, const KeyPath& start) {
    return path.size() >= start.size() && std::equal(start.begin(), start.end(), path.begin());
}

std::size_t startOfLine(std::string_view text, std::size_t position) {
    return text.substr(0, position).rfind('\n') + 1;
}

std::size_t endOfLine(std::string_view text, std::size_t position) {
    const std::size_t lineBreak = text.find('\n', position);
    return lineBreak == std::string_view::npos ? text.size() : lineBreak + 1;
}

std::size_t skipBlanks(std::string_view text, std::size_t position) {
    for (;;) {
        position = std::min(text.find_first_not_of(" \t\r\n", position), text.size());
        if (text.substr(position, 1) != "#")
            return position;
        position = endOfLine(text, position);
    }
}

} // namespace fracvisco
