#pragma once

#include "core/casefile/CaseFile.h"
#include "core/mesh/Mesh.h"

#include <string>
#include <vector>

#include <QString>

namespace fracvisco::ui {

using Words = std::vector<std::string>;

/// "material" and 0 give "material.0".
std::string keyOf(std::string_view list, int position);
std::string keyOf(std::string_view table, std::string_view key);

/// Whether `key` is `table` itself or lies below it.
bool isWithin(std::string_view key, std::string_view table);

/// A choice such as a shape or a law, in lower case. Empty if absent.
std::string wordAt(const CaseFile& file, const std::string& key);
/// A name or a list of names.
Words namesAt(const CaseFile& file, const std::string& key);
/// The TOML text of each item of a list. A lone value counts as a list of one.
Words itemsAt(const CaseFile& file, const std::string& key);
Point pointAt(const CaseFile& file, const std::string& key);

/// From the TOML text of the items.
std::string tomlList(const Words& items);
std::string tomlNames(const Words& names);
std::string tomlPoint(const Point& point, int dimension);
std::string tomlRounded(double number, int digits);
/// What was typed as a number, with either decimal mark and perhaps a unit, or as a formula. Its spelling is kept.
std::string tomlTyped(const QString& text);

/// The position among `regions` of the one that a material names, as the solver finds it.
std::optional<std::size_t> regionOf(const CaseFile& file, int material, const Words& regions);

/// `stem`, or else the first of "stem 2", "stem 3", ... that no entry of the list has as its name.
std::string freshName(const CaseFile& file, const std::string& list, const std::string& stem);

/// The entry's own name, or else "Boundary 2".
std::string entryTitle(const CaseFile& file, const std::string& list, int position);

/// The nearest multiple of the largest 1, 2 or 5 times a power of ten that does not exceed `grain`.
double snapped(double value, double grain);

/// The dimension that the shape implies, or 0 where a file decides.
int shapeDimension(const CaseFile& file);

Plane planeOf(const CaseFile& file);

/// The text without the title, description and view, which no run depends on.
std::string physicsOf(CaseFile file);

} // namespace fracvisco::ui
