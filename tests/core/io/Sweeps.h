#pragma once

#include "core/measurement/MeasurementFile.h"
#include "core/measurement/Sweeps.h"

#include <gmock/gmock.h>

namespace fracvisco::test {

inline std::vector<Sweep> sweepsOf(const MeasurementFile& file, const std::string& block = {}) {
    const Table table = file.table(block);
    return readSweeps(table, guessLayout(table));
}

inline std::vector<Sweep> sweepsOfText(const std::string& text, const std::string& block = {}) {
    return sweepsOf(MeasurementFile::parse(text, "data.txt"), block);
}

inline Measurement onlyCurve(const std::string& text, const std::string& block = {}) {
    const std::vector<Sweep> sweeps = sweepsOfText(text, block);
    EXPECT_EQ(sweeps.size(), 1);
    return sweeps.front().measurement;
}

MATCHER(IsCloseTo, "") {
    return std::abs(std::get<0>(arg) / std::get<1>(arg) - 1) < 1e-5;
}

} // namespace fracvisco::test
