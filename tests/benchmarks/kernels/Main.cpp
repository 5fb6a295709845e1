// Times each of our own kernels beside what a library offers, and prints as JSON both times in seconds.

#include "core/analysis/Simulator.h"
#include "core/base/Stopwatch.h"
#include "core/casefile/CaseFile.h"
#include "core/linalg/SmallMatrix.h"
#include "core/system/BodySystem.h"

#include <Eigen/CholmodSupport>
#include <cblas.h>
#include <fmt/format.h>

using namespace fracvisco;

namespace {

constexpr const char* freePlate = R"toml(
geometry = { shape = "rectangle", size = [2, 1] }
mesh = { divisions = [100, 50] }
time = { end = 1, steps = 1 }
material = [{ density = 1, tensor = { kind = "isotropic", lambda = 2, mu = 1 }, relaxation = { law = "elastic" } }]
)toml";

double quickestOf(const std::function<void()>& work) {
    double best = std::numeric_limits<double>::infinity();
    for (int attempt = 0; attempt < 7; ++attempt) {
        Stopwatch watch;
        work();
        best = std::min(best, watch.lap());
    }
    return best;
}

Eigen::SparseMatrix<double> sparseOf(const MatrixSum& sum, int size) {
    std::vector<Eigen::Triplet<double>> entries;
    for (const auto& [matrix, weight] : sum)
        for (int row = 0; row < size; ++row)
            for (int place = matrix->pattern->rowStart[row / 2]; place < matrix->pattern->rowStart[row / 2 + 1];
                 ++place)
                for (int j = 0; j < 2; ++j)
                    entries.emplace_back(row, 2 * matrix->pattern->columns[place] + j,
                                         weight * matrix->entry(place, row % 2, j));
    Eigen::SparseMatrix<double> sparse(size, size);
    sparse.setFromTriplets(entries.begin(), entries.end());
    return sparse;
}

} // namespace

int main() try {
    const Case model = CaseFile(freePlate).read();
    SystemBuilder builder;
    const Equation equation = builder.build(model, Simulator().mesh(model), {}).equation;
    const int size = equation.size();
    const Eigen::SparseMatrix<double> sparse = sparseOf(equation.matrices(), size);
    const Eigen::SparseMatrix<double, Eigen::RowMajor> byRows = sparse;
    Eigen::CholmodSupernodalLLT<Eigen::SparseMatrix<double>> cholmod;
    cholmod.analyzePattern(sparse);
    Factorisation& ours = builder.factorisation();
    const Vector x(size, 1);
    Vector y(size);
    const Eigen::VectorXd column = Eigen::VectorXd::Ones(size);
    Eigen::VectorXd out(size);
    double mass = 1;

    std::vector<std::string> rows;
    const auto compare = [&](const char* name, const std::function<void()>& own, const std::function<void()>& other) {
        rows.push_back(fmt::format(R"("{}": [{}, {}])", name, quickestOf(own), quickestOf(other)));
    };
    compare(
        "factorisation, against CHOLMOD", [&] { ours.factor(equation.sum(++mass, {1})); },
        [&] { cholmod.factorize(sparse); });
    compare(
        "triangular solves, against CHOLMOD", [&] { ours.solve(x, y); }, [&] { out = cholmod.solve(column); });
    compare(
        "sparse product, against Eigen", [&] { equation.terms[0].matrix->addProduct(1, x, y); },
        [&] { out.noalias() += byRows * column; });
    // As in a preview, where two such matrices take turns.
    constexpr int vectors = 200;
    const Eigen::MatrixXd dense = sparse.topLeftCorner(vectors, vectors).toDense().array() + 1;
    const std::array packed{SmallMatrix(dense, 0), SmallMatrix(dense, 0)};
    const std::array plain{dense, dense};
    compare(
        "1000 dense products in a basis, against OpenBLAS",
        [&] {
            for (int i = 0; i < 1000; ++i)
                packed[i % 2].addProduct(1, std::span(x).first(vectors), std::span(y).first(vectors));
        },
        [&] {
            for (int i = 0; i < 1000; ++i)
                cblas_dsymv(CblasColMajor, CblasLower, vectors, 1, plain[i % 2].data(), vectors, x.data(), 1, 1,
                            y.data(), 1);
        });
    fmt::print("{{{}}}\n", fmt::join(rows, ", "));
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
