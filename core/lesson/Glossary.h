#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace fracvisco {

/// Where the pages of the manual are. One of them is the glossary, with a heading for each term.
std::filesystem::path manualFolder();
constexpr const char* glossaryPage = "glossary.md";

/// Replaces each [[term]] or [[words|term]] by what `link` makes of its words and of the term's heading. Any that the
/// glossary lacks stays as it was typed.
std::string withTerms(const std::string& text,
                      const std::function<std::string(const std::string& words, const std::string& heading)>& link);

/// The words that a student reads.
std::string withoutLinks(const std::string& text);

/// The links that lead nowhere, as they were typed.
std::vector<std::string> unknownTerms(const std::string& text);

} // namespace fracvisco
