#pragma once

#include "ui/panels/Form.h"

namespace fracvisco::ui {

struct Page {
    const char* title;
    const char* icon;
    void (*build)(Form&);
    Words tables;            ///< The first parts of the keys that it edits.
    bool showsMesh = false;  ///< Whether the view shows the bare mesh beside it.
    bool isOptional = false; ///< Whether it is offered only to a case that has its first table.
};

const std::vector<Page>& editorPages();

void buildTunePage(Form& form);
void buildGeometryPage(Form& form);
void buildMeshPage(Form& form);
void buildMaterialsPage(Form& form);
void buildBoundariesPage(Form& form);
void buildLoadsPage(Form& form);
void buildTimePage(Form& form);
void buildProbesPage(Form& form);
void buildCalibratePage(Form& form);
void buildTextPage(Form& form);

/// A kind of law, tensor or shape by the word at `key`, or null.
template <class Kind>
const Kind* kindAt(Form& form, const std::string& key, const std::vector<Kind>& kinds) {
    const auto found = std::ranges::find(kinds, form.word(key), &Kind::name);
    return found == kinds.end() ? nullptr : &*found;
}

/// The parameters that the table uses of its kind.
std::vector<ParameterSpec> parametersInUse(Form& form, const std::string& table, const KindSpec& kind);

/// "2 × 1 m".
QString describeSize(const BoundingBox& box, int dimension);

} // namespace fracvisco::ui
