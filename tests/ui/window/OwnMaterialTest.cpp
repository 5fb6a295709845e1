#include "tests/ui/window/Bench.h"

#include "core/results/Quantity.h"

namespace fracvisco::test {
namespace {

using OwnMaterial = Bench;

TEST_F(OwnMaterial, ALawIsTypedAndItsParametersGetSliders) {
    openBlock();
    const std::complex<double> before = results().model.materials[0].law->modulus({0, 2});
    click("page Materials");
    choose("material.0.relaxation.law", "Formula");
    EXPECT_NEAR(std::abs(results().model.materials[0].law->modulus({0, 2}) - before), 0, 1e-12);
    click("page Tune");
    type("material.0.relaxation.modulus", "1 + (s*tau)^order");
    type("parameters.order", "0.25");
    EXPECT_NEAR(results().model.materials[0].law->modulus(16).real(), 3, 1e-12);
    type("parameters.order", "1.5");
    EXPECT_THAT(message("material.0.relaxation.modulus").toStdString(), testing::HasSubstr("not a passive material"));
}

TEST_F(OwnMaterial, APictureThatIsDroppedOnTheBodyShowsAsItsModulus) {
    openBlock();
    drop(sourcePath("tests/fuzz/seeds/Png/grey.png"));
    EXPECT_EQ(file().plainValue("material.0.stiffness_factor"), "contrast^(scan(x, y))");
    EXPECT_THAT(fieldsOf(results()), testing::Contains(FieldKind::Modulus));
    drop(sourcePath("resources/examples/data/alpha.png"));
    EXPECT_EQ(file().count("image"), 1);
    press(Qt::Key_S, Qt::ControlModifier);
    expectCommandLineToAgree();
}

} // namespace
} // namespace fracvisco::test
