#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace fracvisco {

/// Where the pages of the manual are. One of them is the glossary, with a heading for each term.
std::filesystem::path manualFolder();
constexpr const char* glossaryPage = "glossary.md";

struct GlossaryEntry {
    std::string term;
    std::string text;
    std::vector<std::string> formulas; ///< LaTeX.
};

const std::vector<GlossaryEntry>& glossaryEntries();

/// Replaces each [[term]] or [[words|term]] by what `link` makes of its words and of the term's heading. Any that the
/// glossary lacks gives its plain words. The name of a table, such as [[material]], stays as it was typed.
std::string withTerms(const std::string& text,
                      const std::function<std::string(const std::string& words, const std::string& heading)>& link);

/// The words that a student reads.
std::string withoutLinks(const std::string& text);

/// The links that lead nowhere, as they were typed.
std::vector<std::string> unknownTerms(const std::string& text);

} // namespace fracvisco
