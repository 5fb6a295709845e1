#include "core/lesson/Glossary.h"

#include "core/base/Error.h"
#include "core/base/Files.h"
#include "core/base/Text.h"

#include <algorithm>

namespace fracvisco {
namespace {

/// Capitals, spaces and the kind of dash do not count.
std::string lettersOfTerm(std::string_view term) {
    std::string letters = lowerCase(term);
    std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return letters;
}

std::vector<std::string> readGlossaryHeadings() {
    std::vector<std::string> headings;
    try {
        const std::string page = readText(manualFolder() / glossaryPage, 1);
        for (const std::string_view line : splitAt(page, '\n'))
            if (line.starts_with("### "))
                headings.emplace_back(trimmed(line.substr(4)));
    } catch (const InputError&) {
        // Without the manual a lesson can still be taken.
        return {};
    }
    return headings;
}

template <class Replace>
std::string replacingLinks(const std::string& text, const Replace& replace) {
    static const std::vector<std::string> headings = readGlossaryHeadings();
    std::string result;
    std::size_t done = 0;
    for (std::size_t close = text.find("]]"); close != std::string::npos; close = text.find("]]", close + 2)) {
        const std::size_t open = std::string_view(text).substr(done, close - done).rfind("[[");
        if (open == std::string::npos)
            continue;
        const std::string typed = text.substr(done + open, close + 2 - done - open);
        const std::string inside = typed.substr(2, typed.size() - 4);
        const std::size_t bar = inside.rfind('|');
        const auto heading = std::ranges::find(
            headings, lettersOfTerm(bar == std::string::npos ? inside : inside.substr(bar + 1)), lettersOfTerm);
        result += text.substr(done, open);
        result += replace(typed, inside.substr(0, bar), heading == headings.end() ? nullptr : &*heading);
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

std::string withTerms(const std::string& text,
                      const std::function<std::string(const std::string&, const std::string&)>& link) {
    return replacingLinks(text, [&](const std::string& typed, const std::string& words, const std::string* heading) {
        return heading != nullptr ? link(words, *heading) : typed;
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
