#pragma once

#include "core/base/Formula.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/model/Amplitude.h"
#include "core/model/Geometry.h"

#include <algorithm>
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
    /// How temperature stretches time, if it does. `law` and `bulkLaw` are already stretched by `shiftFactor`.
    std::string shiftName;
    ParameterValues shiftValues;
    std::optional<double> temperature; ///< Its own, in °C.
    double shiftFactor = 1;
};

enum class BoundaryType { Free, Fixed, Displacement, Velocity, Traction, Pressure, Force, Absorbing };

struct Boundary {
    std::vector<std::string> on;
    std::optional<Formula> where;
    BoundaryType type = BoundaryType::Free;
    VectorField value; ///< One entry for a pressure; none for fixed and free.
    Amplitude amplitude;
    std::vector<int> components; ///< Axes that are prescribed; empty for all.
    std::string name;
    std::vector<double> at; ///< A point to hold, in place of `on` and `where`.
    double thickness = 0;   ///< Of an absorbing layer.

    bool prescribesMotion() const {
        return type == BoundaryType::Fixed || type == BoundaryType::Displacement || type == BoundaryType::Velocity;
    }
    bool isLoad() const { return type != BoundaryType::Free && type != BoundaryType::Absorbing && !prescribesMotion(); }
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

enum class Analysis { Time, Frequency, Modes };
enum class Element { Auto, Lagrange, Mixed };
enum class Scheme { LStable, CrankNicolson };
enum class History { Auto, Direct, Compressed };
enum class Basis { Auto, Full, Reduced };

struct TimeSettings {
    double end = 1;
    int steps = 1; ///< The reported times after t = 0, of all stretches together.
    Scheme scheme = Scheme::LStable;
    bool inertia = true;
    double first = 0; ///< If not 0, reported times grow in equal ratios from this long after each start.
    std::vector<double> restarts;

    bool grows() const { return first > 0; }
    int stepsOfAStretch() const { return steps / (static_cast<int>(restarts.size()) + 1); }
    /// Where steps grow, so many equal ones are taken while the time since a start grows fourfold.
    int equalSteps() const;
    /// The shortest that is taken.
    double step() const { return grows() ? first / 48 / equalSteps() : end / steps; }
    double at(int n) const;
};

/// In Hz.
struct FrequencySettings {
    std::vector<double> values;
    bool isBand = false; ///< Points may be added between them, where a peak needs it.
    bool logarithmic = true;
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
    Analysis analysis = Analysis::Time;
    TimeSettings time;
    FrequencySettings frequency;
    int modeCount = 0;
    std::optional<double> temperature;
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
    bool absorbs() const { return std::ranges::count(boundaries, BoundaryType::Absorbing, &Boundary::type) > 0; }
    bool hasExactSolution() const {
        return analysis == Analysis::Time &&
               (!exactDisplacement.empty() || !exactVelocity.empty() || !manufactured.empty());
    }
};

} // namespace fracvisco
