#pragma once

#include "app/mesher/GmshBody.h"
#include "core/mesh/Bends.h"

#include <map>

namespace fracvisco {

/// The true curves and surfaces of a body, onto which its mesh is drawn. Each is a group of the mesh meanwhile, so that
/// subdividing keeps track of what lies on it.
class Guides {
public:
    /// Adds those groups to the body, which must be meshed.
    explicit Guides(GmshBody& body);

    /// Curves the mesh at the job's degree, or at 2 if that is 1, subdivides it as asked, and takes the groups out.
    Mesh follow(Mesh mesh, const MeshJob& job) const;

private:
    struct Guide {
        Entities entities;  ///< Of one dimension.
        bool rough = false; ///< Whether Gmsh finds the nearest point only roughly.
    };
    struct Cover {
        const Guide* guide = nullptr;
        std::vector<VertexSet> pieces;
    };

    void add(GmshBody& body, const Entities& entities);
    /// The triangles or edges on each guide: surfaces first, since a curve has the last word on its edges.
    std::vector<Cover> coversOf(const Mesh& mesh) const;
    /// The point itself, if the guide has none within `reach`.
    Point nearest(const Guide& guide, const Point& point, double reach) const;
    void moveVertices(Mesh& mesh, int firstNew) const;
    void bend(Mesh& mesh, Bends bends) const;

    std::map<std::string, Guide> guides_;
    double unit_;
    double straightness_; ///< The share of an edge's length by which it may miss a guide and stay straight.
    int flatAxis_ = 2;    ///< The one that a flat body loses, and the body's place along it.
    double flatLevel_ = 0;
    int dimension_;
};

} // namespace fracvisco
