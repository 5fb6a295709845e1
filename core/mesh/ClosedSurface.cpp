#include "core/mesh/ClosedSurface.h"

#include "core/mesh/Crossings.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"

#include <fmt/format.h>
#include <map>
#include <numeric>
#include <set>

namespace fracvisco {
namespace {

using Triangle = std::array<int, 3>;

/// Its length is twice the area.
Point normalOf(const ClosedSurface& surface, const Triangle& triangle) {
    const Point& first = surface.vertices[triangle[0]];
    return cross(difference(surface.vertices[triangle[1]], first), difference(surface.vertices[triangle[2]], first));
}

Point middleOf(const ClosedSurface& surface, const Triangle& triangle) {
    return centreOf(surface.vertices[triangle[0]], surface.vertices[triangle[1]], surface.vertices[triangle[2]]);
}

/// For each triangle, the first of its patch.
std::vector<int> patchRoots(const ClosedSurface& surface, double angle) {
    Partition patches(surface.triangles.size());
    for (int i = 0; i < std::ssize(surface.triangles); ++i)
        for (const int other : surface.neighbours[i]) {
            const Point a = normalOf(surface, surface.triangles[i]);
            const Point b = normalOf(surface, surface.triangles[other]);
            if (dot(a, b) > std::cos(angle) * length(a) * length(b))
                patches.join(i, other);
        }
    std::vector<int> roots(surface.triangles.size());
    for (int i = 0; i < std::ssize(roots); ++i)
        roots[i] = patches.rootOf(i);
    return roots;
}

class SurfaceCloser {
public:
    SurfaceCloser(const std::vector<Point>& corners, const Origin& origin) : corners_(corners), origin_(origin) {}

    ClosedSurface close() && {
        BoundingBox box;
        if (!corners_.empty())
            box = {corners_.front(), corners_.front()};
        for (const Point& corner : corners_)
            enclose(box, corner);
        surface_.reach = length(difference(box.high, box.low));
        // Faces that were written one by one may round their common vertices differently.
        std::string fault;
        for (const double gap : {0.0, 1e-6, 2e-5}) {
            weld(gap * surface_.reach);
            const std::string found = linkNeighbours();
            fault = gap == 0 || found.empty() ? found : fault;
            if (found.empty())
                break;
        }
        if (!fault.empty())
            refuse(fault);
        findShells();
        removeCaps();
        if (const std::optional<Point> crossing = findCrossing(surface_))
            refuse(fmt::format("passes through itself, near {}. Unite its parts, or repair it, and export it again.",
                               describePoint(*crossing, 3)));
        findSolids();
        numberPatches();
        return std::move(surface_);
    }

private:
    struct Shell {
        std::vector<int> triangles;
        BoundingBox box;
        double volume = 0;
    };

    [[noreturn]] void refuse(const std::string& fault) const { throw InputError(origin_, fault); }

    /// Joins corners within `gap` of each other, and drops the triangles that collapse or repeat.
    void weld(double gap) {
        std::vector<std::pair<double, Point>> sorted;
        sorted.reserve(corners_.size());
        const auto keyOf = [](const Point& point) { return std::pair(dot(point, slant), point); };
        for (const Point& corner : corners_)
            sorted.push_back(keyOf(corner));
        std::ranges::sort(sorted);
        sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
        Partition same(sorted.size());
        surface_.vertices.clear();
        for (int i = 0; i < std::ssize(sorted); ++i) {
            surface_.vertices.push_back(sorted[i].second);
            for (int j = i - 1; j >= 0 && sorted[i].first - sorted[j].first < gap; --j)
                if (length(difference(sorted[i].second, sorted[j].second)) < gap)
                    same.join(i, j);
        }
        std::vector<Triangle>& triangles = surface_.triangles;
        triangles.clear();
        for (std::size_t first = 0; first < corners_.size(); first += 3) {
            Triangle triangle{};
            for (int i = 0; i < 3; ++i)
                triangle[i] = same.rootOf(
                    static_cast<int>(std::ranges::lower_bound(sorted, keyOf(corners_[first + i])) - sorted.begin()));
            std::rotate(triangle.begin(), std::ranges::min_element(triangle), triangle.end());
            if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[0] != triangle[2])
                triangles.push_back(triangle);
        }
        std::ranges::sort(triangles);
        triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
    }

    /// Returns the fault, unless every edge has just two triangles.
    std::string linkNeighbours() {
        if (surface_.triangles.empty())
            return "has no triangles with any area. Export the surface again.";
        std::vector<std::pair<std::pair<int, int>, int>> sides;
        for (int i = 0; i < std::ssize(surface_.triangles); ++i)
            for (int side = 0; side < 3; ++side)
                sides.emplace_back(std::minmax(surface_.triangles[i][side], surface_.triangles[i][(side + 1) % 3]),
                                   3 * i + side);
        std::ranges::sort(sides);
        surface_.neighbours.resize(surface_.triangles.size());
        for (std::size_t i = 0; i < sides.size(); i += 2) {
            const auto [a, b] = sides[i].first;
            const auto sharedWith = [&](std::size_t other) {
                return other < sides.size() && sides[other].first == sides[i].first;
            };
            if (!sharedWith(i + 1) || sharedWith(i + 2))
                return fmt::format(
                    fmt::runtime(sharedWith(i + 2)
                                     ? "has an edge of more than two triangles, near {}, as where solids touch. Unite "
                                       "them, or remove inner walls."
                                     : "is not closed: it has a gap near {}. Fill its holes, and export it again."),
                    describePoint(between(surface_.vertices[a], surface_.vertices[b], 0.5), 3));
            surface_.neighbours[sides[i].second / 3][sides[i].second % 3] = sides[i + 1].second / 3;
            surface_.neighbours[sides[i + 1].second / 3][sides[i + 1].second % 3] = sides[i].second / 3;
        }
        return {};
    }

    /// The side of a triangle that runs from one vertex to another, or -1.
    int sideOf(int triangle, int from, int to) const {
        for (int side = 0; side < 3; ++side)
            if (surface_.triangles[triangle][side] == from && surface_.triangles[triangle][(side + 1) % 3] == to)
                return side;
        return -1;
    }

    void turnOver(int triangle) {
        std::swap(surface_.triangles[triangle][1], surface_.triangles[triangle][2]);
        std::swap(surface_.neighbours[triangle][0], surface_.neighbours[triangle][2]);
    }

    /// Turns the triangles of each shell the way of its first.
    void findShells() {
        surface_.shells.assign(surface_.triangles.size(), -1);
        for (int seed = 0; seed < std::ssize(surface_.triangles); ++seed) {
            if (surface_.shells[seed] >= 0)
                continue;
            surface_.shells[seed] = static_cast<int>(shells_.size());
            std::vector<int>& members = shells_.emplace_back(Shell{{seed}}).triangles;
            for (std::size_t next = 0; next < members.size(); ++next)
                for (int side = 0; side < 3; ++side) {
                    const Triangle& triangle = surface_.triangles[members[next]];
                    const int other = surface_.neighbours[members[next]][side];
                    const bool opposed = sideOf(other, triangle[side], triangle[(side + 1) % 3]) >= 0;
                    if (surface_.shells[other] >= 0 && opposed)
                        refuse("has no inside and outside, like a Klein bottle. Repair it, and export it again.");
                    if (surface_.shells[other] >= 0)
                        continue;
                    if (opposed)
                        turnOver(other);
                    surface_.shells[other] = surface_.shells[seed];
                    members.push_back(other);
                }
        }
    }

    /// Programs close a T-junction with a triangle that has no area. Swapping its long edge makes two that have.
    void removeCaps() {
        for (int pass = 0; pass < 10; ++pass) {
            const std::vector<Triangle> before = surface_.triangles;
            std::set<int> changed;
            for (int cap = 0; cap < std::ssize(before); ++cap)
                for (int side = 0; side < 3; ++side) {
                    const int a = before[cap][side];
                    const int b = before[cap][(side + 1) % 3];
                    const int c = before[cap][(side + 2) % 3];
                    const Point toA = difference(surface_.vertices[a], surface_.vertices[c]);
                    const Point toB = difference(surface_.vertices[b], surface_.vertices[c]);
                    const int other = surface_.neighbours[cap][side];
                    if (-dot(toA, toB) <= 1e5 * length(cross(toA, toB)) || changed.contains(cap) ||
                        changed.contains(other))
                        continue;
                    const int d = before[other][(sideOf(other, b, a) + 2) % 3];
                    if (d == c)
                        continue;
                    surface_.triangles[cap] = {a, d, c};
                    surface_.triangles[other] = {d, b, c};
                    changed.insert({cap, other});
                }
            if (changed.empty())
                return;
            if (!linkNeighbours().empty()) {
                surface_.triangles = before;
                linkNeighbours();
                return;
            }
        }
    }

    /// By the solid angle under which the point sees the shell (Van Oosterom and Strackee, 1983).
    bool isWithin(const Shell& shell, const Point& point) const {
        for (int axis = 0; axis < 3; ++axis)
            if (point[axis] < shell.box.low[axis] || point[axis] > shell.box.high[axis])
                return false;
        double halfAngle = 0;
        for (const int triangle : shell.triangles) {
            const auto to = [&](int corner) {
                return difference(surface_.vertices[surface_.triangles[triangle][corner]], point);
            };
            const Point a = to(0);
            const Point b = to(1);
            const Point c = to(2);
            halfAngle += std::atan2(dot(a, cross(b, c)), length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                                             dot(a, c) * length(b) + dot(b, c) * length(a));
        }
        return halfAngle > std::numbers::pi;
    }

    void measure(Shell& shell) {
        const Point start = surface_.vertices[surface_.triangles[shell.triangles.front()][0]];
        shell.box = {start, start};
        for (const int i : shell.triangles) {
            const Triangle& triangle = surface_.triangles[i];
            shell.volume += dot(normalOf(surface_, triangle), difference(surface_.vertices[triangle[0]], start)) / 6;
            for (const int vertex : triangle)
                enclose(shell.box, surface_.vertices[vertex]);
        }
        if (shell.volume < 0)
            for (const int i : shell.triangles)
                turnOver(i);
        shell.volume = std::abs(shell.volume);
        if (!(shell.volume > 1e-9 * std::pow(length(difference(shell.box.high, shell.box.low)), 3)))
            refuse(fmt::format("has a part that encloses nothing, near {}. Remove it, or give it a thickness.",
                               describePoint(start, 3)));
    }

    /// A shell just within a solid's outer one is a cavity, and one within a cavity is a solid again.
    void findSolids() {
        for (Shell& shell : shells_)
            measure(shell);
        std::vector<int> order(shells_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), [&](int shell) { return shells_[shell].volume; });
        std::map<int, std::size_t> solidOf;
        for (auto next = order.begin(); next != order.end(); ++next) {
            const Point point = middleOf(surface_, surface_.triangles[shells_[*next].triangles.front()]);
            const auto around = std::find_if(std::make_reverse_iterator(next), order.rend(),
                                             [&](int shell) { return isWithin(shells_[shell], point); });
            const bool cavity = around != order.rend() && solidOf.contains(*around);
            if (!cavity) {
                solidOf[*next] = surface_.solids.size();
                surface_.solids.emplace_back();
            }
            surface_.solids[solidOf[cavity ? *around : *next]].push_back(*next);
            surface_.volume += cavity ? -shells_[*next].volume : shells_[*next].volume;
        }
        if (const std::size_t cavities = shells_.size() - surface_.solids.size(); cavities > 0)
            surface_.notices.push_back(
                fmt::format("Closed surfaces within the body ({}) were taken as cavities.", cavities));
    }

    /// Patches of one size go by their place, so that neither rounding nor the order of the file changes their names.
    void numberPatches() {
        surface_.patches = patchRoots(surface_, creaseAngle);
        std::map<int, std::pair<double, Point>> moments;
        for (std::size_t i = 0; i < surface_.triangles.size(); ++i) {
            auto& [area, moment] = moments[surface_.patches[i]];
            const double more = length(normalOf(surface_, surface_.triangles[i]));
            area += more;
            moment = shifted(moment, middleOf(surface_, surface_.triangles[i]), more);
        }
        std::vector<std::pair<std::array<double, 4>, int>> ranked;
        for (const auto& [root, sums] : moments) {
            const double area = std::max(sums.first, 1e-20 * surface_.reach * surface_.reach);
            const Point moment = sums.second;
            const auto place = [&](int axis) { return std::round(997 * moment[axis] / area / surface_.reach); };
            ranked.push_back({{-std::round(997 * std::log(area)), place(0), place(1), place(2)}, root});
        }
        std::ranges::sort(ranked);
        std::map<int, int> numbers;
        for (const auto& patch : ranked)
            numbers[patch.second] = surface_.patchCount++;
        for (int& patch : surface_.patches)
            patch = numbers[patch];
    }

    const std::vector<Point>& corners_;
    const Origin& origin_;
    ClosedSurface surface_;
    std::vector<Shell> shells_;
};

} // namespace

ClosedSurface closeSurface(const std::vector<Point>& corners, const Origin& origin) {
    return SurfaceCloser(corners, origin).close();
}

std::vector<std::array<int, 2>> findSeams(const ClosedSurface& surface) {
    const auto count = static_cast<int>(surface.triangles.size());
    // In a ruled patch every triangle reaches from one rim to the other, so two of its corners lie on a crease.
    std::vector<bool> onCrease(surface.vertices.size());
    for (int i = 0; i < count; ++i)
        for (int side = 0; side < 3; ++side)
            if (surface.patches[surface.neighbours[i][side]] != surface.patches[i])
                onCrease[surface.triangles[i][side]] = true;
    std::vector<bool> ruled(surface.patchCount, true);
    for (int i = 0; i < count; ++i)
        if (std::ranges::count_if(surface.triangles[i], [&](int vertex) { return onCrease[vertex]; }) < 2)
            ruled[surface.patches[i]] = false;

    std::vector<int> strips(count, -1);
    std::vector<std::array<int, 2>> seams;
    for (int seed = 0; seed < count; ++seed) {
        if (strips[seed] >= 0 || !ruled[surface.patches[seed]])
            continue;
        const Point facing = normalOf(surface, surface.triangles[seed]);
        strips[seed] = seed;
        for (std::vector<int> front{seed}; !front.empty();) {
            const int triangle = front.back();
            front.pop_back();
            for (int side = 0; side < 3; ++side) {
                const int other = surface.neighbours[triangle][side];
                if (surface.patches[other] != surface.patches[seed] || strips[other] == seed)
                    continue;
                const Point normal = normalOf(surface, surface.triangles[other]);
                if (strips[other] >= 0) {
                    seams.push_back({surface.triangles[triangle][side], surface.triangles[triangle][(side + 1) % 3]});
                } else if (dot(facing, normal) > 0.4 * length(facing) * length(normal)) {
                    strips[other] = seed;
                    front.push_back(other);
                }
            }
        }
    }
    return seams;
}

int countPatches(const ClosedSurface& surface, double angle) {
    const std::vector<int> roots = patchRoots(surface, angle);
    return static_cast<int>(std::set(roots.begin(), roots.end()).size());
}

} // namespace fracvisco
