#include "core/casefile/ImageReader.h"

#include "core/base/Files.h"
#include "core/formats/ImageFile.h"

#include <fmt/format.h>
#include <regex>

namespace fracvisco {

void addImage(const KeyReader& table, const std::filesystem::path& casePath, Constants& known) {
    const std::string name = table.checked().text("name");
    if (name.size() > 80 || !std::regex_match(name, std::regex("[A-Za-z][A-Za-z0-9_]*")))
        table.refuse(
            "name", "a formula could not call this. Start with a letter, and use only a to z, A to Z, digits and '_'.");
    if (known.images.contains(name) || known.contains(name) || isBuiltIn(name))
        table.refuse("name",
                     fmt::format("'{}' already has a meaning in formulas. Choose another name, such as 'scan'.", name));
    const std::vector<double> from = table.reals("from");
    const std::vector<double> to = table.reals("to");
    if (from.size() > 3 || to.size() != from.size())
        table.refuse("to", "must have as many entries as 'from': two for a picture, and three for a volume.");
    for (std::size_t axis = 0; axis < from.size(); ++axis)
        if (!std::isnormal(to[axis] - from[axis]))
            table.refuse("to", fmt::format("has the same {} as 'from'. They are opposite corners.", "xyz"[axis]));
    const Image image{readPixels(resolvePath(table.text("file"), casePath), table.origin("file")),
                      static_cast<int>(from.size()), pointOf(from), pointOf(to)};
    for (std::size_t axis = from.size(); axis < 3; ++axis)
        if (const std::size_t count = image.pixels->counts[axis]; count > 1)
            table.refuse("from",
                         fmt::format("has no {}, but the file has {} values along it. Add that to both corners.",
                                     "xyz"[axis], count));
    known.images.emplace(name, image);
}

std::optional<Formula> readFactor(const KeyReader& table, const std::string& key, const Constants& known) {
    if (!table.has(key))
        return std::nullopt;
    const Formula factor = table.field(key);
    if (factor.usesTime())
        table.refuse(key, "uses t, but a material cannot change in time. Use only x, y and z.");
    // A number keeps its place in the file too.
    return Formula(factor.text(), known, table.origin(key));
}

} // namespace fracvisco
