#include "tests/support/RandomCases.h"

#include <array>
#include <cmath>
#include <fmt/ranges.h>
#include <numeric>
#include <random>
#include <sstream>

namespace fracvisco::test {
namespace {

// Draws are made one to a statement or within braces, since the order of a call's arguments is the compiler's choice.
class CaseDraw {
public:
    CaseDraw(int seed, Units units) : random_(seed) {
        length_ = logarithmic(0.01, 2);
        density_ = logarithmic(500, 8000) * units.mass;
        shear_ = logarithmic(1e3, 1e9) * units.mass / (units.time * units.time);
        period_ = 4 * length_ * std::sqrt(density_ / shear_);
    }

    std::string text() {
        addBody();
        addMaterial("", 1);
        if (!part_.empty() && chance(0.5))
            addMaterial(part_, logarithmic(0.01, 100));
        addSupports();
        const bool loaded = !shaken_ || chance(0.3);
        if (loaded)
            addLoad();
        // Without inertia a body must be held, and has no stress unless it is loaded.
        addAnalyses(!held_ || !loaded || chance(0.5));
        for (const char* name : {"p", "q"}) {
            const double along = uniform(0.2, 1);
            add("[[probe]]\nname = '{}'\nat = {}", name, vector(along * length_, uniform(0.05, 0.95) * width_));
        }
        if (chance(0.4))
            addRigidBody();
        return text_;
    }

private:
    double uniform(double low, double high) {
        return std::lerp(low, high, std::ldexp(static_cast<double>(random_()), -32));
    }
    double logarithmic(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
    bool chance(double share) { return uniform(0, 1) < share; }
    int below(int count) { return static_cast<int>(uniform(0, count)); }
    template <class Value>
    Value oneOf(std::initializer_list<Value> values) {
        return values.begin()[below(static_cast<int>(values.size()))];
    }
    template <class... Values>
    void add(fmt::format_string<Values...> format, Values&&... values) {
        text_ += fmt::format(format, std::forward<Values>(values)...) + '\n';
    }
    std::string vector(double along, double across) const {
        const std::array all{along, across, 0.7 * across};
        return fmt::format("[{:.17e}]", fmt::join(all.begin(), all.begin() + dimension_, ", "));
    }

    void addBody() {
        dimension_ = oneOf({1, 2, 2, 2, 3});
        width_ = uniform(0.2, 0.8) * length_;
        add("[geometry]\nshape = '{}'", std::array{"interval", "rectangle", "box"}.at(dimension_ - 1));
        add("size = {}", vector(length_, width_));
        const std::string plane = dimension_ == 2 ? oneOf({"strain", "stress", "axisymmetric"}) : "";
        ring_ = plane == "axisymmetric";
        if (dimension_ == 2)
            add("plane = '{}'", plane);
        if (dimension_ == 2 && chance(0.2)) {
            add("region = [{{ name = 'ball', kind = 'circle', centre = {}, radius = {} }}]",
                vector(length_ / 2, width_ / 2), width_ / 4);
            add("[mesh]\nsize = {}\ndegree = 1", length_ / 4);
            part_ = "region = 'ball'";
            return;
        }
        const int degree = 1 + below(dimension_ == 3 ? 2 : 3);
        const std::array divisions{"[24]",
                                   degree == 1   ? "[8, 4]"
                                   : degree == 2 ? "[4, 2]"
                                                 : "[2, 2]",
                                   degree == 1 ? "[4, 2, 2]" : "[2, 1, 1]"};
        add("[mesh]\ndivisions = {}\ndegree = {}", divisions.at(dimension_ - 1), degree);
        part_ = fmt::format("where = 'x > {}'", length_ / 2);
    }

    std::string law() {
        const double alpha = uniform(0.05, 0.95);
        const double tau = period_ * logarithmic(1e-3, 1);
        const double weight = logarithmic(0.1, 30);
        return oneOf<std::string>(
            {"{ law = 'elastic' }", fmt::format("{{ law = 'power-law', alpha = {}, phi0 = 1, tau = {} }}", alpha, tau),
             fmt::format("{{ law = 'power-law', alpha = {}, tau = {} }}", alpha, tau),
             fmt::format("{{ law = 'power-law', alpha = 1, phi0 = 1, tau = {} }}", tau),
             fmt::format("{{ law = 'fractional-zener', alpha = {}, phi0 = 1, phi1 = {}, tau = {} }}", alpha, weight,
                         tau),
             fmt::format("{{ law = 'fractional-maxwell', alpha = {}, beta = {}, tau = {} }}", alpha, alpha / 5, tau),
             fmt::format("{{ law = 'prony', phi0 = 1, weights = [{}, 0.5], times = [{}, {}] }}", weight, tau,
                         20 * tau)});
    }

    void addMaterial(const std::string& part, double contrast) {
        add("[[material]]\n{}\ndensity = {}", part, density_ * uniform(0.5, 2));
        const double shear = shear_ * contrast;
        add("tensor = {{ kind = 'isotropic', shear = {}, bulk = {} }}", shear, shear * oneOf({2, 30, 1000}));
        add("relaxation = {}", law());
        if (chance(0.5))
            add("bulk_relaxation = {}", chance(0.8) ? "{ law = 'elastic' }" : law());
    }

    std::string amplitude() {
        return oneOf<std::string>(
            {fmt::format("ramp(t/{})", period_ / 2), fmt::format("ricker(t - {}, {})", period_, 1 / period_),
             fmt::format("sin(t/{})", period_ / 4), fmt::format("1 - step(t - {})", 1.3 * period_)});
    }

    void addSupports() {
        const char* side = ring_ ? "bottom" : "left";
        const std::string kind = oneOf({"fixed", "fixed", "fixed", "displacement", "velocity", "free", "absorbing"});
        held_ = kind != "free" && kind != "absorbing";
        shaken_ = kind == "displacement" || kind == "velocity";
        add("[[boundary]]\non = '{}'\ntype = '{}'\n{}", side, kind, held_ ? "name = 'wall'" : "");
        const double size = 1e-4 * length_ / (kind == "velocity" ? period_ : 1);
        if (shaken_) {
            add("value = {}", ring_ ? vector(0, size) : vector(size, size * uniform(-1, 1)));
            add("amplitude = '{}'", amplitude());
        }
        if (kind == "absorbing" && chance(0.5))
            add("thickness = {}", 0.3 * (ring_ ? width_ : length_));
        if (dimension_ > 1 && !shaken_ && chance(0.3))
            add("[[boundary]]\non = '{}'\ntype = 'fixed'\ncomponents = ['{}']", ring_ ? "right" : "bottom",
                ring_ ? 'x' : 'y');
    }

    void addLoad() {
        const char* side = ring_ ? "top" : "right";
        const double stress = 1e-4 * shear_;
        const double slant = uniform(-1, 1);
        const double force = stress * std::pow(width_, ring_ ? 2 : dimension_ - 1);
        const std::string boundary = fmt::format("[[boundary]]\non = '{}'\n", side);
        text_ += oneOf<std::string>(
            {boundary + "type = 'traction'\nvalue = " + vector(stress, slant * stress),
             boundary + fmt::format("type = 'pressure'\nvalue = [{}]", stress),
             boundary + "name = 'push'\ntype = 'force'\nvalue = " + vector(force, slant * force),
             fmt::format("[[load]]\nforce = ['{}*(1 + x/{})'{}]", stress / length_, length_,
                         std::string_view(", 0, 0").substr(0, 3 * dimension_ - 3)),
             "[[load]]\nforce = " + vector(force, slant * force) + "\nat = " + vector(0.9 * length_, 0.8 * width_)});
        add("\namplitude = '{}'", amplitude());
    }

    void addRigidBody() {
        const double mass = density_ * length_ * std::pow(width_, ring_ ? 2 : dimension_ - 1) * logarithmic(0.1, 10);
        const bool region = part_.starts_with("region");
        add("[[rigid]]\nname = 'weight'\nmass = {}\n{}", mass, region ? part_ : ring_ ? "on = 'top'" : "on = 'right'");
        add("[[probe]]\nname = 'carried'\non = 'weight'");
        const double size = 1e-5 * length_ / (period_ * period_);
        if (chance(0.5))
            text_ = "gravity = " + (ring_ ? vector(0, size) : vector(size, -size)) + '\n' + text_;
        if (dimension_ > 1 && !ring_ && chance(0.5))
            add("[[boundary]]\non = 'weight'\ntype = 'force'\nmoment = [{}{}]\namplitude = 'ramp(t/{})'",
                mass * size * width_, dimension_ == 3 ? ", 0, 0" : "", period_);
    }

    void addAnalyses(bool inertia) {
        const double end = period_ * uniform(2, 8);
        add("[time]\nend = {}\nsteps = {}", end, 40 + below(100));
        add("inertia = {}", inertia);
        if (chance(0.25))
            add("first = {}", end * logarithmic(1e-5, 1e-2));
        else if (inertia && chance(0.2))
            add("scheme = 'crank-nicolson'");
        add("[frequency]\nfrom = {}", logarithmic(3e-3, 0.3) / period_);
        add("to = {}", uniform(1, 6) / period_);
        add("points = {}", 8 + below(40));
        add("[modes]\ncount = {}", 1 + below(8));
    }

    std::mt19937 random_;
    std::string text_;
    std::string part_; ///< How a second material is placed.
    int dimension_ = 1;
    double length_;
    double width_ = 0;
    double density_;
    double shear_;
    double period_; ///< Of the slowest shear wave, about.
    bool ring_ = false;
    bool held_ = false;
    bool shaken_ = false;
};

} // namespace

std::string randomCase(int seed, Units units) {
    return CaseDraw(seed, units).text();
}

std::vector<int> randomSeeds(int usualCount) {
    int first = 1;
    int last = usualCount;
    if (const char* given = std::getenv("FRACVISCO_SEEDS")) // NOLINT(concurrency-mt-unsafe): nothing sets it.
        std::istringstream(given) >> first >> last;
    std::vector<int> seeds(last - first + 1);
    std::iota(seeds.begin(), seeds.end(), first);
    return seeds;
}

} // namespace fracvisco::test
