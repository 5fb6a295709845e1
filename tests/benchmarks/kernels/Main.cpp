// Times each of our own kernels beside what a library offers, and prints as JSON both times in seconds. Run it on one
// core, with OMP_THREAD_LIMIT=1, so that neither side's threads count.

#include "core/analysis/Simulator.h"
#include "core/base/Stopwatch.h"
#include "core/casefile/CaseFile.h"
#include "core/linalg/SmallMatrix.h"
#include "core/system/BodySystem.h"

#include <Eigen/CholmodSupport>
#include <cblas.h>
#include <fmt/ranges.h>

using namespace fracvisco;

namespace {

constexpr const char* freeBody = R"toml(
time = { end = 1, steps = 1 }
material = [{ density = 1, tensor = { kind = "isotropic", lambda = 2, mu = 1 }, relaxation = { law = "elastic" } }]
)toml";

double quickestOf(const std::function<void()>& work) {
    double best = std::numeric_limits<double>::infinity();
    for (int attempt = 0; attempt < 5; ++attempt) {
        Stopwatch watch;
        work();
        best = std::min(best, watch.lap());
    }
    return best;
}

std::string compared(const std::string& name, const std::function<void()>& own, const std::function<void()>& other) {
    return fmt::format(R"("{}": [{}, {}])", name, quickestOf(own), quickestOf(other));
}

Eigen::SparseMatrix<double> sparseOf(const Equation& equation) {
    const int d = equation.dimension;
    std::vector<Eigen::Triplet<double>> entries;
    for (const auto& [matrix, weight] : equation.matrices())
        for (int row = 0; row < equation.size(); ++row)
            for (int place = matrix->pattern->rowStart[row / d]; place < matrix->pattern->rowStart[row / d + 1];
                 ++place)
                for (int j = 0; j < d; ++j)
                    entries.emplace_back(row, d * matrix->pattern->columns[place] + j,
                                         weight * matrix->entry(place, row % d, j));
    Eigen::SparseMatrix<double> sparse(equation.size(), equation.size());
    sparse.setFromTriplets(entries.begin(), entries.end());
    return sparse;
}

std::string sparseRows(const std::string& geometry) {
    const Case model = CaseFile(geometry + freeBody).read();
    const BodySystem system = SystemBuilder().build(model, Simulator().mesh(model), {});
    const Equation& equation = system.equation;
    const Eigen::SparseMatrix<double> sparse = sparseOf(equation);
    const Eigen::SparseMatrix<double, Eigen::RowMajor> byRows = sparse;
    Eigen::CholmodSupernodalLLT<Eigen::SparseMatrix<double>> cholmod;
    // It then tries AMD, METIS and its own nested dissection, and takes the best.
    cholmod.cholmod().nmethods = 4;
    cholmod.analyzePattern(sparse);
    RealFactor ours;
    const Vector x(equation.size(), 1);
    Vector y(x.size());
    const Eigen::VectorXd column = Eigen::VectorXd::Ones(equation.size());
    Eigen::VectorXd out(column.size());
    double mass = 1;
    const auto factorise = [&] {
        ours.reset();
        ours = system.solver->factorise(equation.sum(++mass, {1}), {});
    };
    const std::string body = fmt::format("{}D, {} unknowns: ", equation.dimension, equation.size());
    const std::array rows{
        compared(body + "factorisation, against CHOLMOD", factorise, [&] { cholmod.factorize(sparse); }),
        compared(
            body + "triangular solves, against CHOLMOD", [&] { ours->solve(x, y); },
            [&] { out = cholmod.solve(column); }),
        compared(
            body + "sparse product, against Eigen", [&] { equation.terms[0].matrix->addProduct(1, x, y); },
            [&] { out.noalias() += byRows * column; })};
    return fmt::format("{}", fmt::join(rows, ", "));
}

// As in a preview, where two such matrices take turns.
std::string denseRow() {
    constexpr int vectors = 200;
    const Eigen::MatrixXd dense = Eigen::MatrixXd::Ones(vectors, vectors);
    const std::array packed{SmallMatrix(dense, 0), SmallMatrix(dense, 0)};
    const std::array plain{dense, dense};
    const Vector x(vectors, 1);
    Vector y(vectors);
    return compared(
        "1000 dense products in a basis, against OpenBLAS",
        [&] {
            for (int i = 0; i < 1000; ++i)
                packed[i % 2].addProduct(1, x, y);
        },
        [&] {
            for (int i = 0; i < 1000; ++i)
                cblas_dsymv(CblasColMajor, CblasLower, vectors, 1, plain[i % 2].data(), vectors, x.data(), 1, 1,
                            y.data(), 1);
        });
}

} // namespace

int main() try {
    fmt::print("{{{}, {}, {}}}\n",
               sparseRows("geometry = { shape = 'rectangle', size = [2, 1] }\nmesh.divisions = [100, 50]"),
               sparseRows("geometry = { shape = 'box', size = [1, 1, 1] }\nmesh.divisions = [10, 10, 10]"), denseRow());
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
