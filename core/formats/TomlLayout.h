#pragma once

#include "core/formats/Toml.h"

#include <cstddef>
#include <string_view>
#include <vector>

namespace fracvisco {

/// Where each value and header stands in the text, which toml++ does not keep. Positions count bytes.
struct TomlLayout {
    /// A "key = value", or an item of a list.
    struct Entry {
        KeyPath path;
        std::size_t ownerDepth = 0; ///< How much of the path comes from its header or brackets.
        bool inBrackets = false;
        std::size_t begin = 0;
        std::size_t valueBegin = 0;
        std::size_t end = 0;
    };

    /// A [header] or [[header]] with the keys below it.
    struct Section {
        KeyPath path;
        std::size_t begin = 0; ///< Of the header's line.
        std::size_t end = 0;   ///< After the line of its last key.
    };

    std::vector<Entry> entries;    ///< In the order of the text, so a table comes before its keys.
    std::vector<Section> sections; ///< The first is the top of the file, which has no header.

    /// The text must be valid TOML.
    explicit TomlLayout(std::string_view text);

    const Entry* entry(const KeyPath& path) const;
    const Section* section(const KeyPath& path) const;
};

bool startsWith(const KeyPath& path, const KeyPath& start);

std::size_t startOfLine(std::string_view text, std::size_t position);
/// The position after the line's break.
std::size_t endOfLine(std::string_view text, std::size_t position);
/// The next position that is neither white space nor comment.
std::size_t skipBlanks(std::string_view text, std::size_t position);

} // namespace fracvisco
