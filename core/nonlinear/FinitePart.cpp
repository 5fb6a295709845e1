#include "core/nonlinear/FinitePart.h"

#include "core/base/Parallel.h"

#include <Eigen/LU>
#include <algorithm>

namespace fracvisco {
namespace {

// The first four are all that a plane or a ring has.
constexpr std::array<std::array<int, 2>, 6> symmetricEntries{{{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}};
constexpr std::size_t cellsOfATask = 32;

Eigen::Matrix<double, 6, 1> voigtOf(const Eigen::Matrix3d& s) {
    return {s(0, 0), s(1, 1), s(2, 2), (s(1, 2) + s(2, 1)) / 2, (s(0, 2) + s(2, 0)) / 2, (s(0, 1) + s(1, 0)) / 2};
}

std::shared_ptr<const PressureSpace> pressureIn(const Body& body, int material) {
    for (const StressTerm& term : body.terms)
        if (term.material == material && term.pressure)
            return term.pressure;
    return nullptr;
}

// The change of Cauchy's stress for each entry of a change of F. `turns` adds what the present stress gives as it is
// carried along.
Eigen::Matrix<double, 6, 9> cauchySlope(const FinitePoint& point, const Moduli& moduli, bool turns) {
    const Eigen::Matrix3d& f = point.deformation();
    Eigen::Matrix<double, 6, 9> slope;
    for (int entry = 0; entry < 9; ++entry) {
        const Eigen::Matrix3d rate = Entries::Unit(entry).reshaped(3, 3) * f.inverse();
        Eigen::Matrix3d change = moduli.col(entry).reshaped(3, 3) * f.transpose() / f.determinant();
        if (turns)
            change += point.cauchyStress() * rate.transpose() - rate.trace() * point.cauchyStress();
        slope.col(entry) = voigtOf(change);
    }
    return slope;
}

} // namespace

FinitePart::FinitePart(const Problem& problem, int material)
    : problem_(problem), material_(material), given_(problem.blank.model.materials[material]),
      set_(problem.cells->at(material)), points_(*problem.body->space, set_.cells),
      shear_(bulkAndShear(given_.tensorValues).shear), bulk_(bulkAndShear(given_.tensorValues).bulk),
      hasFreeFaces_(hasFreeFaces(points_.space().dimension(), problem.blank.model.plane)),
      components_(points_.space().dimension() == 3 ? 6 : 4), pressure_(pressureIn(*problem.body, material)),
      states_(points_.size(), FinitePoint({&given_.hyperelastic}, Eigen::Matrix3d::Zero(), 0)),
      cellForces_(3, points_.groupCount() * points_.space().element().size()) {
    factors_ = points_.stiffnessFactors(*problem.body);
    const TimeSettings& time = problem.dynamics.time;
    const double tolerance = std::clamp(problem.blank.model.solver.tolerance, 1e-12, 1e-5);
    laws_[0] = {given_.law, given_.law->spectrum(time.step(), time.end, tolerance)};
    laws_[1] =
        given_.bulkLaw ? TermLaw{given_.bulkLaw, given_.bulkLaw->spectrum(time.step(), time.end, tolerance)} : laws_[0];
    if (!pressure_)
        return;
    const Tabulation table(pressure_->element(), points_.rule());
    pressureValues_ =
        Eigen::Map<const Eigen::MatrixXd>(table.values.data(), pressure_->element().size(), points_.rule().size());
    cellVolumes_.resize(pressureValues_.rows(), static_cast<Eigen::Index>(points_.groupCount()));
}

Vector FinitePart::start(std::vector<Memory>& memories) {
    const double step = problem_.dynamics.time.step();
    shapeMemory_ = &memories.emplace_back(laws_[0], Vector((components_ + 1) * points_.size()), step);
    volumeMemory_ = &memories.emplace_back(laws_[1], Vector(points_.size()), step);
    const Vector& displacement = problem_.excitation.displacement;
    Vector own(ownUnknowns());
    Vector forces(displacement.size());
    Vector leftOver(own.size());
    if (evaluate(displacement, own, forces, leftOver))
        throw InputError(problem_.blank.model.origin("initial.displacement"),
                         "turns a cell inside out. Make it smaller, or smoother.");
    if (pressure_) {
        own = pressure_->projection()->solve(leftOver);
        evaluate(displacement, own, forces, leftOver);
    }
    closeStage(-1);
    return own;
}

PointLaw FinitePart::lawAt(std::size_t point) const {
    PointLaw law{.model = &given_.hyperelastic,
                 .shear = factors_[point] * modulus(),
                 .knownMean = factors_[point] * bulk_ * volumeMemory_->known()[point],
                 .bulk = factors_[point] * bulk_ * volumeMemory_->slope()};
    for (std::size_t c = 0; c < components_; ++c) {
        const auto [i, j] = symmetricEntries[c];
        law.known(i, j) = law.known(j, i) =
            factors_[point] * shear_ * shapeMemory_->known()[point * (components_ + 1) + c];
    }
    return law;
}

// Returns the largest stress, or NaN if the cell folds.
double FinitePart::evaluateCell(std::size_t group, std::span<const double> displacement, std::span<const double> own) {
    const NodalColumns nodal = points_.gather(group, displacement);
    auto forces = cellForces_.middleCols(static_cast<Eigen::Index>(group) * nodal.cols(), nodal.cols()).setZero();
    if (pressure_)
        cellVolumes_.col(static_cast<Eigen::Index>(group)).setZero();
    double largest = 0;
    for (std::size_t q = 0, point = group * points_.perGroup(); q < points_.perGroup(); ++q, ++point) {
        const Eigen::Matrix3d gradient = points_.gradient(point, nodal);
        double volume = volumeChangeOf(gradient);
        if (!(volume > -1) || !(gradient(2, 2) > -1 || components_ == 6))
            return NAN;
        PointLaw law = lawAt(point);
        if (pressure_) {
            cellVolumes_.col(group) += points_.weight(point) * volume * pressureValues_.col(q);
            double projected = 0;
            for (int i = 0; const int unknown : pressure_->unknownsOf(set_.cells[group]))
                projected += pressureValues_(i++, q) * own[unknown] / factors_[point];
            law.knownMean += stability_ * (factors_[point] * shear_ *
                                               shapeMemory_->known()[point * (components_ + 1) + components_] +
                                           law.shear * (volume - projected));
            volume = projected;
        }
        if (!hasFreeFaces_)
            states_[point] = FinitePoint(law, gradient, volume);
        else if (const auto state = FinitePoint::withFreeFaces(law, gradient, 0, points_.space().dimension()))
            states_[point] = *state;
        else
            return NAN;
        const Eigen::Matrix3d stress = states_[point].piolaStress();
        forces += points_.forces(point, stress);
        largest = std::max(largest, stress.squaredNorm());
    }
    return forces.allFinite() ? std::sqrt(largest) : NAN;
}

std::optional<int> FinitePart::evaluate(std::span<const double> displacement, std::span<const double> own,
                                        std::span<double> forces, std::span<double> leftOver) {
    Vector stresses(points_.groupCount());
    parallelFor(stresses.size(), cellsOfATask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t group = begin; group < end; ++group)
            stresses[group] = evaluateCell(group, displacement, own);
    });
    const int nodes = points_.space().element().size();
    std::ranges::fill(leftOver, 0);
    for (Eigen::Index group = 0; group < std::ssize(stresses); ++group) {
        if (std::isnan(stresses[group]))
            return set_.cells[group];
        points_.scatter(group, cellForces_.middleCols(group * nodes, nodes), forces);
        for (int i = 0; i < cellVolumes_.rows(); ++i)
            leftOver[pressure_->unknownsOf(set_.cells[group])[i]] += cellVolumes_(i, group);
    }
    if (pressure_)
        pressure_->projection()->gram().addProduct(-1, own, leftOver);
    largestStress_ = largestMagnitude(stresses);
    return std::nullopt;
}

// The mixed element leaves a part of the change of volume free, and a stretched body may buckle in it though no real
// one would (Auricchio et al., 2005). So that part gets a modulus under the shear law, as large as the model's stress
// in any cell exceeds G. Its effect vanishes as cells shrink.
void FinitePart::stabilise() {
    double largest = 0;
    for (std::size_t first = 0; first < states_.size() && pressure_; first += points_.perGroup()) {
        double mean = 0;
        for (std::size_t q = 0; q < points_.perGroup(); ++q)
            mean += points_.rule().weights[q] * states_[first + q].elasticStressSize();
        largest = std::max(largest, mean);
    }
    stability_ = std::min(std::max(largest - 1, 0.0), bulk_ * volumeMemory_->slope() / (2 * modulus()));
}

Moduli FinitePart::wholeModuli(const FinitePoint& point, double shear, double bulk) const {
    return shear * point.shapeModuli() + point.geometricModuli() +
           (pressure_ ? stability_ * shear : bulk) * point.volumeModuli();
}

NodeMatrix FinitePart::assemble(const ModuliAt& moduliAt) const {
    return points_.assemble(set_.pattern, [&](std::size_t group, const Eigen::Ref<Eigen::MatrixXd>& stiffness) {
        for (std::size_t point = group * points_.perGroup(); point < (group + 1) * points_.perGroup(); ++point)
            points_.addStiffness(point, moduliAt(states_[point], factors_[point]), stiffness);
        return true;
    });
}

std::shared_ptr<const PressureSpace> FinitePart::deformedPressure() const {
    Projection::Rows rows = pressure_->projection()->rows();
    parallelFor(rows.nodes.size(), pieceCount(rows.nodes.size(), coreCount()), [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row)
            std::ranges::fill(rows.entries[row], 0);
        std::vector<NodalColumns> slopes(points_.perGroup());
        const auto isOwn = [&](std::size_t row) { return row >= begin && row < end; };
        for (std::size_t group = 0; group < points_.groupCount(); ++group) {
            const std::span<const int> unknowns = pressure_->unknownsOf(set_.cells[group]);
            if (std::ranges::none_of(unknowns, isOwn))
                continue;
            for (std::size_t q = 0, point = group * slopes.size(); q < slopes.size(); ++q, ++point)
                slopes[q] = points_.forces(point, cofactorOf(states_[point].deformation()));
            for (int i = 0; i < std::ssize(unknowns); ++i) {
                if (!isOwn(unknowns[i]))
                    continue;
                NodalColumns sum = pressureValues_(i, 0) * slopes[0];
                for (int q = 1; q < std::ssize(slopes); ++q)
                    sum += pressureValues_(i, q) * slopes[q];
                for (int a = 0; const int node : points_.nodesOf(group))
                    rows.add(unknowns[i], node, &sum(0, a++));
            }
        }
    });
    return pressure_->withRows(std::move(rows));
}

std::shared_ptr<const NodeMatrix> FinitePart::tangent() const {
    const double bulk = bulk_ * volumeMemory_->slope();
    NodeMatrix matrix = assemble([&](const FinitePoint& point, double factor) -> Moduli {
        const Moduli moduli = wholeModuli(point, factor * modulus(), factor * bulk);
        return hasFreeFaces_ ? moduli * freeFaceMap(moduli, points_.space().dimension()) : moduli;
    });
    if (pressure_) {
        matrix.projection = deformedPressure()->projection();
        matrix.projectionWeight = bulk - stability_ * modulus();
    }
    return std::make_shared<const NodeMatrix>(std::move(matrix));
}

double FinitePart::thinningIn(int cell) const {
    const std::size_t first = (std::ranges::lower_bound(set_.cells, cell) - set_.cells.begin()) * points_.perGroup();
    double mean = 0;
    for (std::size_t q = 0; q < points_.perGroup() && hasFreeFaces_; ++q)
        mean += points_.rule().weights[q] * states_[first + q].deformation()(2, 2);
    return hasFreeFaces_ ? mean : 1;
}

std::pair<int, double> FinitePart::flattestCell() const {
    const auto volume = [](const FinitePoint& point) { return point.deformation().determinant(); };
    const auto flattest = std::ranges::min_element(states_, {}, volume);
    return {set_.cells[(flattest - states_.begin()) / points_.perGroup()], volume(*flattest)};
}

// Before the first stage, it gives the memories their first values.
void FinitePart::closeStage(int stage) {
    Vector stresses;
    stresses.reserve((components_ + 1) * states_.size());
    Vector volumes;
    for (const FinitePoint& state : states_) {
        volumes.push_back(state.volume());
        for (const auto& [i, j] : std::span(symmetricEntries).first(components_))
            stresses.push_back(state.elasticStress()(i, j));
        stresses.push_back(state.freeVolume());
    }
    for (const auto& [memory, values] : {std::pair(shapeMemory_, &stresses), {volumeMemory_, &volumes}})
        stage < 0 ? memory->startFrom(*values) : memory->closeStage(stage, *values);
}

template <int Components, class ValueAt>
void FinitePart::fit(ValueAt valueAt, Vector& field) const {
    const Eigen::MatrixXd shares = CellPolynomials(points_.space()).fitFor(points_.rule());
    const std::size_t ofACell = Components * shares.cols();
    field.resize(points_.space().cellCount() * ofACell);
    parallelFor(points_.groupCount(), 4 * cellsOfATask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t group = begin; group < end; ++group) {
            Eigen::Map<Eigen::Matrix<double, Components, Eigen::Dynamic>> nodal(&field[set_.cells[group] * ofACell],
                                                                                Components, shares.cols());
            nodal.setZero();
            for (Eigen::Index q = 0; q < shares.rows(); ++q)
                nodal.noalias() +=
                    valueAt(states_[group * points_.perGroup() + q], factors_[group * points_.perGroup() + q])
                        .lazyProduct(shares.row(q));
        }
    });
}

void FinitePart::describe(Vector& stresses) const {
    fit<6>([](const FinitePoint& point, double) { return voigtOf(point.cauchyStress()); }, stresses);
}

// An exponential that still carries a share of the model's stress holds the square of that share of its energy. That
// is exact at small strain, and at any strain for one that has not relaxed at all, or wholly.
double FinitePart::storedEnergy() const {
    const Vector stresses = shapeMemory_->fadingSquares();
    const Vector volumes = volumeMemory_->fadingSquares();
    double sum = 0;
    for (std::size_t point = 0; point < states_.size(); ++point) {
        const FinitePoint& state = states_[point];
        double fading = 0;
        for (std::size_t c = 0; c < components_; ++c)
            fading += (c < 3 ? 1 : 2) * stresses[point * (components_ + 1) + c];
        const double free = shapeMemory_->spring() * std::pow(state.freeVolume(), 2) +
                            stresses[point * (components_ + 1) + components_];
        const double square = state.elasticStress().squaredNorm();
        const double ratio = square > 1e-12 ? state.elasticEnergy() / square : 0.25;
        sum += points_.weight(point) * factors_[point] *
               (shear_ * ratio * (shapeMemory_->spring() * square + fading) + stability_ * shear_ * free / 2 +
                bulk_ / 2 * (volumeMemory_->spring() * state.volume() * state.volume() + volumes[point]));
    }
    return sum;
}

void FinitePart::linearise(double omega, Equation& equation, Body& body) const {
    const int d = points_.space().dimension();
    const auto lame = [&](double lambda, double mu) { return lameTensor(lambda, mu, d, problem_.blank.model.plane); };
    // Free faces move as they do at this one frequency, which errs only to second order at the others.
    const auto mapAt = [&](const FinitePoint& point, double factor) -> Moduli {
        return !hasFreeFaces_
                   ? Moduli::Identity()
                   : freeFaceMap(wholeModuli(point, factor * shear_ * std::abs(laws_[0].law->modulus({0, omega})),
                                             factor * bulk_ * std::abs(laws_[1].law->modulus({0, omega}))),
                                 d);
    };
    const auto add = [&](const ModuliAt& moduliAt, double weight, std::shared_ptr<const RelaxationLaw> law,
                         bool turns) {
        NodeMatrix matrix = assemble([&](const FinitePoint& point, double factor) -> Moduli {
            return mapAt(point, factor).transpose() * moduliAt(point, factor) * mapAt(point, factor);
        });
        equation.terms.push_back({{std::make_shared<const NodeMatrix>(std::move(matrix)), weight}, std::move(law)});
        Vector slopes;
        fit<54>(
            [&](const FinitePoint& point, double factor) -> Eigen::Matrix<double, 54, 1> {
                const Eigen::Matrix<double, 6, 9> slope =
                    cauchySlope(point, weight * moduliAt(point, factor), turns) * mapAt(point, factor);
                return slope.reshaped();
            },
            slopes);
        body.terms.push_back({.material = material_,
                              .tensor = lame(0, weight),
                              .slopes = std::make_shared<const Vector>(std::move(slopes))});
    };
    add([](const FinitePoint& point, double factor) -> Moduli { return factor * point.shapeModuli(); }, shear_,
        laws_[0].law, false);
    add([this](const FinitePoint& point, double) -> Moduli { return point.geometricModuli() / shear_; }, shear_,
        elasticLaw(), true);
    if (!pressure_)
        return add([](const FinitePoint& point, double factor) -> Moduli { return factor * point.volumeModuli(); },
                   bulk_, laws_[1].law, false);
    const std::shared_ptr<const PressureSpace> deformed = deformedPressure();
    const double share =
        std::min(0.5, stability_ * shear_ / bulk_ *
                          std::abs(laws_[0].law->modulus({0, omega}) / laws_[1].law->modulus({0, omega})));
    NodeMatrix matrix = assemble(
        [&](const FinitePoint& point, double factor) -> Moduli { return share * factor * point.volumeModuli(); });
    matrix.projection = deformed->projection();
    matrix.projectionWeight = 1 - share;
    equation.terms.push_back({{std::make_shared<const NodeMatrix>(std::move(matrix)), bulk_}, laws_[1].law});
    body.terms.push_back({material_, lame(bulk_, 0), bulk_, deformed});
}

} // namespace fracvisco
