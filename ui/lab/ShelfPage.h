#pragma once

#include "ui/charts/Chart.h"
#include "ui/lab/LabWidgets.h"
#include "ui/lab/MaterialShelf.h"

namespace fracvisco::ui {

/// A page of charts that follows the shelf, but only while it can be seen.
class ShelfPage : public QWidget {
protected:
    ShelfPage(MaterialShelf& shelf, QWidget* parent);

    MaterialShelf& shelf() const { return shelf_; }
    /// Calls present(), if there is a material and the page is visible.
    void refresh();
    virtual void present() = 0;
    void showEvent(QShowEvent* event) override;

    /// An empty curve in the colour of this entry, and named after it if others are shown too.
    Series seriesOf(int entry) const;

private:
    MaterialShelf& shelf_;
};

/// The time around which the current material does most: its own, or else that of the open case.
double typicalTime(const MaterialShelf& shelf);

} // namespace fracvisco::ui
