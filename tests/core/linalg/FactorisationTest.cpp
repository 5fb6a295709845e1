#include "core/fem/Dissection.h"
#include "core/linalg/DirectSolver.h"
#include "core/system/BodySystem.h"
#include "tests/support/Runs.h"

#include <gtest/gtest.h>
#include <random>

namespace fracvisco::test {
namespace {

// Large enough for several subtrees, and for supernodes wider than a panel.
constexpr const char* twoRubbers = R"toml(
geometry = { shape = "box", size = [1, 1, 1] }
mesh = { divisions = [6, 6, 6] }
time = { end = 1, steps = 1 }
boundary = [{ on = "left", type = "fixed" }, { on = "top", type = "fixed", components = ["y"] }]
material = [{ density = 1, tensor = { kind = "isotropic", bulk = 900, shear = 1 }, relaxation = { law = "elastic" } },
            { where = "x + y > 1", density = 3, tensor = { kind = "isotropic", bulk = 70, shear = 2 }, relaxation = { law = "elastic" }, bulk_relaxation = { law = "elastic" } }]
)toml";

class Factorising : public testing::TestWithParam<std::string> {
protected:
    Case model = caseFrom(twoRubbers, {"mesh.element=" + GetParam()});
    SystemBuilder builder;
    BodySystem system = builder.build(model, Simulator().mesh(model), {});

    void expectToSolve(const MatrixSum& sum) {
        std::seed_seq seed{7};
        std::mt19937 random(seed);
        Vector wanted(system.equation.size());
        std::ranges::generate(wanted, [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
        Vector force(wanted.size());
        addProduct(sum, wanted, force);
        Vector found(wanted.size());
        for (const int unknown : system.excitation.held)
            found[unknown] = wanted[unknown];
        system.solver->factorise(sum, {})->solve(force, found);
        addScaled(-1, wanted, found);
        EXPECT_LT(largestMagnitude(found), 1e-9);
    }
};

INSTANTIATE_TEST_SUITE_P(Elements, Factorising, testing::Values("lagrange", "mixed"));

TEST_P(Factorising, UndoesAProductAlsoWithAMultipleOfTheSum) {
    expectToSolve(system.equation.sum(2, {1, 3, 0.5}));
    expectToSolve(system.equation.sum(8, {4, 12, 2}));
    expectToSolve(system.equation.sum(1, {0, 0, 0}));
}

TEST_P(Factorising, UndoesAProductInAPlaneAtEachDegree) {
    for (const char* degree : {"mesh.degree=2", "mesh.degree=3"}) {
        model = caseFrom(twoRubbers, {"mesh.element=" + GetParam(), "geometry.shape=rectangle", "geometry.size=[2,1]",
                                      "mesh.divisions=[37,22]", degree});
        system = builder.build(model, Simulator().mesh(model), {});
        expectToSolve(system.equation.sum(200, {1, 3, 0.5}));
    }
}

TEST(Dissection, OrdersEveryNodeOnceAndShrinksTheFactorOfAPlate) {
    for (const char* divisions : {"mesh.divisions=[1,1]", "mesh.divisions=[301,1]", "mesh.divisions=[83,77]"}) {
        const Case model = caseFrom(
            twoRubbers, {"geometry.shape=rectangle", "geometry.size=[1,1]", divisions, "mesh.element=lagrange"});
        SystemBuilder builder;
        const BodySystem system = builder.build(model, Simulator().mesh(model), {});
        std::vector<int> order = dissectionOrder(*system.body->space);
        std::ranges::sort(order);
        EXPECT_EQ(std::ranges::adjacent_find(order), order.end());
        EXPECT_EQ(order.back() + 1, std::ssize(order));
        EXPECT_EQ(std::ssize(order), system.body->space->nodeCount());
        const LinearSolver& chosen = *system.solver;
        EXPECT_LE(chosen.size({}).entries,
                  (order.size() > 10000 ? 0.85 : 1.05) * makeDirectSolver(chosen.sparsity())->size({}).entries);
    }
}

TEST(Dissection, ShrinksTheFactorOfABlockWhoseWidestSupernodeIsCutIntoStrips) {
    const Case model = caseFrom(twoRubbers, {"mesh.divisions=[10,10,10]", "mesh.element=lagrange"});
    const BodySystem system = SystemBuilder().build(model, Simulator().mesh(model), {});
    EXPECT_LT(system.solver->size({}).entries, makeDirectSolver(system.solver->sparsity())->size({}).entries);
    const MatrixSum sum = system.equation.matrices();
    Vector force(system.equation.size(), -1);
    addProduct(sum, system.solver->factorise(sum, {})->responseTo(Vector(force.size(), 1)), force);
    for (const int unknown : system.excitation.held)
        force[unknown] = 0;
    EXPECT_LT(largestMagnitude(force), 1e-8);
}

TEST_P(Factorising, LeavesEachFactorWholeWhileOthersAreMade) {
    const MatrixSum sum = system.equation.matrices();
    const Vector force(system.equation.size(), 1);
    const RealFactor first = system.solver->factorise(sum, {});
    const Vector before = first->responseTo(force);
    EXPECT_EQ(system.solver->factorise(sum, {}), first);
    const ComplexFactor turned = system.solver->factorise(sum, ComplexVector(sum.size(), {0, 2}), {});
    system.solver->factorise(system.equation.sum(5, {1, 2, 3}), {});
    EXPECT_EQ(first->responseTo(force), before);
    Vector error = partsOf(turned->responseTo({force.begin(), force.end()})).im;
    addScaled(0.5, before, error);
    EXPECT_LT(largestMagnitude(error), 1e-9 * largestMagnitude(before));
}

TEST_P(Factorising, CanBeCancelledAndStartedAgain) {
    const std::stop_source source;
    source.request_stop();
    EXPECT_THROW(system.solver->factorise(system.equation.matrices(), {source.get_token()}), Cancelled);
    expectToSolve(system.equation.matrices());
}

TEST_P(Factorising, RefusesABodyThatIsFreeAndHasNoMass) {
    model.boundaries.clear();
    system = builder.build(model, system.body->space->sharedMesh(), {});
    EXPECT_THROW(system.solver->factorise(system.equation.sum(1e-20, {1, 1, 1}), {}), RunError);
}

} // namespace
} // namespace fracvisco::test
