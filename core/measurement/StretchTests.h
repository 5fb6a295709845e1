#pragma once

#include "core/material/Hyperelastic.h"

#include <filesystem>

namespace fracvisco {

/// One test of a rubber, in the order of its rows.
struct StretchTest {
    std::string name; ///< The heading of its stress, or its file.
    Stretching kind = Stretching::Uniaxial;
    std::vector<double> stretches;
    std::vector<double> stresses; ///< Nominal, in Pa.
};

struct StretchTests {
    std::vector<StretchTest> tests;
    std::vector<std::string> notes; ///< What had to be assumed.
};

/// Reads pairs of columns: a stretch or a strain, and a stress. `kinds` and `unit`, if given, overrule the files.
/// Throws InputError.
StretchTests readStretchTests(const std::vector<std::filesystem::path>& paths,
                              const std::vector<Stretching>& kinds = {}, const std::string& unit = {});

/// The test that some words name.
std::optional<Stretching> stretchingNamed(std::string_view words);

} // namespace fracvisco
