#pragma once

#include "core/base/Error.h"
#include "core/formats/Toml.h"

namespace fracvisco {

/// One table of a lesson file. Every fault is an InputError that names the key and its line.
class LessonTable {
public:
    /// Refuses a key that is not among `known`.
    LessonTable(const TomlValue& table, Origin origin, const std::vector<std::string>& known);

    bool has(const std::string& key) const { return table_->child(key) != nullptr; }
    Origin origin(const std::string& key = {}) const;
    [[noreturn]] void refuse(const std::string& key, const std::string& message) const;

    /// A text or a number, as text. It must be there, and not be blank.
    std::string text(const std::string& key) const;
    std::string textOrEmpty(const std::string& key) const { return has(key) ? text(key) : std::string(); }
    /// A lone value counts as a list of one, and an absent key as an empty list.
    std::vector<std::string> texts(const std::string& key) const;
    double number(const std::string& key) const;
    bool flag(const std::string& key) const;
    /// The position of the key's word among `words`.
    int choice(const std::string& key, const std::vector<std::string>& words) const;

    LessonTable table(const std::string& key, const std::vector<std::string>& known) const;
    std::vector<LessonTable> tables(const std::string& key, const std::vector<std::string>& known) const;

    /// Calls `read`, and gives an InputError from it the place of this key too.
    template <class Read>
    auto blaming(const std::string& key, const Read& read) const {
        try {
            return read();
        } catch (const InputError& error) {
            refuse(key, error.what());
        }
    }

private:
    const TomlValue& required(const std::string& key) const;
    std::string textOf(const TomlValue& value, const std::string& key) const;

    const TomlValue* table_;
    Origin origin_;
};

} // namespace fracvisco
