#include "ui/charts/Saving.h"

#include "core/base/Files.h"
#include "ui/widgets/Dialogs.h"

#include <QBuffer>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFile>
#include <QFileDialog>
#include <QFormLayout>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSpinBox>

namespace fracvisco::ui {

QString pathText(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

QString fileStem(const QString& title, const QString& fallback) {
    const QRegularExpression gaps(QStringLiteral("[^\\p{L}\\p{N}]+"));
    const QString stem = title.toLower().split(gaps, Qt::SkipEmptyParts).join(u'-').left(60);
    return stem.isEmpty() ? fallback : stem;
}

std::optional<std::filesystem::path> askForFile(QWidget* parent, const QString& stem, const QString& suffix) {
    QFileDialog dialog(parent, QObject::tr("Save as %1").arg(suffix.toUpper()));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilter(QObject::tr("%1 files (*.%2)").arg(suffix.toUpper(), suffix));
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(stem + u'.' + suffix);
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return std::nullopt;
    return std::filesystem::path(QFile::encodeName(dialog.selectedFiles().first()).toStdString());
}

std::optional<QSize> askForSize(QWidget* parent, const QString& title, QSize suggested) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* form = new QFormLayout(&dialog);
    auto* presets = new QComboBox;
    for (const QSize size : {suggested, QSize(640, 360), QSize(1280, 720), QSize(1920, 1080), QSize(3840, 2160)})
        if (presets->findData(size) < 0)
            presets->addItem(QStringLiteral("%1 × %2").arg(size.width()).arg(size.height()), size);
    form->addRow(QObject::tr("&Size"), presets);
    const auto addSide = [&](const QString& label, const char* name, int pixels) {
        auto* side = new QSpinBox;
        side->setObjectName(name);
        side->setRange(160, 8192);
        side->setSuffix(QObject::tr(" pixels"));
        side->setValue(pixels);
        form->addRow(label, side);
        return side;
    };
    QSpinBox* width = addSide(QObject::tr("&Width"), "width", suggested.width());
    QSpinBox* height = addSide(QObject::tr("&Height"), "height", suggested.height());
    QObject::connect(presets, &QComboBox::activated, &dialog, [=] {
        width->setValue(presets->currentData().toSize().width());
        height->setValue(presets->currentData().toSize().height());
    });
    form->addRow(makeDialogButtons(dialog, QObject::tr("OK")));
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    return QSize(width->value(), height->value());
}

void reportSaveFailure(QWidget* parent, const QString& reason) {
    auto* box = new QMessageBox(QMessageBox::Warning, QObject::tr("Not saved"), reason, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

std::optional<std::filesystem::path> askAndWrite(QWidget* parent, const QString& stem, const QString& suffix,
                                                 const std::function<void(const std::filesystem::path&)>& write) {
    auto path = askForFile(parent, stem, suffix);
    try {
        if (path)
            write(*path);
    } catch (const std::exception& error) {
        reportSaveFailure(parent, QString::fromUtf8(error.what()));
        return std::nullopt;
    }
    return path;
}

void writePng(const std::filesystem::path& path, const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw RunError("The picture could not be drawn. Try a smaller size.");
    writeAtomically(path, buffer.data().toStdString());
}

} // namespace fracvisco::ui
