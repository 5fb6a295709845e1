#include "core/formats/Table.h"

#include "core/casefile/AmplitudeFile.h"
#include "core/formats/Csv.h"
#include "tests/support/Refusal.h"

#include <cmath>
#include <gmock/gmock.h>

namespace fracvisco {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Table, EveryUsualFormGivesTheSameAmplitude) {
    for (const char* text :
         {"0,1\n0.5,-2.25\n2,1500", "time,value\n0,1\n0.5,-2.25\n2,1.5e3\n", "t; a\n0;1\n0,5;-2,25\n2;1500\n",
          "sep=;\nt;a;\n0;1;\n;;\n0,5;-2,25;\n2;1.500,0;\n",
          "Test 4, run 2\n\nTime\tLoad\n[s]\t[N]\n0\t1\n0,5\t\u22122,25\n2\t1\u00A0500\n\nEnd of test\n",
          "# t a\n  0   1\n 0.5  -2.25 # peak\n% note 1 2\n2  1.5D+03\n", "0 1\n0,5 -2,25\n2 1500\n",
          "\"t\",\"a\"\n\"0\",\"1\"\n\"0,5\",\"-2,25\"\n\"2\",\"1500\"\n", "t,a\n0, +1\n.5, -2.25\n2,\"1,500\"\n",
          "| t | a |\n|---|---|\n| 0 | 1 |\n| 0.5 | -2.25 |\n| 2 | 1500 |\n",
          "Value,Time (s)\n1,0\n-2.25,0.5\n1500,2\n", ",time,value,note\n0,0,1,start\n1,0.5,-2.25,\n2,2,1500,end\n",
          "Points:,3\n#9,9\n0,1\n0.5,-2.25\n2,1500\n", "Points: 3\nt,a\n0,1\n0.5,-2.25\nt,a\n2,1500\n"}) {
        SCOPED_TRACE(text);
        const Amplitude amplitude = amplitudeOf(parseTable(text));
        EXPECT_THAT(amplitude.times, ElementsAre(0, 0.5, 2));
        EXPECT_THAT(amplitude.values, ElementsAre(1, -2.25, 1500));
    }
}

TEST(Table, KeepsHeadersLinesAndGaps) {
    const Table table = parseTable("Test:\tA\nInterval:\t1\nNo.\t\"Shear\nstrain\"\tStatus\n\t\t\n\t[%]\t\n1\t0,"
                                   "010\tok\n2\t\tok\n3\tNaN\tok\n4\t0,5\tok\n");
    ASSERT_EQ(table.header.size(), 4);
    EXPECT_THAT(table.header[2].cells, ElementsAre("No.", "Shear strain", "Status"));
    EXPECT_THAT(table.header[3].cells, ElementsAre("", "[%]", ""));
    ASSERT_EQ(table.rows.size(), 4);
    EXPECT_EQ(table.rows[0].line, 7);
    EXPECT_THAT(table.rows[0].values, ElementsAre(1, 0.01, testing::IsNan()));
    EXPECT_TRUE(std::isnan(table.rows[1].values[1]) && std::isnan(table.rows[2].values[1]));
}

TEST(Table, HeadingsWithSpacesStayWhole) {
    EXPECT_THAT(parseTable("Time (s) G [Pa]\n1 2\n").header[0].cells, ElementsAre("Time (s)", "G [Pa]"));
    EXPECT_THAT(parseTable("Time   Relaxation modulus\n1 2\n").header[0].cells,
                ElementsAre("Time", "Relaxation modulus"));
}

TEST(Table, NamesTheCauseOfADoubtOrFault) {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"0\t1,250\n1\t2,500\n", "a.csv:1: in '1,250' the comma could mark decimals or thousands"},
        {"0;1.250\n1;2.500\n", "the point could mark"},
        {"t,a\n0,0,1,5\n0,5,2,5\n", "a.csv:2: this row has 4 cells"},
        {"0,1\n0,5,2\n", "a.csv:2: this row has 3 cells"},
        {"0,0,1,5\n0,5,2,5\n", "4 columns"},
        {"0 1 2\n1 2\n2 3 4\n", "a.csv:2: this row has 2 numbers"},
        {"", "no rows of numbers"},
        {"1\n2\n", "only one column"},
        {"t,a\n0,one\n1,2\n2,3\n", "a.csv:2: the value is missing"},
        {"0,1\n1,\n2,3\n", "a.csv:2: the value is missing"},
        {"t,a\nzero,1\n1,2\n2,3\n", "a.csv:2: the time is missing"},
        {"n/a,1\n1,2\n2,3\n", "a.csv:1: the time is missing"},
        {"t,a\n,1\n1,2\n2,3\n", "a.csv:2: the time is missing"},
        {"0 s,-1 N\n1,2\n2,3\n", "a.csv:1: '0 s -1 N'"},
        {"0,1\n#DIV/0!,2\n2,3\n", "a.csv:2: the time is missing"},
        {"0,1\n1,inf\n", "a.csv:2: the value"},
        {"0,1\n1,2\n2", "a.csv:3: the value is missing"},
        {"0,1\n1 s,2 N\n2,3\n", "a.csv:2: '1 s 2 N'"},
        {"0,1\n2,2\n1,3\n", "a.csv:3: the time goes back"},
        {"PK\x03\x04", "save it as CSV"}};
    for (const auto& fault : faults)
        EXPECT_THAT(test::refusalOf([&] { amplitudeOf(parseTable(fault.first, "a.csv")); }), HasSubstr(fault.second));
}

TEST(Table, AGivenMarkSettlesTheDoubt) {
    EXPECT_EQ(parseTable("0\t1,250\n", "", DecimalMark::Comma).rows[0].values[1], 1.25);
    EXPECT_EQ(parseTable("0\t1,250\n", "", DecimalMark::Dot).rows[0].values[1], 1250);
}

TEST(Csv, KeepsTextAsTextAndNumbersExact) {
    Csv csv;
    csv.add("=SUM(A1)")
        .add(" @x")
        .add("-1")
        .add("-x")
        .add("a,\"b\"")
        .add("a;=b")
        .endRow()
        .add(0.1 + 0.2)
        .add(std::nan(""))
        .add(-1e-300)
        .endRow();
    EXPECT_EQ(csv.text(), "'=SUM(A1),' @x,-1,'-x,\"a,\"\"b\"\"\",\"a;=b\"\n0.30000000000000004,,-1e-300\n");
}

} // namespace
} // namespace fracvisco
