#include "ui/document/LoadEdits.h"
#include "ui/tools/Tools.h"

#include <algorithm>

namespace fracvisco::ui {
namespace {

class BoundaryTool : public Tool {
public:
    BoundaryTool(const Workspace& workspace, int entry, std::string type)
        : Tool(workspace), entry_(entry), type_(std::move(type)) {}

    QString hint() const override {
        const int dimension = workspace().dimension();
        return dimension == 1   ? QObject::tr("Click an end of the bar.")
               : dimension == 2 ? QObject::tr("Click an edge, or drag along part of one. Hold Shift to add more.")
                                : QObject::tr("Click a face. Hold Shift to add more.");
    }

    void press(const Pick& pick) override {
        hover(pick);
        pressed_ = pick;
    }

    void move(const Pick& pick) override {
        if (!(pick.buttons & Qt::LeftButton))
            hover(pick);
        else if (under_ && pick.facet && pick.mesh == mesh_ && mesh_->dimension == 2 && hasTravelled(pick))
            if (std::vector<Facet> run = runBetween(*mesh_, *under_, *pick.facet); !run.empty())
                facets_ = std::move(run);
    }

    void release(const Pick& pick) override {
        if (facets_.empty())
            return;
        const bool adding = pick.modifiers & (Qt::ShiftModifier | Qt::ControlModifier);
        workspace().document.edit(QObject::tr("pick a boundary"), [&](CaseFile& file) { store(file, adding); });
        under_.reset();
        facets_.clear();
        if (!adding)
            finish(keyOf(list(), entry_));
    }

    void draw(Overlay& overlay) const override {
        if (!facets_.empty() && overlay.mesh == mesh_)
            overlay.facetGroups.push_back({.facets = facets_, .colour = QColor(0xff2d87), .selected = true});
    }

private:
    std::string list() const { return type_ == "rigid" ? type_ : "boundary"; }

    bool hasTravelled(const Pick& pick) const {
        return length(difference(pick.onFacet, pressed_.onFacet)) > 6 * pick.pixelSize;
    }

    void hover(const Pick& pick) {
        constexpr double reachPixels = 30;
        const std::optional<Facet> under = pick.facetPixels <= reachPixels ? pick.facet : std::nullopt;
        const bool sameFace = under && pick.mesh == mesh_ && std::ranges::binary_search(facets_, *under);
        under_ = under;
        mesh_ = pick.mesh;
        if (!sameFace)
            facets_ = under ? faceAt(*mesh_, *under) : std::vector<Facet>();
    }

    void store(CaseFile& file, bool adding) {
        const std::string key = keyOf(list(), entry_);
        const bool isNew = entry_ < 0 || !file.has(key);
        if (type_ == "rigid" && isNew) {
            entry_ = addRigid(file, describeFacets(*mesh_, facets_));
        } else if (isNew) {
            // A pressure has no side to push from within the body.
            const bool inner = !std::ranges::includes(mesh_->exterior, facets_);
            const std::string type = type_.empty() ? "fixed" : inner && type_ == "pressure" ? "traction" : type_;
            entry_ =
                addBoundary(file, describeFacets(*mesh_, facets_), type, meanNormal(*mesh_, facets_), mesh_->dimension);
        } else if (type_ == "rigid") {
            // Its `at` is its centre, and stays.
            Selection own = selectionAt(file, key);
            const std::string centre = std::exchange(own.at, {});
            const bool joins = (adding || begun_) && !file.has(key + ".region");
            setSelection(file, key,
                         joins ? describeBoth(*mesh_, own, presentFacets(), facets_) : describeFacets(*mesh_, facets_));
            if (!centre.empty())
                file.set(key + ".at", centre);
        } else if ((adding || begun_) && !file.has(key + ".at")) {
            setSelection(file, key, describeBoth(*mesh_, selectionAt(file, key), presentFacets(), facets_));
        } else {
            setSelection(file, key, describeFacets(*mesh_, facets_));
        }
        begun_ = true;
    }

    std::vector<Facet> presentFacets() const {
        try {
            const Case model = workspace().document.file().read();
            return type_ == "rigid" ? placeRigid(model, entry_, *mesh_).facets : selectFacets(model, entry_, *mesh_);
        } catch (const InputError&) {
            return {};
        }
    }

    int entry_;
    std::string type_;
    bool begun_ = false;
    Pick pressed_;
    std::shared_ptr<const Mesh> mesh_;
    std::optional<Facet> under_;
    std::vector<Facet> facets_;
};

} // namespace

std::unique_ptr<Tool> makeBoundaryTool(const Workspace& workspace, int entry, std::string type) {
    return std::make_unique<BoundaryTool>(workspace, entry, std::move(type));
}

} // namespace fracvisco::ui
