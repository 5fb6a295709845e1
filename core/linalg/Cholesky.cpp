#include "core/linalg/Cholesky.h"
#include "core/base/Parallel.h"
#include "core/base/Simd.h"
#include "core/linalg/Dense.h"

#include <algorithm>
#include <atomic>
#include <limits>
#include <thread>

namespace fracvisco {
namespace {

constexpr int panelWidth = 192;

template <class Number>
void subtractScaled(Number factor, const Number* x, std::span<Number> y) {
    if constexpr (std::is_same_v<Number, double> || std::is_same_v<Number, Complex>) {
        addScaled(-factor, std::span(x, y.size()), y);
    } else {
        using Column = Eigen::VectorX<Number>;
        Eigen::Map<Column>(y.data(), std::ssize(y)) -= factor * Eigen::Map<const Column>(x, std::ssize(y));
    }
}

// Left-looking: a supernode first takes the updates of those below it. Each task writes only its own columns.
template <class Number>
class Elimination {
public:
    using Block = Eigen::Map<Eigen::MatrixX<Number>>;
    using Real = typename Eigen::NumTraits<Number>::Real;

    Elimination(const Supernodes& structure, Vector& signs, Number* values, const Progress& progress)
        : structure_(structure), signs_(signs.data(), std::ssize(signs)), values_(values), progress_(progress),
          sources_(structure.count()), taken_(Eigen::VectorXd::Zero(structure.firstColumn.back())),
          noise_(100 * std::numeric_limits<double>::epsilon() * std::sqrt(structure.firstColumn.back())) {
        for (int s = 0; s < structure.count(); ++s)
            for (const int row : structure.rowsOf(s).subspan(structure.width(s)))
                if (std::vector<int>& list = sources_[structure.ofColumn[row]]; list.empty() || list.back() != s)
                    list.push_back(s);
    }

    void eliminate(int s) {
        const FlushToZero flushing;
        const int width = structure_.width(s);
        forPanels(0, width, [&](int begin, int end) {
            for (const int source : sources_[s])
                takeUpdate(source, s, begin, end);
        });
        for (int first = 0; first < width && !singular; first += panelWidth) {
            const int last = std::min(first + panelWidth, width);
            factorColumns(s, first, last);
            forPanels(last, width, [&](int begin, int end) { updateWithin(s, first, last, begin, end); });
        }
        const double done = done_ += structure_.operationsOf(s);
        if (width >= panelWidth && std::this_thread::get_id() == caller_)
            progress_.report("Factorising", done / structure_.operations);
    }

    std::atomic<bool> singular = false;

private:
    Block blockOf(int s) const {
        return {values_ + structure_.firstValue[s], std::ssize(structure_.rowsOf(s)), structure_.width(s)};
    }

    // Rows of the factor, from a column on, times S. They count as taken from the diagonal entries of `rows`.
    template <class Part>
    Block signedRows(const Part& part, int firstColumn, std::span<const int> rows) {
        thread_local std::vector<Number> buffer;
        buffer.resize(std::max<std::size_t>(buffer.size(), part.size()));
        Block scaled(buffer.data(), part.rows(), part.cols());
        for (Eigen::Index k = 0; k < part.cols(); ++k) {
            const auto sign = static_cast<Real>(signs_[firstColumn + k]);
            for (Eigen::Index i = 0; i < part.rows(); ++i) {
                scaled(i, k) = sign * part(i, k);
                taken_[rows[i]] += Eigen::numext::abs2(part(i, k));
            }
        }
        return scaled;
    }

    template <class Visit>
    void forPanels(int from, int to, Visit visit) const {
        parallelFor(to - from, panelWidth, [&](std::size_t begin, std::size_t end) {
            progress_.throwIfCancelled();
            const FlushToZero flushing;
            visit(from + static_cast<int>(begin), from + static_cast<int>(end));
        });
    }

    // Subtracts from columns [begin, end) of `target` what the finished supernode `source` adds to them.
    void takeUpdate(int source, int target, int begin, int end) {
        const int offset = structure_.firstColumn[target];
        const std::span<const int> all = structure_.rowsOf(source);
        const std::span<const int> rows(std::ranges::lower_bound(all, offset + begin), all.end());
        const auto columns = std::ranges::lower_bound(rows, offset + end) - rows.begin();
        if (columns == 0)
            return;
        thread_local std::vector<Number> buffer;
        thread_local std::vector<int> places;
        buffer.resize(std::max(buffer.size(), rows.size() * columns));
        Block update(buffer.data(), std::ssize(rows), columns);
        const Block block = blockOf(source);
        const auto lower = block.bottomRows(std::ssize(rows));
        multiplyInto(update, 0, 1, lower, signedRows(lower.topRows(columns), structure_.firstColumn[source], rows),
                     Transposed::Second);

        const std::span<const int> own = structure_.rowsOf(target);
        auto at = own.begin();
        places.clear();
        for (const int row : rows) {
            at = *at == row ? at : std::lower_bound(at, own.end(), row);
            places.push_back(static_cast<int>(at++ - own.begin()));
        }
        Block into = blockOf(target);
        for (Eigen::Index j = 0; j < columns; ++j) {
            Number* column = &into(0, places[j]);
            const Number* part = &update(0, j);
            const int* place = places.data();
            for (Eigen::Index i = j; i < update.rows(); ++i)
                column[place[i]] -= part[i];
        }
    }

    // The same from the finished columns [first, last) of the supernode itself.
    void updateWithin(int s, int first, int last, int begin, int end) {
        Block block = blockOf(s);
        const auto lower = block.block(begin, first, block.rows() - begin, last - first);
        const Block top = signedRows(lower.topRows(end - begin), structure_.firstColumn[s] + first,
                                     structure_.rowsOf(s).subspan(begin));
        multiplyInto(block.block(begin, begin, lower.rows(), end - begin), 1, -1, lower, top, Transposed::Second);
    }

    void factorColumns(int s, int first, int last) {
        if (last - first > 8) {
            const int middle = first + (last - first + 8) / 16 * 8;
            factorColumns(s, first, middle);
            updateWithin(s, first, middle, middle, last);
            return factorColumns(s, middle, last);
        }
        Block block = blockOf(s);
        double* signs = signs_.data() + structure_.firstColumn[s];
        for (int j = first; j < last; ++j) {
            const std::span<Number> column(&block(j, j), block.rows() - j);
            double taken = taken_[structure_.firstColumn[s] + j];
            for (int k = first; k < j; ++k) {
                taken += Eigen::numext::abs2(block(j, k));
                subtractScaled(static_cast<Real>(signs[k]) * block(j, k), &block(j, k), column);
            }
            // A pivot that is only the rounding of what was taken from it would give any answer. In single precision it
            // is refinement that tells.
            if (!(std::abs(column[0]) > noise_ * taken))
                singular = true;
            const Real sign = std::real(column[0]) < 0 ? -1 : 1;
            signs[j] = sign;
            block.col(j).tail(std::ssize(column)) *= sign / std::sqrt(sign * column[0]);
        }
    }

    const Supernodes& structure_;
    Eigen::Map<Eigen::VectorXd> signs_;
    Number* values_;
    const Progress& progress_;
    std::vector<std::vector<int>> sources_; ///< The supernodes that update each.
    Eigen::VectorXd taken_;                 ///< The sum of the squares in each row so far.
    double noise_;
    std::atomic<double> done_ = 0;
    std::thread::id caller_ = std::this_thread::get_id();
};

} // namespace

template <class Number>
bool factorInPlace(const Supernodes& structure, Vector& signs, Number* values, const Progress& progress) {
    Elimination<Number> elimination(structure, signs, values, progress);
    parallelFor(structure.subtrees.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        for (int s = structure.subtrees[i].begin; s < structure.subtrees[i].end && !elimination.singular; ++s)
            elimination.eliminate(s);
    });
    for (auto s = structure.top.begin(); s != structure.top.end() && !elimination.singular; ++s)
        elimination.eliminate(*s);
    return !elimination.singular;
}

template bool factorInPlace(const Supernodes&, Vector&, double*, const Progress&);
template bool factorInPlace(const Supernodes&, Vector&, Complex*, const Progress&);
template bool factorInPlace(const Supernodes&, Vector&, float*, const Progress&);
template bool factorInPlace(const Supernodes&, Vector&, std::complex<float>*, const Progress&);

} // namespace fracvisco
