#include "core/meshfile/InpDeck.h"

#include "core/base/Files.h"
#include "core/meshfile/InpKeywords.h"
#include "core/meshfile/Words.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostIncludes = 1000;

std::string_view unquoted(std::string_view text) {
    text = trimmed(text);
    return text.size() >= 2 && text.starts_with('"') && text.ends_with('"') ? text.substr(1, text.size() - 2) : text;
}

std::string squeezed(std::string_view text) {
    std::string word = lowerCase(text);
    std::erase_if(word, [](char letter) { return letter == ' ' || letter == '\t'; });
    return word;
}

void addParameters(std::span<const std::string_view> fields, InpCard& card) {
    for (const std::string_view field : fields) {
        const std::size_t equals = field.find('=');
        if (const auto name = field.empty() ? "" : inpParameter(card.keyword, squeezed(field.substr(0, equals))))
            card.parameters[*name] = equals == std::string_view::npos ? "" : trimmed(field.substr(equals + 1));
        else
            card.unknown.push_back(excerpt(trimmed(field.substr(0, equals))));
    }
}

/// A keyword line that ends in a comma should go on in the next, but some programs end every line so.
bool holdsParameters(const InpLine& line) {
    const std::string first = squeezed(line.text.substr(0, line.text.find(',')));
    return line.text.find('=') != std::string_view::npos ||
           (first.size() > 2 && completed(first, "generate internal unsorted"));
}

fs::path realPath(const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

} // namespace

InpLabel::InpLabel(std::string_view written) {
    bool quoted = false;
    for (const char letter : trimmed(written)) {
        quoted = quoted != (letter == '"');
        if (letter == '"')
            continue;
        name += letter;
        if (quoted || (letter != ' ' && letter != '\t'))
            key += !quoted && letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
}

std::vector<std::string_view> InpLine::fields() const {
    std::vector<std::string_view> found = quotedFields();
    std::ranges::transform(found, found.begin(), unquoted);
    return found;
}

std::vector<std::string_view> InpLine::quotedFields() const {
    std::vector<std::string_view> found;
    bool quoted = false;
    for (std::size_t start = 0, at = 0; at <= text.size(); ++at)
        if (at == text.size() || (text[at] == ',' && !quoted)) {
            found.push_back(trimmed(text.substr(start, at - start)));
            start = at + 1;
        } else if (text[at] == '"') {
            quoted = !quoted;
        }
    while (!found.empty() && found.back().empty())
        found.pop_back();
    return found;
}

int InpLine::integer(std::string_view field) const {
    const std::optional<double> value = parseNumber(field);
    if (!value || !(*value >= 0 && *value <= 2e9) || *value != std::floor(*value))
        fail(fmt::format("expected a whole number, but found '{}'. Entries are parted by commas.", excerpt(field)));
    return static_cast<int>(*value);
}

std::vector<double> InpLine::reals() const {
    std::vector<double> values;
    for (const std::string_view field : fields()) {
        const std::optional<double> value = field.empty() ? 0 : parseCoordinate(field);
        if (!value)
            fail(fmt::format(
                "expected a number, but found '{}'. Entries are parted by commas, and parameters are not evaluated.",
                excerpt(field)));
        values.push_back(*value);
    }
    return values;
}

void InpLine::fail(const std::string& message) const {
    throw InputError({*file, number}, message);
}

std::string InpCard::value(const std::string& name) const {
    return has(name) ? std::string(unquoted(parameters.at(name))) : "";
}

InpLabel InpCard::label(const std::string& name) const {
    required(name);
    return InpLabel(parameters.at(name));
}

std::string InpCard::required(const std::string& name) const {
    if (value(name).empty())
        line.fail(fmt::format("*{} needs the parameter {}=. Add it.", keyword, name));
    return value(name);
}

InpDeck::InpDeck(std::string_view bytes, const fs::path& path) {
    read(bytes, path);
}

void InpDeck::read(std::string_view bytes, const fs::path& path) {
    open_.push_back(path);
    const std::string* file = &texts_.emplace_back(path.string());
    std::vector<InpLine> lines;
    int number = 0;
    for (const std::string_view whole : splitAt(texts_.emplace_back(decodeText(bytes)), '\n'))
        if (const InpLine line{trimmed(whole), file, ++number};
            line.text.find_first_not_of(", \t\x1a") != std::string_view::npos && !line.text.starts_with("**"))
            lines.push_back(line);
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        if (!line->text.starts_with('*')) {
            if (!cards_.empty())
                cards_.back().data.push_back(*line);
            continue;
        }
        const std::vector<std::string_view> fields = line->quotedFields();
        InpCard card{*line, inpKeyword(squeezed(fields.front().substr(1)))};
        addParameters(std::span(fields).subspan(1), card);
        while (line->text.ends_with(',') && line + 1 != lines.end() && !line[1].text.starts_with('*') &&
               holdsParameters(line[1]))
            addParameters((++line)->quotedFields(), card);
        if (card.keyword != "include")
            cards_.push_back(card);
        if (card.keyword == "include" || ((card.keyword == "node" || card.keyword == "element") && card.has("input")))
            include(card);
    }
    open_.pop_back();
}

void InpDeck::include(const InpCard& card) {
    const std::string name = card.required("input");
    std::error_code ignored;
    fs::path path = resolvePath(name, open_.back());
    // The solvers look in the folder where they run, which is that of the main file.
    if (!fs::exists(path, ignored))
        path = resolvePath(name, open_.front());
    const fs::path below =
        realPath(path).lexically_relative(realPath(fs::absolute(open_.front(), ignored).parent_path()));
    if (below.empty() || *below.begin() == "..")
        card.line.fail(
            fmt::format("'{}' lies outside the folder of '{}'. Copy it there, and include it by its bare name.", name,
                        open_.front().filename().string()));
    if (std::ranges::count(open_, realPath(path), realPath) > 0)
        card.line.fail(fmt::format("'{}' includes itself, directly or through other files. Remove this line.", name));
    if (includes_.size() == mostIncludes)
        card.line.fail(fmt::format("there are more than {} includes. Write the mesh as one file.", mostIncludes));
    includes_.push_back(path);
    read(readBytes(path, {*card.line.file, card.line.number}), path);
}

} // namespace fracvisco
