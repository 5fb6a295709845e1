#pragma once

#include <QWidget>

#include <vector>

namespace fracvisco::ui {

/// A small plot of evenly spaced values from t = 0, with only its extremes labelled.
class Sparkline : public QWidget {
    Q_OBJECT
public:
    explicit Sparkline(QWidget* parent = nullptr);

    void setValues(std::vector<double> values, double end);
    const std::vector<double>& values() const { return values_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<double> values_;
    double end_ = 1;
};

} // namespace fracvisco::ui
