#include "core/linalg/Factorisation.h"

#include "core/base/Error.h"
#include "core/base/Parallel.h"
#include "core/linalg/Blas.h"
#include "core/linalg/Ordering.h"
#include "core/linalg/TriangularSolver.h"

#include <Eigen/CholmodSupport>
#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

// Eigen's supernodal wrapper, but taking our ordering and showing its factor.
class Cholmod : public Eigen::CholmodBase<SparseMatrix, Eigen::Upper, Cholmod> {
public:
    void analyse(const SparseMatrix& matrix, std::vector<int>& order) {
        m_cholmod.print = 0;
        m_cholmod.final_asis = 1;
        m_cholmod.supernodal = CHOLMOD_SUPERNODAL;
        m_cholmod.nmethods = 1;
        m_cholmod.method[0].ordering = CHOLMOD_GIVEN;
        // Every solve reads the zeros that merged supernodes bring, so merge less than CHOLMOD would.
        m_cholmod.zrelax[0] = 0.2;
        m_cholmod.zrelax[1] = 0.05;
        m_cholmod.zrelax[2] = 0.02;
        cholmod_sparse view = Eigen::viewAsCholmod(matrix.selfadjointView<Eigen::Upper>());
        m_cholmodFactor = cholmod_analyze_p(&view, order.data(), nullptr, 0, &m_cholmod);
        throwOnFailure();
        m_isInitialized = true;
        m_analysisIsOk = 1;
    }

    void throwOnFailure() const {
        if (m_cholmod.status < CHOLMOD_OK)
            throw RunError("The factorisation does not fit in memory. Use a coarser mesh or a lower degree.");
    }

    // A pivot that is only the rounding of its diagonal entry may still be positive, and would give any answer.
    bool isSingular(const SparseMatrix& matrix) const {
        if (m_cholmod.status == CHOLMOD_NOT_POSDEF)
            return true;
        const SupernodalFactor l = structure();
        const auto* values = static_cast<const double*>(factor().x);
        const auto* order = static_cast<const int*>(factor().Perm);
        const double noise =
            100 * std::numeric_limits<double>::epsilon() * std::sqrt(static_cast<double>(matrix.rows()));
        for (std::size_t s = 0; s + 1 < l.firstColumn.size(); ++s) {
            const double* pivot = values + l.firstValue[s];
            for (int column = l.firstColumn[s]; column < l.firstColumn[s + 1]; ++column) {
                if (*pivot * *pivot < noise * matrix.valuePtr()[matrix.outerIndexPtr()[order[column] + 1] - 1])
                    return true;
                pivot += l.firstRow[s + 1] - l.firstRow[s] + 1;
            }
        }
        return false;
    }

    const cholmod_factor& factor() const { return *m_cholmodFactor; }
    double operations() const { return m_cholmod.fl; }

    SupernodalFactor structure() const {
        const auto list = [](const void* data, std::size_t size) {
            return std::span(static_cast<const int*>(data), size);
        };
        const cholmod_factor& l = factor();
        const std::span<const int> firstRow = list(l.pi, l.nsuper + 1);
        return {list(l.super, l.nsuper + 1), firstRow, list(l.px, l.nsuper + 1), list(l.s, firstRow.back())};
    }
};

struct Coupling {
    int free;
    int held;
    double value;
};

// The factor by which `next` exceeds `known`, or 0 if it is no multiple of it.
double weightRatio(const Weights& next, const Weights& known) {
    const double ratio = next.stiffness[0] / known.stiffness[0];
    const auto follows = [ratio](double a, double b) { return std::abs(a - ratio * b) <= 4e-16 * a; };
    const bool multiple = std::ranges::equal(next.mass, known.mass, follows) &&
                          std::ranges::equal(next.stiffness, known.stiffness, follows);
    return multiple ? ratio : 0;
}

// Adds one node's rows of a matrix to `blocks`, which has a block for each entry of that row of the whole pattern.
void addNodeRow(const NodeMatrix& matrix, double weight, int node, std::span<const int> columns, Vector& blocks) {
    const int d = matrix.dimension;
    std::size_t at = 0;
    for (int place = matrix.pattern->rowStart[node]; place < matrix.pattern->rowStart[node + 1]; ++place) {
        while (columns[at] != matrix.pattern->columns[place])
            ++at;
        for (int i = 0; i < d; ++i)
            for (int j = 0; j < d; ++j)
                blocks[(at * d + i) * d + j] += weight * matrix.entry(place, i, j);
    }
}

} // namespace

struct Factorisation::Implementation {
    std::shared_ptr<const NodePattern> pattern;
    int dimension = 0;
    std::vector<int> held;
    std::vector<int> freeNumber; ///< For each unknown; -1 if held.
    int freeCount = 0;
    Cholmod cholmod;
    double operations = 0;
    std::unique_ptr<TriangularSolver> solver;
    std::vector<int> unknownOfPivot;

    std::shared_ptr<const Operators> operators;
    Weights weights;
    double ratio = 1;
    std::vector<Coupling> couplings;

    std::span<const int> rowOf(int node) const {
        return std::span(pattern->columns)
            .subspan(pattern->rowStart[node], pattern->rowStart[node + 1] - pattern->rowStart[node]);
    }

    /// Calls visit(row, other, entry of the node's blocks) for each entry in the free rows of a node.
    template <class Visit>
    void forEntries(int node, Visit visit) const {
        const std::span<const int> columns = rowOf(node);
        for (int i = 0; i < dimension; ++i)
            if (freeNumber[node * dimension + i] >= 0)
                for (std::size_t at = 0; at < columns.size(); ++at)
                    for (int j = 0; j < dimension; ++j)
                        visit(node * dimension + i, columns[at] * dimension + j, (at * dimension + i) * dimension + j);
    }

    /// The upper triangle over the free unknowns, with zero values.
    SparseMatrix emptyMatrix() const {
        SparseMatrix matrix(freeCount, freeCount);
        int* start = matrix.outerIndexPtr();
        const auto forUpper = [this](auto visit) {
            parallelFor(pattern->rowCount(), 4096, [&](std::size_t begin, std::size_t end) {
                for (int node = static_cast<int>(begin); node < static_cast<int>(end); ++node)
                    forEntries(node, [&](int row, int other, std::size_t /*entry*/) {
                        if (other <= row && freeNumber[other] >= 0)
                            visit(freeNumber[row], freeNumber[other]);
                    });
            });
        };
        forUpper([start](int column, int /*row*/) { ++start[column + 1]; });
        std::partial_sum(start, start + freeCount + 1, start);
        matrix.resizeNonZeros(start[freeCount]);
        std::vector<int> next(start, start + freeCount);
        forUpper([&](int column, int row) { matrix.innerIndexPtr()[next[column]++] = row; });
        return matrix;
    }

    SparseMatrix sum(const Operators& parts, const Weights& factors) {
        SparseMatrix matrix = emptyMatrix();
        std::vector<int> next(matrix.outerIndexPtr(), matrix.outerIndexPtr() + freeCount);
        constexpr std::size_t grain = 4096;
        std::vector<std::vector<Coupling>> found(pieceCount(pattern->rowCount(), grain));
        parallelFor(pattern->rowCount(), grain, [&](std::size_t begin, std::size_t end) {
            Vector blocks;
            for (int node = static_cast<int>(begin); node < static_cast<int>(end); ++node) {
                blocks.assign(rowOf(node).size() * dimension * dimension, 0);
                for (std::size_t i = 0; i < parts.mass.size(); ++i)
                    addNodeRow(parts.mass[i], factors.mass[i], node, rowOf(node), blocks);
                for (std::size_t i = 0; i < parts.stiffness.size(); ++i)
                    addNodeRow(parts.stiffness[i], factors.stiffness[i], node, rowOf(node), blocks);
                forEntries(node, [&](int row, int other, std::size_t entry) {
                    if (freeNumber[other] < 0)
                        found[begin / grain].push_back({row, other, blocks[entry]});
                    else if (other <= row)
                        matrix.valuePtr()[next[freeNumber[row]]++] = blocks[entry];
                });
            }
        });
        couplings.clear();
        for (const std::vector<Coupling>& piece : found)
            couplings.insert(couplings.end(), piece.begin(), piece.end());
        return matrix;
    }

    std::vector<int> pivotOfUnknown() const {
        std::vector<int> pivots(freeNumber.size(), -1);
        for (int pivot = 0; pivot < freeCount; ++pivot)
            pivots[unknownOfPivot[pivot]] = pivot;
        return pivots;
    }
};

Factorisation::Factorisation(const Operators& operators, std::vector<int> held)
    : self_(std::make_unique<Implementation>()) {
    Implementation& self = *self_;
    self.pattern = operators.pattern;
    self.dimension = operators.space->dimension();
    self.held = std::move(held);
    self.freeNumber.resize(operators.space->unknownCount());
    for (const int unknown : self.held)
        self.freeNumber[unknown] = -1;
    std::vector<int> freeUnknowns;
    for (int unknown = 0; unknown < std::ssize(self.freeNumber); ++unknown) {
        if (self.freeNumber[unknown] == 0) {
            self.freeNumber[unknown] = self.freeCount++;
            freeUnknowns.push_back(unknown);
        }
    }
    if (self.freeCount == 0)
        return;

    std::vector<int> order;
    for (const int node : eliminationOrder(*operators.space, *self.pattern))
        for (int axis = 0; axis < self.dimension; ++axis)
            if (const int number = self.freeNumber[node * self.dimension + axis]; number >= 0)
                order.push_back(number);
    self.cholmod.analyse(self.emptyMatrix(), order);
    self.operations = self.cholmod.operations();
    self.solver = std::make_unique<TriangularSolver>(self.cholmod.structure());
    for (const int number : std::span(static_cast<const int*>(self.cholmod.factor().Perm), self.freeCount))
        self.unknownOfPivot.push_back(freeUnknowns[number]);
}

Factorisation::~Factorisation() = default;

bool Factorisation::suits(const Operators& operators, const std::vector<int>& held) const {
    return operators.pattern == self_->pattern && held == self_->held;
}

double Factorisation::entryCount() const {
    return self_->solver ? static_cast<double>(self_->cholmod.factor().xsize) : 0;
}

double Factorisation::operationCount() const {
    return self_->operations;
}

void Factorisation::factor(const std::shared_ptr<const Operators>& operators, const Weights& weights) {
    Implementation& self = *self_;
    self.ratio = operators == self.operators ? weightRatio(weights, self.weights) : 0;
    if (self.ratio > 0 || self.freeCount == 0)
        return;

    self.operators = nullptr;
    const SparseMatrix matrix = self.sum(*operators, weights);
    if (!matrix.coeffs().allFinite())
        throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau and the "
                       "time step, and their units.");
    withBlas(self.operations, [&] { self.cholmod.factorize(matrix); });
    self.cholmod.throwOnFailure();
    if (self.cholmod.isSingular(matrix))
        throw RunError("The system is singular to working precision. A body that is free to move needs a density that "
                       "is not negligible beside its stiffness: hold it, or check the units.");
    const std::vector<int> pivots = self.pivotOfUnknown();
    for (Coupling& coupling : self.couplings)
        coupling.free = pivots[coupling.free];
    self.operators = operators;
    self.weights = weights;
    self.ratio = 1;
}

void Factorisation::solve(std::span<const double> rhs, std::span<double> x) {
    Implementation& self = *self_;
    if (self.freeCount == 0)
        return;
    const std::span<double> unknowns = self.solver->unknowns();
    const double factor = 1 / self.ratio;
    parallelFor(unknowns.size(), 32768, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            unknowns[i] = factor * rhs[self.unknownOfPivot[i]];
    });
    if (std::ranges::any_of(self.held, [&](int unknown) { return x[unknown] != 0; }))
        for (const Coupling& coupling : self.couplings)
            unknowns[coupling.free] -= coupling.value * x[coupling.held];
    self.solver->solve(static_cast<const double*>(self.cholmod.factor().x));
    parallelFor(unknowns.size(), 32768, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            x[self.unknownOfPivot[i]] = unknowns[i];
    });
}

} // namespace fracvisco
