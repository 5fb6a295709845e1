#pragma once

#include "ui/panels/Form.h"

namespace fracvisco::ui {

class ChoiceBox;
class TypedField;

/// The value as it would be typed; empty if absent.
QString typedText(const CaseFile& file, const std::string& key);

/// The parameter that a value merely names, or else the key itself.
std::string sourceOf(const CaseFile& file, const std::string& key);

/// The editor that suits the spec's kind of value, for the key spec.key in `table`.
void addField(Form& form, const std::string& table, const ParameterSpec& spec);
/// For these keys of the schema's table, such as "boundary.2".
void addFields(Form& form, const std::string& table, const Words& keys);

void addSlider(Form& form, const std::string& key, const ParameterSpec& spec);
/// One field for each axis.
void addVector(Form& form, const std::string& key, const ParameterSpec& spec, int size);
/// A rotation, moment or inertia: one field in a plane, three in a solid, and none where nothing turns.
void addTurn(Form& form, const std::string& table, ParameterSpec spec);
/// The G(s) of the law at `table`.
void addTypedLaw(Form& form, const std::string& table, const ParameterSpec& spec);
/// Beside an entry's value, if the case has a frequency response about a preload.
void addOscillation(Form& form, const std::string& table, ParameterSpec value);
/// One of some names, or else no key. It is left out while there is nothing to choose.
void addNameChoice(Form& form, const std::string& key, const ParameterSpec& spec, const QString& none,
                   const std::function<Words()>& namesNow);
/// A list to tick from, of the names on the mesh.
void addBoundaryNames(Form& form, const std::string& key, const ParameterSpec& spec);
void addAxes(Form& form, const std::string& key, const ParameterSpec& spec);
/// In AmplitudeField.cpp and GridFields.cpp.
void addAmplitude(Form& form, const std::string& list, int position);
void addSymmetricMatrix(Form& form, const std::string& key, const ParameterSpec& spec);
void addCorners(Form& form, const ParameterSpec& spec);
/// Lists of one length, side by side, such as the weights and times of a Prony series.
void addColumns(Form& form, const std::string& table, const std::vector<ParameterSpec>& specs);

/// A field that shows the value at `key`, and hands what is typed to `write`. With a unit, it shows a fitting prefix.
TypedField* makeTypedField(Form& form, const std::string& key, std::function<void(CaseFile&, const QString&)> write,
                           const std::string& unit = {});

/// A drop-down list whose object name is `key`. `current` may give -1.
ChoiceBox* addChoice(Form& form, const std::string& key, const ParameterSpec& spec, const QStringList& labels,
                     std::function<int()> current, std::function<void(int)> choose);
/// Over the spec's own choices, with `write` in place of setting the key.
void addChoice(Form& form, const std::string& key, const ParameterSpec& spec,
               std::function<void(CaseFile&, const std::string&)> write);

} // namespace fracvisco::ui
