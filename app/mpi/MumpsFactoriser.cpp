#include "app/mpi/MumpsFactoriser.h"

#include "core/linalg/CholeskyFactoriser.h"

#include <algorithm>

namespace fracvisco::mpi {
namespace {

template <class Number, class Stored>
class SharedTriangles final : public Triangles<Number> {
public:
    SharedTriangles(Cluster& cluster, Cluster::Made made) : cluster_(cluster), made_(made) {}
    SharedTriangles(const SharedTriangles&) = delete;
    SharedTriangles& operator=(const SharedTriangles&) = delete;
    ~SharedTriangles() override { cluster_.release(made_.id); }

    void substitute(std::vector<Number>& x) const override {
        // A small residual would underflow in single precision.
        double scale = std::numeric_limits<double>::min();
        for (const Number& entry : x)
            scale = std::max(scale, std::abs(std::real(entry)) + std::abs(std::imag(entry)));
        std::vector<Stored> given(x.size());
        std::ranges::transform(x, given.begin(), [=](Number entry) { return static_cast<Stored>(entry / scale); });
        const Numbers found = cluster_.solve(made_.id, std::move(given));
        std::ranges::transform(std::get<std::vector<Stored>>(found), x.begin(),
                               [=](Stored entry) { return scale * static_cast<Number>(entry); });
    }

    int negativePivots() const override { return made_.negativePivots; }

private:
    Cluster& cluster_;
    Cluster::Made made_;
};

template <class Stored, class Number>
Triplets tripletsOf(const ExtendedMatrix<Number>& matrix) {
    std::size_t count = 0;
    matrix.forEachEntry(false, [&](int, int, Number) { ++count; });
    Triplets triplets{matrix.ordering()->size(), std::vector<int>(count), std::vector<int>(count)};
    std::vector<Stored>& values = triplets.values.emplace<std::vector<Stored>>(count);
    std::size_t next = 0;
    matrix.forEachEntry(false, [&](int row, int column, Number value) {
        triplets.rows[next] = row + 1;
        triplets.columns[next] = column + 1;
        values[next++] = static_cast<Stored>(value);
    });
    return triplets;
}

class MumpsFactoriser final : public Factoriser {
public:
    explicit MumpsFactoriser(Cluster& cluster) : cluster_(cluster) {}

    std::unique_ptr<const Triangles<double>> factorise(const ExtendedMatrix<double>& matrix, Precision precision,
                                                       const Progress& progress) const override {
        return share(matrix, precision, progress);
    }

    std::unique_ptr<const Triangles<Complex>> factorise(const ExtendedMatrix<Complex>& matrix, Precision precision,
                                                        const Progress& progress) const override {
        return share(matrix, precision, progress);
    }

private:
    template <class Number>
    std::unique_ptr<const Triangles<Number>> share(const ExtendedMatrix<Number>& matrix, Precision precision,
                                                   const Progress& progress) const {
        // MUMPS refuses the empty matrix of a body that is held everywhere.
        if (matrix.ordering()->size() == 0)
            return makeCholeskyFactoriser()->factorise(matrix, precision, progress);
        return precision == Precision::Single ? shareAs<SingleOf<Number>>(matrix) : shareAs<Number>(matrix);
    }

    template <class Stored, class Number>
    std::unique_ptr<const Triangles<Number>> shareAs(const ExtendedMatrix<Number>& matrix) const {
        const std::optional<Cluster::Made> made = cluster_.factorise(tripletsOf<Stored>(matrix));
        return made ? std::make_unique<SharedTriangles<Number, Stored>>(cluster_, *made) : nullptr;
    }

    Cluster& cluster_;
};

} // namespace

std::shared_ptr<const Factoriser> makeMumpsFactoriser(Cluster& cluster) {
    return std::make_shared<const MumpsFactoriser>(cluster);
}

} // namespace fracvisco::mpi
