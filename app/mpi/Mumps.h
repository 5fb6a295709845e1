#pragma once

#include <complex>
#include <memory>
#include <stdexcept>
#include <variant>
#include <vector>

namespace fracvisco::mpi {

/// Not a RunError, which a solver may take for a fault of its matrix, and try another.
struct ClusterError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Its index names the arithmetic.
using Numbers = std::variant<std::vector<float>, std::vector<double>, std::vector<std::complex<float>>,
                             std::vector<std::complex<double>>>;

/// The lower triangle of a symmetric matrix, numbered from 1 in the order of elimination. Entries in one place add up.
struct Triplets {
    int size = 0;
    std::vector<int> rows;
    std::vector<int> columns;
    Numbers values;
};

/// One factor, shared among the ranks. All make the same calls in the same order, and the first alone has the data.
/// On every rank, each call throws ClusterError if any has failed.
class Mumps {
public:
    static std::unique_ptr<Mumps> make(std::size_t arithmetic);

    virtual ~Mumps() = default;
    /// False if the matrix is singular.
    virtual bool factorise(Triplets& matrix) = 0;
    virtual void solve(Numbers& x) = 0;
    virtual int negativePivots() const = 0;
};

} // namespace fracvisco::mpi
