#include "ui/jobs/Reshaper.h"

#include "core/meshing/BuildMesh.h"
#include "ui/document/Refit.h"

#include <fmt/ranges.h>

namespace fracvisco::ui {
namespace {

/// The geometry and mesh of a case, whose other tables may not suit them yet.
Case bodyAlone(CaseFile file) {
    for (const std::string& table : file.keys(""))
        if (table != "parameters" && table != "geometry" && table != "mesh")
            file.erase(table);
    file.erase("geometry.plane");
    file.append("material", R"({ density = 1, tensor = { kind = "identity" }, )"
                            R"(relaxation = { law = "power-law", alpha = 0 } })");
    file.set("time.end", "1");
    file.set("time.steps", "1");
    return file.read();
}

} // namespace

Reshaper::Reshaper(Document& document, const SolveController& solver, QObject* parent)
    : QObject(parent), document_(document), solver_(solver) {
    connect(&document_, &Document::opened, this, &Reshaper::cancel);
    connect(&document_, &Document::changed, this, [this] {
        report_.clear();
        failed_ = false;
    });
    connect(&job_, &Job::runningChanged, this, &Reshaper::stateChanged);
    connect(&job_, &Job::failed, this, [this](const Failure& failure) {
        conclude(tr("The body is unchanged: %1").arg(QString::fromStdString(failure.message)), true);
    });
}

void Reshaper::reshape(const QString& label, const std::function<void(CaseFile&)>& change,
                       const std::filesystem::path& script) {
    job_.start(
        [trial = document_.file(), change, script](const Progress& progress) {
            CaseFile changed = trial;
            change(changed);
            Case model = bodyAlone(changed);
            model.scriptsAllowed = !script.empty();
            return buildMesh(model, progress);
        },
        [this, label, change, script](const Mesh& mesh) {
            if (!script.empty())
                document_.allowScript(script);
            Words changes;
            document_.edit(label, [&](CaseFile& file) {
                change(file);
                changes = refitToBody(file, solver_.inspection().get(), mesh);
            });
            const std::string list = fmt::format("{}", fmt::join(changes, "; "));
            conclude(changes.empty() ? QString() : tr("To suit the new body: %1.").arg(QString::fromStdString(list)),
                     false);
        });
}

void Reshaper::conclude(const QString& report, bool failed) {
    report_ = report;
    failed_ = failed;
    emit finished();
}

} // namespace fracvisco::ui
