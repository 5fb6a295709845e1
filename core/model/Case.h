#pragma once

#include "core/base/Formula.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/model/Amplitude.h"
#include "core/model/Geometry.h"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

/// One formula for each dimension, or none where the field is absent.
using VectorField = std::vector<Formula>;

struct Material {
    std::string name;
    double density = 1;
    std::string tensorKind;
    ParameterValues tensorValues;
    std::string lawName;
    ParameterValues lawValues;
    std::shared_ptr<const RelaxationLaw> law;
    std::optional<std::string> region;
    std::optional<Formula> where;
    /// If there is a bulk law, it scales the bulk modulus of an isotropic tensor, and `law` only its shear modulus.
    std::string bulkLawName;
    ParameterValues bulkLawValues;
    std::shared_ptr<const RelaxationLaw> bulkLaw;
};

enum class BoundaryType { Free, Fixed, Displacement, Velocity, Traction, Pressure, Force };

struct Boundary {
    std::vector<std::string> on;
    std::optional<Formula> where;
    BoundaryType type = BoundaryType::Free;
    VectorField value; ///< One entry for a pressure; none for fixed and free.
    Amplitude amplitude;
    std::vector<int> components; ///< Axes that are prescribed; empty for all.
    std::string name;
    std::vector<double> at; ///< A point to hold, in place of `on` and `where`.

    bool prescribesMotion() const {
        return type == BoundaryType::Fixed || type == BoundaryType::Displacement || type == BoundaryType::Velocity;
    }
    bool isLoad() const { return type != BoundaryType::Free && !prescribesMotion(); }
};

struct Load {
    VectorField force; ///< Per volume, or at the point if there is one.
    Amplitude amplitude;
    std::string name;
    std::vector<double> at;
};

/// One term, t^power * shape(x), of a manufactured velocity.
struct Manufactured {
    double power = 0;
    VectorField shape;
};

struct Probe {
    std::string name;
    std::vector<double> at;
};

enum class Element { Auto, Lagrange, Mixed };
enum class Scheme { LStable, CrankNicolson };
enum class History { Auto, Direct, Compressed };
enum class Basis { Auto, Full, Reduced };

struct TimeSettings {
    double end = 1;
    int steps = 1;
    Scheme scheme = Scheme::LStable;

    double step() const { return end / steps; }
    double at(int n) const { return n == steps ? end : end * n / steps; }
};

struct SolverSettings {
    History history = History::Auto;
    Basis basis = Basis::Auto;
    double tolerance = 1e-7; ///< For the error estimate of a reduced basis.
};

/// A model with every number evaluated and in range. What needs the mesh is checked by bindToMesh.
struct Case {
    std::string title;
    std::string description;
    Constants parameters;
    Geometry geometry;
    Plane plane = Plane::Strain;
    MeshSettings mesh;
    int degree = 2;
    Element element = Element::Auto;
    std::vector<Material> materials;
    std::vector<Boundary> boundaries;
    std::vector<Load> loads;
    VectorField initialDisplacement;
    VectorField initialVelocity;
    TimeSettings time;
    SolverSettings solver;
    VectorField exactDisplacement;
    VectorField exactVelocity;
    std::vector<Manufactured> manufactured;
    std::vector<Probe> probes;

    bool scriptsAllowed = false;  ///< The user's consent to run a .geo file. Never read from a case.
    std::vector<Warning> notices; ///< What the user should know of how the file was read.
    std::string fileName;
    std::map<std::string, int> lines; ///< Of each dotted key and table in the file.

    /// The place of a dotted key, or of the nearest table above it that the file has.
    Origin origin(const std::string& key) const;
    bool hasExactSolution() const {
        return !exactDisplacement.empty() || !exactVelocity.empty() || !manufactured.empty();
    }
};

} // namespace fracvisco
