#pragma once

#include "core/fem/CellField.h"
#include "core/fem/PressureSpace.h"
#include "core/nonlinear/Memory.h"
#include "core/nonlinear/Points.h"
#include "core/results/Problem.h"

namespace fracvisco {

/// The cells of one material at large strain. At each point, one memory holds the history of the model's isochoric
/// stress and of the free volume, and another that of the change of volume.
class FinitePart {
public:
    FinitePart(const Problem& problem, int material);

    int material() const { return material_; }
    /// The mixed element's changes of volume.
    int ownUnknowns() const { return pressure_ ? pressure_->projection()->size() : 0; }
    /// Appends its two memories, which must then stay where they are. Returns its own unknowns at t = 0.
    Vector start(std::vector<Memory>& memories);

    /// Adds its forces, and fills what its own equations leave over. Returns a cell that folds, if one does.
    std::optional<int> evaluate(std::span<const double> displacement, std::span<const double> own,
                                std::span<double> forces, std::span<double> leftOver);
    void stabilise();
    std::shared_ptr<const NodeMatrix> tangent() const;
    double modulus() const { return shear_ * shapeMemory_->slope(); }
    double thinningIn(int cell) const;
    std::pair<int, double> flattestCell() const;
    double largestStress() const { return largestStress_; }
    void closeStage(int stage);
    void describe(Vector& stresses) const;
    double storedEnergy() const;
    /// Appends its terms: of shape, of the present stress, and of volume.
    void linearise(double omega, Equation& equation, Body& body) const;

private:
    using ModuliAt = std::function<Moduli(const FinitePoint&, double factor)>;

    PointLaw lawAt(std::size_t point) const;
    double evaluateCell(std::size_t group, std::span<const double> displacement, std::span<const double> own);
    Moduli wholeModuli(const FinitePoint& point, double shear, double bulk) const;
    NodeMatrix assemble(const ModuliAt& moduliAt) const;
    std::shared_ptr<const PressureSpace> deformedPressure() const;
    template <int Components, class ValueAt>
    void fit(ValueAt valueAt, Vector& field) const;

    const Problem& problem_;
    int material_;
    const Material& given_;
    const CellSet& set_;
    Points points_;
    double shear_;
    double bulk_;
    Vector factors_; ///< On both, at each point.
    bool hasFreeFaces_;
    std::size_t components_; ///< Of a symmetric tensor that can differ from zero.
    std::shared_ptr<const PressureSpace> pressure_;
    Eigen::MatrixXd pressureValues_; ///< A column for each point of the rule.
    std::array<TermLaw, 2> laws_;
    Memory* shapeMemory_ = nullptr;
    Memory* volumeMemory_ = nullptr;

    std::vector<FinitePoint> states_;
    Eigen::Matrix3Xd cellForces_;
    Eigen::MatrixXd cellVolumes_;
    double largestStress_ = 0;
    double stability_ = 0; ///< The modulus of the volume that the mixed element leaves free, over that of shear.
};

} // namespace fracvisco
