#pragma once

#include "ui/lab/LabWidgets.h"
#include "ui/lab/MaterialShelf.h"

namespace fracvisco::ui {

/// The law of the shelf's current material, and a slider for each of its numbers.
class MaterialSliders : public RebuiltPart {
public:
    explicit MaterialSliders(MaterialShelf& shelf, QWidget* parent = nullptr);

    void refresh();

private:
    struct Entry {
        std::string key; ///< Dotted.
        ParameterSpec spec;
    };

    std::vector<Entry> entries() const;
    void addLawChoice(QVBoxLayout& column);
    void addSlider(QVBoxLayout& column, const Entry& entry);
    void addList(QVBoxLayout& column, const Entry& entry);

    MaterialShelf& shelf_;
    std::string builtFor_;
    std::vector<std::function<void()>> updates_;
};

} // namespace fracvisco::ui
