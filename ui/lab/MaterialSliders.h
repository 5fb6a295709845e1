#pragma once

#include "ui/lab/LabWidgets.h"
#include "ui/lab/MaterialShelf.h"

namespace fracvisco::ui {

/// The laws of the shelf's current material, and a slider for each of its numbers.
class MaterialSliders : public RebuiltPart {
public:
    explicit MaterialSliders(MaterialShelf& shelf, QWidget* parent = nullptr);

    void refresh();

private:
    struct Entry {
        std::string key; ///< Dotted.
        ParameterSpec spec;
    };

    /// The numbers of the kind that the material's table of this name has chosen.
    template <class Kind>
    std::vector<Entry> entries(const char* table, const char* selector, const std::vector<Kind>& kinds) const;
    void addLawChoice(QVBoxLayout& column, bool ofBulk);
    void addEntries(QVBoxLayout& column, const std::vector<Entry>& entries);
    void addSlider(QVBoxLayout& column, const Entry& entry);
    void addFormula(QVBoxLayout& column, const Entry& entry);
    void addList(QVBoxLayout& column, const Entry& entry);

    MaterialShelf& shelf_;
    std::string builtFor_;
    std::vector<std::function<void()>> updates_;
};

} // namespace fracvisco::ui
