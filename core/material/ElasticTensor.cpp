#include "core/material/ElasticTensor.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <Eigen/Cholesky>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {
namespace {

using VoigtMatrix = Eigen::MatrixXd;

[[noreturn]] void refuseTensor(std::string key, std::string message) {
    throw InputError({.key = std::move(key)}, std::move(message));
}

/// In 2D the matrix has the order xx yy xy zz.
ElasticTensor toTensor(const VoigtMatrix& matrix, int dimension, Plane plane) {
    ElasticTensor tensor{.dimension = dimension, .plane = plane};
    for (int i = 0; i < tensor.size(); ++i)
        for (int j = 0; j < tensor.size(); ++j)
            tensor.matrix[i][j] = matrix(i, j) / 2 + matrix(j, i) / 2;
    for (int j = 0; j < 3 && dimension == 2 && plane == Plane::Strain; ++j)
        tensor.outOfPlane[j] = matrix.rows() > 3 ? matrix(3, j) : std::numeric_limits<double>::quiet_NaN();
    return tensor;
}

/// The work that a stress does on its own strain.
double complianceUnder(const ElasticTensor& tensor, const Eigen::VectorXd& stress) {
    const VoigtMatrix matrix = VoigtMatrix::NullaryExpr(
        tensor.size(), tensor.size(), [&](Eigen::Index i, Eigen::Index j) { return tensor.matrix[i][j]; });
    return stress.dot(matrix.ldlt().solve(stress));
}

/// 1 for each normal component, in the order that toTensor takes.
Eigen::VectorXd normalComponents(int dimension) {
    Eigen::VectorXd normal = Eigen::VectorXd::Zero(dimension == 2 ? 4 : voigtSize(dimension));
    normal.head(dimension).setOnes();
    if (dimension == 2)
        normal[3] = 1;
    return normal;
}

/// Rounding can leave a singular matrix with a tiny positive pivot, so each is compared with its diagonal entry.
bool isPositiveDefinite(const VoigtMatrix& matrix) {
    const Eigen::LLT<VoigtMatrix> factor(matrix);
    return factor.info() == Eigen::Success &&
           (factor.matrixLLT().diagonal().array().square() > 1e-14 * matrix.diagonal().array()).all();
}

ElasticTensor makeIdentity(const ParameterValues& values, int dimension, Plane plane) {
    return lameTensor(0, values.numberOr("scale", 1) / 2, dimension, plane);
}

struct LameConstants {
    double lambda;
    double mu;
};

LameConstants lameConstants(const ParameterValues& values) {
    if (values.has("young")) {
        const double poisson = values.number("poisson");
        const double mu = values.number("young") / (2 * (1 + poisson));
        return {2 * mu * poisson / (1 - 2 * poisson), mu};
    }
    if (values.has("bulk"))
        return {values.number("bulk") - 2 * values.number("shear") / 3, values.number("shear")};
    const LameConstants given{values.number("lambda"), values.number("mu")};
    if (3 * given.lambda + 2 * given.mu <= 0)
        refuseTensor("lambda", fmt::format("lambda is {:g}, so the tensor is not positive definite; it must be "
                                           "greater than -2/3 of mu, which is {:g}.",
                                           given.lambda, -2 * given.mu / 3));
    return given;
}

ElasticTensor makeIsotropic(const ParameterValues& values, int dimension, Plane plane) {
    auto [lambda, mu] = lameConstants(values);
    if (dimension == 1)
        return lameTensor(values.numberOr("young", mu * ((3 * lambda + 2 * mu) / (lambda + mu))), 0, 1, plane);
    if (dimension == 2 && plane == Plane::Stress)
        lambda = 2 * mu * (lambda / (lambda + 2 * mu));
    return lameTensor(lambda, mu, dimension, plane);
}

/// Strain from stress in the material's axes. The rows of stresses that the body cannot have are left uncoupled.
VoigtMatrix orthotropicCompliance(const ParameterValues& values, int dimension, bool thin) {
    const auto needed = [&](const std::string& key) {
        if (!values.has(key))
            refuseTensor(key,
                         fmt::format("{} is missing; an orthotropic material needs it in {}.", key,
                                     dimension == 3 ? "3D" : "plane strain (but not in plane stress) and axisymmetry"));
        return values.number(key);
    };
    const double e1 = values.number("e1");
    const double e2 = values.number("e2");
    VoigtMatrix compliance = VoigtMatrix::Identity(6, 6) / e1;
    compliance(1, 1) = 1 / e2;
    compliance(5, 5) = 1 / values.number("g12");
    compliance(0, 1) = compliance(1, 0) = -values.number("nu12") / e1;
    if (!thin) {
        compliance(2, 2) = 1 / needed("e3");
        compliance(0, 2) = compliance(2, 0) = -needed("nu13") / e1;
        compliance(1, 2) = compliance(2, 1) = -needed("nu23") / e2;
    }
    if (dimension == 3) {
        compliance(3, 3) = 1 / needed("g23");
        compliance(4, 4) = 1 / needed("g13");
    }
    return compliance;
}

void checkPoissonRatios(const VoigtMatrix& compliance) {
    for (int i = 0; i < 3; ++i)
        for (int j = i + 1; j < 3; ++j) {
            const double ratio = -compliance(i, j) / compliance(i, i);
            const double limit = std::sqrt(compliance(j, j) / compliance(i, i));
            if (std::abs(ratio) >= limit)
                refuseTensor(fmt::format("nu{}{}", i + 1, j + 1),
                             fmt::format("nu{0}{1} is {2:g}, so the tensor is not positive definite; its size must be "
                                         "below sqrt(e{0} / e{1}) = {3:.4g}. Is it nu{1}{0} that you have?",
                                         i + 1, j + 1, ratio, limit));
        }
    if (!isPositiveDefinite(compliance))
        refuseTensor("nu12", "nu12, nu13 and nu23 together make a tensor that is not positive definite: the material "
                             "would swell under pressure. Make them smaller.");
}

/// Stress in the material's axes from stress in the body's, when axis 1 is turned about z by `degrees` from x.
VoigtMatrix stressRotation(double degrees) {
    const double c = std::cos(degrees * std::numbers::pi / 180);
    const double s = std::sin(degrees * std::numbers::pi / 180);
    VoigtMatrix rotation(6, 6);
    rotation.row(0) << c * c, s * s, 0, 0, 0, 2 * c * s;
    rotation.row(1) << s * s, c * c, 0, 0, 0, -2 * c * s;
    rotation.row(2) << 0, 0, 1, 0, 0, 0;
    rotation.row(3) << 0, 0, 0, c, -s, 0;
    rotation.row(4) << 0, 0, 0, s, c, 0;
    rotation.row(5) << -c * s, c * s, 0, 0, 0, c * c - s * s;
    return rotation;
}

ElasticTensor makeOrthotropic(const ParameterValues& values, int dimension, Plane plane) {
    const bool thin = dimension == 1 || (dimension == 2 && plane == Plane::Stress);
    const VoigtMatrix local = orthotropicCompliance(values, dimension, thin);
    checkPoissonRatios(local);
    const VoigtMatrix rotation = stressRotation(values.numberOr("angle", 0));
    const VoigtMatrix compliance = rotation.transpose().lazyProduct(local).eval().lazyProduct(rotation);
    if (dimension == 1)
        return toTensor(VoigtMatrix::Constant(1, 1, 1 / compliance(0, 0)), 1, plane);

    // A thin body's z row is uncoupled, so the same inverse serves plane stress and plane strain.
    const VoigtMatrix stiffness = compliance.llt().solve(VoigtMatrix::Identity(6, 6));
    if (dimension == 3)
        return toTensor(stiffness, 3, plane);
    const std::array<int, 4> inPlane{0, 1, 5, 2};
    return toTensor(stiffness(inPlane, inPlane), 2, plane);
}

ElasticTensor makeVoigt(const ParameterValues& values, int dimension, Plane plane) {
    const std::vector<double>& entries = values.list("matrix");
    const bool withZ = dimension == 2 && plane == Plane::Strain && entries.size() == 16;
    const int size = withZ ? 4 : voigtSize(dimension, plane);
    const std::array<const char*, 3> orders{"xx", size == 4 ? "xx yy xy zz" : "xx yy xy", "xx yy zz yz xz xy"};
    if (std::ssize(entries) != size * size)
        refuseTensor("matrix", fmt::format("matrix has {} entries; in {}D it must be {} by {}, in the order {}.",
                                           entries.size(), dimension, size, size, orders[dimension - 1]));
    const VoigtMatrix matrix = Eigen::Map<const VoigtMatrix>(entries.data(), size, size).transpose();
    for (int i = 0; i < size; ++i)
        for (int j = i + 1; j < size; ++j)
            if (std::abs(matrix(i, j) - matrix(j, i)) > 1e-9 * std::sqrt(std::abs(matrix(i, i) * matrix(j, j))))
                refuseTensor("matrix", fmt::format("matrix is not symmetric: row {0}, column {1} is {2}, but row {1}, "
                                                   "column {0} is {3}. Make them equal.",
                                                   i + 1, j + 1, matrix(i, j), matrix(j, i)));
    for (int rows = 1; rows <= size; ++rows)
        if (!isPositiveDefinite(matrix.topLeftCorner(rows, rows)))
            refuseTensor("matrix", fmt::format("matrix is not positive definite, so some strain would cost no energy. "
                                               "Raise the diagonal entry of row {}, or make the others in it smaller.",
                                               rows));
    return toTensor(matrix, dimension, plane);
}

ParameterSpec modulusSpec(std::string key, std::string label, std::string symbol, std::string help, std::string example,
                          bool required = true) {
    return {.key = std::move(key),
            .label = std::move(label),
            .symbol = std::move(symbol),
            .unit = "Pa",
            .help = std::move(help),
            .range = Range::positive(),
            .required = required,
            .example = std::move(example),
            .slider = SliderSpan{1e3, 1e12, true}};
}

KindSpec identitySpec() {
    ParameterSpec scale = modulusSpec("scale", "Stiffness", "D", "Stress is this number times strain.", "1.0", false);
    scale.fallback = "1.0";
    scale.slider = SliderSpan{1e-2, 1e2, true};
    return {.name = "identity",
            .label = "Identity",
            .help = "Each component of stress is one number times the same tensor component of strain.",
            .parameters = {scale}};
}

KindSpec isotropicSpec() {
    const ParameterSpec poisson{.key = "poisson",
                                .label = "Poisson's ratio",
                                .symbol = "ν",
                                .help = "How much a stretched bar narrows, relative to its stretch.",
                                .range = {-1, 0.5, true, true},
                                .remedy = "For rubber, try 0.49.",
                                .example = "0.3",
                                .slider = SliderSpan{0, 0.4999995}};
    const ParameterSpec lambda{.key = "lambda",
                               .label = "Lamé's first constant",
                               .symbol = "λ",
                               .unit = "Pa",
                               .help = "Normal stress for each unit of volume strain. It must exceed -2/3 of mu.",
                               .example = "6e5",
                               .slider = SliderSpan{1e3, 1e12, true}};
    const std::string shearHelp = "Shear stress over engineering shear strain.";
    return {.name = "isotropic",
            .label = "Isotropic",
            .help = "The same in every direction. The constants are those of 3D; in 1D the modulus is Young's.",
            .parameters = {modulusSpec("young", "Young's modulus", "E", "Stress over strain in a slender bar.", "1e6"),
                           poisson, lambda, modulusSpec("mu", "Shear modulus", "μ", shearHelp, "4e5"),
                           modulusSpec("bulk", "Bulk modulus", "K", "Pressure over the loss of volume.", "8e5"),
                           modulusSpec("shear", "Shear modulus", "G", shearHelp, "4e5")},
            .alternatives = {{"young", "poisson"}, {"lambda", "mu"}, {"bulk", "shear"}}};
}

KindSpec orthotropicSpec() {
    const std::array<std::string, 4> below{"", "₁", "₂", "₃"};
    KindSpec spec{.name = "orthotropic",
                  .label = "Orthotropic",
                  .help = "Different along three perpendicular axes, as wood and laminates are. Plane stress and 1D "
                          "need only e1, e2, nu12 and g12; plane strain needs no g13 or g23."};
    for (int i = 1; i <= 3; ++i)
        spec.parameters.push_back(modulusSpec(fmt::format("e{}", i), fmt::format("Young's modulus {}", i),
                                              "E" + below[i], fmt::format("Stress over strain along axis {}.", i),
                                              i == 1 ? "4e6" : "1e6", i < 3));
    const std::array<std::pair<int, int>, 3> planes{{{1, 2}, {1, 3}, {2, 3}}};
    for (const auto& [i, j] : planes)
        spec.parameters.push_back(
            {.key = fmt::format("nu{}{}", i, j),
             .label = fmt::format("Poisson's ratio {}{}", i, j),
             .symbol = "ν" + below[i] + below[j],
             .help = fmt::format("Narrowing along axis {} over the stretch, under a pull along axis {}.", j, i),
             .required = j < 3,
             .example = "0.3",
             .slider = SliderSpan{0, 0.49}});
    for (const auto& [i, j] : planes)
        spec.parameters.push_back(modulusSpec(
            fmt::format("g{}{}", i, j), fmt::format("Shear modulus {}{}", i, j), "G" + below[i] + below[j],
            fmt::format("Shear stress over engineering strain in the plane of axes {} and {}.", i, j), "4e5", j < 3));
    spec.parameters.push_back({.key = "angle",
                               .label = "Angle of axis 1",
                               .symbol = "θ",
                               .unit = "°",
                               .help = "Degrees, anticlockwise about z, from x to axis 1.",
                               .required = false,
                               .fallback = "0.0",
                               .example = "0.0",
                               .slider = SliderSpan{-90, 90}});
    return spec;
}

KindSpec voigtSpec() {
    return {.name = "voigt",
            .label = "Voigt matrix",
            .help = "Any symmetric positive definite stiffness, given in full.",
            .parameters = {{.key = "matrix",
                            .label = "Stiffness matrix",
                            .symbol = "D",
                            .unit = "Pa",
                            .help = "With engineering shear, in the order xx yy xy in 2D and xx yy zz yz xz xy in 3D. "
                                    "Axisymmetry needs xx yy xy zz, which in plane strain gives the stress zz.",
                            .kind = ValueKind::Matrix,
                            .example = "[[1.4e6, 6e5, 0], [6e5, 1.4e6, 0], [0, 0, 4e5]]"}}};
}

} // namespace

const std::vector<TensorKind>& tensorKinds() {
    static const std::vector<TensorKind> kinds{{identitySpec(), makeIdentity},
                                               {isotropicSpec(), makeIsotropic},
                                               {orthotropicSpec(), makeOrthotropic},
                                               {voigtSpec(), makeVoigt}};
    return kinds;
}

const TensorKind& tensorKind(const std::string& name) {
    if (const auto kind = std::ranges::find(tensorKinds(), name, &TensorKind::name); kind != tensorKinds().end())
        return *kind;
    refuseTensor("kind", fmt::format("there is no kind of tensor called '{}'. {}", name,
                                     suggestName(name, namesOf(tensorKinds()))));
}

ElasticTensor makeTensor(const std::string& kind, const ParameterValues& values, int dimension, Plane plane) {
    const ElasticTensor tensor = tensorKind(kind).make(values, dimension, plane);
    for (int i = 0; i < tensor.size(); ++i)
        if (!std::isfinite(tensor.matrix[i][i]) || tensor.matrix[i][i] <= 0)
            refuseTensor("", "the moduli are too large or too small to compute with. Use other units.");
    return tensor;
}

// Engineering shear is twice the tensor component, so it meets mu where a normal strain meets 2 mu.
ElasticTensor lameTensor(double lambda, double mu, int dimension, Plane plane) {
    const Eigen::VectorXd normal = normalComponents(dimension);
    VoigtMatrix matrix = lambda * normal * normal.transpose();
    matrix.diagonal().array() += mu * (1 + normal.array());
    return toTensor(matrix, dimension, plane);
}

double softestStiffness(const ElasticTensor& tensor) {
    const auto& d = tensor.matrix;
    double softest = d[0][0];
    for (int i = 1; i < tensor.size(); ++i)
        softest = std::min(softest, d[i][i]);
    for (int i = 0; i < tensor.dimension; ++i)
        for (int j = 0; j < i; ++j)
            softest = std::min(softest, (d[i][i] + d[j][j] - 2 * d[i][j]) / 4);
    return softest;
}

double volumeStiffness(const ElasticTensor& tensor) {
    return 1 / complianceUnder(tensor, normalComponents(tensor.dimension).head(tensor.size()));
}

BulkAndShear bulkAndShear(const ParameterValues& values) {
    const auto [lambda, mu] = lameConstants(values);
    return {values.numberOr("bulk", lambda + 2 * mu / 3), mu};
}

double axialModulus(const std::string& kind, const ParameterValues& values) {
    const std::size_t entries = values.has("matrix") ? values.list("matrix").size() : 1;
    const int dimension = entries == 1 ? 1 : (entries <= 16 ? 2 : 3);
    const Plane plane = entries == 16 ? Plane::Axisymmetric : Plane::Stress;
    const ElasticTensor tensor = makeTensor(kind, values, dimension, plane);
    return 1 / complianceUnder(tensor, Eigen::VectorXd::Unit(tensor.size(), 0));
}

} // namespace fracvisco
