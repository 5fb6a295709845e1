#pragma once

#include "ui/runs/ViewChoices.h"
#include "ui/scene/Camera.h"

#include <QWidget>

#include <map>

class QActionGroup;
class QComboBox;
class QMenu;
class QSlider;

namespace fracvisco::ui {

/// The controls above the body. They edit a ViewChoices.
class ViewBar : public QWidget {
    Q_OBJECT

public:
    explicit ViewBar(QWidget* parent = nullptr);

    const ViewChoices& choices() const { return choices_; }
    void setChoices(const ViewChoices& choices);
    /// Offers what the body on show has. `results` is null for a bare mesh.
    void offer(const Results* results, int dimension, bool axisymmetric);
    /// The top of the colour bar, from which a fixed range starts.
    void setPresentPeak(double peak) { presentPeak_ = peak; }

    QAction* pinAction() const { return pin_; }
    QList<QAction*> controls() const;

signals:
    void changed();
    void fitRequested();
    void orientationRequested(const fracvisco::ui::Orientation& orientation);

private:
    QAction* addSwitch(const char* iconName, const QString& text, const QKeySequence& key, bool ViewChoices::*flag);
    QWidget* makeQuantityControls();
    QWidget* makeCutControls();
    QMenu* makeOptionsMenu();
    QMenu* makeViewsMenu();
    void addRangeChoices(QMenu* menu);
    void edit(const std::function<void(ViewChoices&)>& change);
    void display();

    ViewChoices choices_;
    std::map<FieldKind, std::vector<Component>> fields_{{FieldKind::Displacement, {Component::Magnitude}}};
    int dimension_ = 0;
    bool axisymmetric_ = false;
    double presentPeak_ = 1;
    std::vector<std::function<void()>> displayers_; ///< Each shows the choices in one control.
    QWidget* quantityControls_ = nullptr;
    QWidget* cutControls_ = nullptr;
    QWidget* cutButton_ = nullptr;
    QWidget* revolveButton_ = nullptr;
    QWidget* viewsButton_ = nullptr;
    QComboBox* field_ = nullptr;
    QComboBox* component_ = nullptr;
    QAction* edges_ = nullptr;
    QAction* arrows_ = nullptr;
    QAction* cut_ = nullptr;
    QAction* revolve_ = nullptr;
    QAction* fit_ = nullptr;
    QAction* pin_ = nullptr;
};

} // namespace fracvisco::ui
