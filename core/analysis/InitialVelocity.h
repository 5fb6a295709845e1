#pragma once

#include "core/linalg/Factorisation.h"
#include "core/system/Discretiser.h"

namespace fracvisco {

/// The nodal initial velocity of a case. For crank-nicolson it is the paper's elliptic projection, or the L2
/// projection where nothing is held; that takes a factorisation, so it is kept for the next case.
class InitialVelocity {
public:
    Vector nodalValues(const Case& model, const Discretisation& body, const std::vector<int>& held,
                       Factorisation& factorisation);

private:
    struct Key {
        VectorField field;
        std::shared_ptr<const Operators> operators;
        std::vector<int> held;
        Weights weights;
        bool operator==(const Key&) const = default;
    };
    Key key_;
    Vector projection_;
};

} // namespace fracvisco
