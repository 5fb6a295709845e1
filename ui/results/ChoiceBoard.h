#pragma once

#include "core/mesh/Mesh.h"
#include "ui/charts/ColourMap.h"
#include "ui/runs/ViewChoices.h"

#include <QKeySequence>
#include <QObject>

#include <functional>
#include <map>

class QAction;
class QSlider;
class QWidget;

namespace fracvisco::ui {

/// What the body on show has for the controls to offer.
struct ViewOffer {
    std::map<FieldKind, std::vector<Component>> fields{{FieldKind::Displacement, {Component::Magnitude}}};
    std::vector<std::string> materials;
    std::vector<std::string> supports; ///< The named ones that move.
    int dimension = 2;
    bool axisymmetric = false;
    bool hasResults = false;
    bool plain = false; ///< Whether there is no OpenGL.
    Point low{};        ///< The corners of the body's box.
    Point high{};
    ColourScale colours;
    std::string unit;
    std::vector<double> levels;
    bool operator==(const ViewOffer&) const = default;
};

/// The choices that the controls above the body share. Controls edit them here, and are told when to show them anew.
class ChoiceBoard : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const ViewChoices& choices() const { return choices_; }
    void edit(const std::function<void(ViewChoices&)>& change);
    const ViewOffer& offered() const { return offered_; }
    void offer(ViewOffer offered);
    /// The direction from the body to the eye, which a new plane faces.
    std::function<Point()> towardsEye;

    void onDisplay(std::function<void()> show) { displayers_.push_back(std::move(show)); }
    void display();

    /// A checkable action of `owner`.
    QAction* addSwitch(QWidget* owner, const char* iconName, const QString& text, const QKeySequence& key,
                       const std::function<bool(const ViewChoices&)>& isOn,
                       const std::function<void(ViewChoices&, bool)>& turn);
    QAction* addFlag(QWidget* owner, const char* iconName, const QString& text, const QKeySequence& key,
                     bool ViewSettings::*flag);
    QSlider* addSlider(const char* name, const QString& description, int low, int high,
                       const std::function<double(const ViewChoices&)>& value,
                       const std::function<void(ViewChoices&, int)>& move);

signals:
    void changed();

private:
    ViewChoices choices_;
    ViewOffer offered_;
    std::vector<std::function<void()>> displayers_;
};

QWidget* rowOfControls(std::initializer_list<QWidget*> controls);
/// Quiet words before a control.
QWidget* captionLabel(const QString& text);

} // namespace fracvisco::ui
