#pragma once

#include "ui/document/Inspection.h"
#include "ui/document/Selection.h"

#include <array>

namespace fracvisco::ui {

/// A history in time with at most one number to tune.
struct AmplitudePreset {
    const char* label;
    const char* pattern; ///< A formula in t, with # for the number.
    const char* tuning;  ///< What the number is, or null.
    bool isFrequency;    ///< Otherwise it is a time.
    double share;        ///< The number that suits a run that ends at 1.

    std::string formula(const std::string& number) const;
    std::string formulaFor(double end) const;
    /// The text that stands for # if `text` has this form.
    std::optional<std::string> match(const std::string& text) const;
};

const std::vector<AmplitudePreset>& amplitudePresets();

/// Whether a boundary of this type holds or moves the body, and so has a reaction.
bool prescribesMotion(const std::string& type);

/// Changes the type, and adds or removes the keys that go with it. A new vector points along `direction`, and a new
/// displacement suits a body of that `extent`.
void setBoundaryType(CaseFile& file, const std::string& entry, const std::string& type, const Point& direction,
                     int dimension, std::optional<double> extent = {});

/// Each returns the position of the new entry. Loads start as a short pulse.
int addBoundary(CaseFile& file, const Selection& selection, const std::string& type, const Point& direction,
                int dimension);
int addRigid(CaseFile& file, const Selection& selection);
/// One that travels does so in the first tenth of the run.
int addObstacle(CaseFile& file, const Obstacle& obstacle);
int addBodyForce(CaseFile& file, int dimension);
int addPointForce(CaseFile& file, const Point& at, const Point& direction, int dimension);
int addProbe(CaseFile& file, const Point& at, int dimension);

Words rigidNames(const CaseFile& file);

/// Sets the body force named "tap" to a pulse at this point, as sharp as the mesh and the time step can carry.
int setTap(CaseFile& file, const Inspection& body, const CellPoint& place, const Point& direction);

/// Whether nothing sets the body in motion, so that a run would show only zeros.
bool isLeftAlone(const Case& model);

} // namespace fracvisco::ui
