#pragma once

#include "core/meshing/BuildMesh.h"
#include "tests/support/MeshChecks.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

namespace fracvisco::test {

/// A case from the insides of two inline tables.
inline Case bodyCase(const std::string& geometry, const std::string& mesh = "") {
    return caseFrom("format = 1\ngeometry = {" + geometry + "}\nmesh = {" + mesh + R"(}
time = { end = 1, steps = 1 }
material = [{ density = 1, tensor = { kind = "identity" }, relaxation = { law = "power-law", alpha = 0 } }]
)");
}

inline Mesh soundMesh(const Case& model) {
    Mesh mesh = buildMesh(model);
    expectSound(mesh);
    return mesh;
}

inline Mesh meshOf(const std::string& geometry, const std::string& mesh = "") {
    return soundMesh(bodyCase(geometry, mesh));
}

inline std::string meshingFault(const std::string& geometry, const std::string& mesh = "") {
    return refusalOf([&] { buildMesh(bodyCase(geometry, mesh)); });
}

inline std::string fileShape(const std::filesystem::path& path) {
    return "shape = 'file', path = " + tomlString(path.string());
}

} // namespace fracvisco::test
