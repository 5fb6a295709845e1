#include "core/base/Files.h"
#include "core/comparison/Readings.h"
#include "tests/core/calibration/Rod.h"

#include <bit>
#include <fmt/format.h>

namespace fracvisco::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using Measuring = Rod;

TEST_F(Measuring, TheMisfitIsRelativeAndFollowsTheCase) {
    measure(measuredCsv(*truth(), {"near.ux", "far.sxx", "wall.fx"}, [](double value) { return 1.25 * value; }));
    EXPECT_NEAR(misfit(), 0.2, 1e-6);
    EXPECT_NEAR(misfit({"measured.0.scale=1.25"}), 0, 1e-6);
    EXPECT_NEAR(misfit({"boundary.1.value=[25]"}), 1, 1e-6);
}

TEST_F(Measuring, AnotherProgramsTableGivesTheSameThroughItsColumnsAndUnits) {
    const std::shared_ptr<const Results> run = truth();
    const Vector near = historyOf(*run->as<TimeHistory>(), {"near", 'a', "x"});
    std::string table = "\xEF\xBB\xBF"
                        "Zeit [ms];Kanal 1;Kanal 2\r\n";
    for (std::size_t i = 0; i < near.size(); ++i)
        table += fmt::format("{:.3f};7;{:.8e}\r\n", 0.5 * static_cast<double>(i), near[i] / 9.80665);
    std::ranges::replace(table, '.', ',');
    measure(table, "columns = { t = 1, 'near.ax' = 'Kanal 2' }\nunits = { 'near.ax' = 'g' }");
    EXPECT_LT(misfit(), 1e-6);
    EXPECT_THAT(file({"measured.0.units={'near.ax'='mm'}"}).read().measured[0].fault->what(), HasSubstr("'mm'"));
}

TEST_F(Measuring, AFieldIsReadAtItsPointsAndTimes) {
    const std::shared_ptr<const Results> run = truth();
    std::string table = "x (mm),t,vx (mm/s)\n";
    for (const auto& [probe, place] : {std::pair("near", 20), {"far", 60}})
        for (std::size_t step = 0; const double value : historyOf(*run->as<TimeHistory>(), {probe, 'v', "x"}))
            table += fmt::format("{},{},{}\n", place, run->as<TimeHistory>()->times[step++], 1e3 * value);
    measure(table + "150,0.01,1\n");
    seekTheLaw();
    EXPECT_THAT(refusal(), HasSubstr("line 244 is at (0.15, 0), outside the body"));
    EXPECT_THAT(valuesOf(found({"measured.0.where=x < 0.1", young + "=30000"})),
                ElementsAre(DoubleNear(0.2, 1e-3), DoubleNear(12000, 20)));
}

TEST_F(Measuring, AFaultIsNamedBeforeAnythingIsSolvedAndOnlyWarnsARun) {
    for (const auto& [table, words] : std::vector<std::pair<std::string, std::string>>{
             {"t,neer.ux\n0,0\n0.01,1\n0.02,2\n", "near"},
             {"t,near.uy\n0,0\n0.01,1\n0.02,2\n", "near.uy"},
             {"t,signal\n0,0\n0.01,1\n0.02,2\n", "no column names a probe"},
             {"t,near.ux\n0,0\n10,1\n20,2\n", "the run ends at 0.06 s"},
             {"t,near.ux\n-3,0\n-2,1\n-1,2\n", "before the run starts"},
             {"frequency,near.ux\n1,1\n2,1\n3,2\n", ".abs"},
             {"t,near.ux,near.ux\n0,0,0\n0.01,1,1\n", "two columns"},
             {"mode,frequency\n0.5,3\n2,9\n", "modes are numbered"}}) {
        text = tappedRod;
        measure(table);
        seekTheLaw();
        EXPECT_THAT(refusal(), testing::AllOf(HasSubstr("measured.0"), HasSubstr(words)));
        const Case model = file().read();
        EXPECT_EQ(measuredWarnings(model, *Simulator().mesh(model)).size(), 1) << table;
    }
}

TEST_F(Measuring, AColumnOfARecordDrivesALoadFromItsStart) {
    folder.write("record.txt", "# time[ms], other[kN], force[kN]\n-10 5 0\n0 5 0.002\n10 5 0.004\n");
    const auto amplitude = file({"boundary.1.amplitude={ file = 'record.txt', column = 'force', start = '-5 ms' }"})
                               .read()
                               .boundaries[1]
                               .amplitude.function();
    EXPECT_NEAR(amplitude(0.005), 2, 1e-12);
    EXPECT_NEAR(amplitude(0.01), 3, 1e-12);
}

/// The eleven lines that head a function of dataset 58, of an acceleration at node 12 over a force.
std::string headOfFunction(int kind, int direction, int form, int count, double step, const std::string& unit) {
    const auto axis = [](int type, const std::string& label) {
        return fmt::format("{:10}{:5}{:5}{:5} {:20} {:20}\n", type, 0, 0, 0, "NONE", label);
    };
    return "A title\nNONE\nNONE\nNONE\nNONE\n" +
           fmt::format("{:5}{:10}{:5}{:10} {:10}{:10}{:4} {:10}{:10}{:4}\n", kind, 1, 0, 0, "NONE", 12, direction,
                       "NONE", 1, 1) +
           fmt::format("{:10}{:10}{:10}{:13.5E}{:13.5E}{:13.5E}\n", form, count, 1, 0.0, step, 0.0) +
           axis(kind == 1 ? 17 : 18, kind == 1 ? "s" : "Hz") + axis(12, unit) + axis(kind == 1 ? 0 : 13, "N") +
           axis(0, "NONE");
}

TEST_F(Measuring, ReadsAnAnalysersResponseFromAUniversalFile) {
    const std::string bytes =
        "    -1\n    58\n" + headOfFunction(4, -1, 5, 3, 2.5, "g") +
        "  9.00000E+00  9.00000E+00  1.00000E+00-2.000000E+00 -3.00000E+00  4.00000D-01\n    -1\n";
    measure(bytes, "columns = { 'near.ax.re' = '12.ax.re', 'near.ax.im' = '12.ax.im' }", ".uff");
    const std::shared_ptr<const MeasuredTable> table = file().read().measured[0].table;
    ASSERT_TRUE(table);
    EXPECT_THAT(table->at, ElementsAre(2.5, 5));
    // The sensor points along -x.
    EXPECT_THAT(table->curves[0].values, ElementsAre(DoubleNear(-9.80665, 1e-9), DoubleNear(29.41995, 1e-9)));
    EXPECT_THAT(table->curves[1].values, ElementsAre(DoubleNear(19.6133, 1e-9), DoubleNear(-3.92266, 1e-9)));
    measure(bytes.substr(0, bytes.size() - 34), "", ".uff");
    EXPECT_THAT(file().read().measured[1].fault->what(), HasSubstr("again"));
}

TEST_F(Measuring, ReadsABinaryUniversalFileOfEitherByteOrderInItsOwnUnits) {
    const std::string millimetres =
        fmt::format("    -1\n   164\n{:10}mm (newton)\n{:25.17E}{:25.17E}{:25.17E}\n0\n    -1\n", 10, 1000.0, 1.0, 1.0);
    for (const int order : {1, 2}) {
        std::string numbers;
        for (const double value : {0.0, 10.0, -2500.0}) {
            auto raw = std::bit_cast<std::array<char, 8>>(value);
            if (order == 2)
                std::ranges::reverse(raw);
            numbers.append(raw.data(), raw.size());
        }
        text = tappedRod;
        measure(millimetres + fmt::format("    -1\n    58b{:6}{:6}{:12}{:12}\n", order, 2, 11, numbers.size()) +
                    headOfFunction(1, 1, 4, 3, 0.01, "NONE").append(numbers).append("    -1\n"),
                "columns = { 'near.ax' = 2 }", ".unv");
        const std::shared_ptr<const MeasuredTable> table = file().read().measured[0].table;
        ASSERT_TRUE(table);
        EXPECT_THAT(table->at, ElementsAre(0, 0.01, 0.02));
        EXPECT_THAT(table->curves[0].values, ElementsAre(0, 0.01, -2.5));
    }
}

} // namespace
} // namespace fracvisco::test
