#include "ui/lab/ShelfBackup.h"

#include "core/base/Files.h"
#include "ui/widgets/Text.h"

#include <QDir>
#include <QUuid>

#include <fmt/format.h>

namespace fracvisco::ui {

ShelfBackup::ShelfBackup(MaterialShelf& shelf, const QString& folder, QObject* parent)
    : QObject(parent), shelf_(shelf), own_(folder + u'/' + QUuid::createUuid().toString(QUuid::Id128)),
      lock_(own_ + ".lock") {
    delay_.setSingleShot(true);
    delay_.setInterval(500);
    connect(&delay_, &QTimer::timeout, this, &ShelfBackup::flush);
    connect(&shelf, &MaterialShelf::changed, &delay_, qOverload<>(&QTimer::start));
    recover(folder);
}

ShelfBackup::~ShelfBackup() {
    if (std::uncaught_exceptions() == 0)
        QDir(own_).removeRecursively();
}

void ShelfBackup::recover(const QString& folder) {
    for (const QFileInfo& left : QDir(folder).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        QLockFile owner(left.filePath() + ".lock");
        owner.setStaleLockTime(0);
        if (!owner.tryLock())
            continue;
        const MaterialFolder found = loadMaterialFolder(toPath(left.filePath()));
        for (const SavedMaterial& saved : found.materials)
            shelf_.add(saved.material, saved.source);
        if (flush() && found.problems.empty())
            QDir(left.filePath()).removeRecursively();
    }
}

bool ShelfBackup::flush() try {
    const std::vector<const ShelvedMaterial*> unsaved = shelf_.unsaved();
    const std::filesystem::path folder = toPath(own_);
    if (!unsaved.empty()) {
        createFolder(folder);
        lock_.tryLock();
    }
    const auto pathOf = [&](std::size_t i) { return folder / fmt::format("{:04}.toml", i); };
    for (std::size_t i = 0; i < unsaved.size(); ++i)
        writeAtomically(pathOf(i), materialText(unsaved[i]->material, unsaved[i]->source.toStdString()));
    for (std::size_t i = unsaved.size(); QFile::remove(toQt(pathOf(i).string()));)
        ++i;
    return true;
} catch (const std::runtime_error&) {
    // Closing still asks about them.
    return false;
}

} // namespace fracvisco::ui
