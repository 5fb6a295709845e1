#pragma once

#include "core/base/Formula.h"
#include "core/base/Precision.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/material/Hyperelastic.h"
#include "core/model/Amplitude.h"
#include "core/model/Geometry.h"
#include "core/model/Measured.h"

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
    double temperatureFelt = 0;        ///< Its own or the case's, which gives that factor.
    std::vector<double> measuredTimes; ///< The shortest and the longest, before any shift; or none.
    std::string hyperelasticName;      ///< Empty unless the case names a model.
    ParameterValues hyperelasticValues;
    Hyperelastic hyperelastic;
    std::optional<Formula> stiffnessFactor;
    std::optional<Formula> densityFactor;
};

enum class BoundaryType { Free, Fixed, Displacement, Velocity, Acceleration, Traction, Pressure, Force, Absorbing };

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
    std::vector<double> about;
    std::vector<double> rotation; ///< In degrees. It is already a part of `value`.
    std::vector<double> moment;   ///< Beside a total force.
    VectorField oscillation;      ///< Its value in a vibration about a preload.

    bool prescribesMotion() const { return type >= BoundaryType::Fixed && type <= BoundaryType::Acceleration; }
    bool isLoad() const { return type != BoundaryType::Free && type != BoundaryType::Absorbing && !prescribesMotion(); }
};

struct Load {
    VectorField force; ///< Per volume, or at the point if there is one.
    Amplitude amplitude;
    std::string name;
    std::vector<double> at;
    std::string on; ///< A rigid body. The force is then a total, through `at` or else its centre.
    VectorField oscillation;
};

/// Rigid and smooth.
struct Obstacle {
    std::string name;
    std::vector<double> at;
    std::vector<double> normal; ///< Of a plane, towards the body.
    double radius = 0;
    std::vector<double> value; ///< Its displacement, times the amplitude.
    Amplitude amplitude;
    std::vector<std::string> on;
    std::vector<double> oscillation;

    bool isSphere() const { return radius > 0; }
};

struct RigidBody {
    std::string name;
    std::vector<std::string> on;
    std::optional<Formula> where;
    std::optional<std::string> region;
    std::vector<double> at;      ///< Its centre of mass, if given.
    std::optional<double> mass;  ///< Without one, a region keeps the mass of its materials.
    std::vector<double> inertia; ///< One number, a diagonal or a matrix.
};

/// One term, t^power * shape(x), of a manufactured velocity.
struct Manufactured {
    double power = 0;
    VectorField shape;
};

struct Probe {
    std::string name;
    std::vector<double> at;
    std::string on; ///< A rigid body, which carries `at`, or else its centre.
};

/// Where in a cell or facet a `where` condition must hold.
enum class WhereRule { Centre, AnyPart, Whole };
/// Where the case does not say, the theory is linear, and a run warns when it leaves that theory's range.
enum class StrainTheory { Small, Large, Unsaid };
enum class Element { Auto, Lagrange, Mixed };
enum class Scheme { LStable, CrankNicolson };
enum class History { Auto, Direct, Compressed };
enum class Basis { Auto, Full, Reduced };

struct TimeSettings {
    /// The first equal steps after a start span so small a part of the time to the first result that is needed.
    static constexpr double leadOfAStart = 48;

    double end = 1;
    int steps = 1; ///< The reported times after t = 0, of all stretches together.
    Scheme scheme = Scheme::LStable;
    bool inertia = true;
    double first = 0; ///< If not 0, reported times grow in equal ratios from this long after each start.
    std::vector<double> restarts;
    std::vector<double> changes; ///< Where steps start afresh unasked. A run finds them; reported times ignore them.
    int fineness = 1;            ///< Steps that grow are so many times shorter, with the same reported times.
    std::optional<double> shockDamping;

    bool grows() const { return first > 0; }
    int stepsOfAStretch() const { return steps / (static_cast<int>(restarts.size()) + 1); }
    /// Where steps grow, so many equal ones are taken while the time since a start grows fourfold.
    int equalSteps() const;
    /// The shortest that is taken.
    double step() const;
    /// Restarts, changes and the end, rising.
    std::vector<double> finishes() const;
    double at(int n) const;
};

/// In Hz.
struct FrequencySettings {
    std::vector<double> values;
    bool isBand = false;   ///< They stand for all between them, so peaks are looked for.
    bool addsPeaks = true; ///< Points are added where a peak needs them. Otherwise a warning names it.
    bool logarithmic = true;
    std::vector<std::array<double, 2>> psd; ///< Rising frequencies, each with a density.
    std::string stiffness;                  ///< A support to drive in each direction in turn.

    /// 0 outside the psd.
    double densityAt(double frequency) const;
};

struct SolverSettings {
    History history = History::Auto;
    Basis basis = Basis::Auto;
    double tolerance = 1e-7; ///< For the error estimate of a reduced basis.
    Precision precision = Precision::Auto;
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
    StrainTheory strain = StrainTheory::Unsaid;
    WhereRule whereRule = WhereRule::Centre; ///< Only the accuracy check tries the others.
    bool yieldsToDetail = false; ///< Only in that check: cells are as soft as the detail within them could make them.
    std::vector<Material> materials;
    std::vector<Boundary> boundaries;
    std::vector<Load> loads;
    std::vector<RigidBody> rigid;
    std::vector<Obstacle> obstacles;
    std::vector<double> gravity;
    VectorField initialDisplacement;
    VectorField initialVelocity;
    Analysis analysis = Analysis::Time;
    bool isStatic = false; ///< A run in time whose loads are held at their plain values.
    TimeSettings time;
    std::optional<TimeSettings> preload; ///< Of a vibration: the run about whose final state it is.
    FrequencySettings frequency;
    int modeCount = 0;
    std::optional<double> temperature;
    SolverSettings solver;
    VectorField exactDisplacement;
    VectorField exactVelocity;
    std::vector<Manufactured> manufactured;
    std::vector<Probe> probes;
    std::vector<Measured> measured;

    bool scriptsAllowed = false;  ///< The user's consent to run a .geo file. Never read from a case.
    std::vector<Warning> notices; ///< What the user should know of how the file was read.
    std::string fileName;
    std::map<std::string, int> lines; ///< Of each dotted key and table in the file.

    /// The place of a dotted key, or of the nearest table above it that the file has.
    Origin origin(const std::string& key) const;
    std::optional<std::size_t> rigidNamed(const std::string& name) const;
    /// The rigid body that an entry names alone.
    std::optional<std::size_t> rigidUnder(const Boundary& entry) const;
    bool absorbs() const { return std::ranges::count(boundaries, BoundaryType::Absorbing, &Boundary::type) > 0; }
    bool isNonlinear() const {
        return (strain == StrainTheory::Large || !obstacles.empty()) && (analysis == Analysis::Time || preload);
    }
    bool hasExactSolution() const {
        return analysis == Analysis::Time &&
               (!exactDisplacement.empty() || !exactVelocity.empty() || !manufactured.empty());
    }
};

/// A rotation or a moment: one number is about z.
Point turnOf(const std::vector<double>& numbers);

/// The field plus `turn` × (x − `about`). The constants must hold those that the field uses.
VectorField withTurn(VectorField field, const Point& turn, const Point& about, const Constants& constants = {});

/// The same everywhere.
VectorField uniformField(const Point& value, int dimension);

/// A material's name in quotes, or else its number.
std::string materialLabel(const Case& model, std::size_t material);

} // namespace fracvisco
