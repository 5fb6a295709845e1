#include "ui/document/Autosave.h"

#include "core/base/Files.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

namespace fracvisco::ui {

Autosave::Autosave(Document& document, QString folder, QObject* parent)
    : QObject(parent), document_(document), folder_(std::move(folder)),
      record_(QDir(folder_).filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")), lock_(record_ + ".lock") {
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Autosave::flush);
    connect(&document_, &Document::saved, this, &Autosave::flush);
    for (const auto signal : {&Document::changed, &Document::draftChanged})
        connect(&document_, signal, this, [this] {
            if (!delay_.isActive())
                delay_.start();
        });
}

Autosave::~Autosave() {
    blockSignals(true);
    if (std::uncaught_exceptions() > 0)
        flush();
    else
        discard();
}

void Autosave::discard() {
    delay_.stop();
    QFile::remove(record_);
}

bool Autosave::flush() {
    if (!document_.isModified()) {
        discard();
        return true;
    }
    QDir().mkpath(folder_);
    if (!lock_.isLocked())
        lock_.tryLock(0);
    QJsonObject record{{"path", QString::fromStdString(document_.file().path().string())},
                       {"text", QString::fromStdString(document_.file().text())}};
    if (const std::optional<std::string>& draft = document_.draft())
        record["draft"] = QString::fromStdString(*draft);
    try {
        writeAtomically(record_.toStdString(), QJsonDocument(record).toJson().toStdString());
    } catch (const RunError& error) {
        emit failed(tr("No safety copy of the edits could be kept: %1").arg(error.what()));
        return false;
    }
    return true;
}

std::vector<Leftover> Autosave::leftovers() const {
    std::vector<Leftover> found;
    for (const QFileInfo& entry : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0); // Only the death of its owner frees a lock.
        if (!lock.tryLock(0))
            continue;
        try {
            const QJsonDocument record =
                QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(entry.filePath().toStdString())));
            if (record["text"].isString())
                found.push_back(
                    {CaseFile(record["text"].toString().toStdString(), record["path"].toString().toStdString()),
                     record["draft"].isString() ? std::optional(record["draft"].toString().toStdString())
                                                : std::nullopt,
                     entry.lastModified(), entry.filePath()});
        } catch (const InputError&) {
            continue; // Not one of ours, so it is neither offered nor removed.
        }
    }
    return found;
}

} // namespace fracvisco::ui
