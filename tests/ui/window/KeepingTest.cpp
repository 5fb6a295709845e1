#include "core/base/Files.h"
#include "core/study/ConvergenceTables.h"
#include "tests/ui/window/Bench.h"

#include "ui/charts/Saving.h"
#include "ui/studies/ConvergencePanel.h"

#include <QTest>
#include <QtWidgets>

#include <csignal>
#include <sys/resource.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

/// While it lives, a write fails beyond this many bytes of a file, as it does on a full disk.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        getrlimit(RLIMIT_FSIZE, &usual_);
        const rlimit small{bytes, usual_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &small);
    }
    ~FullDisk() {
        setrlimit(RLIMIT_FSIZE, &usual_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit usual_{};
};

class Keeping : public Bench {
protected:
    std::map<std::string, std::string> filesOnDisk() const {
        std::map<std::string, std::string> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path()))
            files[entry.path()] = entry.is_directory() ? "" : readBytes(entry.path());
        return files;
    }

    /// Agrees to every question of the export, and returns what it then reports.
    QString exportTo(const QString& action, const std::string& name) {
        QString report;
        QTimer agree;
        QObject::connect(&agree, &QTimer::timeout, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
                report = box->text();
                box->close();
            } else if (auto* files = qobject_cast<QFileDialog*>(dialog)) {
                files->setOption(QFileDialog::DontConfirmOverwrite);
                files->findChild<QLineEdit*>("fileNameEdit")->setText(ui::pathText(folder.path() / name));
                dialog->accept();
            } else if (dialog != nullptr) {
                for (auto* side : dialog->findChildren<QSpinBox*>())
                    side->setValue(240);
                dialog->accept();
            }
        });
        QObject::connect(window->statusBar(), &QStatusBar::messageChanged, &agree, [&](const QString& text) {
            if (text.contains("Saved"))
                report = text;
        });
        window->statusBar()->clearMessage();
        agree.start(5);
        trigger(action);
        waitUntil([&] { return !report.isEmpty(); });
        return report;
    }

    void typeIntoTheText(const char* words) {
        click("page Text");
        auto& text = find<QPlainTextEdit>("case text");
        text.setFocus();
        text.moveCursor(QTextCursor::End);
        text.insertPlainText(words);
        settle();
    }
};

TEST_F(Keeping, UnsavedEditsAreNotLostByClosingOrByABadFile) {
    openBlock();
    type("material.0.relaxation.alpha", "0.3");
    answer("OK");
    drop(folder.write("broken.toml", "format = 1\n[geometry\n"));
    EXPECT_THAT(asked.back().toStdString(), HasSubstr("broken.toml:2"));
    answer("Cancel");
    EXPECT_FALSE(window->close());
    answer("Save");
    EXPECT_TRUE(window->close());
    EXPECT_EQ(CaseFile::load(folder.path() / "block.toml").number("material.0.relaxation.alpha"), 0.3);
}

TEST_F(Keeping, EditsComeBackAfterAKill) {
    openBlock();
    type("material.0.relaxation.alpha", "0.37");
    typeIntoTheText("# half a thought");
    const QDir store(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unsaved");
    waitUntil([&] {
        const QFileInfoList copies = store.entryInfoList({"*.json"});
        return !copies.isEmpty() &&
               readBytes(copies.front().filePath().toStdString()).find("thought") != std::string::npos;
    });
    QFile::copy(store.filePath(store.entryList({"*.json"}).front()), store.filePath("killed.json"));
    window = std::make_unique<ui::MainWindow>();
    window->show();
    answer("Restore");
    window->commands().offerLeftovers();
    settle();
    EXPECT_EQ(results().model.materials[0].lawValues.number("alpha"), 0.37);
    EXPECT_EQ(file().path(), folder.path() / "block.toml");
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_FALSE(store.exists("killed.json"));
    EXPECT_THAT(window->document().draft().value_or(""), testing::EndsWith("# half a thought"));
}

TEST_F(Keeping, TextThatDoesNotParseIsNeitherLostNorTakenForSaved) {
    openBlock();
    typeIntoTheText("# an hour of work\n[unclosed");
    click("page Tune");
    EXPECT_TRUE(window->isWindowModified());
    type("material.0.relaxation.alpha", "0.3");
    answer("Cancel");
    trigger("Save");
    EXPECT_THAT(asked.back().toStdString(), HasSubstr("has not been applied"));

    click("page Text");
    EXPECT_TRUE(find<QPlainTextEdit>("case text").toPlainText().endsWith("[unclosed"));
    EXPECT_THAT(find<QLabel>("text complaint").text().toStdString(), HasSubstr("Not applied. Line"));
    click("Revert");
    EXPECT_EQ(find<QPlainTextEdit>("case text").toPlainText().toStdString(), file().text());
    trigger("Save");
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Keeping, WhatAnotherProgramWroteIsReplacedOnlyOnRequest) {
    openBlock();
    type("material.0.relaxation.alpha", "0.3");
    folder.write("block.toml", "# theirs");
    answer("Cancel");
    trigger("Save");
    EXPECT_EQ(readBytes(file().path()), "# theirs");
    answer("Replace");
    trigger("Save");
    EXPECT_EQ(readBytes(file().path()), file().text());
    EXPECT_FALSE(window->document().hasChangedOnDisk());
}

TEST_F(Keeping, AFullDiskIsReportedAndLeavesEveryOldFile) {
    openBlock();
    const std::vector<std::pair<QString, std::string>> exports{
        {"Save", "block.toml"},     {"Save a report", "ré port.html"}, {"exportPicture", "a.png"},
        {"exportGif", "a.gif"},     {"exportPlotPNG", "b.png"},        {"exportPlotSVG", "b.svg"},
        {"exportPlotPDF", "b.pdf"}, {"exportPlotCSV", "b.csv"},        {"exportProbes", "c.csv"},
        {"exportFields", "d é.pvd"}};
    type("material.0.relaxation.alpha", "0.3");
    for (const auto& [action, name] : exports)
        if (name != "block.toml")
            folder.write(name, "old");
    window->view().findChild<QComboBox*>("speed")->setCurrentText("4×");
    const auto before = filesOnDisk();
    for (const auto& [action, name] : exports) {
        std::optional<FullDisk> full(300);
        const QString report = exportTo(action, name);
        full.reset();
        EXPECT_THAT(report.toStdString(), testing::AllOf(HasSubstr(folder.path() / std::filesystem::path(name).stem()),
                                                         testing::Not(HasSubstr("Saved"))));
        EXPECT_EQ(filesOnDisk(), before) << name;
    }
    EXPECT_TRUE(window->isWindowModified());
}

TEST_F(Keeping, FieldsReplaceThoseOfALongerRunAndSayWhenTheyAreOutOfDate) {
    openBlock();
    EXPECT_EQ(exportTo("exportFields", "d é.pvd").trimmed(), "Saved d é.pvd");
    window->document().set("time.steps", "4");
    settle();
    type("material.0.relaxation.alpha", "7");
    EXPECT_THAT(exportTo("exportFields", "d é.pvd").toStdString(), HasSubstr("earlier state"));
    EXPECT_EQ(QDir(folder.path() / "d é").entryList(QDir::Files).size(), 5);
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot).size(), 3);
}

TEST_F(Keeping, TheConvergenceTableIsSavedFromItsMenu) {
    open(CaseFile::load(sourcePath("resources/examples/unit-square-smooth.toml")));
    auto& convergence = *window->findChild<ui::ConvergencePanel*>();
    for (auto* levels : convergence.findChildren<QSpinBox*>())
        levels->setValue(2);
    convergence.start();
    waitUntil([&] { return !convergence.isRunning(); });
    for (const char* suffix : {"csv", "tex"}) {
        answer(ui::pathText(folder.path() / "errors"));
        trigger(suffix);
    }
    EXPECT_EQ(readBytes(folder.path() / "errors.csv"), convergenceCsv(*convergence.study()));
    EXPECT_THAT(readBytes(folder.path() / "errors.tex"), HasSubstr("\\begin{tabular}"));
}

} // namespace
} // namespace fracvisco::test
