#include "core/system/Discretiser.h"

#include "core/fem/Assembly.h"
#include "core/fem/LoadVectors.h"
#include "core/fem/PressureSpace.h"
#include "core/fractional/Networks.h"
#include "core/model/Locking.h"
#include "core/system/MaterialTerms.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

// Exact where the quotient is, so that a bulk term leaves nothing to meet the strain at each point.
StressTerm unitTermOf(StressTerm term, double weight) {
    for (auto& row : term.tensor.matrix)
        for (double& entry : row)
            entry /= weight;
    multiply(term.tensor.outOfPlane, 1 / weight);
    term.projectedBulk /= weight;
    return term;
}

// Laws with the same values become one object, so that schemes can see that they are the same.
std::shared_ptr<const RelaxationLaw> sharedLaw(const Case& model, const Material& own,
                                               std::shared_ptr<const RelaxationLaw> law) {
    if (law != own.law && law != own.bulkLaw)
        return law;
    const auto wanted =
        law == own.law ? std::tie(own.lawName, own.lawValues) : std::tie(own.bulkLawName, own.bulkLawValues);
    for (const Material& material : model.materials) {
        if (material.shiftFactor != own.shiftFactor)
            continue;
        if (std::tie(material.lawName, material.lawValues) == wanted)
            return material.law;
        if (std::tie(material.bulkLawName, material.bulkLawValues) == wanted)
            return material.bulkLaw;
    }
    return law;
}

// It need be right only to a small factor. In steps, it lets sliders keep the matrices.
double smoothingFor(const Case& model, const BulkRatio& ratio) {
    return model.degree > 1 ? 0 : std::pow(4, std::round(std::log2(ratio.least * ratio.most) / 4));
}

// A change of Young's modulus moves the unit tensor only by rounding.
bool sameButForRounding(const ElasticTensor& a, const ElasticTensor& b) {
    for (std::size_t i = 0; i < a.matrix.size(); ++i)
        for (std::size_t j = 0; j < a.matrix.size(); ++j)
            if (std::abs(a.matrix[i][j] - b.matrix[i][j]) >
                1e-13 * std::sqrt(std::abs(a.matrix[i][i] * a.matrix[j][j])))
                return false;
    return true;
}

Vector yieldedShares(const Formula& factor, const Space& space, const std::vector<int>& cells) {
    Vector shares(space.cellCount(), 1);
    for (std::size_t i = 0; const double detail : hiddenDetail(factor, space.mesh(), space.element().degree(), cells))
        shares[cells[i++]] = std::exp(-detail);
    return shares;
}

} // namespace

Vector Discretisation::inertiaLoad(int material, const VectorField& field) const {
    return volumeLoad(*body->space, cells->at(material).cells, field, 0, densityFactors[material]);
}

Vector Discretisation::strainLoad(std::size_t term, const VectorField& field) const {
    const StressTerm& unit = unitTerms[term];
    const CellSet& set = cells->at(unit.material);
    Vector load =
        fracvisco::strainLoad(*body->space, set.cells, withoutBulk(unit.tensor, unit.projectedBulk), field, set.factor);
    if (unit.pressure)
        addScaled(unit.projectedBulk, unit.pressure->load(*body->space, set, field), load);
    return load;
}

void Discretiser::divide(const Case& model, const Binding& binding) {
    absorber_ = std::make_shared<const Absorber>(model, binding, *space_);
    std::map<int, std::vector<int>> members;
    for (int cell = 0; cell < space_->cellCount(); ++cell)
        members[binding.cellMaterials[cell]].push_back(cell);
    auto cells = std::make_shared<std::map<int, CellSet>>();
    last_ = {.equation = {whole_->pattern, space_->dimension()}, .cells = cells};
    for (auto& [material, list] : members) {
        const auto set = cells->emplace(material, members.size() == 1 ? *whole_ : CellSet(*space_, std::move(list)));
        const Material& given = model.materials[material];
        CellSet weighed = set.first->second;
        weighed.factor = given.densityFactor;
        set.first->second.factor = given.stiffnessFactor;
        if (given.stiffnessFactor && model.yieldsToDetail)
            set.first->second.shares = yieldedShares(*given.stiffnessFactor, *space_, weighed.cells);
        weighed.shares.assign(weightless_.empty() ? 0 : space_->cellCount(), 1);
        for (const int cell : weightless_)
            weighed.shares[cell] = 0;
        last_.equation.mass.push_back({std::make_shared<const NodeMatrix>(assembleMass(*space_, weighed))});
    }
    last_.body = std::make_shared<const Body>(Body{space_, binding.cellMaterials});
}

std::shared_ptr<const PressureSpace> Discretiser::pressureOf(int material, double smoothing) const {
    for (const StressTerm& known : last_.unitTerms)
        if (known.material == material && known.pressure && known.pressure->smoothing() == smoothing)
            return known.pressure;
    return std::make_shared<const PressureSpace>(*space_, last_.cells->at(material), smoothing);
}

// A matrix that is used again keeps the very tensor that it was made from.
std::shared_ptr<const NodeMatrix> Discretiser::matrixOf(StressTerm& unit) const {
    for (std::size_t i = 0; i < last_.unitTerms.size(); ++i)
        if (const StressTerm& known = last_.unitTerms[i]; known.material == unit.material &&
                                                          known.pressure == unit.pressure &&
                                                          sameButForRounding(known.tensor, unit.tensor)) {
            unit = known;
            return last_.equation.terms[i].matrix;
        }
    CellSet set = last_.cells->at(unit.material);
    set.shares.resize(std::max(set.shares.size(), absorber_->shares().size()), 1);
    for (std::size_t cell = 0; const double share : absorber_->shares())
        set.shares[cell++] *= 1 - share;
    const ElasticTensor pointwise = withoutBulk(unit.tensor, unit.projectedBulk);
    NodeMatrix matrix = pointwise.matrix == ElasticTensor().matrix ? NodeMatrix{set.pattern, space_->dimension()}
                                                                   : assembleStiffness(*space_, set, pointwise);
    if (unit.pressure) {
        matrix.projection = unit.pressure->projection();
        matrix.projectionWeight = unit.projectedBulk;
    }
    return std::make_shared<const NodeMatrix>(std::move(matrix));
}

void Discretiser::addTerms(const Case& model, int index, const ElasticTensor& tensor, Body& body,
                           Discretisation& next) const {
    const Material& material = model.materials[index];
    const BulkRatio ratio = span_ ? span_->ratioOf(index) : bulkRatio(model, space_->mesh(), material, tensor);
    const std::vector<MaterialTerm> terms = termsOf(material, tensor);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto add = [&](const StressTerm& term, StressTerm unit, double weight) {
            next.equation.terms.push_back({{matrixOf(unit), weight}, sharedLaw(model, material, terms[i].law)});
            next.unitTerms.push_back(std::move(unit));
            body.terms.push_back(term);
        };
        StressTerm term{index, terms[i].tensor};
        if (terms[i].bulk > 0 && hasOwnPressure(model, ratio)) {
            term.projectedBulk = terms[i].bulk;
            term.pressure = pressureOf(index, smoothingFor(model, ratio));
        }
        if (span_) {
            for (const auto& [direction, weight] :
                 span_->sharesOf(index, i, withoutBulk(term.tensor, term.projectedBulk)))
                add({index, mixtureOf(weight, direction, 0, direction)}, {index, direction}, weight);
            term.tensor = lameTensor(term.projectedBulk, 0, tensor.dimension, tensor.plane);
        }
        if (const double weight = term.tensor.matrix[0][0]; weight > 0)
            add(term, unitTermOf(term, weight), weight);
    }
}

// A projected bulk modulus stays whole, since its matrix is no sum over cells.
void Discretiser::addLayers(double rate, Discretisation& next) const {
    std::map<const RelaxationLaw*, std::shared_ptr<const RelaxationLaw>> faded;
    for (std::size_t i = 0; i < next.unitTerms.size(); ++i) {
        const Term term = next.equation.terms[i];
        const CellSet* layer = absorber_->layerIn(next.unitTerms[i].material);
        std::shared_ptr<const NodeMatrix>& matrix = next.layerMatrices.emplace_back();
        if (layer == nullptr || term.matrix->values.empty())
            continue;
        if (const auto known = std::ranges::find(last_.equation.terms, term.matrix, &Term::matrix);
            known != last_.equation.terms.end())
            matrix = last_.layerMatrices[known - last_.equation.terms.begin()];
        else
            matrix = std::make_shared<const NodeMatrix>(assembleStiffness(
                *space_, *layer, withoutBulk(next.unitTerms[i].tensor, next.unitTerms[i].projectedBulk)));
        const auto law = faded.try_emplace(term.law.get(), fadingLaw(term.law, rate)).first->second;
        next.equation.terms.push_back({{matrix, term.weight}, law, Term::Role::Layer});
    }
}

Discretisation Discretiser::discretise(const Case& model, const std::shared_ptr<const Mesh>& mesh,
                                       const Binding& binding, const Progress& progress) {
    const bool ring = model.plane == Plane::Axisymmetric;
    if (!whole_ || space_->sharedMesh() != mesh || space_->element().degree() != model.degree ||
        space_->isAxisymmetric() != ring) {
        progress.report("Assembling", 0);
        whole_.reset();
        last_ = {};
        space_ = std::make_shared<const Space>(mesh, model.degree, ring);
        std::vector<int> cells(space_->cellCount());
        std::iota(cells.begin(), cells.end(), 0);
        whole_.emplace(*space_, std::move(cells));
    }
    std::vector<int> weightless;
    for (std::size_t i = 0; i < model.rigid.size(); ++i)
        if (model.rigid[i].mass)
            std::ranges::copy(binding.rigid[i].cells, std::back_inserter(weightless));
    Factors factors{model.yieldsToDetail, {}};
    for (const Material& material : model.materials)
        factors.second.insert(factors.second.end(), {material.stiffnessFactor, material.densityFactor});
    if (std::exchange(factors_, factors) != factors)
        last_ = {};
    if (std::exchange(weightless_, weightless) != weightless || !last_.body ||
        last_.body->cellMaterials != binding.cellMaterials || !absorber_->suits(model, binding))
        divide(model, binding);

    Discretisation next{.equation = {whole_->pattern, space_->dimension()}, .cells = last_.cells};
    Body body{space_, binding.cellMaterials, {}, absorber_->shares()};
    const bool varies =
        std::ranges::any_of(model.materials, [](const Material& own) { return own.stiffnessFactor.has_value(); });
    for (std::size_t i = 0; i < model.materials.size() && varies; ++i) {
        body.stiffnessFactors.push_back(model.materials[i].stiffnessFactor);
        body.moduli.push_back(softestStiffness(binding.tensors[i]));
    }
    for (const auto& [index, set] : *next.cells) {
        progress.throwIfCancelled();
        const Material& material = model.materials[index];
        next.equation.mass.push_back({last_.equation.mass[next.equation.mass.size()].matrix, material.density});
        addTerms(model, index, binding.tensors[index], body, next);
    }
    for (const Material& material : model.materials)
        next.densityFactors.push_back(material.densityFactor);
    next.rigid = bondBodies(model, binding, *space_, last_.rigid, next.equation);
    addLayers(absorber_->rate(model, binding), next);
    absorber_->addDashpots(model, binding, next.equation);
    next.equation.hasInertia = model.time.inertia;
    for (std::size_t i = 0; i < next.equation.terms.size(); ++i)
        ensure((next.equation.terms[i].role == Term::Role::Body) == (i < body.terms.size()), "body terms come first");
    next.body = std::make_shared<const Body>(std::move(body));
    last_ = next;
    return next;
}

} // namespace fracvisco
