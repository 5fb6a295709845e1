#pragma once

#include "core/fem/Assembly.h"
#include "core/model/Binding.h"
#include "core/system/Equation.h"

#include <map>

namespace fracvisco {

/// The absorbing boundaries of a body: dashpots on their facets, and layers in which momentum and stress fade alike,
/// so that waves enter without an echo. A cell has its layer's rate in a share of its stiffness and mass.
class Absorber {
public:
    Absorber(const Case& model, const Binding& binding, const Space& space);

    /// Whether this is what the constructor would give, on the same space and materials.
    bool suits(const Case& model, const Binding& binding) const { return edges_ == edgesOf(model, binding); }
    /// For each cell. Empty if there is no layer.
    const Vector& shares() const { return shares_; }
    /// The cells of a material that lie in a layer, with their shares. Null if there are none.
    const CellSet* layerIn(int material) const;

    /// At which a layer fades where its share is 1.
    double rate(const Case& model, const Binding& binding) const;
    void addDashpots(const Case& model, const Binding& binding, Equation& equation) const;

private:
    struct Edge {
        std::vector<Facet> facets;
        double thickness = 0;
        bool operator==(const Edge&) const = default;
    };
    struct Part {
        double speedFactor = 1; ///< The most that its factors speed up a wave along the edge.
        std::optional<CellSet> layer;
        std::shared_ptr<const NodeMatrix> layerMass;
        std::shared_ptr<const NodeMatrix> facetMass;
        std::shared_ptr<const NodeMatrix> normalMass;
    };

    static std::vector<Edge> edgesOf(const Case& model, const Binding& binding);
    void spreadLayer(const Edge& edge, const Mesh& mesh);
    double frequency(const Case& model, const Binding& binding) const;

    std::vector<Edge> edges_;
    double wavelength_ = 0; ///< At which the speeds are taken.
    Vector shares_;
    std::map<int, Part> parts_; ///< For each material that they touch.
};

/// One P wavelength at the frequency of the loads, but no more than a third of the body across these facets.
double proposeThickness(const Case& model, const Mesh& mesh, const std::vector<int>& cellMaterials,
                        const std::vector<Facet>& facets);

} // namespace fracvisco
