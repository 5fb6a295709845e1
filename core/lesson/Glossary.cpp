#include "core/lesson/Glossary.h"

#include "core/base/Error.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/model/Schema.h"

#include <algorithm>
#include <utility>

namespace fracvisco {
namespace {

/// Capitals, spaces and the kind of dash do not count.
std::string lettersOfTerm(std::string_view term) {
    std::string letters = lowerCase(term);
    std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return letters;
}

std::vector<GlossaryEntry> readGlossary() {
    std::string page;
    try {
        page = readText(manualFolder() / glossaryPage, 1);
    } catch (const InputError&) {
        // Without the manual a lesson can still be taken.
        return {};
    }
    std::vector<GlossaryEntry> entries;
    bool inFormula = false;
    for (const std::string_view line : splitAt(page, '\n')) {
        if (line.starts_with("### "))
            entries.push_back({std::string(trimmed(line.substr(4)))});
        if (entries.empty() || line.empty() || line.starts_with('#'))
            continue;
        if (!line.starts_with("```"))
            (inFormula ? entries.back().formulas.back() : entries.back().text).append(line).push_back(' ');
        else if (!std::exchange(inFormula, !inFormula))
            entries.back().formulas.emplace_back();
        std::erase(entries.back().text, '`');
    }
    return entries;
}

/// A lesson may speak of [[material]] or [[step]], or write a matrix.
bool isMeantAsTerm(std::string_view inside) {
    const auto isLetter = [](unsigned char c) { return std::isalpha(c) != 0; };
    return std::ranges::any_of(inside, isLetter) && inside.find(']') == std::string_view::npos && inside != "step" &&
           std::ranges::count(tableSpecs(), inside, &TableSpec::name) == 0;
}

template <class Replace>
std::string replacingLinks(const std::string& text, const Replace& replace) {
    const std::vector<GlossaryEntry>& entries = glossaryEntries();
    std::string result;
    std::size_t done = 0;
    for (std::size_t close = text.find("]]"); close != std::string::npos; close = text.find("]]", close + 2)) {
        const std::size_t open = std::string_view(text).substr(done, close - done).rfind("[[");
        if (open == std::string::npos)
            continue;
        const std::string typed = text.substr(done + open, close + 2 - done - open);
        const std::string inside = typed.substr(2, typed.size() - 4);
        const std::size_t bar = inside.rfind('|');
        const auto entry =
            std::ranges::find(entries, lettersOfTerm(bar == std::string::npos ? inside : inside.substr(bar + 1)),
                              [](const GlossaryEntry& each) { return lettersOfTerm(each.term); });
        result += text.substr(done, open);
        result += entry != entries.end()  ? replace(typed, inside.substr(0, bar), &entry->term)
                  : isMeantAsTerm(inside) ? replace(typed, inside.substr(0, bar), nullptr)
                                          : typed;
        done = close + 2;
    }
    return result + text.substr(done);
}

} // namespace

std::filesystem::path manualFolder() {
    // An installation keeps the manual among its resources, and a checkout beside them.
    const std::filesystem::path installed = resourcePath("docs");
    std::error_code error;
    return std::filesystem::exists(installed, error) ? installed : resourcePath("../docs").lexically_normal();
}

const std::vector<GlossaryEntry>& glossaryEntries() {
    static const std::vector<GlossaryEntry> entries = readGlossary();
    return entries;
}

std::string withTerms(const std::string& text,
                      const std::function<std::string(const std::string&, const std::string&)>& link) {
    return replacingLinks(text,
                          [&](const std::string& /*typed*/, const std::string& words, const std::string* heading) {
                              return heading != nullptr ? link(words, *heading) : words;
                          });
}

std::string withoutLinks(const std::string& text) {
    return withTerms(text, [](const std::string& words, const std::string& /*heading*/) { return words; });
}

std::vector<std::string> unknownTerms(const std::string& text) {
    std::vector<std::string> unknown;
    replacingLinks(text, [&](const std::string& typed, const std::string& /*words*/, const std::string* heading) {
        if (heading == nullptr)
            unknown.push_back(typed);
        return typed;
    });
    return unknown;
}

} // namespace fracvisco
