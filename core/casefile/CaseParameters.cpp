#include "core/casefile/CaseReader.h"
#include "core/casefile/KeyReader.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::size_t mostParameters = 1000;

bool isNameLetter(unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 || c == '_');
}

class ParameterResolver {
public:
    ParameterResolver(const TomlValue& table, const std::string& file) : table_(table), file_(file) {}

    Constants resolveAll() {
        for (const TomlValue& item : table_.items)
            checkName(item);
        for (const TomlValue& item : table_.items)
            resolve(item);
        return values_;
    }

private:
    Origin originOf(const TomlValue& item) const { return {file_, item.line, "parameters." + item.key}; }

    void checkName(const TomlValue& item) const {
        const std::string& name = item.key;
        if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
            !std::ranges::all_of(name, isNameLetter))
            throw InputError(
                originOf(item),
                "a formula could not use this name. Start with a letter, and use only a to z, A to Z, digits and '_'.");
        if (name == "x" || name == "y" || name == "z" || name == "t" || name == "pi")
            throw InputError(
                originOf(item),
                fmt::format("x, y, z, t and pi are reserved in formulas. Choose another name, such as '{}0'.", name));
    }

    void resolve(const TomlValue& item) {
        if (values_.contains(item.key))
            return;
        if (const auto again = std::ranges::find(pending_, item.key); again != pending_.end())
            throw InputError(originOf(item), fmt::format("depends on itself: {} uses {}. Give one of them a number.",
                                                         fmt::join(again, pending_.end(), " uses "), item.key));
        pending_.push_back(item.key);
        for (const std::string& name : variablesIn(item.text))
            if (const TomlValue* used = table_.child(name))
                resolve(*used);
        pending_.pop_back();
        const double value = constantOf(item, values_, originOf(item));
        values_[item.key] = value;
    }

    const TomlValue& table_;
    const std::string& file_;
    Constants values_;
    std::vector<std::string> pending_;
};

} // namespace

Constants readParameters(const TomlValue& root, const std::string& file) {
    const TomlValue* table = root.child("parameters");
    if (table == nullptr)
        return {};
    const Origin origin{file, table->line, "parameters"};
    if (!table->isTable())
        throw InputError(origin, "must be a table: write [parameters], and below it lines such as load = 200.");
    if (table->items.size() > mostParameters)
        throw InputError(origin,
                         fmt::format("has {} entries, and the limit is {}.", table->items.size(), mostParameters));
    return ParameterResolver(*table, file).resolveAll();
}

} // namespace fracvisco
