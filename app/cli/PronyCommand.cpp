#include "app/cli/Command.h"
#include "core/base/Files.h"
#include "core/materialfile/MaterialFile.h"
#include "core/materialfile/PronyExport.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct PronyRequest {
    std::string path;
    std::string material;
    std::optional<double> from;
    std::optional<double> to;
    std::optional<double> tolerance;
    std::string format = "csv";
    std::string out;
};

Material chosenMaterial(const PronyRequest& request) {
    const std::vector<Material> materials = materialsOf(CaseFile::load(request.path));
    std::vector<std::string> names;
    for (std::size_t k = 0; k < materials.size(); ++k) {
        names.push_back(materials[k].name.empty() ? std::to_string(k) : materials[k].name);
        if (request.material.empty() ? materials.size() == 1
                                     : request.material == names.back() || request.material == std::to_string(k))
            return materials[k];
    }
    throw InputError({request.path},
                     "choose one of its materials with --material. " + suggestName(request.material, names));
}

void runProny(const PronyRequest& request, Console& console) {
    const Material material = chosenMaterial(request);
    if (!request.from || !request.to)
        throw InputError({}, "a Prony series holds only over a band of times. Give it with --from and --to.");
    if (std::error_code absent; std::filesystem::equivalent(request.out, request.path, absent))
        throw InputError({request.out}, "this is the material's own file. Write to another.");
    PronyExport exported;
    try {
        exported = exportProny(material, request.format == "abaqus" ? PronyFormat::Abaqus : PronyFormat::Csv,
                               *request.from, *request.to, request.tolerance.value_or(0.01));
    } catch (const InputError& error) {
        throw InputError({.key = "--" + error.origin().key}, error.message());
    }
    if (request.out.empty())
        console.print(exported.text);
    else
        writeAtomically(request.out, exported.text);
    console.note(exported.summary);
    if (!exported.metTolerance)
        console.warn({{}, "no series met the tolerance; this is the closest. Try a narrower band."});
}

} // namespace

Command pronyCommand() {
    const auto request = std::make_shared<PronyRequest>();
    return {"prony",
            "Export a material as a Prony series",
            {"prony case.toml --from 1e-3 --to 100",
             "prony material.toml --from 1 --to 1e6 --tolerance 0.001 --format abaqus --out material.inp"},
            {{"CASE", "FILE", "A case, or a material saved by fit or the material lab", &request->path},
             {"--from", "TIME", "The shortest time at which the series must hold", &request->from},
             {"--to", "TIME", "The longest", &request->to},
             {"--tolerance", "ERROR", "The largest relative error (default 0.01)", &request->tolerance},
             {"--material", "NAME", "Which of several materials, by name or by position from 0", &request->material},
             {"--format",
              "FORMAT",
              "csv (the default), or an Abaqus *VISCOELASTIC block",
              &request->format,
              {"csv", "abaqus"}},
             {"--out", "FILE", "Write here instead of to standard output", &request->out}},
            [request](Console& console) { runProny(*request, console); }};
}

} // namespace fracvisco::cli
