#include "core/display/DisplayMesh.h"

#include "core/display/Patches.h"
#include "core/display/Revolution.h"
#include "core/mesh/LagrangeElement.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

/// `whole` is the number of pieces without any division, and `dimension` theirs.
int divisionsFor(const Mesh& mesh, double whole, int dimension, const DisplayOptions& options) {
    const int degree = std::max(options.degree, mesh.curves.first.empty() ? 1 : mesh.curves.degree);
    if (degree == 1)
        return 1;
    // A revolved body has two sections, and a surface between them.
    const double budget = options.pieces / (options.revolved ? 4.0 : 1.0);
    const auto within = [&](double pieces) {
        return static_cast<int>(std::pow(pieces / (whole + 1), 1.0 / dimension));
    };
    return std::clamp(std::max(within(budget), std::min(degree, within(3.0 * options.pieces))), 1,
                      (dimension == 2 ? 4 : 2) * degree);
}

/// Freudenthal's division of a tetrahedron, in the nodes of an element of that degree: the paths along three edges of
/// a cube that keep within a >= b >= c.
std::vector<std::array<int, 4>> piecesOf(const LagrangeElement& lattice) {
    const int n = lattice.degree();
    std::vector<std::array<int, 4>> pieces;
    for (int cube = 0; cube < n * n * n; ++cube) {
        std::array order{0, 1, 2};
        do {
            std::array at{cube % n, cube / n % n, cube / n / n};
            std::array<int, 4> piece{};
            for (int step = 0; step < 4; ++step) {
                const LagrangeElement::Node node{n - at[0], at[0] - at[1], at[1] - at[2], at[2]};
                piece[step] = std::ranges::find(lattice.nodes(), node) - lattice.nodes().begin();
                ++at[order[step % 3]];
            }
            // A path in an odd order gives a mirrored piece, whose iso-surfaces would face the other way.
            if (order[1] != (order[0] + 1) % 3)
                std::swap(piece[2], piece[3]);
            if (std::ranges::max(piece) < lattice.size())
                pieces.push_back(piece);
        } while (std::ranges::next_permutation(order).found);
    }
    return pieces;
}

/// Names a point by the mesh vertices that it lies between, so that parts which merely touch stay apart.
using WeldKey = std::array<std::uint64_t, 5>;

class DisplayBuilder {
public:
    DisplayBuilder(DisplayMesh& display, int divisions, std::size_t patches)
        : display_(display), mesh_(*display.mesh), divisions_(divisions), halfThickness_(displayBox(mesh_).high[1]),
          lastWelded_(mesh_.vertices.size(), -1) {
        display.divisions = divisions;
        const std::size_t triangles = patches * divisions * divisions;
        const std::size_t samples = patches * (divisions + 1) * (divisions + 2) / 2;
        const std::size_t vertices = triangles * 5 / 8;
        display.triangles.reserve(triangles);
        display.sources.reserve(triangles);
        display.samples.reserve(samples);
        display.sampleVertices.reserve(samples);
        display.points.reserve(vertices);
        display.positions.reserve(vertices);
        welded_.reserve(vertices);
        sides_.reserve(2 * patches);
        runs_.reserve(3 * patches * (divisions + 1));
    }

    void add(const Patch& patch, int group) {
        normal_ = patch.normal;
        for (int fan = 1; fan + 1 < patch.size; ++fan) {
            addLattice({patch.corners[0], patch.corners[fan], patch.corners[fan + 1]}, patch.source, group);
            const int n = divisions_;
            if (fan == 1)
                addSide([&](int k) { return lattice(k, 0); });
            addSide([&](int k) { return lattice(n - k, k); });
            if (fan + 2 == patch.size)
                addSide([&](int k) { return lattice(0, k); });
        }
    }

    void addCell(int cell, int group, const LagrangeElement& nodes, const std::vector<std::array<int, 4>>& pieces) {
        lattice_.resize(nodes.size());
        for (int node = 0; node < nodes.size(); ++node) {
            const Barycentric at = nodes.nodeWeights(node);
            lattice_[node] = addVertex(cell, {at[0], at[1], at[2], at[3], 0}, group, std::ranges::min(at) == 0);
        }
        for (const auto& [a, b, c, d] : pieces)
            display_.tetrahedra.push_back({lattice_[a], lattice_[b], lattice_[c], lattice_[d]});
    }

    /// The vertices along one side of the triangle that was added last, anticlockwise.
    std::vector<int> sideOpposite(int corner) const {
        const auto first = runs_.end() - (3 - (corner + 1) % 3) * (divisions_ + 1);
        std::vector<int> run(first, first + divisions_ + 1);
        if (corner == 1)
            std::ranges::reverse(run);
        return run;
    }

    void finish() {
        for (const Side& side : sides_)
            for (int k = 0; k < divisions_; ++k)
                (side.uses == 2 && side.flat ? display_.edges : display_.outline)
                    .push_back({runs_[side.run + k], runs_[side.run + k + 1]});
    }

private:
    struct Side {
        int high;    ///< The higher of its two vertices.
        int earlier; ///< With the same lower one.
        int run;     ///< Where its vertices start in runs_.
        std::array<float, 3> normal;
        short uses = 1;
        bool flat = false;
    };

    int& lattice(int i, int j) { return lattice_[j * (divisions_ + 1) + i]; }

    void addLattice(const std::array<PatchCorner, 3>& corners, Facet source, int group) {
        const int n = divisions_;
        lattice_.resize((n + 1) * (n + 1));
        for (int j = 0; j <= n; ++j)
            for (int i = 0; i + j <= n; ++i) {
                PatchCorner at{};
                for (std::size_t k = 0; k < at.size(); ++k)
                    at[k] = ((n - i - j) * corners[0][k] + i * corners[1][k] + j * corners[2][k]) / n;
                lattice(i, j) = addVertex(source.cell, at, group, i == 0 || j == 0 || i + j == n);
            }
        for (int j = 0; j < n; ++j)
            for (int i = 0; i + j < n; ++i) {
                display_.triangles.push_back({lattice(i, j), lattice(i + 1, j), lattice(i, j + 1)});
                if (i + j + 1 < n)
                    display_.triangles.push_back({lattice(i + 1, j), lattice(i + 1, j + 1), lattice(i, j + 1)});
            }
        display_.sources.resize(display_.triangles.size(), source);
    }

    int addVertex(int cell, const PatchCorner& at, int group, bool shared) {
        const CellPoint point{cell, {at[0], at[1], at[2], at[3]}};
        const int fresh = static_cast<int>(display_.points.size());
        const int vertex = shared ? weld(keyOf(cell, at, group), fresh) : fresh;
        if (vertex == fresh) {
            display_.points.push_back(point);
            display_.groups.push_back(group);
            display_.positions.push_back(positionOf(mesh_, point));
            if (mesh_.dimension == 1)
                display_.positions.back()[1] = at[4] * halfThickness_;
        }
        display_.samples.push_back(point);
        display_.sampleVertices.push_back(vertex);
        return vertex;
    }

    int weld(const WeldKey& key, int fresh) {
        int& last = lastWelded_[key[3] >> 32];
        for (int known = last; known >= 0; known = welded_[known].earlier)
            if (welded_[known].key == key)
                return welded_[known].vertex;
        welded_.push_back({key, fresh, std::exchange(last, static_cast<int>(welded_.size()))});
        return fresh;
    }

    WeldKey keyOf(int cell, const PatchCorner& at, int group) const {
        const auto pack = [](int high, double low) {
            return std::uint64_t{static_cast<std::uint32_t>(high)} << 32 | static_cast<std::uint32_t>(std::lround(low));
        };
        constexpr double steps = 1 << 26;
        WeldKey key{};
        for (int corner = 0; corner <= mesh_.dimension; ++corner)
            if (at[corner] * steps >= 0.5)
                key[corner] = pack(mesh_.cells[cell][corner], at[corner] * steps);
        std::sort(key.begin(), key.begin() + 4);
        key[4] = pack(group, (at[4] + 1) * steps);
        return key;
    }

    template <class VertexAt>
    void addSide(VertexAt vertexAt) {
        const int low = std::min(vertexAt(0), vertexAt(divisions_));
        const int high = std::max(vertexAt(0), vertexAt(divisions_));
        const int run = static_cast<int>(runs_.size());
        for (int k = 0; k <= divisions_; ++k)
            runs_.push_back(vertexAt(k));
        lastSide_.resize(display_.points.size(), -1);
        for (int known = lastSide_[low]; known >= 0; known = sides_[known].earlier)
            if (Side& side = sides_[known]; side.high == high) {
                ++side.uses;
                side.flat = std::abs(dot(normal_, Point{side.normal[0], side.normal[1], side.normal[2]})) > 0.75;
                return;
            }
        Side side{high, std::exchange(lastSide_[low], static_cast<int>(sides_.size())), run};
        std::ranges::copy(normal_, side.normal.begin());
        sides_.push_back(side);
    }

    DisplayMesh& display_;
    const Mesh& mesh_;
    int divisions_;
    double halfThickness_;
    struct Welded {
        WeldKey key;
        int vertex;
        int earlier; ///< With the same highest vertex of the mesh.
    };
    std::vector<Welded> welded_;
    std::vector<int> lastWelded_;
    std::vector<int> lattice_;
    Point normal_{};
    std::vector<Side> sides_;
    std::vector<int> lastSide_;
    std::vector<int> runs_;
};

void fillInterior(DisplayMesh& display, const std::vector<int>& groups, const DisplayOptions& options) {
    const auto shown = std::ranges::count_if(groups, [](int group) { return group >= 0; });
    const LagrangeElement nodes(3, divisionsFor(*display.mesh, static_cast<double>(shown), 3, options));
    const auto pieces = piecesOf(nodes);
    DisplayBuilder builder(display, nodes.degree(), 0);
    for (int cell = 0; cell < std::ssize(groups); ++cell)
        if (groups[cell] >= 0)
            builder.addCell(cell, groups[cell], nodes, pieces);
}

void fillTriangles(DisplayMesh& display, const std::vector<int>& groups, const DisplayOptions& options,
                   const GroupOf& groupOf) {
    const std::vector<Patch> patches = patchesOf(*display.mesh, groups, options);
    const double whole = std::accumulate(patches.begin(), patches.end(), 0.0,
                                         [](double sum, const Patch& p) { return sum + p.size - 2; });
    DisplayBuilder builder(display, divisionsFor(*display.mesh, whole, 2, options), patches.size());
    const std::vector<Facet> skin = options.revolved ? skinOf(*display.mesh, groups, false) : std::vector<Facet>();
    std::vector<RimFacet> rim;
    for (const Patch& patch : patches) {
        builder.add(patch, groupOf(patch.source));
        for (Facet side{patch.source.cell}; options.revolved && side.opposite < 3; ++side.opposite)
            if (std::ranges::binary_search(skin, side))
                rim.push_back({side, groupOf(side), builder.sideOpposite(side.opposite)});
    }
    builder.finish();
    if (options.revolved)
        revolve(display, rim);
}

} // namespace

DisplayMesh makeDisplayMesh(std::shared_ptr<const Mesh> mesh, const DisplayOptions& options, const GroupOf& groupOf) {
    DisplayMesh display{std::move(mesh)};
    const std::vector<int> groups = shownGroupsOf(*display.mesh, options, groupOf);
    if (options.part == DisplayPart::Interior)
        fillInterior(display, groups, options);
    else
        fillTriangles(
            display, groups, options, groupOf ? groupOf : [](Facet) { return 0; });
    return display;
}

BoundingBox displayBox(const Mesh& mesh) {
    BoundingBox box = boundingBox(mesh);
    if (mesh.dimension == 1) {
        box.high[1] = 0.022 * (box.high[0] - box.low[0]);
        box.low[1] = -box.high[1];
    }
    return box;
}

int upAxisOf(const Mesh& mesh) {
    const auto top = std::ranges::find(mesh.boundaries, "top", &NamedBoundary::name);
    if (mesh.dimension < 3)
        return 1;
    if (top == mesh.boundaries.end() || top->facets.empty())
        return 2;
    return std::abs(facetGeometry(mesh, top->facets.front()).normal[1]) > 0.7 ? 1 : 2;
}

} // namespace fracvisco
