#pragma once

#include "core/base/Units.h"
#include "core/formats/Toml.h"
#include "core/model/Case.h"
#include "core/model/Schema.h"

#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

/// Reads one table of a case as its declaration says. Every fault is an InputError that names the key and its line.
class KeyReader {
public:
    /// `table` is null where the file has none. `model` must already hold its parameters and lines.
    KeyReader(const Case& model, const TomlValue* table, std::string key, TableSpec spec);

    /// A table directly below this one, which need not be in the file.
    KeyReader table(const std::string& key) const;
    /// The entries of a list of tables.
    std::vector<KeyReader> tables(const std::string& key) const;

    /// Refuses unknown keys, keys that exclude each other, and the absence of required ones.
    const KeyReader& checked() const;
    /// Adds the keys of the shape, tensor or law that `selector` names, checks the table, and returns that kind.
    template <class Kind>
    const Kind& chooseKind(const std::string& selector, const std::vector<Kind>& kinds) {
        if (!has(selector))
            refuseMissing(selector);
        const Kind& kind = kinds[choice(selector)];
        spec_.parameters.insert(spec_.parameters.end(), kind.parameters.begin(), kind.parameters.end());
        spec_.alternatives = kind.alternatives;
        owner_ = kind.name;
        checked();
        return kind;
    }

    const TomlValue* find(const std::string& key) const { return table_ == nullptr ? nullptr : table_->child(key); }
    const TomlValue* whole() const { return table_; }
    bool has(const std::string& key) const { return find(key) != nullptr; }
    Origin origin(const std::string& key = {}) const;
    [[noreturn]] void refuse(const std::string& key, const std::string& message) const;
    [[noreturn]] void refuseMissing(const std::string& key) const;

    /// An absent key gives its default, if it has one; otherwise an empty text or list, or a refusal.
    double real(const std::string& key) const;
    /// For a key whose unit depends on its neighbours.
    double real(const std::string& key, const std::string& unit) const;
    /// For a key that may be of any kind. One with a unit is given in SI units.
    double realInAnyUnit(const std::string& key) const;
    bool flag(const std::string& key) const;
    int integer(const std::string& key) const;
    std::vector<double> reals(const std::string& key) const;
    std::vector<double> reals(const std::string& key, const std::string& unit) const;
    /// Row by row.
    std::vector<double> matrix(const std::string& key) const;
    std::string text(const std::string& key) const;
    std::vector<std::string> names(const std::string& key) const;
    /// The position among the key's choices.
    int choice(const std::string& key) const;
    std::vector<int> choices(const std::string& key) const;
    Formula field(const std::string& key) const;
    /// `unit`, if given, narrows down those that the key declares.
    VectorField fields(const std::string& key, std::string_view unit = {}) const;
    /// The numbers that the file gives for a kind's keys.
    ParameterValues values(const KindSpec& kind) const;

private:
    const ParameterSpec& specOf(const std::string& key) const;
    TomlValue valueOrDefault(const std::string& key) const;
    std::vector<std::pair<std::string, const TomlValue*>> itemsOf(const std::string& key) const;
    std::optional<Measure> parameterMeasure(std::string_view name) const;
    /// The number in `unit`, if the value has a unit of its own. Refuses one of another kind.
    std::optional<double> converted(const TomlValue& value, std::string_view unit, const std::string& key) const;
    Formula formulaIn(const TomlValue& value, std::string_view unit, const std::string& key) const;
    double numberFor(const ParameterSpec& spec, const TomlValue& value, const std::string& key) const;
    int choiceFor(const ParameterSpec& spec, const std::string& word) const;
    void checkKnown(const TomlValue& item) const;
    std::string dotted(const std::string& key) const;
    KeyReader below(const TomlValue* table, const std::string& key, const std::string& specKey) const;

    const Case* model_;
    const TomlValue* table_;
    std::string key_;
    TableSpec spec_;
    const TomlValue* parameters_; ///< Null if the file has none.
    std::string owner_;           ///< The chosen kind, for messages.
};

/// A number, or in quotes a formula or a number with a unit of any kind.
Formula formulaOf(const TomlValue& value, const Constants& parameters, const Origin& origin);

/// The same, where x, y, z and t have no meaning.
double constantOf(const TomlValue& value, const Constants& parameters, const Origin& origin);

} // namespace fracvisco
