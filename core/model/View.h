#pragma once

#include "core/base/Point.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

struct Case;

enum class FieldKind {
    Displacement,
    Velocity,
    Acceleration,
    Stress,
    Strain,
    VonMises,
    Divergence,
    Curl,
    Error,
    Pressure,
    Principal,
    PrincipalStrain,
    Amplitude,
    Phase,
    StressAmplitude,
    Dissipation,
    RmsStress,
    ContactPressure,
    Modulus
};

/// The cylindrical ones, from R on, come in the order of X to XY.
enum class Component {
    Magnitude,
    X,
    Y,
    Z,
    XX,
    YY,
    ZZ,
    YZ,
    XZ,
    XY,
    Largest,
    Middle,
    Smallest,
    Equivalent, ///< Von Mises.
    R,
    Theta,
    Axial,
    RR,
    ThetaTheta,
    AxialAxial,
    ThetaAxial,
    RAxial,
    RTheta
};

/// The words of a case's [view] table: "von-mises", "xy".
std::string_view nameOf(FieldKind field);
std::string_view nameOf(Component component);

/// SI; empty for a pure number. That of the error depends on the case.
std::string_view unitOf(FieldKind field);

/// The line that cylindrical components turn about.
struct CylinderAxis {
    Point direction{0, 0, 1}; ///< Of unit length.
    Point at{};
    bool operator==(const CylinderAxis&) const = default;
};

/// One number at each point of a body. Divergence and curl are of the displacement, and shear strain is engineering
/// shear. The magnitude of a tensor is its Frobenius norm. The error is computed minus exact. Pressure is minus the
/// mean normal stress. A vibration also has amplitudes, the phase of its displacement, and its mean dissipation.
struct Quantity {
    FieldKind field = FieldKind::Displacement;
    Component component = Component::Magnitude;
    CylinderAxis axis;

    bool isSigned() const;
    /// Whether it comes from gradients, and so may jump between cells.
    bool isDerived() const;
    bool isCylindrical() const { return component >= Component::R; }
    bool operator==(const Quantity&) const = default;
};

enum class ColourMap { Viridis, Inferno, BlueRed, Grey };

struct ViewPlane {
    Point normal{1, 0, 0};   ///< Of unit length. A cut takes away the side that it points to.
    std::optional<Point> at; ///< Without it, the middle of the body.
    bool operator==(const ViewPlane&) const = default;
};

/// Relative to the body, so that it suits any size of body and of picture.
struct CameraSettings {
    std::optional<Point> direction; ///< From the body to the eye. Without it the view is oblique.
    std::optional<Point> up;
    double zoom = 1; ///< At 1 the body fills the picture.
    bool perspective = true;
    std::array<double, 2> pan{}; ///< Of the body, to the right and up, in lengths of its diagonal.
    bool operator==(const CameraSettings&) const = default;
};

/// The [view] table of a case.
struct ViewSettings {
    Quantity quantity;
    double deformation = 1; ///< A factor on the automatic scale.
    bool trueScale = false; ///< In place of that factor.
    bool revolved = false;
    bool edges = false;
    bool arrows = false;
    bool supports = true;
    bool probes = true;
    bool extreme = false;
    std::string relative; ///< A support, from which displacement is counted.
    bool millimetres = false;
    bool inG = false;
    bool decibels = false;
    std::optional<ColourMap> colours; ///< Without one they suit the quantity.
    bool fullRange = false;           ///< Otherwise the colours leave out a hot corner or a singular first moment.
    std::optional<std::array<double, 2>> range;
    std::vector<std::string> hide;

    std::optional<ViewPlane> cut;
    std::vector<ViewPlane> slices;
    std::vector<double> isosurfaces;
    bool volume = false;
    std::optional<double> opacity; ///< Without it the surface is opaque, unless something is drawn within.

    CameraSettings camera;
    double orbit = 0; ///< In degrees.
    double speed = 1;
    std::optional<double> frequency; ///< Which entry of a response plays.
    std::optional<int> mode;         ///< From 1.
    std::string plot;

    bool operator==(const ViewSettings&) const = default;
};

/// Whether the ends are in order, and far enough apart to compute with.
bool isColourRange(double low, double high);

/// Of each material. One without a name is "Material 2".
std::vector<std::string> materialNames(const Case& model);

/// The positions of the materials that a view leaves out. None, if that would be all.
std::vector<int> hiddenMaterials(const ViewSettings& view, const Case& model);

} // namespace fracvisco
