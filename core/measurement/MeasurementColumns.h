#pragma once

#include "core/formats/Table.h"
#include "core/measurement/Measurement.h"

#include <optional>

namespace fracvisco {

enum class Measurand {
    Ignored,
    Time,
    Frequency,
    RelaxationModulus,
    Compliance,
    Storage,
    Loss,
    LossFactor,
    ComplexModulus,
    Phase,
    Stress,
    Strain,
    Temperature,
    ComplexViscosity,
    DynamicViscosity, ///< η′, the loss modulus over the angular frequency.
    ElasticViscosity, ///< η″, the storage modulus over it.
    ComplexCompliance,
    StorageCompliance,
    LossCompliance,
    ShiftFactor,
    Force, ///< It stands in for a stress that is not given, as a displacement does for a strain.
    Displacement,
    PhaseSpeed,
    Attenuation,
    Density,
};

/// A modulus, compliance or viscosity.
bool isStiffness(Measurand quantity);
/// What a specimen gives, rather than when, how fast or how warm.
bool isResponse(Measurand quantity);

struct MeasuredUnits {
    std::string base;                ///< What values are converted to.
    std::vector<MeasuredUnit> usual; ///< The first is assumed where none is given, unless that would be a guess.
};

struct MeasurandSpec {
    Measurand quantity;
    std::string name; ///< As typed on the command line.
    std::string label;
    std::string dimension; ///< "time", "modulus", ...: the option --DIMENSION-unit sets it. May be empty.
    MeasuredUnits units;
};

/// In the order of the enum.
const std::vector<MeasurandSpec>& measurandSpecs();
const MeasurandSpec& measurandSpec(Measurand quantity);

/// Takes the usual spellings of a unit. Empty if it is not a unit of this quantity.
std::optional<MeasuredUnit> findUnit(Measurand quantity, std::string_view written);

/// Whether this is known as a unit of something else, as N is for a frequency.
bool isForeignUnit(Measurand quantity, std::string_view written);

/// A temperature in a unit as it is written. With none, or an unknown one, it is taken to be in °C.
double inCelsius(double temperature, std::string_view unit);

struct MeasuredColumn {
    std::string heading; ///< Empty if the file names no columns.
    Measurand quantity = Measurand::Ignored;
    std::string unit; ///< As written or chosen, so perhaps unknown; empty if there is none.
};

/// How a table is to be read as one curve. Whatever is empty is worked out from the numbers, or asked for.
struct MeasurementLayout {
    std::vector<MeasuredColumn> columns;
    Deformation deformation = Deformation::Unknown;
    std::optional<TestKind> test;
    std::optional<double> temperature; ///< In the file's unit.
    std::optional<int> sweep;          ///< From 1, where the file runs over the same range again; 0 for all.
    std::optional<double> held;        ///< The strain of a relaxation test, or the stress of a creep test in pascals.
    std::optional<double> from;        ///< The range to fit, in the file's unit of time or frequency.
    std::optional<double> to;
    std::optional<double> start;   ///< When the load of a step test was applied, in the file's unit of time.
    std::optional<double> length;  ///< Of the specimen, in metres, by which a displacement becomes a strain.
    std::optional<double> area;    ///< Of its section, in m², by which a force becomes a stress.
    std::optional<double> density; ///< For the speed of a wave, if no column has it.

    /// The first column that holds a quantity.
    std::optional<std::size_t> find(Measurand quantity) const;
    /// The column of the frequency, or else of the time.
    std::optional<std::size_t> abscissa() const;
};

/// The rows of a header that name the columns and give their units.
struct Headings {
    std::vector<std::string> names; ///< One for each column, perhaps empty.
    std::vector<std::string> units; ///< Likewise.
    std::size_t row = 0;            ///< Of the names in the header; its size if there are none.
};

Headings findHeadings(const Table& table);
MeasuredColumn describeColumn(const std::string& heading, const std::string& unitBelow);
Measurand quantityOfHeading(std::string_view heading);
std::string nameWithoutUnit(const std::string& heading);
bool isAnyUnit(std::string_view text);

/// Whether a heading says that its times or frequencies are shifted to one temperature.
bool isReducedHeading(std::string_view heading);

/// What the header says of each column. Those that it cannot name are ignored.
std::vector<MeasuredColumn> describeColumns(const Table& table);

/// The same, without the columns that are not needed. If some are `chosen`, all others are ignored.
MeasurementLayout guessLayout(const Table& table, const std::vector<std::size_t>& chosen = {});

} // namespace fracvisco
