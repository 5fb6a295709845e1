#pragma once

#include "core/material/Response.h"

#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

enum class TestKind {
    Relaxation,
    Creep,
    Oscillation,
    StrainHistory, ///< Any strain is imposed, and the stress is measured.
    StressHistory, ///< Any stress is imposed, and the strain is measured.
};

/// As typed on the command line, in the order of the enum.
const std::vector<std::string>& testKindNames();

enum class Deformation { Unknown, Shear, Tensile };

struct MeasuredUnit {
    std::string name;
    double factor = 1; ///< To seconds, radians, pascals or a plain fraction.
};

struct LeftOutRows {
    std::string reason; ///< Follows "21 rows: ".
    int count = 0;
    int firstLine = 0;
};

/// One curve, in seconds, radians and pascals.
struct Measurement {
    TestKind kind = TestKind::Relaxation;
    Deformation deformation = Deformation::Unknown;
    /// Times, or angular frequencies, in rising order.
    std::vector<double> abscissa;
    /// One for each abscissa: the modulus, compliance, stress or strain. Oscillation has storage moduli, then as many
    /// loss moduli. Only the response to a history may be negative, and none is zero.
    std::vector<double> values;
    /// The whole imposed history, and the sample of it that belongs to each abscissa.
    SampledHistory imposed;
    std::vector<std::size_t> samples;

    std::vector<LeftOutRows> leftOut;
    std::vector<std::string> notes; ///< What was assumed, and what the user should know.
    /// The time on the file's clock from which the times count, if that was given or is in doubt.
    std::optional<double> clockStart;
    bool inHertz = false; ///< Whether the file gave its frequencies so, and they should be shown so.

    bool isHistory() const { return kind == TestKind::StrainHistory || kind == TestKind::StressHistory; }
};

/// What the test would give for this material, in the order of Measurement::values.
std::vector<double> predictMeasurement(const Measurement& measurement, const MaterialPoint& point,
                                       double tolerance = responseTolerance);

/// In which a person is shown its abscissa: s, rad/s or Hz.
MeasuredUnit shownUnit(const Measurement& measurement);

/// The shortest and longest times of which the test tells something.
std::pair<double, double> timesProbed(const Measurement& measurement);

} // namespace fracvisco
