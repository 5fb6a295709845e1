#pragma once

#include <QPainterPath>

#include <vector>

namespace fracvisco::ui {

/// A piece of a formula as an outline, so that it is sharp at any size. Lengths are in ems, from the left end of the
/// baseline, with y downwards.
struct MathBox {
    QPainterPath outline;
    double width = 0;
    double ascent = 0;
    double descent = 0;

    /// Puts `other` with its origin here, and grows to hold it.
    void place(const MathBox& other, double x, double y);
    void append(const MathBox& other) { place(other, width, 0); }
    MathBox scaled(double factor) const;
};

enum class Face { Upright, Italic, Bold };

MathBox textBox(const QString& text, Face face);
/// An integral or a sum, enlarged about the axis on which fraction bars lie.
MathBox largeOperator(const QString& sign, double height);
MathBox fractionBox(const MathBox& numerator, const MathBox& denominator);
MathBox rootBox(const MathBox& radicand);
/// `sign` is one of ( ) [ ] { } | ‖ ⟨ ⟩, stretched to the height of `content`.
MathBox fenceBox(const QString& sign, const MathBox& content);
/// An empty sign gives a rule.
MathBox accentedBox(const MathBox& base, const QString& sign);
/// Scripts at full size, of which either may be empty. They go beside the base, or else under and over it.
MathBox scriptedBox(const MathBox& base, const MathBox& lower, const MathBox& upper, bool stacked);
/// Rows of cells, centred on the axis. With `alternate`, columns are set flush right and left in turn.
MathBox gridBox(const std::vector<std::vector<MathBox>>& rows, bool alternate);

} // namespace fracvisco::ui
