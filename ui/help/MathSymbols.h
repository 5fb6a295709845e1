#pragma once

#include <QString>

#include <optional>

namespace fracvisco::ui {

/// What decides the room around a piece of a formula.
enum class MathRole { Ordinary, Binary, Relation, Opening, Punctuation, Function };

/// The character that a LaTeX command without arguments stands for: "α" for "alpha".
std::optional<QString> symbolNamed(const QString& command);
/// The width in ems of a command such as "quad".
std::optional<double> spaceNamed(const QString& command);
/// "sin", "max".
bool isFunctionName(const QString& command);
MathRole roleOf(const QString& symbol);

} // namespace fracvisco::ui
