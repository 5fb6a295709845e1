#include "app/cli/Command.h"
#include "app/cli/Json.h"
#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/fitting/StretchFit.h"
#include "core/materialfile/MaterialFile.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct StretchRequest {
    std::vector<std::string> paths;
    std::string model = "yeoh";
    int terms = 3;
    std::string tests;
    std::string unit;
    bool json = false;
};

StretchTests readTests(const StretchRequest& request) try {
    std::vector<Stretching> kinds;
    for (const std::string_view word :
         request.tests.empty() ? std::vector<std::string_view>() : splitAt(request.tests, ','))
        if (const std::optional<Stretching> kind = stretchingNamed(word))
            kinds.push_back(*kind);
        else
            throw InputError({.key = "tests"},
                             fmt::format("'{}' is none of uniaxial, pure-shear and equibiaxial.", word));
    return readStretchTests({request.paths.begin(), request.paths.end()}, kinds, request.unit);
} catch (const InputError& error) {
    const Origin& origin = error.origin();
    throw InputError(
        {origin.file, origin.line, origin.key == "tests" || origin.key == "unit" ? "--" + origin.key : origin.key},
        error.message());
}

void runStretch(const StretchRequest& request, Console& console) {
    StretchTests data = readTests(request);
    const StretchFit fit =
        fitStretching(data.tests, hyperelasticKind(request.model), request.terms, console.progress());
    std::ranges::copy(fit.warnings, std::back_inserter(data.notes));
    Json json{{"model", fit.kind->name}, {"shear", fit.shear}};
    for (const ParameterSpec& spec : fit.kind->parameters)
        json[spec.key] =
            spec.kind == ValueKind::Reals ? Json(fit.values.list(spec.key)) : Json(fit.values.number(spec.key));
    std::string text = fmt::format("hyperelastic = {}\nShear modulus  {}\n\n", hyperelasticText(*fit.kind, fit.values),
                                   formatMeasure(fit.shear, "Pa", 4));
    for (std::size_t i = 0; i < data.tests.size(); ++i) {
        const StretchTest& test = data.tests[i];
        json["tests"].push_back({{"name", test.name}, {"test", nameOf(test.kind)}, {"misfit", fit.misfits[i]}});
        text += fmt::format("  {:<12} misfit {:5.1f}%  {}\n", nameOf(test.kind), 100 * fit.misfits[i], test.name);
    }
    json["warnings"] = data.notes;
    console.print(request.json ? jsonLine(json) : text);
    for (const std::string& note : data.notes)
        console.warn({{}, note});
}

} // namespace

Command stretchCommand() {
    const auto request = std::make_shared<StretchRequest>();
    return {"fit-stretch",
            "Fit a hyperelastic model to tests at large strain",
            {"fit-stretch tension.csv biaxial.csv --model ogden --terms 2", "fit-stretch pull.txt --unit MPa --json"},
            {{"DATA", "FILE", "Columns of stretch or strain, and of nominal stress; or several files", &request->paths},
             {"--model", "MODEL", "The model to fit (default yeoh)", &request->model, namesOf(hyperelasticKinds())},
             {"--terms", "N", "Of Ogden's model (default 3)", &request->terms, {}, 1, 4},
             {"--tests", "A,B,...", "For each pair of columns: uniaxial, pure-shear or equibiaxial", &request->tests},
             {"--unit", "UNIT", "Of the stress, if the headings do not give it", &request->unit},
             {"--json", "", "Print one JSON object", &request->json}},
            [request](Console& console) { runStretch(*request, console); }};
}

} // namespace fracvisco::cli
