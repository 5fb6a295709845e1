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
};

struct MeasuredUnit {
    std::string name;
    double factor = 1; ///< To seconds, radians, pascals or a plain fraction.
};

struct MeasurandSpec {
    Measurand quantity;
    std::string name; ///< As typed on the command line.
    std::string label;
    std::string dimension;           ///< "time", "modulus", ...: the option --DIMENSION-unit sets it. May be empty.
    std::vector<MeasuredUnit> units; ///< The first is assumed where none is given, unless that would be a guess.
};

/// In the order of the enum.
const std::vector<MeasurandSpec>& measurandSpecs();
const MeasurandSpec& measurandSpec(Measurand quantity);

/// Takes the usual spellings of a unit. Null if the quantity has no such unit.
const MeasuredUnit* findUnit(Measurand quantity, std::string_view written);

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
};

/// What the header says about the columns. It never throws: columns that it cannot name are ignored.
MeasurementLayout guessLayout(const Table& table);

} // namespace fracvisco
