#include "core/resultfile/VtuGrid.h"

#include "core/results/FieldSampler.h"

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

void appendBase64(std::string& text, std::string_view bytes) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::size_t out = text.size();
    text.resize(out + (bytes.size() + 2) / 3 * 4, '=');
    for (std::size_t i = 0; i < bytes.size(); i += 3, out += 4) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
        unsigned group = 0;
        for (std::size_t k = 0; k < count; ++k)
            group |= unsigned{static_cast<unsigned char>(bytes[i + k])} << (16 - 8 * k);
        for (std::size_t k = 0; k <= count; ++k)
            text[out + k] = letters[(group >> (18 - 6 * k)) & 63];
    }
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

constexpr std::string_view threeComponents = R"(NumberOfComponents="3")";

} // namespace

VtuGrid::VtuGrid(const Body& body) : order_(vtkNodeOrder(body.space->element())) {
    const Space& space = *body.space;
    std::unordered_map<std::int64_t, int> numbers;
    std::vector<int> offsets;
    std::vector<double> positions;
    for (int cell = 0; cell < space.cellCount(); ++cell) {
        for (const int local : order_) {
            const int node = space.cellNodes(cell)[local];
            const auto [entry, isNew] =
                numbers.try_emplace(std::int64_t{body.cellMaterials[cell]} * space.nodeCount() + node,
                                    static_cast<int>(pointNodes_.size()));
            if (isNew) {
                pointNodes_.push_back(node);
                positions.insert(positions.end(), space.positions()[node].begin(), space.positions()[node].end());
            }
            cellPoints_.push_back(entry->second);
        }
        offsets.push_back(static_cast<int>(cellPoints_.size()));
    }
    const std::vector<std::uint8_t> types(space.cellCount(),
                                          vtkCellTypes.at(space.element().degree() - 1).at(space.dimension() - 1));
    geometry_ =
        fmt::format("<CellData>\n{}</CellData>\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n",
                    dataArray("material", body.cellMaterials), dataArray("points", positions, threeComponents),
                    dataArray("connectivity", cellPoints_), dataArray("offsets", offsets), dataArray("types", types));
}

std::vector<double> VtuGrid::atPoints(const Vector& field, int dimension) const {
    std::vector<double> values(3 * pointNodes_.size());
    for (std::size_t point = 0; point < pointNodes_.size(); ++point)
        std::copy_n(&field[static_cast<std::size_t>(pointNodes_[point]) * dimension], dimension, &values[3 * point]);
    return values;
}

std::vector<double> VtuGrid::stressAtPoints(const Body& body, const State& state) const {
    // ParaView reads a symmetric tensor as xx yy zz xy yz xz.
    constexpr std::array<int, 6> voigtPlaces{0, 1, 2, 5, 3, 4};
    // A sampler for the whole body would take more memory than the solver.
    constexpr int cellsAtOnce = 512;
    const Space& space = *body.space;
    std::vector<double> sums(6 * pointNodes_.size());
    std::vector<int> counts(pointNodes_.size());
    std::size_t next = 0;
    const VolumeStrains projected = volumeStrainsOf(body, state);
    for (int first = 0; first < space.cellCount(); first += cellsAtOnce) {
        std::vector<CellPoint> places;
        for (int cell = first; cell < std::min(first + cellsAtOnce, space.cellCount()); ++cell)
            for (const int local : order_)
                places.push_back({cell, space.element().nodeWeights(local)});
        for (const Voigt& stress : FieldSampler(body.space, std::move(places)).stresses(body, state, projected)) {
            const std::size_t point = cellPoints_[next++];
            ++counts[point];
            for (std::size_t i = 0; i < voigtPlaces.size(); ++i)
                sums[6 * point + i] += stress[voigtPlaces[i]];
        }
    }
    for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] /= counts[i / 6];
    return sums;
}

std::string VtuGrid::fileWith(const Body& body, const std::string& arrays) const {
    std::string text = fmt::format(
        "<?xml version=\"1.0\"?>\n"
        "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}Endian\" header_type=\"UInt64\">\n"
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<PointData "
        "Vectors=\"displacement\">\n",
        std::endian::native == std::endian::little ? "Little" : "Big", pointNodes_.size(), body.space->cellCount());
    text += arrays;
    text.append("</PointData>\n").append(geometry_).append("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return text;
}

std::string VtuGrid::arraysOf(const Body& body, const State& state, const std::string& suffix) const {
    const int dimension = body.space->dimension();
    return dataArray("displacement" + suffix, atPoints(state.displacement, dimension), threeComponents) +
           dataArray("velocity" + suffix, atPoints(state.velocity, dimension), threeComponents) +
           dataArray("stress" + suffix, stressAtPoints(body, state),
                     R"(NumberOfComponents="6" ComponentName0="XX" ComponentName1="YY" ComponentName2="ZZ" )"
                     R"(ComponentName3="XY" ComponentName4="YZ" ComponentName5="XZ")");
}

std::string VtuGrid::file(const Body& body, const State& state) const {
    return fileWith(body, arraysOf(body, state, ""));
}

std::string VtuGrid::file(const Body& body, const Phasor<State>& state) const {
    Vector amplitude;
    Vector phase;
    for (const Complex value : joinedParts({state.re.displacement, state.im.displacement})) {
        amplitude.push_back(std::abs(value));
        phase.push_back(std::arg(value) * 180 / std::numbers::pi);
    }
    const int dimension = body.space->dimension();
    return fileWith(body, arraysOf(body, state.re, "") + arraysOf(body, state.im, "_imaginary") +
                              dataArray("amplitude", atPoints(amplitude, dimension), threeComponents) +
                              dataArray("phase", atPoints(phase, dimension), threeComponents));
}

} // namespace fracvisco
