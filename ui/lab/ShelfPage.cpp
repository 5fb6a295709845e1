#include "ui/lab/ShelfPage.h"

#include <cmath>

namespace fracvisco::ui {

ShelfPage::ShelfPage(MaterialShelf& shelf, QWidget* parent) : QWidget(parent), shelf_(shelf) {
    fillWithBase(*this);
    connect(&shelf, &MaterialShelf::changed, this, &ShelfPage::refresh);
}

void ShelfPage::refresh() {
    if (isVisible() && shelf_.current() != nullptr)
        present();
}

void ShelfPage::showEvent(QShowEvent* /*event*/) {
    refresh();
}

Series ShelfPage::seriesOf(int entry) const {
    const QString name = shelf_.entries()[entry].name();
    const std::size_t count = shelf_.shown().size();
    // Many long names would leave a small chart no room for its curves.
    return {.name = count > 2 ? fontMetrics().elidedText(name, Qt::ElideMiddle, 8 * fontMetrics().height())
                              : (count > 1 ? name : QString()),
            .colourIndex = shelf_.colourOf(entry),
            .width = entry == shelf_.currentIndex() ? 2.4 : 1.4};
}

double typicalTime(const MaterialShelf& shelf) {
    const ParameterValues& values = shelf.current()->material.lawValues;
    const bool inCase = shelf.current()->provenance == Provenance::OpenCase;
    double time = values.numberOr("tau", inCase ? shelf.document().model()->time.end / 10 : 1);
    if (values.has("times") && !values.list("times").empty()) {
        const auto [shortest, longest] = std::ranges::minmax(values.list("times"));
        time = std::sqrt(shortest) * std::sqrt(longest);
    }
    return std::pow(10, std::clamp(std::round(std::log10(time)), -20.0, 20.0));
}

} // namespace fracvisco::ui
