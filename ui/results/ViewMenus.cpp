#include "ui/results/ViewMenus.h"

#include "core/base/Text.h"
#include "core/mesh/PointMath.h"
#include "core/model/Schema.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QActionGroup>
#include <QMenu>

namespace fracvisco::ui {
namespace {

void addColourChoices(ChoiceBoard& board, QMenu* menu) {
    auto* maps = new QActionGroup(menu);
    const auto addMap = [&](const QString& text, std::optional<ColourMap> map) {
        QAction* action =
            menu->addAction(text, &board, [&board, map] { board.edit([&](ViewChoices& c) { c.colours = map; }); });
        maps->addAction(action)->setCheckable(true);
        board.onDisplay([&board, action, map] { action->setChecked(board.choices().colours == map); });
    };
    addMap(QObject::tr("Colours to suit the field"), std::nullopt);
    addMap(QObject::tr("Viridis"), ColourMap::Viridis);
    addMap(QObject::tr("Inferno"), ColourMap::Inferno);
    addMap(QObject::tr("Blue to red"), ColourMap::BlueRed);
    addMap(QObject::tr("Grey"), ColourMap::Grey);
}

void askForRange(ChoiceBoard& board, QWidget* owner) {
    const ViewOffer& body = board.offered();
    const QString unit = body.unit.empty() ? QString() : " (" + toQt(body.unit) + u')';
    const auto objection = [](const std::vector<double>& ends) {
        return isColourRange(ends[1], ends[0]) ? QString() : QObject::tr("The top must be above the bottom.");
    };
    const auto ends = askForNumbers(owner, {QObject::tr("Fixed range"),
                                            {QObject::tr("Top of the colour bar") + unit, QObject::tr("Bottom") + unit},
                                            {},
                                            {body.colours.high, body.colours.low},
                                            objection});
    board.edit([&](ViewChoices& c) { c.range = ends ? std::array{ends->at(1), ends->at(0)} : c.range; });
}

void addRangeChoices(ChoiceBoard& board, QMenu* menu, QWidget* owner) {
    auto* ranges = new QActionGroup(menu);
    for (const bool full : {false, true})
        ranges->addAction(menu->addAction(full ? QObject::tr("Full range") : QObject::tr("Range without rare peaks"),
                                          &board, [&board, full] {
                                              board.edit([&](ViewChoices& c) {
                                                  c.fullRange = full;
                                                  c.range.reset();
                                              });
                                          }));
    ranges->addAction(
        menu->addAction(QObject::tr("Fixed range…"), &board, [&board, owner] { askForRange(board, owner); }));
    for (QAction* action : ranges->actions())
        action->setCheckable(true);
    board.onDisplay([&board, ranges] {
        ranges->actions()[board.choices().range ? 2 : board.choices().fullRange ? 1 : 0]->setChecked(true);
    });
}

void askForAxis(ChoiceBoard& board, QWidget* owner) {
    const auto [direction, at] = board.choices().quantity.axis;
    const bool solid = board.offered().dimension == 3;
    NumberQuestion question{
        QObject::tr("Axis of r and θ"), {QObject::tr("A point of it (m)")}, {"x", "y"}, {at[0], at[1]}};
    if (solid) {
        question.rows << QObject::tr("Its direction");
        question.columns << "z";
        question.values.insert(question.values.end(), {at[2], direction[0], direction[1], direction[2]});
    }
    const auto axisOf = [solid](const std::vector<double>& v) {
        return solid ? CylinderAxis{normalised({v[3], v[4], v[5]}), {v[0], v[1], v[2]}}
                     : CylinderAxis{.at = {v[0], v[1], 0}};
    };
    question.objection = [&](const std::vector<double>& values) {
        return std::isnormal(length(axisOf(values).direction)) ? QString() : QObject::tr("Give it a direction.");
    };
    if (const auto values = askForNumbers(owner, question))
        board.edit([&](ViewChoices& c) { c.quantity.axis = axisOf(*values); });
}

void askForOrbit(ChoiceBoard& board, QWidget* owner) {
    const auto objection = [](const std::vector<double>& values) {
        const Range& range = parameterSpec("view", "orbit").range;
        return range.contains(values[0]) ? QString() : QObject::tr("It must %1.").arg(toQt(describeRange(range)));
    };
    const double orbit = board.choices().orbit;
    const auto values = askForNumbers(owner, {QObject::tr("Orbit in a movie"),
                                              {QObject::tr("How far the camera turns, or 0 (°)")},
                                              {},
                                              {orbit == 0 ? 90 : orbit},
                                              objection});
    board.edit([&](ViewChoices& c) { c.orbit = values ? values->front() : c.orbit; });
}

void fillMaterialsMenu(ChoiceBoard& board, QMenu& menu) {
    menu.clear();
    const std::vector<std::string>& names = board.offered().materials;
    std::vector<std::string> hidden;
    for (const std::string& name : board.choices().hide)
        if (const auto found = findName(name, names))
            hidden.push_back(names[*found]);
    const auto addChoice = [&](const QString& text, const std::vector<std::string>& hide) {
        QAction* action = menu.addAction(menuText(text), &board,
                                         [&board, hide] { board.edit([&](ViewChoices& c) { c.hide = hide; }); });
        action->setEnabled(
            std::ranges::any_of(names, [&](const auto& name) { return std::ranges::count(hide, name) == 0; }));
        return action;
    };
    for (const std::string& name : names) {
        std::vector<std::string> toggled = hidden;
        const bool shown = std::erase(toggled, name) == 0;
        if (shown)
            toggled.push_back(name);
        QAction* action = addChoice(toQt(name), toggled);
        action->setCheckable(true);
        action->setChecked(shown);
    }
    menu.addSeparator();
    for (const std::string& name : names) {
        std::vector<std::string> others = names;
        std::erase(others, name);
        addChoice(QObject::tr("Only %1").arg(toQt(name)), others);
    }
    addChoice(QObject::tr("All materials"), {});
}

void addRelativeChoices(ChoiceBoard& board, QMenu& menu) {
    board.onDisplay([&board, &menu] {
        menu.menuAction()->setVisible(!board.offered().supports.empty() || !board.choices().relative.empty());
    });
    QObject::connect(&menu, &QMenu::aboutToShow, &board, [&board, &menu] {
        menu.clear();
        std::vector<std::string> names = board.offered().supports;
        names.insert(names.begin(), std::string());
        for (const std::string& name : names) {
            QAction* action =
                menu.addAction(name.empty() ? QObject::tr("Nothing") : menuText(toQt(name)), &board,
                               [&board, name] { board.edit([&](ViewChoices& choices) { choices.relative = name; }); });
            action->setCheckable(true);
            action->setChecked(board.choices().relative == name);
        }
    });
}

} // namespace

QMenu* makeOptionsMenu(ChoiceBoard& board, QWidget* owner) {
    auto* menu = new QMenu(owner);
    addColourChoices(board, menu);
    menu->addSeparator();
    addRangeChoices(board, menu, owner);
    menu->addSeparator();
    menu->addAction(
        board.addFlag(owner, "extreme", QObject::tr("Mark the extreme value"), Qt::Key_X, &ViewSettings::extreme));
    menu->addAction(board.addFlag(owner, "exact", QObject::tr("Deform at true scale"), {}, &ViewSettings::trueScale));
    menu->addAction(board.addFlag(owner, "load", QObject::tr("Show supports and loads"), {}, &ViewSettings::supports));
    menu->addAction(board.addFlag(owner, "probe", QObject::tr("Show probes"), {}, &ViewSettings::probes));
    addRelativeChoices(board, *menu->addMenu(QObject::tr("Motion relative to")));
    QMenu* units = menu->addMenu(QObject::tr("Units of the plots"));
    for (const auto& [label, flag] : {std::pair(QObject::tr("mm, N/mm and MPa"), &ViewSettings::millimetres),
                                      {QObject::tr("Acceleration in g"), &ViewSettings::inG},
                                      {QObject::tr("Decibels"), &ViewSettings::decibels}})
        units->addAction(board.addFlag(owner, "convergence", label, {}, flag));
    QAction* axis =
        menu->addAction(QObject::tr("Axis of r and θ…"), &board, [&board, owner] { askForAxis(board, owner); });
    board.onDisplay([&board, axis] { axis->setVisible(board.choices().quantity.isCylindrical()); });
    return menu;
}

QMenu* makeMaterialsMenu(ChoiceBoard& board, QWidget* owner) {
    auto* menu = new QMenu(owner);
    QObject::connect(menu, &QMenu::aboutToShow, &board, [&board, menu] { fillMaterialsMenu(board, *menu); });
    return menu;
}

void addCameraChoices(ChoiceBoard& board, QMenu& menu, QWidget* owner) {
    QAction* perspective = board.addSwitch(
        owner, "model", QObject::tr("Perspective"), {}, [](const ViewChoices& c) { return c.camera.perspective; },
        [](ViewChoices& c, bool on) { c.camera.perspective = on; });
    perspective->setObjectName("perspective");
    menu.addAction(perspective);
    QAction* orbit =
        menu.addAction(QObject::tr("Orbit in a movie…"), &board, [&board, owner] { askForOrbit(board, owner); });
    orbit->setCheckable(true);
    board.onDisplay([&board, orbit] { orbit->setChecked(board.choices().orbit != 0); });
}

} // namespace fracvisco::ui
