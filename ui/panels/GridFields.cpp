#include "ui/document/Refit.h"
#include "ui/document/ShapeEdits.h"
#include "ui/panels/Fields.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

QGridLayout* makeGrid(int spacing) {
    auto* grid = new QGridLayout(new QWidget);
    grid->setContentsMargins({});
    grid->setSpacing(spacing);
    return grid;
}

QLabel* gridLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setAlignment(Qt::AlignCenter);
    return label;
}

TypedField* makeCell(Form& form, const std::string& key) {
    return makeTypedField(form, key, [key](CaseFile& file, const QString& text) {
        if (!text.isEmpty())
            file.set(key, tomlTyped(text));
    });
}

/// Writes both halves, and gives a matrix of the wrong size the right one.
void setSymmetric(CaseFile& file, const std::string& key, int size, int row, int column, const std::string& value) {
    Words rows(size);
    for (int i = 0; i < size; ++i) {
        Words items = itemsAt(file, keyOf(key, i));
        items.resize(size, "0");
        if (i == row || i == column)
            items[row + column - i] = value;
        rows[i] = tomlList(items);
    }
    file.set(key, tomlList(rows));
}

/// Up to three rows and columns of the matrix, from this corner, below whatever the grid holds.
void addBlock(Form& form, QGridLayout& grid, const std::string& key, int size, int firstRow, int firstColumn) {
    const QStringList names =
        size < 6 ? QStringList{"xx", "yy", "xy", "zz"} : QStringList{"xx", "yy", "zz", "yz", "xz", "xy"};
    const int columns = std::min(size - firstColumn, 3);
    const int top = grid.rowCount();
    for (int j = 0; j < columns; ++j)
        grid.addWidget(gridLabel(names[firstColumn + j]), top, j + 1);
    for (int i = 0; i < std::min(size - firstRow, 3); ++i) {
        grid.addWidget(gridLabel(names[firstRow + i]), top + i + 1, 0);
        for (int j = 0; j < columns; ++j) {
            const auto write = [=](CaseFile& file, const QString& text) {
                setSymmetric(file, key, size, firstRow + i, firstColumn + j, text.isEmpty() ? "0" : tomlTyped(text));
            };
            grid.addWidget(makeTypedField(form, keyOf(keyOf(key, firstRow + i), firstColumn + j), write), top + i + 1,
                           j + 1);
        }
    }
}

/// Adds a row like the last, or with `row`, removes that one.
void changeRows(CaseFile& file, const std::string& table, const std::vector<ParameterSpec>& specs, int rows,
                std::optional<int> row) {
    for (const ParameterSpec& spec : specs) {
        Words items = itemsAt(file, keyOf(table, spec.key));
        items.resize(rows + (row ? 0 : 1), items.empty() ? "1" : std::string(items.back()));
        if (row)
            items.erase(items.begin() + *row);
        file.set(keyOf(table, spec.key), tomlList(items));
    }
}

} // namespace

void addSymmetricMatrix(Form& form, const std::string& key, const ParameterSpec& spec) {
    const Plane plane = form.watch([&form] { return planeOf(form.file()); });
    const bool mayHaveZ = form.dimension() == 2 && plane == Plane::Strain;
    const int size = mayHaveZ && form.count(key) == 4 ? 4 : voigtSize(form.dimension(), plane);
    QGridLayout* grid = makeGrid(3);
    // More columns would be too narrow for their numbers. The fourth block mirrors the second.
    addBlock(form, *grid, key, size, 0, 0);
    if (size > 3) {
        addBlock(form, *grid, key, size, size == 4 ? 3 : 0, size == 4 ? 0 : 3);
        addBlock(form, *grid, key, size, 3, 3);
    }
    form.addRow(spec, grid->parentWidget(), true);
    if (mayHaveZ) {
        auto* withZ = new QCheckBox(Form::tr("With the stress zz"));
        withZ->setObjectName(toQt(key) + " zz");
        withZ->setChecked(size == 4);
        QObject::connect(withZ, &QCheckBox::clicked, &form, [&form, key](bool on) {
            form.edit(key, [&](CaseFile& file) { resizePlaneMatrix(file, key, on ? 4 : 3); });
        });
        form.addButtons({withZ});
    }
    form.addMessageLine(key);
}

void addCorners(Form& form, const ParameterSpec& spec) {
    const std::string key = "geometry.points";
    QGridLayout* grid = makeGrid(3);
    const int corners = form.count(key);
    grid->addWidget(gridLabel("x"), 0, 1);
    grid->addWidget(gridLabel("y"), 0, 2);
    for (int i = 0; i < corners; ++i) {
        grid->addWidget(gridLabel(QString::number(i + 1)), i + 1, 0);
        for (int axis = 0; axis < 2; ++axis)
            grid->addWidget(makeCell(form, keyOf(keyOf(key, i), axis)), i + 1, axis + 1);
        const auto split = [=](CaseFile& file) {
            const Point from = pointAt(file, keyOf(key, i));
            insertCorner(file, i, centreOf({from, pointAt(file, keyOf(key, (i + 1) % corners))}));
        };
        grid->addWidget(form.button("add", {}, Form::tr("Add a corner after corner %1").arg(i + 1),
                                    [&form, key, split] { form.edit(key, split); }),
                        i + 1, 3);
        grid->addWidget(
            form.button("close", {}, Form::tr("Remove corner %1").arg(i + 1),
                        [&form, key, i] { form.edit(key, [i](CaseFile& file) { removeCorner(file, i); }); }),
            i + 1, 4);
    }
    form.addRow(spec, grid->parentWidget(), true);
    form.addMessageLine(key);
}

void addColumns(Form& form, const std::string& table, const std::vector<ParameterSpec>& specs) {
    int rows = 0;
    for (const ParameterSpec& spec : specs)
        rows = std::max(rows, form.count(keyOf(table, spec.key)));
    const auto change = [&form, table, specs, rows](std::optional<int> row) {
        return [=, &form] { form.edit(table, [&](CaseFile& file) { changeRows(file, table, specs, rows, row); }); };
    };
    QGridLayout* grid = makeGrid(3);
    const int columns = static_cast<int>(specs.size());
    for (int column = 0; column < columns; ++column) {
        const ParameterSpec& spec = specs[column];
        QLabel* label = gridLabel(toQt(spec.label) + (spec.unit.empty() ? "" : " (" + toQt(spec.unit) + ")"));
        label->setToolTip(tooltipOf(spec));
        label->setWordWrap(true);
        grid->addWidget(label, 0, column);
        for (int row = 0; row < rows; ++row)
            grid->addWidget(makeCell(form, keyOf(keyOf(table, spec.key), row)), row + 1, column);
    }
    grid->addWidget(form.button("add", {}, Form::tr("Add a term"), change(std::nullopt)), 0, columns);
    for (int row = 0; rows > 1 && row < rows; ++row)
        grid->addWidget(form.button("close", {}, Form::tr("Remove term %1").arg(row + 1), change(row)), row + 1,
                        columns);
    form.add(grid->parentWidget());
    for (const ParameterSpec& spec : specs)
        form.addMessageLine(keyOf(table, spec.key));
}

} // namespace fracvisco::ui
