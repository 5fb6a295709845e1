#include "core/base/Files.h"
#include "core/linalg/CholeskyFactoriser.h"
#include "core/linalg/DirectSolver.h"
#include "core/results/Difference.h"
#include "core/system/BodySystem.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::ElementsAre;

// Notes in which precision each factor is asked for.
class Witness final : public Factoriser {
public:
    std::unique_ptr<const Triangles<double>> factorise(const ExtendedMatrix<double>& matrix, Precision precision,
                                                       const Progress& progress) const override {
        asked.push_back(precision);
        return own_->factorise(matrix, precision, progress);
    }
    std::unique_ptr<const Triangles<Complex>> factorise(const ExtendedMatrix<Complex>& matrix, Precision precision,
                                                        const Progress& progress) const override {
        asked.push_back(precision);
        return own_->factorise(matrix, precision, progress);
    }

    mutable std::vector<Precision> asked;

private:
    std::shared_ptr<const Factoriser> own_ = makeCholeskyFactoriser();
};

class SinglePrecision : public testing::Test {
protected:
    static Case cubeWith(std::vector<std::string> changes) {
        changes.insert(changes.begin(), {"mesh.divisions=[5,4,6]", "material.0.tensor.bulk=5e11"});
        return caseFrom(readBytes(sourcePath("tests/benchmarks/cases/rubber-cube.toml")), changes);
    }

    void build(const std::vector<std::string>& changes = {}) {
        const Case model = cubeWith(changes);
        system = SystemBuilder().build(model, Simulator().mesh(model), {});
        single = makeDirectSolver(system.solver->sparsity(), {}, Precision::Single, witness);
        force = Vector(system.equation.size(), 1);
    }

    static double gapBetween(Vector found, const Vector& wanted) {
        addScaled(-1, wanted, found);
        return largestMagnitude(found) / largestMagnitude(wanted);
    }

    std::shared_ptr<Witness> witness = std::make_shared<Witness>();
    BodySystem system;
    std::shared_ptr<const LinearSolver> single;
    Vector force;
};

TEST_F(SinglePrecision, IsRoughUntilItIsRefined) {
    build();
    const MatrixSum sum = system.equation.definiteSum(500, 1e4);
    const Vector wanted = system.solver->factorise(sum, {})->responseTo(force);
    const RealFactor factor = single->factorise(sum, {});
    EXPECT_THAT(gapBetween(factor->roughResponseTo(force), wanted),
                testing::AllOf(testing::Gt(1e-8), testing::Lt(1e-2)));
    EXPECT_LT(gapBetween(factor->responseTo(force), wanted), 1e-9);
    EXPECT_EQ(largestMagnitude(factor->responseTo(Vector(force.size()))), 0);

    const ComplexVector factors{{-1, 0}, {1, 0.3}, {1, 0}};
    const ComplexVector turning(force.size(), {1, 2});
    EXPECT_LT(gapBetween(partsOf(single->factorise(sum, factors, {})->responseTo(turning)).im,
                         partsOf(system.solver->factorise(sum, factors, {})->responseTo(turning)).im),
              1e-9);
    EXPECT_THAT(witness->asked, ElementsAre(Precision::Single, Precision::Single));
}

TEST_F(SinglePrecision, CountsTheSameUnstableShapes) {
    build();
    const MatrixSum sum = system.equation.definiteSum(500, -1e6);
    const int wanted = system.solver->factoriseIndefinite(sum, {})->unstableShapes();
    EXPECT_GT(wanted, 0);
    EXPECT_EQ(single->factoriseIndefinite(sum, {})->unstableShapes(), wanted);
}

TEST_F(SinglePrecision, GivesWayToDoubleForASlenderBodyAndStaysThere) {
    build({"geometry.size=[0.05, 0.05, 10]", "mesh.divisions=[1,1,100]"});
    const MatrixSum sum = system.equation.definiteSum(500, 0);
    EXPECT_LT(
        gapBetween(single->factorise(sum, {})->responseTo(force), system.solver->factorise(sum, {})->responseTo(force)),
        1e-4);
    single->factorise(system.equation.definiteSum(400, 0), {});
    EXPECT_THAT(witness->asked, ElementsAre(Precision::Single, Precision::Double, Precision::Double));
}

TEST_F(SinglePrecision, GivesWayWhereItWouldOverflow) {
    build();
    const MatrixSum sum = system.equation.sum(1e45, {1e40, 1e40});
    EXPECT_LT(
        gapBetween(single->factorise(sum, {})->responseTo(force), system.solver->factorise(sum, {})->responseTo(force)),
        1e-9);
    EXPECT_THAT(witness->asked, ElementsAre(Precision::Single, Precision::Double));
}

TEST_F(SinglePrecision, KeepsEveryAnswerOfAGel) {
    for (const char* analysis : {"analysis=time", "analysis=frequency", "analysis=modes"}) {
        const auto solveIn = [&](const char* precision) {
            return Simulator().solve(cubeWith({analysis, "frequency={from=20, to=300, points=30}", precision}));
        };
        const double gap =
            differenceBetween(*solveIn("solver.precision=single"), *solveIn("solver.precision=double")).largest();
        EXPECT_THAT(gap, testing::AllOf(testing::Gt(0), testing::Lt(1e-6))) << analysis;
    }
}

TEST(AutoPrecision, HalvesOnlyALargeFactor) {
    EXPECT_FALSE(keepsSingle(Precision::Auto, 1e8));
    EXPECT_TRUE(keepsSingle(Precision::Auto, 5e9));
    EXPECT_FALSE(keepsSingle(Precision::Double, 5e9));
}

} // namespace
} // namespace fracvisco::test
