#include "core/base/Files.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/material/TemperatureShift.h"
#include "core/model/Geometry.h"
#include "core/model/Schema.h"
#include "tests/support/Paths.h"

#include <cstdlib>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

namespace fracvisco {
namespace {

constexpr std::string_view generatedMark = "<!-- The rest is generated from the declarations. To renew it, run "
                                           "test_core_io with FRACVISCO_UPDATE_DOCS=1. -->\n";

std::string markdownText(std::string_view text) {
    std::string escaped;
    for (const char c : text)
        escaped += std::string_view("|*<").find(c) == std::string_view::npos ? std::string{c} : std::string{'\\', c};
    return escaped;
}

std::string valueCell(const ParameterSpec& spec) {
    if (!spec.choices.empty())
        return fmt::format("{}`{}`", spec.kind == ValueKind::Names ? "list of " : "", fmt::join(spec.choices, "`, `"));
    using enum ValueKind;
    static const std::map<ValueKind, std::string> words{{Real, "number"},
                                                        {Integer, "whole number"},
                                                        {Reals, "numbers"},
                                                        {Integers, "whole numbers"},
                                                        {Matrix, "rows of numbers"},
                                                        {Field, "field"},
                                                        {FieldVector, "fields"},
                                                        {Amplitude, "amplitude"},
                                                        {Text, "text"},
                                                        {Names, "name or names"},
                                                        {Path, "path"},
                                                        {Mapping, "table"},
                                                        {Flag, "`true` or `false`"}};
    const std::string range = describeRange(spec.range);
    return words.at(spec.kind) + (range.empty() ? "" : "," + range.substr(range.find(' ')));
}

std::string keyTable(const KindSpec& kind) {
    std::string text = markdownText(kind.help) + '\n';
    std::vector<std::string> groups;
    groups.reserve(kind.alternatives.size());
    for (const auto& group : kind.alternatives)
        groups.push_back(fmt::format("`{}`", fmt::join(group, "`, `")));
    if (!groups.empty())
        text += fmt::format("Alternatives: {}.\n", fmt::join(groups, "; or "));
    if (!kind.parameters.empty())
        text += "\n| key | value | unit | default | meaning |\n|---|---|---|---|---|\n";
    for (const ParameterSpec& spec : kind.parameters)
        text +=
            fmt::format("| `{}` | {} | {} | {} | {} |\n", spec.key, valueCell(spec), spec.unit,
                        spec.fallback.empty() ? (spec.required ? "required" : "") : fmt::format("`{}`", spec.fallback),
                        markdownText(spec.help));
    return text;
}

template <class Kind>
std::string kindTables(const char* selector, const std::vector<Kind>& kinds) {
    std::string text;
    for (const KindSpec& kind : kinds)
        text += fmt::format("\n### `{} = \"{}\"`\n\n{}", selector, kind.name, keyTable(kind));
    return text;
}

std::string referenceTables() {
    std::string text;
    for (const TableSpec& table : tableSpecs()) {
        const std::string heading = table.name.starts_with("material.")
                                        ? table.name
                                        : (table.repeated ? "[[" + table.name + "]]" : "[" + table.name + "]");
        text += fmt::format("\n## {}\n\n{}", table.name.empty() ? "The top of the file" : fmt::format("`{}`", heading),
                            keyTable(table));
        if (table.name == "geometry")
            text += kindTables("shape", shapeKinds());
        else if (table.name == "material.tensor")
            text += kindTables("kind", tensorKinds());
        else if (table.name == "material.relaxation")
            text += kindTables("law", lawKinds());
        else if (table.name == "material.shift")
            text += kindTables("law", shiftKinds());
        else if (table.name == "material.hyperelastic")
            text += kindTables("model", hyperelasticKinds());
    }
    return text;
}

TEST(CaseReference, ListsEveryKeyAsItIsDeclared) {
    const std::filesystem::path page = test::sourcePath("docs/case-reference.md");
    const std::string text = readBytes(page);
    const std::size_t mark = text.find(generatedMark);
    ASSERT_NE(mark, std::string::npos);
    const std::string current = text.substr(0, mark + generatedMark.size()) + referenceTables();
    if (std::getenv("FRACVISCO_UPDATE_DOCS") != nullptr)
        writeAtomically(page, current);
    EXPECT_TRUE(readBytes(page) == current) << page << " is out of date. Run this test with FRACVISCO_UPDATE_DOCS=1.";
}

} // namespace
} // namespace fracvisco
