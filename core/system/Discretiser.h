#pragma once

#include "core/base/Progress.h"
#include "core/model/Binding.h"
#include "core/system/Body.h"
#include "core/system/Operators.h"

namespace fracvisco {

/// The cells of one material that is in use.
struct MaterialCells {
    int material = 0;
    std::vector<int> cells;
    std::shared_ptr<const NodePattern> pattern;
};

/// A case's body as matrices. Each part has one mass matrix and one stress term.
struct Discretisation {
    std::shared_ptr<const Body> body;
    std::shared_ptr<const std::vector<MaterialCells>> parts;
    std::shared_ptr<const Operators> operators;
    Weights weights;
    std::vector<ElasticTensor> unitTensors; ///< Of the stiffness matrices: each term's tensor over its weight.
};

/// Assembles only what has changed since the last case.
class Discretiser {
public:
    Discretisation discretise(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Binding& binding,
                              const Progress& progress);

private:
    std::shared_ptr<const Space> space_;
    std::shared_ptr<const NodePattern> pattern_;
    Discretisation last_;
};

} // namespace fracvisco
