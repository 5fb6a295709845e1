#include "ui/help/Typeset.h"

#include "core/base/Error.h"
#include "ui/help/MathSymbols.h"

#include <QHash>
#include <QPainter>
#include <QRegularExpression>

namespace fracvisco::ui {
namespace {

constexpr int longestFormula = 2000;
constexpr int deepestFormula = 40;

struct MathAtom {
    MathBox box;
    MathRole role = MathRole::Ordinary;
    bool stacksLimits = false;
};

double gapBetween(MathRole left, MathRole right) {
    if (left == MathRole::Relation || right == MathRole::Relation)
        return left == right ? 0 : 0.24;
    if (left == MathRole::Binary || right == MathRole::Binary)
        return 0.17;
    if (left == MathRole::Function)
        return right == MathRole::Opening ? 0.04 : 0.17;
    return left == MathRole::Punctuation || (left == MathRole::Ordinary && right == MathRole::Function) ? 0.17 : 0;
}

class LatexParser {
public:
    explicit LatexParser(QString source) : source_(std::move(source)) {}

    MathBox whole() {
        if (source_.size() > longestFormula)
            refuse("it is too long. Split it into several");
        MathBox box = grid(true);
        expect({});
        return box;
    }

private:
    [[noreturn]] void refuse(const QString& why) const {
        throw InputError({}, QString("the formula '%1' cannot be set: %2.").arg(source_.left(80), why).toStdString());
    }

    /// A command with its backslash, one character, or nothing at the end.
    QString peek() {
        static const QRegularExpression token(R"(\\[a-zA-Z]+|\\.|.)", QRegularExpression::DotMatchesEverythingOption);
        while (place_ < source_.size() && source_[place_].isSpace())
            ++place_;
        return token.match(source_, place_).captured();
    }

    QString take() {
        QString token = peek();
        place_ += token.size();
        return token;
    }

    void expect(const QString& token) {
        if (const QString found = take(); found != token)
            refuse(token.isEmpty() ? QString("'%1' has no partner").arg(found) : QString("'%1' is missing").arg(token));
    }

    QString rawArgument() {
        expect("{");
        const qsizetype end = source_.indexOf(u'}', place_);
        if (end < 0)
            refuse("'}' is missing");
        const qsizetype begin = std::exchange(place_, end + 1);
        return source_.mid(begin, end - begin);
    }

    MathBox grid(bool alternate) {
        std::vector<std::vector<MathBox>> rows{{row()}};
        while (peek() == "&" || peek() == "\\\\") {
            const bool sameRow = take() == "&";
            if (!sameRow)
                rows.emplace_back();
            rows.back().push_back(row(sameRow && alternate));
        }
        return gridBox(rows, alternate);
    }

    /// A row that `continues` another keeps the room before its first sign.
    MathBox row(bool continues = false) {
        static const QStringList ends{"", "}", "&", "\\\\", "\\right", "\\end"};
        MathBox line;
        MathRole previous = continues ? MathRole::Ordinary : MathRole::Opening;
        for (bool first = !continues; !ends.contains(peek()); first = false) {
            MathAtom next = withScripts(atom());
            if (next.role == MathRole::Binary && previous != MathRole::Ordinary)
                next.role = MathRole::Opening; // A sign, as in -1.
            if (!first && scripts_ == 0)
                line.width += gapBetween(previous, next.role);
            line.append(next.box);
            previous = next.role;
        }
        return line;
    }

    MathAtom withScripts(MathAtom base) {
        MathBox lower;
        MathBox upper;
        ++scripts_;
        while (peek() == "_" || peek() == "^") {
            MathBox& script = take() == "_" ? lower : upper;
            script = atom().box;
        }
        --scripts_;
        if (lower.width > 0 || upper.width > 0)
            base.box = scriptedBox(base.box, lower, upper, base.stacksLimits);
        return base;
    }

    MathAtom atom() {
        if (++depth_ > deepestFormula)
            refuse("it is nested too deeply");
        const QString token = take();
        if (token.isEmpty() || token == "}")
            refuse("an argument is missing");
        MathAtom result;
        if (token == "{") {
            result.box = row();
            expect("}");
        } else {
            result = token.startsWith(u'\\') ? command(token.mid(1)) : symbol(token);
        }
        --depth_;
        return result;
    }

    MathAtom symbol(QString text) const {
        text.replace(u'-', u'−').replace(u'*', u'∗').replace(u'\'', u'′').replace(u'~', u' ');
        const bool slanted = text[0].isLetter() && (text[0].isLower() || text[0].script() == QChar::Script_Latin);
        return {textBox(text, face_ == Face::Italic && !slanted ? Face::Upright : face_), roleOf(text)};
    }

    MathAtom command(const QString& name) {
        static const QHash<QString, Face> faces{{"mathrm", Face::Upright}, {"mathsf", Face::Upright},
                                                {"mathbf", Face::Bold},    {"boldsymbol", Face::Bold},
                                                {"mathbb", Face::Bold},    {"mathcal", Face::Italic}};
        static const QHash<QString, QString> accents{{"dot", "˙"},   {"ddot", "¨"}, {"hat", "ˆ"},
                                                     {"tilde", "˜"}, {"bar", ""},   {"overline", ""}};
        static const QHash<QString, QString> operators{{"int", "∫"}, {"sum", "∑"}, {"prod", "∏"}};
        static const QRegularExpression bigger("^[bB]igg?[lr]?$");
        if (const std::optional<QString> text = symbolNamed(name))
            return symbol(*text);
        if (const std::optional<double> space = spaceNamed(name))
            return {{.width = *space}, MathRole::Opening};
        if (isFunctionName(name) || name == "operatorname")
            return {textBox(name == "operatorname" ? rawArgument() : name, Face::Upright), MathRole::Function,
                    QStringList{"min", "max", "sup", "lim"}.contains(name)};
        if (name == "text")
            return {textBox(rawArgument(), Face::Upright)};
        if (faces.contains(name))
            return inFace(faces[name]);
        if (accents.contains(name))
            return {accentedBox(atom().box, accents[name])};
        if (operators.contains(name))
            return {largeOperator(operators[name], name == "int" ? 2.15 : 1.4), MathRole::Function, name != "int"};
        if (bigger.match(name).hasMatch()) {
            const QString sign = fenceSign();
            return {fenceBox(sign, {.ascent = name[0].isUpper() ? 1.15 : 0.9}), roleOf(sign)};
        }
        return {structure(name)};
    }

    MathBox structure(const QString& name) {
        if (name == "frac" || name == "dfrac" || name == "tfrac") {
            const MathBox numerator = atom().box;
            MathBox small;
            MathBox fraction = fractionBox(numerator, atom().box);
            small.place(fraction.scaled(0.72), 0, -0.09);
            return name == "tfrac" ? small : fraction;
        }
        if (name == "sqrt" && peek() != "[")
            return rootBox(atom().box);
        if (name == "left") {
            const QString opening = fenceSign();
            const MathBox content = row();
            expect("\\right");
            return fenced(opening, content, fenceSign());
        }
        if (name != "begin")
            refuse(QString("\\%1 is not known here. The manual's page on lessons lists what is").arg(name));
        const QString kind = rawArgument();
        if (kind != "aligned" && kind != "cases")
            refuse(QString("'%1' is not known. Use aligned or cases").arg(kind));
        const MathBox content = grid(kind == "aligned");
        expect("\\end");
        rawArgument();
        return fenced(kind == "cases" ? "{" : ".", content, ".");
    }

    static MathBox fenced(const QString& opening, const MathBox& content, const QString& closing) {
        MathBox box = opening == "." ? MathBox() : fenceBox(opening, content);
        box.append(content);
        if (closing != ".")
            box.append(fenceBox(closing, content));
        return box;
    }

    QString fenceSign() {
        const QString token = take();
        QString sign = token.startsWith(u'\\') ? symbolNamed(token.mid(1)).value_or("") : token;
        if (sign.isEmpty() || !QString("()[]{}|‖⟨⟩.").contains(sign))
            refuse("a bracket must follow \\left, \\right or \\big");
        return sign;
    }

    MathAtom inFace(Face face) {
        const Face before = std::exchange(face_, face);
        MathAtom result = atom();
        face_ = before;
        return result;
    }

    QString source_;
    qsizetype place_ = 0;
    Face face_ = Face::Italic;
    int depth_ = 0;
    int scripts_ = 0;
};

} // namespace

MathBox typeset(const QString& latex) {
    return LatexParser(latex).whole();
}

QImage formulaImage(const MathBox& formula, double em, double ratio, const QColor& ink) {
    constexpr double margin = 0.15;
    const QSizeF size(formula.width + 2 * margin, formula.ascent + formula.descent + 2 * margin);
    QImage image((size * em * ratio).toSize(), QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillPath(QTransform::fromScale(em, em).translate(margin, margin + formula.ascent).map(formula.outline),
                     ink);
    return image;
}

} // namespace fracvisco::ui
