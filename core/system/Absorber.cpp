#include "core/system/Absorber.h"

#include "core/base/Parallel.h"
#include "core/fractional/Networks.h"
#include "core/mesh/Topology.h"
#include "core/model/LoadHistory.h"
#include "core/system/WaveSpeeds.h"

#include <numbers>
#include <set>

namespace fracvisco {
namespace {

// In a gel the shear waves carry the motion, and a layer or dashpot made for its P waves would be a wall to them.
double dampedSpeed(const WaveSpeeds& speeds) {
    return std::min(speeds.pressure, 4 * speeds.shear);
}

double normalSpeed(const WaveSpeeds& speeds) {
    return std::min(speeds.pressure, 15 * speeds.shear);
}

std::optional<Formula> impedanceFactorOf(const Material& material) {
    if (!material.stiffnessFactor && !material.densityFactor)
        return std::nullopt;
    return Formula::composed("sqrt({}*{})", material.stiffnessFactor.value_or(Formula(1)),
                             material.densityFactor.value_or(Formula(1)));
}

double largestSpeedFactor(const Material& material, const Mesh& mesh, const std::vector<Facet>& facets) {
    FactorField stiffness(material.stiffnessFactor, mesh.dimension);
    FactorField density(material.densityFactor, mesh.dimension);
    double largest = 0;
    for (const Facet facet : facets) {
        const Point centre = cellCentre(mesh, facet.cell);
        largest = std::max(largest, stiffness(centre) / density(centre));
    }
    return std::sqrt(largest);
}

} // namespace

std::vector<Absorber::Edge> Absorber::edgesOf(const Case& model, const Binding& binding) {
    std::vector<Edge> edges;
    for (std::size_t entry = 0; entry < model.boundaries.size(); ++entry) {
        const std::vector<Facet>& facets = binding.boundaryFacets[entry];
        if (model.boundaries[entry].type == BoundaryType::Absorbing)
            edges.push_back({facets, model.boundaries[entry].thickness});
        else if (model.boundaries[entry].type == BoundaryType::Free)
            for (Edge& edge : edges)
                std::erase_if(edge.facets, [&](Facet facet) { return std::ranges::binary_search(facets, facet); });
    }
    return edges;
}

Absorber::Absorber(const Case& model, const Binding& binding, const Space& space) : edges_(edgesOf(model, binding)) {
    std::map<int, std::set<Facet>> facets;
    for (const Edge& edge : edges_) {
        for (const Facet facet : edge.facets)
            facets[binding.cellMaterials[facet.cell]].insert(facet);
        if (edge.thickness > 0)
            wavelength_ = wavelength_ > 0 ? std::min(wavelength_, edge.thickness) : edge.thickness;
    }
    for (const Edge& edge : edges_)
        if (edge.thickness > 0)
            spreadLayer(edge, space.mesh());
    if (const BoundingBox box = boundingBox(space.mesh()); wavelength_ == 0)
        wavelength_ = length(difference(box.high, box.low)) / 3;

    for (const auto& [material, set] : facets) {
        const std::vector<Facet> list(set.begin(), set.end());
        const Material& own = model.materials[material];
        const std::optional<Formula> impedance = impedanceFactorOf(own);
        if (impedance)
            parts_[material].speedFactor = largestSpeedFactor(own, space.mesh(), list);
        parts_[material].facetMass = std::make_shared<const NodeMatrix>(assembleMass(space, list, impedance));
        if (space.dimension() > 1)
            parts_[material].normalMass =
                std::make_shared<const NodeMatrix>(assembleNormalMass(space, list, impedance));
    }
    std::map<int, std::vector<int>> cells;
    for (int cell = 0; cell < std::ssize(shares_); ++cell)
        if (shares_[cell] > 0)
            cells[binding.cellMaterials[cell]].push_back(cell);
    for (auto& [material, list] : cells) {
        CellSet& layer = parts_[material].layer.emplace(space, std::move(list));
        layer.shares = shares_;
        CellSet weighed = layer;
        weighed.factor = model.materials[material].densityFactor;
        parts_[material].layerMass = std::make_shared<const NodeMatrix>(assembleMass(space, weighed));
        layer.factor = model.materials[material].stiffnessFactor;
    }
}

// The share rises with the square of the depth. The thinnest layer sets the rate, so a thicker one takes less of it.
void Absorber::spreadLayer(const Edge& edge, const Mesh& mesh) {
    std::vector<std::pair<FacetGeometry, double>> sides;
    sides.reserve(edge.facets.size());
    for (const Facet facet : edge.facets)
        sides.emplace_back(facetGeometry(mesh, facet), 0.6 * longestEdge(mesh, facet.cell));
    shares_.resize(mesh.cells.size());
    parallelFor(shares_.size(), 256, [&](std::size_t begin, std::size_t end) {
        for (std::size_t cell = begin; cell < end; ++cell) {
            const Point centre = cellCentre(mesh, static_cast<int>(cell));
            double distance = edge.thickness;
            for (const auto& [side, reach] : sides)
                if (const Point away = difference(centre, side.centre); std::abs(dot(away, side.normal)) < distance)
                    distance = std::min(distance, std::max(std::abs(dot(away, side.normal)), length(away) - reach));
            shares_[cell] =
                std::max(shares_[cell], std::pow(1 - distance / edge.thickness, 2) * wavelength_ / edge.thickness);
        }
    });
}

const CellSet* Absorber::layerIn(int material) const {
    const auto part = parts_.find(material);
    if (part == parts_.end())
        return nullptr;
    const std::optional<CellSet>& layer = part->second.layer;
    return layer ? &*layer : nullptr;
}

double Absorber::frequency(const Case& model, const Binding& binding) const {
    return frequencyOfWavelength(wavelength_, [&](double omega) {
        double fastest = 0;
        for (const auto& [material, part] : parts_)
            fastest = std::max(fastest, part.speedFactor * dampedSpeed(waveSpeeds(model.materials[material],
                                                                                  binding.tensors[material], omega)));
        return fastest;
    });
}

// At a higher rate, the layer itself returns more of a surface wave than the lower one lets through.
double Absorber::rate(const Case& model, const Binding& binding) const {
    return shares_.empty() ? 0 : 2 * frequency(model, binding) / (2 * std::numbers::pi);
}

void Absorber::addDashpots(const Case& model, const Binding& binding, Equation& equation) const {
    if (parts_.empty())
        return;
    if (!model.time.inertia)
        throw InputError(model.origin("time.inertia"),
                         "without inertia there are no waves for an absorbing boundary to "
                         "take. Hold that boundary, or keep the inertia.");
    static const std::shared_ptr<const RelaxationLaw> dashpot = springPotsInParallel(0, {{1, 1}});
    const double omega = frequency(model, binding);
    for (const auto& [index, part] : parts_) {
        const Material& material = model.materials[index];
        const WaveSpeeds speeds = waveSpeeds(material, binding.tensors[index], omega);
        for (const auto& [matrix, speed] :
             {std::pair(part.facetMass, speeds.shear),
              std::pair(part.normalMass, std::max(normalSpeed(speeds) - speeds.shear, 1e-9 * speeds.shear)),
              std::pair(part.layerMass, rate(model, binding))})
            if (matrix)
                equation.terms.push_back({{matrix, material.density * speed}, dashpot, Term::Role::Dashpot});
    }
}

double proposeThickness(const Case& model, const Mesh& mesh, const std::vector<int>& cellMaterials,
                        const std::vector<Facet>& facets) {
    const FrequencyBand band = excitedBand(model);
    const double frequency = std::sqrt(band.low * band.high);
    const BoundingBox box = boundingBox(mesh);
    double room = length(difference(box.high, box.low));
    std::set<int> materials;
    for (const Facet facet : facets) {
        const Point normal = facetGeometry(mesh, facet).normal;
        double across = 0;
        for (int axis = 0; axis < mesh.dimension; ++axis)
            across += std::abs(normal[axis]) * (box.high[axis] - box.low[axis]);
        room = std::min(room, across);
        materials.insert(std::max(cellMaterials[facet.cell], 0));
    }
    double wavelength = 0;
    for (const int index : materials) {
        const Material& material = model.materials[index];
        const ElasticTensor tensor =
            makeTensor(material.tensorKind, material.tensorValues, mesh.dimension, model.plane);
        wavelength = std::max(wavelength,
                              dampedSpeed(waveSpeeds(material, tensor, 2 * std::numbers::pi * frequency)) / frequency);
    }
    return wavelength > 0 ? std::min(wavelength, room / 3) : room / 3;
}

} // namespace fracvisco
