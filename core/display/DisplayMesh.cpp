#include "core/display/DisplayMesh.h"

#include "core/display/Revolution.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

/// Barycentric weights in a cell, then the offset across a bar, from -1 to 1.
using PatchCorner = std::array<double, 5>;

/// A flat, convex piece of the picture within one cell.
struct Patch {
    Facet source;
    int size = 0;
    std::array<PatchCorner, 4> corners{};
};

PatchCorner cornerAt(int corner, double side = 0) {
    PatchCorner weights{0, 0, 0, 0, side};
    weights[corner] = 1;
    return weights;
}

PatchCorner crossing(int from, int to, const std::array<double, 4>& heights) {
    PatchCorner weights{};
    weights[to] = heights[from] / (heights[from] - heights[to]);
    weights[from] = 1 - weights[to];
    return weights;
}

/// For each corner of a tetrahedron, a number that is negative where the solid is kept.
std::array<double, 4> heightsAbove(const Mesh& mesh, int cell, const std::optional<CutPlane>& cut, double slack) {
    std::array<double, 4> heights{-1, -1, -1, -1};
    for (int corner = 0; cut && corner < 4; ++corner) {
        const double height = cut->heightOf(mesh.vertices[mesh.cells[cell][corner]]);
        heights[corner] = std::abs(height) < slack ? 0 : height;
    }
    return heights;
}

Patch keptPartOf(Facet facet, const std::array<double, 4>& heights) {
    Patch patch{facet};
    for (int i = 0; i < 3; ++i) {
        const int from = (facet.opposite + 1 + i) % 4;
        const int to = (facet.opposite + 1 + (i + 1) % 3) % 4;
        if (heights[from] < 0)
            patch.corners[patch.size++] = cornerAt(from);
        if ((heights[from] < 0) != (heights[to] < 0))
            patch.corners[patch.size++] = crossing(from, to, heights);
    }
    return patch;
}

Patch sectionOf(int cell, const std::array<double, 4>& heights) {
    Patch patch{{cell, -1}};
    for (int kept = 0; kept < 4; ++kept)
        for (int lost = 0; heights[kept] < 0 && lost < 4; ++lost)
            if (heights[lost] >= 0)
                patch.corners[patch.size++] = crossing(kept, lost, heights);
    if (patch.size == 4)
        std::swap(patch.corners[2], patch.corners[3]);
    return patch;
}

std::vector<Patch> patchesOf(const Mesh& mesh, const std::optional<CutPlane>& cut) {
    std::vector<Patch> patches;
    patches.reserve(mesh.dimension == 3 ? mesh.exterior.size() : mesh.cells.size());
    // A vertex that all but lies in the plane would leave slivers, whose sides would be outlined.
    const BoundingBox box = boundingBox(mesh);
    const double slack = 1e-5 * length(difference(box.high, box.low));
    // A plane through vertices repeats corners, and may leave no area.
    const auto add = [&](Patch patch) {
        patch.size = std::unique(patch.corners.begin(), patch.corners.begin() + patch.size) - patch.corners.begin();
        if (patch.size > 1 && patch.corners[0] == patch.corners[patch.size - 1])
            --patch.size;
        if (patch.size >= 3)
            patches.push_back(patch);
    };
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
        if (mesh.dimension == 1)
            add({{cell, -1}, 4, {cornerAt(0, -1), cornerAt(1, -1), cornerAt(1, 1), cornerAt(0, 1)}});
        else if (mesh.dimension == 2)
            add({{cell, -1}, 3, {cornerAt(0), cornerAt(1), cornerAt(2)}});
        else if (cut)
            add(sectionOf(cell, heightsAbove(mesh, cell, cut, slack)));
    if (mesh.dimension == 3)
        for (const Facet facet : mesh.exterior)
            add(keptPartOf(facet, heightsAbove(mesh, facet.cell, cut, slack)));
    return patches;
}

int divisionsFor(const Mesh& mesh, const std::vector<Patch>& patches, const DisplayOptions& options) {
    const int degree = std::max(options.degree, mesh.curves.first.empty() ? 1 : mesh.curves.degree);
    if (degree == 1)
        return 1;
    const double whole = std::accumulate(patches.begin(), patches.end(), 1.0,
                                         [](double sum, const Patch& p) { return sum + p.size - 2; });
    // A revolved body has two sections, and a surface between them.
    const double budget = options.triangles / (options.revolved ? 4.0 : 1.0);
    const auto within = [&](double triangles) { return static_cast<int>(std::sqrt(triangles / whole)); };
    return std::clamp(std::max(within(budget), std::min(degree, within(3.0 * options.triangles))), 1, 4 * degree);
}

/// Names a point by the mesh vertices that it lies between, so that parts which merely touch stay apart.
using WeldKey = std::array<std::uint64_t, 5>;

class DisplayBuilder {
public:
    DisplayBuilder(DisplayMesh& display, int divisions, std::size_t patches, const Point& cutNormal)
        : display_(display), mesh_(*display.mesh), divisions_(divisions), cutNormal_(cutNormal),
          halfThickness_(displayBox(mesh_).high[1]), lastWelded_(mesh_.vertices.size(), -1) {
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
        normal_ = normalOf(patch.source);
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

    /// The vertices along one side of the triangle that was added last.
    std::vector<int> sideOpposite(int corner) const {
        const auto first = runs_.end() - (3 - (corner + 1) % 3) * (divisions_ + 1);
        return {first, first + divisions_ + 1};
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

    // Not from the patch's own corners, which in a narrow piece of a curved cell may face any way.
    Point normalOf(Facet source) const {
        if (mesh_.dimension < 3)
            return {0, 0, 1};
        return source.opposite < 0 ? cutNormal_ : facetGeometry(mesh_, source).normal;
    }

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
    Point cutNormal_;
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

} // namespace

Point CutPlane::normal() const {
    Point along{};
    along.at(axis) = 1;
    return tilt.value_or(along);
}

double CutPlane::heightOf(const Point& point) const {
    return (dot(normal(), point) - position) * (keepHigh ? -1 : 1);
}

DisplayMesh makeDisplayMesh(std::shared_ptr<const Mesh> mesh, const DisplayOptions& options) {
    DisplayMesh display{std::move(mesh)};
    const std::vector<Patch> patches = patchesOf(*display.mesh, options.cut);
    DisplayBuilder builder(display, divisionsFor(*display.mesh, patches, options), patches.size(),
                           options.cut.value_or(CutPlane()).normal());
    const auto groupOf = [&](Facet facet) { return options.groupOf ? options.groupOf(facet) : 0; };
    std::vector<RimFacet> rim;
    for (const Patch& patch : patches) {
        builder.add(patch, groupOf(patch.source));
        for (Facet side{patch.source.cell}; options.revolved && side.opposite < 3; ++side.opposite)
            if (std::ranges::binary_search(display.mesh->exterior, side))
                rim.push_back({side, groupOf(side), builder.sideOpposite(side.opposite)});
    }
    builder.finish();
    if (options.revolved)
        revolve(display, rim);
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

} // namespace fracvisco
