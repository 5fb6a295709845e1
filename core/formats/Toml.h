#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// The parts of a dotted key. A position in a list is its digits.
using KeyPath = std::vector<std::string>;

/// A parsed value of a case file. Keys are in lower case, except the user's own names below [parameters].
struct TomlValue {
    enum class Type { Table, List, Text, Number, Other };

    Type type = Type::Other;
    std::string key; ///< In its table, or its position in its list.
    int line = 0;
    std::string text; ///< Of a string; or the TOML text of a truth value or date.
    double number = 0;
    std::vector<TomlValue> items; ///< Of a table or list, in the order of the file.

    bool isTable() const { return type == Type::Table; }
    bool isList() const { return type == Type::List; }
    const TomlValue* child(std::string_view name) const;
    const TomlValue* find(std::span<const std::string> path) const;
    /// As TOML text on one line.
    std::string written() const;
};

/// With plain spaces and minus signs for pasted ones, outside strings and comments. The parsers below accept both.
std::string plainToml(std::string_view text);

/// Throws InputError, with the line, unless the text is TOML of a sane depth.
TomlValue parseToml(std::string_view text, const std::string& file);

/// Empty unless the whole text is one value. `path` is where it will stand, which decides the case of its keys.
std::optional<TomlValue> parseTomlValue(std::string_view text, const KeyPath& path = {});

/// The form in which a key below `parent` is kept and compared.
std::string foldKey(std::span<const std::string> parent, std::string_view key);

/// "material.0.density", also written "material[0].density". Empty for "".
KeyPath splitKey(std::string_view dotted);

/// TOML text for a dotted key, quoted where need be.
std::string tomlKey(std::span<const std::string> path);

/// The position after the string that opens at `quote`, or the end of the text if it never closes.
std::size_t endOfString(std::string_view text, std::size_t quote);

} // namespace fracvisco
