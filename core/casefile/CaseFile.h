#pragma once

#include "core/formats/TomlText.h"
#include "core/model/Case.h"
#include "core/model/View.h"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// The text of a case, as a plain value. Edits change only the text they must, so comments and formulas survive.
/// Keys are dotted, with list positions from 0: "material.0.relaxation.alpha". Values are TOML text.
class CaseFile {
public:
    /// `path` names the case in messages and anchors its relative paths. Throws InputError unless `text` is TOML.
    explicit CaseFile(std::string text = "format = 1\n", std::filesystem::path path = {});
    static CaseFile load(const std::filesystem::path& path);

    const std::string& text() const { return text_; }
    const std::filesystem::path& path() const { return path_; }

    /// Evaluates and checks the case. Throws InputError at the first fault. An analysis overrides the case's own.
    Case read(std::optional<Analysis> analysis = {}) const;
    /// The [view] table, even if the rest is no valid case. Empty if it is at fault itself, which read() explains.
    std::optional<ViewSettings> view() const;

    bool has(std::string_view key) const;
    /// The value as TOML text.
    std::optional<std::string> value(std::string_view key) const;
    /// The value as a person would type it: a string without its quotes, anything else as TOML text.
    std::optional<std::string> plainValue(std::string_view key) const;
    /// A number, or a formula evaluated over [parameters]. Empty if it is absent or neither.
    std::optional<double> number(std::string_view key) const;
    /// How a key, or the list that it is an item of, is declared. Empty for a parameter.
    std::optional<ParameterSpec> specOf(std::string_view key) const;
    /// The length of a list, or 0.
    int count(std::string_view key) const;
    /// The keys of a table, in the order of the file.
    std::vector<std::string> keys(std::string_view table) const;

    /// The line of a key, or of the nearest table above it that the file has; or 0.
    int line(std::string_view key) const;

    /// Whether setting one key would turn this file into the other.
    bool differsAtMostIn(std::string_view key, const CaseFile& other) const;

    /// Creates missing tables on the way. Text that is not a TOML value is taken as a string.
    void set(std::string_view key, std::string_view value);
    /// Sets a key, and removes those that then have no place: those of a rival alternative, of the former shape,
    /// tensor or law, or the value of a boundary that becomes fixed or free.
    void assign(std::string_view key, std::string_view value);
    /// The same for "KEY=VALUE", as given to --set.
    void assign(std::string_view assignment);
    /// Removes a key, a table or a list entry, if it is there.
    void erase(std::string_view key);
    /// Adds an entry, given as an inline table, to a list of tables such as "boundary". Returns its position.
    int append(std::string_view list, std::string_view inlineTable);

    /// The same case under another name, with relative paths rewritten to reach the same files.
    CaseFile movedTo(const std::filesystem::path& path) const;
    /// Writes atomically to path().
    void save() const;

    bool operator==(const CaseFile& other) const { return text_ == other.text_ && path_ == other.path_; }

private:
    struct Parsed;
    void dropDisplacedKeys(const std::vector<std::string>& key, const CaseFile& before);

    std::string text_;
    std::filesystem::path path_;
    std::shared_ptr<const Parsed> parsed_;
};

} // namespace fracvisco
