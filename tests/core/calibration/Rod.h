#pragma once

#include "core/calibration/Calibration.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"
#include "tests/support/Synthetic.h"

#include <gmock/gmock.h>
#include <random>

namespace fracvisco::test {

/// The tapped rod, in a folder with its measurements.
class Rod : public testing::Test {
protected:
    static std::shared_ptr<const Results> truth(const std::vector<std::string>& changes = {}) {
        return Simulator().solve(caseFrom(tappedRod, changes));
    }

    /// Adds a measurement, with further keys.
    void measure(const std::string& table, const std::string& keys = {}, const std::string& ending = ".csv") {
        const std::string name = "data" + std::to_string(++tables_) + ending;
        folder.write(name, table);
        text += "[[measured]]\nfile = '" + name + "'\n" + keys + "\n";
    }
    void seek(const std::string& key, const std::string& from, const std::string& to) {
        text += "[[unknown]]\nkey = '" + key + "'\nfrom = " + from + "\nto = " + to + "\n";
    }
    void seekTheLaw() {
        seek(alpha, "0", "0.8");
        seek(young, "'1 kPa'", "'200 kPa'");
    }

    CaseFile file(const std::vector<std::string>& changes = {}) const {
        CaseFile result(text, folder.path() / "case.toml");
        for (const std::string& change : changes)
            result.assign(change);
        return result;
    }
    Calibration found(const std::vector<std::string>& changes = {}) const { return calibrate(file(changes), false); }
    std::string refusal(const std::vector<std::string>& changes = {}) const {
        return refusalOf([&] { found(changes); });
    }
    double misfit(const std::vector<std::string>& changes = {}) const {
        return misfitOf(comparisonsOf(*Simulator().solve(file(changes).read())));
    }

    /// Gaussian, with this correlation of each value with the next.
    std::function<double(double)> noise(double size, double correlation = 0) {
        return [this, size, correlation](double value) {
            last_ = correlation * last_ + std::sqrt(1 - correlation * correlation) * normal_(random_);
            return value + size * last_;
        };
    }

    static std::string warningsOf(const Calibration& calibration) {
        std::string all;
        for (const Warning& warning : calibration.warnings)
            all += warning.message + '\n';
        return all;
    }

    const std::string alpha = "material.0.relaxation.alpha";
    const std::string young = "material.0.tensor.young";
    ScratchFolder folder;
    std::string text = tappedRod;

private:
    int tables_ = 0;
    double last_ = 0;
    std::mt19937 random_{7};
    std::normal_distribution<double> normal_;
};

} // namespace fracvisco::test
