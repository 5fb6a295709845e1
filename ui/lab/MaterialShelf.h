#pragma once

#include "core/materialfile/MaterialFile.h"
#include "ui/document/Document.h"

namespace fracvisco::ui {

enum class Provenance { OpenCase, Preset, Saved, Unsaved };

struct ShelvedMaterial {
    Provenance provenance = Provenance::Preset;
    Material material; ///< The last state that read without error.
    QString source;
    int position = 0;               ///< Among the [[material]] entries of its file.
    CaseFile original = CaseFile(); ///< Of all but the open case, whose text the document holds.
    CaseFile edited = CaseFile();
    bool overlaid = false;

    QString name() const;
    /// Looking at it at another temperature is no change to it.
    bool isEdited() const;
};

/// The materials in the lab: those of the open case, the presets, the user's own and fresh fits. One is current.
class MaterialShelf : public QObject {
    Q_OBJECT
public:
    explicit MaterialShelf(Document& document, QObject* parent = nullptr);

    Document& document() const { return document_; }
    const std::vector<ShelvedMaterial>& entries() const { return entries_; }
    int currentIndex() const { return current_; }
    /// Null only if there is no case and no preset.
    const ShelvedMaterial* current() const { return entries_.empty() ? nullptr : &entries_[current_]; }
    /// The current one first, then those that are overlaid.
    std::vector<int> shown() const;
    /// Those that were fitted or changed here, and would be gone once the program ends.
    std::vector<const ShelvedMaterial*> unsaved() const;
    QStringList unsavedNames() const;
    /// For seriesColour(). The colours repeat down the list, but not among those shown.
    int colourOf(int index) const;

    /// The text that holds the current material, and its table there, such as "material.0".
    const CaseFile& file() const;
    std::string table() const;
    /// Why that text does not read, or the last thing asked could not be done.
    QString problem() const;

    void select(int index);
    void selectInCase(int position);
    void setOverlaid(int index, bool overlaid);

    /// Changes the current material: in the open case as a step that can be undone, otherwise in the lab alone.
    void edit(const std::function<void(CaseFile&)>& change);
    void revert();

    /// It takes the place of an earlier fit of the same name and law, unless that was edited.
    void add(const Material& material, const std::string& source);
    void import(const std::filesystem::path& path);
    /// Where a material of this name is kept.
    static std::filesystem::path savedPath(const std::string& name);
    /// Saves the current material under a name. Throws RunError.
    void save(const std::string& name, const std::string& source);
    /// Takes a saved or unsaved material off the shelf. Its file goes to the trash, if there is one.
    void removeCurrent();

signals:
    /// The entries, their names, or which are shown.
    void listChanged();
    /// Anything at all.
    void changed();

private:
    void followDocument();
    void shelve(Provenance provenance, const SavedMaterial& saved);
    void announce();

    Document& document_;
    std::vector<ShelvedMaterial> entries_; ///< The open case's come first.
    int current_ = 0;
    QString problem_;
};

} // namespace fracvisco::ui
