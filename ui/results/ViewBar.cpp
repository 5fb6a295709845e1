#include "ui/results/ViewBar.h"

#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAction>
#include <QActionGroup>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSignalBlocker>
#include <QSlider>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

QWidget* rowOfControls(std::initializer_list<QWidget*> controls, int spacing) {
    auto* holder = new QWidget;
    auto* row = new QHBoxLayout(holder);
    row->setContentsMargins({});
    row->setSpacing(spacing);
    for (QWidget* control : controls)
        row->addWidget(control);
    return holder;
}

QSlider* shortSlider(const char* name, const QString& description, int low, int high) {
    auto* slider = new QSlider(Qt::Horizontal);
    nameControl(slider, name, description);
    slider->setRange(low, high);
    slider->setMinimumWidth(50);
    slider->setMaximumWidth(96);
    return slider;
}

template <class Kind, class Label>
void offerKinds(QComboBox& box, const std::vector<Kind>& kinds, Kind chosen, Label labelFor) {
    QStringList texts;
    for (const Kind kind : kinds)
        texts << toQt(labelFor(kind));
    if (offerTexts(box, texts))
        for (int i = 0; i < box.count(); ++i)
            box.setItemData(i, static_cast<int>(kinds[i]));
    box.setCurrentIndex(std::max(0, box.findData(static_cast<int>(chosen))));
}

std::optional<double> askForPeak(QWidget* parent, double peak) {
    const auto objection = [](const std::vector<double>& values) {
        return values[0] >= 1e-290 && values[0] <= 1e290 ? QString() : QObject::tr("It must be above zero.");
    };
    const auto values = askForNumbers(
        parent, {QObject::tr("Fixed range"), {QObject::tr("Top of the colour bar")}, {}, {peak}, objection});
    return values ? std::optional(values->front()) : std::nullopt;
}

/// The slider's middle is the automatic scale, and its end four times that.
constexpr double automaticDeformation = 20;

} // namespace

ViewBar::ViewBar(QWidget* parent) : QWidget(parent) {
    edges_ = addSwitch("mesh", tr("Mesh &edges"), Qt::Key_E, &ViewChoices::edges);
    arrows_ = addSwitch("arrows", tr("&Arrows"), Qt::Key_A, &ViewChoices::arrows);
    cut_ = addSwitch("cut", tr("&Cutting plane"), Qt::Key_C, &ViewChoices::cut);
    revolve_ = addSwitch("revolve", tr("&Revolve the section"), Qt::Key_R, &ViewChoices::revolved);
    revolve_->setIconText(tr("Revolve"));
    fit_ = makeAction(this, "fit", tr("F&it the body"), Qt::Key_F);
    connect(fit_, &QAction::triggered, this, &ViewBar::fitRequested);
    pin_ = makeAction(this, "pin", tr("Pi&n this run"), Qt::Key_P);
    pin_->setCheckable(true);
    pin_->setIconText(tr("Pin"));
    pin_->setToolTip(tr("Keep this run, to see the next one beside it (P)"));
    QAction* views = makeAction(this, "model", tr("Standard views"));
    views->setMenu(makeViewsMenu());

    quantityControls_ = makeQuantityControls();
    cutControls_ = makeCutControls();
    cutButton_ = buttonFor(cut_);
    revolveButton_ = buttonFor(revolve_, true);
    viewsButton_ = buttonFor(views);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 4, 6, 4);
    row->setSpacing(2);
    row->addWidget(quantityControls_);
    row->addStretch(1);
    for (QWidget* control : {cutButton_, cutControls_, viewsButton_, revolveButton_})
        row->addWidget(control);
    row->addWidget(buttonFor(fit_));
    row->addWidget(buttonFor(pin_, true));
    offer(nullptr, 2, false);
}

QAction* ViewBar::addSwitch(const char* iconName, const QString& text, const QKeySequence& key,
                            bool ViewChoices::*flag) {
    QAction* action = makeAction(this, iconName, text, key);
    action->setCheckable(true);
    action->setIconVisibleInMenu(false);
    connect(action, &QAction::triggered, this, [this, flag](bool on) { edit([&](ViewChoices& c) { c.*flag = on; }); });
    displayers_.emplace_back([this, action, flag] { action->setChecked(choices_.*flag); });
    return action;
}

QWidget* ViewBar::makeQuantityControls() {
    field_ = new QComboBox;
    component_ = new QComboBox;
    nameControl(field_, "field", tr("The field that colours the body"));
    nameControl(component_, "component", tr("The part of the field"));
    for (QComboBox* box : {field_, component_})
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    const auto choose = [this] {
        edit([this](ViewChoices& c) {
            const auto field = static_cast<FieldKind>(field_->currentData().toInt());
            const auto& offered = fields_.at(field);
            const auto component = static_cast<Component>(component_->currentData().toInt());
            const bool carriesOver = field == c.quantity.field || component != Component::Magnitude;
            c.quantity = {field, carriesOver && std::ranges::count(offered, component) > 0 ? component : offered[0]};
            if (c.range == RangeMode::Fixed)
                c.range = RangeMode::Typical;
        });
    };
    connect(field_, &QComboBox::activated, this, choose);
    connect(component_, &QComboBox::activated, this, choose);

    QSlider* deformation = shortSlider("deformation", tr("How much the deformation is magnified"), 0, 40);
    connect(deformation, &QSlider::valueChanged, this, [this](int value) {
        edit([&](ViewChoices& c) {
            c.deformation = std::pow(value / automaticDeformation, 2);
            c.trueScale = false;
        });
    });
    displayers_.emplace_back([this, deformation] {
        const QSignalBlocker quiet(deformation);
        deformation->setValue(qRound(automaticDeformation * std::sqrt(std::min(choices_.deformation, 4.0))));
    });
    auto* label = new QLabel(tr("Deform"));
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setIndent(6);
    QAction* options = makeAction(this, "colours", tr("Colours and more"));
    options->setMenu(makeOptionsMenu());
    return rowOfControls(
        {field_, component_, label, deformation, buttonFor(edges_), buttonFor(arrows_), buttonFor(options)}, 4);
}

QWidget* ViewBar::makeCutControls() {
    auto* axis = new QComboBox;
    nameControl(axis, "cutAxis", tr("The axis that the plane cuts"));
    axis->addItems({"x", "y", "z"});
    axis->setPlaceholderText("∠");
    connect(axis, &QComboBox::activated, this, [this](int index) {
        edit([&](ViewChoices& c) {
            c.cutAxis = index;
            c.cutTilt.reset();
        });
    });
    QSlider* place = shortSlider("cutPlace", tr("Where the plane cuts"), 1, 99);
    connect(place, &QSlider::valueChanged, this,
            [this](int value) { edit([&](ViewChoices& c) { c.cutShare = value / 100.0; }); });
    displayers_.emplace_back([this, axis, place] {
        const QSignalBlocker quiet(place);
        axis->setCurrentIndex(choices_.cutTilt ? -1 : choices_.cutAxis);
        place->setValue(qRound(100 * choices_.cutShare));
    });
    return rowOfControls(
        {axis, place, buttonFor(addSwitch("flip", tr("Keep the other side"), {}, &ViewChoices::cutFlipped))}, 4);
}

QMenu* ViewBar::makeOptionsMenu() {
    auto* menu = new QMenu(this);
    auto* maps = new QActionGroup(menu);
    const auto addMap = [&](const QString& text, std::optional<ColourMap> map) {
        QAction* action = menu->addAction(text, this, [this, map] { edit([&](ViewChoices& c) { c.map = map; }); });
        maps->addAction(action)->setCheckable(true);
        displayers_.emplace_back([this, action, map] { action->setChecked(choices_.map == map); });
    };
    addMap(tr("Colours to suit the field"), std::nullopt);
    addMap(tr("Viridis"), ColourMap::Viridis);
    addMap(tr("Inferno"), ColourMap::Inferno);
    addMap(tr("Blue to red"), ColourMap::BlueRed);
    addMap(tr("Grey"), ColourMap::Grey);
    menu->addSeparator();
    addRangeChoices(menu);
    menu->addSeparator();
    menu->addAction(addSwitch("exact", tr("Deform at true scale"), {}, &ViewChoices::trueScale));
    menu->addAction(addSwitch("load", tr("Show supports and loads"), {}, &ViewChoices::boundaries));
    menu->addAction(addSwitch("probe", tr("Show probes"), {}, &ViewChoices::probes));
    return menu;
}

void ViewBar::addRangeChoices(QMenu* menu) {
    auto* ranges = new QActionGroup(menu);
    const auto addRange = [&](const QString& text, RangeMode mode) {
        QAction* action = menu->addAction(text, this, [this, mode] {
            const std::optional<double> peak = mode == RangeMode::Fixed ? askForPeak(this, presentPeak_) : presentPeak_;
            edit([&](ViewChoices& c) {
                c.range = peak ? mode : c.range;
                c.fixedPeak = peak.value_or(c.fixedPeak);
            });
        });
        ranges->addAction(action)->setCheckable(true);
        displayers_.emplace_back([this, action, mode] { action->setChecked(choices_.range == mode); });
    };
    addRange(tr("Range without rare peaks"), RangeMode::Typical);
    addRange(tr("Full range"), RangeMode::Full);
    addRange(tr("Fixed range…"), RangeMode::Fixed);
}

QMenu* ViewBar::makeViewsMenu() {
    auto* menu = new QMenu(this);
    const auto addView = [&](const QString& text, Orientation from) {
        menu->addAction(text, this, [this, from] { emit orientationRequested(from); });
    };
    addView(tr("Oblique"), {});
    addView(tr("Front"), {0, 0});
    addView(tr("Back"), {180, 0});
    addView(tr("Left"), {-90, 0});
    addView(tr("Right"), {90, 0});
    addView(tr("Top"), {0, 90});
    addView(tr("Bottom"), {0, -90});
    return menu;
}

QList<QAction*> ViewBar::controls() const {
    return {fit_, edges_, arrows_, cut_, revolve_, pin_};
}

void ViewBar::setChoices(const ViewChoices& choices) {
    edit([&](ViewChoices& c) { c = choices; });
}

void ViewBar::edit(const std::function<void(ViewChoices&)>& change) {
    const ViewChoices before = choices_;
    change(choices_);
    display();
    if (choices_ != before)
        emit changed();
}

void ViewBar::offer(const Results* results, int dimension, bool axisymmetric) {
    quantityControls_->setEnabled(results != nullptr);
    edges_->setEnabled(results != nullptr);
    arrows_->setEnabled(results != nullptr);
    pin_->setEnabled(pin_->isChecked() || (results && results->complete));
    auto fields = results ? decltype(fields_)() : fields_;
    for (const FieldKind field : results ? fieldsOf(*results) : std::vector<FieldKind>())
        fields[field] = componentsOf(field, *results->body);
    if (fields == fields_ && dimension == dimension_ && axisymmetric == axisymmetric_)
        return;
    fields_ = std::move(fields);
    dimension_ = dimension;
    axisymmetric_ = axisymmetric;
    display();
}

void ViewBar::display() {
    std::vector<FieldKind> kinds;
    for (const auto& offered : fields_)
        kinds.push_back(offered.first);
    offerKinds(*field_, kinds, choices_.quantity.field, [](FieldKind field) { return labelOf(field); });
    const auto& components = fields_.at(static_cast<FieldKind>(field_->currentData().toInt()));
    offerKinds(*component_, components, choices_.quantity.component, [](Component part) { return nameOf(part); });
    component_->setVisible(components.size() > 1);
    cut_->setEnabled(dimension_ == 3);
    cutButton_->setVisible(dimension_ == 3);
    cutControls_->setVisible(dimension_ == 3 && choices_.cut);
    revolve_->setEnabled(axisymmetric_);
    revolveButton_->setVisible(axisymmetric_);
    viewsButton_->setVisible(dimension_ == 3 || (axisymmetric_ && choices_.revolved));
    for (const auto& show : displayers_)
        show();
}

} // namespace fracvisco::ui
