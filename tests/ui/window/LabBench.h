#pragma once

#include "tests/ui/window/Bench.h"
#include "ui/charts/ChartView.h"
#include "ui/lab/FitPage.h"
#include "ui/lab/MaterialLab.h"

#include <QSignalSpy>
#include <QTest>
#include <QtWidgets>

namespace fracvisco::test {

/// The lab's controls, found as a screen reader names them.
class Lab : public Bench {
protected:
    ui::MaterialLab& lab() const { return window->lab(); }

    void showLab(ui::MaterialLab::Page page) {
        window->showSection(ui::MainWindow::Section::Lab);
        lab().showPage(page);
        drainEvents();
    }

    template <class Widget>
    Widget& control(const QString& name) const {
        for (Widget* widget : lab().findChildren<Widget*>())
            if (widget->isVisible() && widget->accessibleName().startsWith(name))
                return *widget;
        throw std::runtime_error("nothing on show in the lab is called " + name.toStdString());
    }

    void rest() {
        drainEvents();
        waitUntil([this] { return !lab().fitPage().isBusy(); });
        settle();
    }

    void push(const QString& name) {
        auto& button = control<QAbstractButton>(name);
        QTest::mouseClick(&button, Qt::LeftButton, {}, QPoint(8, button.height() / 2));
        rest();
    }

    void enter(const QString& name, const QString& text) {
        auto& field = control<QLineEdit>(name);
        field.selectAll();
        QTest::keyClicks(&field, text);
        if (qobject_cast<QDialog*>(field.window()) == nullptr || name == "Tolerance")
            QTest::keyClick(&field, Qt::Key_Return);
        rest();
    }

    void pick(const QString& name, const QString& label) {
        auto& box = control<QComboBox>(name);
        box.setCurrentIndex(box.findText(label, Qt::MatchStartsWith));
        ASSERT_GE(box.currentIndex(), 0) << label.toStdString();
        emit box.activated(box.currentIndex());
        rest();
    }

    void confirm() {
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_TRUE(dialog != nullptr && QTest::qWaitForWindowExposed(dialog));
        QPushButton* button = dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
        waitUntil([button] { return button->isEnabled(); });
        const QSignalSpy clicks(button, &QAbstractButton::clicked);
        QTest::mouseClick(button, Qt::LeftButton);
        EXPECT_EQ(clicks.size(), 1);
        rest();
    }

    QListWidgetItem& listed(const QString& name) const {
        return *control<QListWidget>("Materials").findItems(name, Qt::MatchStartsWith).at(0);
    }
    void select(const QString& name) const {
        control<QListWidget>("Materials").setCurrentItem(&listed(name));
        drainEvents();
    }
    const ui::Chart& chart(const QString& name) const { return control<ui::ChartView>(name).chart(); }
    std::string words(const QString& name) const { return control<QLabel>(name).text().toStdString(); }

    std::string outcome() {
        waitUntil([this] { return !words("Outcome").starts_with("Working"); });
        drainEvents();
        const auto& label = control<QLabel>("Outcome");
        EXPECT_GE(label.height(), label.heightForWidth(label.width())) << "It is clipped.";
        return words("Outcome");
    }

    void dropText(const std::string& name, const std::string& text) {
        drop(folder.write(name, text));
        rest();
    }

    const Fit& fit() const {
        const std::optional<Fit>& found = lab().fitPage().fit();
        if (!found)
            throw std::runtime_error("there is no fit");
        return *found;
    }
};

} // namespace fracvisco::test
