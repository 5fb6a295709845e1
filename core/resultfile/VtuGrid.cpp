#include "core/resultfile/VtuGrid.h"

#include "core/base/Encoding.h"
#include "core/results/Dissipation.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <fmt/format.h>
#include <unordered_map>

namespace fracvisco {
namespace {

/// VTK's linear, quadratic and Lagrange types, by degree and dimension.
constexpr std::array<std::array<std::uint8_t, 3>, 3> vtkCellTypes{{{3, 5, 10}, {21, 22, 24}, {68, 69, 71}}};

/// Corners, then the nodes along each edge, then the centres of faces, each in VTK's order.
std::vector<int> vtkNodeOrder(const LagrangeElement& element) {
    constexpr std::array<std::array<int, 2>, 6> edges{{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}};
    constexpr std::array<LagrangeElement::Node, 4> faceCentres{
        {{1, 1, 0, 1}, {0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 1, 0}}};
    std::vector<int> order;
    const auto addIfPresent = [&](const LagrangeElement::Node& node) {
        if (const auto found = std::ranges::find(element.nodes(), node); found != element.nodes().end())
            order.push_back(static_cast<int>(found - element.nodes().begin()));
    };
    for (int corner = 0; corner < 4; ++corner) {
        LagrangeElement::Node node{};
        node[corner] = element.degree();
        addIfPresent(node);
    }
    for (const auto& [from, to] : edges) {
        for (int along = 1; along < element.degree(); ++along) {
            LagrangeElement::Node node{};
            node[from] = element.degree() - along;
            node[to] = along;
            addIfPresent(node);
        }
    }
    std::ranges::for_each(faceCentres, addIfPresent);
    return order;
}

template <class Number>
std::string dataArray(std::string_view name, const std::vector<Number>& numbers, std::string_view attributes = {}) {
    const char* type = std::is_floating_point_v<Number> ? "Float64" : (sizeof(Number) == 1 ? "UInt8" : "Int32");
    const std::uint64_t size = numbers.size() * sizeof(Number);
    std::string bytes(reinterpret_cast<const char*>(&size), sizeof size);
    bytes.append(reinterpret_cast<const char*>(numbers.data()), size);
    std::string text = fmt::format(R"(<DataArray type="{}" Name="{}" {} format="binary">)", type, name, attributes);
    appendBase64(text, bytes);
    return text += "</DataArray>\n";
}

std::vector<std::array<double, 1>> asRows(const std::vector<double>& values) {
    return forEachPoint<std::array<double, 1>>(values.size(), [&](std::size_t i) { return std::array{values[i]}; });
}

constexpr std::string_view threeComponents = R"(NumberOfComponents="3")";
constexpr std::string_view tensorAttributes =
    R"(NumberOfComponents="6" ComponentName0="XX" ComponentName1="YY" ComponentName2="ZZ" )"
    R"(ComponentName3="XY" ComponentName4="YZ" ComponentName5="XZ")";

} // namespace

VtuGrid::VtuGrid(const Body& body) : order_(vtkNodeOrder(body.space->element())) {
    const Space& space = *body.space;
    std::unordered_map<std::int64_t, int> numbers;
    std::vector<int> offsets;
    for (int cell = 0; cell < space.cellCount(); ++cell) {
        for (const int local : order_) {
            const int node = space.cellNodes(cell)[local];
            const auto [entry, isNew] =
                numbers.try_emplace(std::int64_t{body.cellMaterials[cell]} * space.nodeCount() + node,
                                    static_cast<int>(pointNodes_.size()));
            if (isNew)
                pointNodes_.push_back(node);
            cellPoints_.push_back(entry->second);
        }
        offsets.push_back(static_cast<int>(cellPoints_.size()));
    }
    const std::vector<std::uint8_t> types(space.cellCount(),
                                          vtkCellTypes.at(space.element().degree() - 1).at(space.dimension() - 1));
    if (!body.stiffnessFactors.empty())
        moduli_ = dataArray("modulus", meansAtPoints<1>(body, [&](const FieldSampler& sampler) {
                                return asRows(sampler.moduli(body));
                            }));
    geometry_ =
        fmt::format("<CellData>\n{}</CellData>\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n",
                    dataArray("material", body.cellMaterials), dataArray("points", points(body), threeComponents),
                    dataArray("connectivity", cellPoints_), dataArray("offsets", offsets), dataArray("types", types));
}

std::vector<double> VtuGrid::points(const Body& body) const {
    std::vector<double> positions;
    for (const int node : pointNodes_)
        std::ranges::copy(body.space->positions()[node], std::back_inserter(positions));
    return positions;
}

std::vector<double> VtuGrid::atPoints(const Vector& field, int dimension) const {
    std::vector<double> values(3 * pointNodes_.size());
    for (std::size_t point = 0; point < pointNodes_.size(); ++point)
        std::copy_n(&field[static_cast<std::size_t>(pointNodes_[point]) * dimension], dimension, &values[3 * point]);
    return values;
}

template <std::size_t Size, class Evaluate>
std::vector<double> VtuGrid::meansAtPoints(const Body& body, Evaluate evaluate) const {
    // A sampler for the whole body would take more memory than the solver.
    constexpr int cellsAtOnce = 512;
    const Space& space = *body.space;
    std::vector<double> sums(Size * pointNodes_.size());
    std::vector<int> counts(pointNodes_.size());
    std::size_t next = 0;
    for (int first = 0; first < space.cellCount(); first += cellsAtOnce) {
        std::vector<CellPoint> places;
        for (int cell = first; cell < std::min(first + cellsAtOnce, space.cellCount()); ++cell)
            for (const int local : order_)
                places.push_back({cell, space.element().nodeWeights(local)});
        for (const std::array<double, Size>& value : evaluate(FieldSampler(body.space, std::move(places)))) {
            const std::size_t point = cellPoints_[next++];
            ++counts[point];
            for (std::size_t i = 0; i < Size; ++i)
                sums[Size * point + i] += value[i];
        }
    }
    for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] /= counts[i / Size];
    return sums;
}

std::string VtuGrid::fileWith(const Body& body, const std::string& arrays) const {
    std::string text = fmt::format(
        "<?xml version=\"1.0\"?>\n"
        "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}Endian\" header_type=\"UInt64\">\n"
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<PointData "
        "Vectors=\"displacement\">\n",
        std::endian::native == std::endian::little ? "Little" : "Big", pointNodes_.size(), body.space->cellCount());
    text.append(arrays).append(moduli_);
    text.append("</PointData>\n").append(geometry_).append("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return text;
}

std::array<std::vector<double>, 3> VtuGrid::derivedAtPoints(const Body& body, const State& state) const {
    // Stress, strain and curl share their samplers, which cost more than they do.
    constexpr std::size_t derivedCount = 15;
    const VolumeStrains projected = volumeStrainsOf(body, state);
    const std::vector<double> derived = meansAtPoints<derivedCount>(body, [&](const FieldSampler& sampler) {
        const std::vector<Voigt> stresses = sampler.stresses(body, state, projected);
        const std::vector<Gradient> gradients = sampler.gradients(state.displacement);
        const std::vector<Gradient> strains = body.isLarge ? sampler.strains(body, state.displacement) : gradients;
        return forEachPoint<std::array<double, derivedCount>>(stresses.size(), [&](std::size_t i) {
            // ParaView reads a symmetric tensor as xx yy zz xy yz xz.
            const Voigt& s = stresses[i];
            const Voigt e = tensorStrainOf(strains[i]);
            const Point c = curlOf(gradients[i]);
            return std::array{s[0], s[1], s[2], s[5], s[3], s[4], e[0], e[1], e[2], e[5], e[3], e[4], c[0], c[1], c[2]};
        });
    });
    const auto columns = [&](std::size_t first, std::size_t count) {
        std::vector<double> values;
        for (std::size_t row = 0; row < derived.size(); row += derivedCount)
            std::copy_n(&derived[row + first], count, std::back_inserter(values));
        return values;
    };
    return {columns(0, 6), columns(6, 6), columns(12, 3)};
}

std::string VtuGrid::arraysOf(const Body& body, const State& state, const std::string& suffix) const {
    const auto [stress, strain, curl] = derivedAtPoints(body, state);
    const int dimension = body.space->dimension();
    return dataArray("displacement" + suffix, atPoints(state.displacement, dimension), threeComponents) +
           dataArray("velocity" + suffix, atPoints(state.velocity, dimension), threeComponents) +
           dataArray("stress" + suffix, stress, tensorAttributes) +
           dataArray("strain" + suffix, strain, tensorAttributes) + dataArray("curl" + suffix, curl, threeComponents);
}

std::string VtuGrid::file(const Body& body, const State& state) const {
    std::string arrays = arraysOf(body, state, "");
    if (!state.contact.empty())
        arrays += dataArray("contact_pressure", meansAtPoints<1>(body, [&](const FieldSampler& sampler) {
                                return asRows(sampler.fromVertices(state.contact));
                            }));
    return fileWith(body, arrays);
}

std::string VtuGrid::file(const Vibration& results, std::size_t entry) const {
    const Body& body = *results.body;
    const Phasor<State> state = phasorOf(results, entry);
    Vector amplitude;
    Vector phase;
    for (const Complex value : joinedParts({state.re.displacement, state.im.displacement})) {
        amplitude.push_back(std::abs(value));
        phase.push_back(std::arg(value) * 180 / std::numbers::pi);
    }
    const int dimension = body.space->dimension();
    std::string arrays = arraysOf(body, state.re, "") + arraysOf(body, state.im, "_imaginary") +
                         dataArray("amplitude", atPoints(amplitude, dimension), threeComponents) +
                         dataArray("phase", atPoints(phase, dimension), threeComponents);
    if (body.preload)
        arrays += dataArray("preload", atPoints(*body.preload, dimension), threeComponents);
    if (results.as<FrequencyResponse>() != nullptr) {
        const Dissipation dissipation(body, results.entries[entry], state);
        const auto powersAt = [&](const FieldSampler& sampler) { return asRows(dissipation.at(sampler)); };
        arrays += dataArray("dissipation", meansAtPoints<1>(body, powersAt));
    }
    return fileWith(body, arrays);
}

} // namespace fracvisco
