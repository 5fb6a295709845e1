#include "ui/lab/MaterialShelf.h"

#include "core/base/Files.h"
#include "ui/document/CaseText.h"
#include "ui/widgets/Text.h"

#include <QFile>
#include <QStandardPaths>

namespace fracvisco::ui {
namespace {

std::filesystem::path savedFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "materials";
}

} // namespace

QString ShelvedMaterial::name() const {
    return material.name.empty() ? QObject::tr("Material %1").arg(position + 1) : toQt(material.name).simplified();
}

bool ShelvedMaterial::isEdited() const {
    CaseFile atOwnTemperature = edited;
    atOwnTemperature.erase("temperature");
    return provenance != Provenance::OpenCase && !(atOwnTemperature == original);
}

MaterialShelf::MaterialShelf(Document& document, QObject* parent) : QObject(parent), document_(document) {
    for (const auto& [provenance, path] :
         {std::pair{Provenance::Preset, resourcePath("presets")}, {Provenance::Saved, savedFolder()}}) {
        const MaterialFolder folder = loadMaterialFolder(path);
        for (const SavedMaterial& saved : folder.materials)
            shelve(provenance, saved);
        for (const std::string& problem : folder.problems)
            problem_ += (problem_.isEmpty() ? "" : "\n") + toQt(problem);
    }
    current_ = 0;
    connect(&document, &Document::changed, this, &MaterialShelf::followDocument);
    connect(&document, &Document::opened, this, [this] { current_ = 0; });
    followDocument();
}

void MaterialShelf::shelve(Provenance provenance, const SavedMaterial& saved) {
    const CaseFile text(materialText(saved.material, saved.source), saved.path);
    current_ = static_cast<int>(entries_.size());
    entries_.push_back({provenance, materialsOf(text).front(), toQt(saved.source), 0, text, text});
}

void MaterialShelf::followDocument() {
    const std::vector<Material> materials = document_.model() ? document_.model()->materials : std::vector<Material>{};
    const auto had = static_cast<int>(std::ranges::count(entries_, Provenance::OpenCase, &ShelvedMaterial::provenance));
    const auto has = static_cast<int>(materials.size());
    entries_.erase(entries_.begin() + std::min(had, has), entries_.begin() + had);
    for (int position = had; position < has; ++position)
        entries_.insert(entries_.begin() + position, {.provenance = Provenance::OpenCase,
                                                      .source = tr("From the open case, which the sliders change."),
                                                      .position = position});
    if (current_ > 0)
        current_ = current_ >= had ? current_ + has - had : std::min(current_, std::max(0, has - 1));

    bool relisted = had != has;
    for (int position = 0; position < has; ++position) {
        relisted |= entries_[position].material.name != materials[position].name;
        entries_[position].material = materials[position];
    }
    if (relisted)
        emit listChanged();
    emit changed();
}

std::vector<int> MaterialShelf::shown() const {
    std::vector<int> indices;
    for (int index = 0; index < std::ssize(entries_); ++index)
        if (index == current_ || entries_[index].overlaid)
            indices.insert(index == current_ ? indices.begin() : indices.end(), index);
    return indices;
}

QStringList MaterialShelf::unsavedNames() const {
    QStringList names;
    for (const ShelvedMaterial* entry : unsaved())
        names << entry->name();
    return names;
}

std::vector<const ShelvedMaterial*> MaterialShelf::unsaved() const {
    const auto isInCase = [this](const Material& material) {
        return std::ranges::any_of(entries_, [&](const ShelvedMaterial& entry) {
            return entry.provenance == Provenance::OpenCase &&
                   materialText(entry.material, {}) == materialText(material, {});
        });
    };
    std::vector<const ShelvedMaterial*> found;
    for (const ShelvedMaterial& entry : entries_) {
        const bool fitted = entry.provenance == Provenance::Unsaved && entry.original.path().empty();
        if ((fitted || entry.isEdited()) && !isInCase(entry.material))
            found.push_back(&entry);
    }
    return found;
}

int MaterialShelf::colourOf(int index) const {
    std::array<bool, 8> taken{};
    std::size_t colour = 0;
    for (int entry = 0; entry <= index; ++entry) {
        colour = entry % taken.size();
        if (entry != current_ && !entries_[entry].overlaid)
            continue;
        for (std::size_t tries = 0; tries < taken.size() && taken[colour]; ++tries)
            colour = (colour + 1) % taken.size();
        taken[colour] = true;
    }
    return static_cast<int>(colour);
}

const CaseFile& MaterialShelf::file() const {
    return current()->provenance == Provenance::OpenCase ? document_.file() : current()->edited;
}

std::string MaterialShelf::table() const {
    return keyOf("material", current()->position);
}

QString MaterialShelf::problem() const {
    const std::optional<InputError>& error = document_.error();
    if (error && current() != nullptr && current()->provenance == Provenance::OpenCase)
        return isWithin(error->origin().key, table()) ? toQt(error->message())
                                                      : tr("The open case has an error: %1").arg(error->what());
    return problem_;
}

void MaterialShelf::announce() {
    problem_.clear();
    emit listChanged();
    emit changed();
}

void MaterialShelf::select(int index) {
    if (index < 0 || index >= std::ssize(entries_) || index == current_)
        return;
    ShelvedMaterial& left = entries_[current_];
    if (left.isEdited() && !problem_.isEmpty())
        putMaterial(left.edited, 0, left.material); // Its refused values would otherwise stay without their message.
    current_ = index;
    announce();
}

void MaterialShelf::selectInCase(int position) {
    if (position < std::ssize(entries_) && entries_[position].provenance == Provenance::OpenCase)
        select(position);
}

void MaterialShelf::setOverlaid(int index, bool overlaid) {
    entries_.at(index).overlaid = overlaid;
    emit listChanged();
    emit changed();
}

void MaterialShelf::edit(const std::function<void(CaseFile&)>& change) {
    ShelvedMaterial& entry = entries_.at(current_);
    if (entry.provenance == Provenance::OpenCase) {
        document_.edit(tr("Change %1").arg(entry.name()), change);
        return;
    }
    const bool wasEdited = entry.isEdited();
    try {
        change(entry.edited);
        entry.material = materialsOf(entry.edited).front();
        problem_.clear();
    } catch (const InputError& error) {
        problem_ = toQt(error.message());
    }
    if (wasEdited != entry.isEdited())
        emit listChanged();
    emit changed();
}

void MaterialShelf::revert() {
    edit([this](CaseFile& file) { file = current()->original; });
}

void MaterialShelf::add(const Material& material, const std::string& source) {
    std::erase_if(entries_, [&](const ShelvedMaterial& entry) {
        return entry.provenance == Provenance::Unsaved && entry.original.path().empty() && !entry.isEdited() &&
               entry.material.name == material.name && entry.material.lawName == material.lawName;
    });
    shelve(Provenance::Unsaved, {material, source});
    announce();
}

void MaterialShelf::import(const std::filesystem::path& path) {
    try {
        shelve(Provenance::Unsaved, loadMaterial(path));
        announce();
    } catch (const InputError& error) {
        problem_ = error.what();
        emit changed();
    }
}

std::filesystem::path MaterialShelf::savedPath(const std::string& name) {
    return savedFolder() / materialFileName(name);
}

void MaterialShelf::save(const std::string& name, const std::string& source) {
    SavedMaterial saved{current()->material, source, savedPath(name)};
    saved.material.name = name;
    createFolder(savedFolder());
    writeAtomically(saved.path, materialText(saved.material, source));
    if (current()->provenance == Provenance::Unsaved)
        entries_.erase(entries_.begin() + current_);
    else if (current()->isEdited())
        revert();
    std::erase_if(entries_, [&](const ShelvedMaterial& entry) {
        return entry.provenance == Provenance::Saved && entry.original.path() == saved.path;
    });
    shelve(Provenance::Saved, saved);
    announce();
}

void MaterialShelf::removeCurrent() {
    const ShelvedMaterial& entry = entries_.at(current_);
    const QString path = toQt(entry.original.path().string());
    if (entry.provenance == Provenance::Saved && QFile::exists(path) && !QFile::moveToTrash(path) &&
        !QFile::remove(path)) {
        problem_ = tr("%1 could not be removed. Check that its folder may be written to.").arg(path);
        emit changed();
        return;
    }
    entries_.erase(entries_.begin() + current_);
    current_ = std::max(0, current_ - 1);
    announce();
}

} // namespace fracvisco::ui
