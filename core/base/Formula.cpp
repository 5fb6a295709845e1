#include "core/base/Formula.h"
#include "core/base/FormulaText.h"
#include "core/base/Pasted.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <fmt/ranges.h>
#include <muParser.h>
#include <numbers>

namespace fracvisco {
namespace {

double rickerWavelet(double s, double frequency) {
    const double phase = std::numbers::pi * frequency * s;
    return (1 - 2 * phase * phase) * std::exp(-phase * phase);
}

struct Expression {
    mu::Parser parser;
    Point at{};
    double time = 0;
    std::map<std::string, Image> images;

    Expression(const std::string& text, const Constants& constants) : images(constants.images) {
        parser.ClearConst();
        parser.DefineConst("pi", std::numbers::pi);
        // The unary plus turns each lambda into the function pointer that muParser takes.
        parser.DefineFun(
            "log", +[](double s) { return std::log(s); });
        parser.DefineFun(
            "gamma", +[](double s) { return std::tgamma(s); });
        parser.DefineFun(
            "step", +[](double s) { return std::isnan(s) ? s : (s >= 0 ? 1.0 : 0.0); });
        parser.DefineFun(
            "ramp", +[](double s) { return std::clamp(s, 0.0, 1.0); });
        parser.DefineFun("ricker", rickerWavelet);
        parser.DefineFun(
            "halfsine", +[](double s, double duration) {
                return s < 0 || s > duration ? 0.0 : std::sin(std::numbers::pi * s / duration);
            });
        parser.DefinePostfixOprt(
            squareSign, +[](double s) { return s * s; });
        parser.DefineVar("x", &at[0]);
        parser.DefineVar("y", &at[1]);
        parser.DefineVar("z", &at[2]);
        parser.DefineVar("t", &time);
        for (const auto& [name, value] : constants)
            parser.DefineConst(name, value);
        for (auto& [name, image] : images)
            defineImage(name, image);
        parser.SetExpr(text);
    }

    template <class... Coordinates>
    static double valueOf(void* image, Coordinates... place) {
        return static_cast<const Image*>(image)->at({place...});
    }

    void defineImage(const std::string& name, Image& image) {
        if (image.dimension == 1)
            parser.DefineFunUserData(name, &valueOf<double>, &image);
        else if (image.dimension == 2)
            parser.DefineFunUserData(name, &valueOf<double, double>, &image);
        else
            parser.DefineFunUserData(name, &valueOf<double, double, double>, &image);
    }
};

std::string unknownNameMessage(const std::string& name, const mu::Parser& parser, const Constants& constants) {
    std::vector<std::string> known{"x", "y", "z", "t", "pi"};
    for (const auto& entry : constants)
        known.push_back(entry.first);
    if (constants.images.contains(name))
        return fmt::format("'{0}' is an image. Call it, as in {0}(x, y).", name);
    for (const auto& entry : constants.images)
        known.push_back(entry.first);
    for (const auto& entry : parser.GetFunDef())
        if (!entry.first.starts_with('_'))
            known.push_back(entry.first);
    return fmt::format("'{}' is not known. {} A value of your own belongs under [parameters].", name,
                       suggestName(name, known));
}

// A parameter may share its name with a function, as "gamma" often does, so muParser sees each under an alias.
std::string aliasOf(std::string_view name) {
    return fmt::format("_{}", name);
}

// Functions and pi may be in any letter case. Variables may not: T or X is more likely a forgotten parameter.
std::string nameForParser(const NameInFormula& used, const Constants& constants) {
    if (used.called ? constants.images.contains(used.name) : constants.contains(used.name))
        return aliasOf(used.name);
    return used.called || lowerCase(used.name) == "pi" ? lowerCase(used.name) : used.name;
}

std::unique_ptr<Expression> compile(std::string_view source, const Constants& constants) {
    const std::string text = tidied(source);
    std::string aliased;
    std::size_t done = 0;
    for (const NameInFormula& used : namesIn(text)) {
        aliased += text.substr(done, used.position - done) + nameForParser(used, constants);
        done = used.position + used.name.size();
    }
    Constants aliases;
    for (const auto& [name, value] : constants)
        aliases[aliasOf(name)] = value;
    for (const auto& [name, image] : constants.images)
        aliases.images[aliasOf(name)] = image;
    return std::make_unique<Expression>(withQuickSquares(withExplicitConditions(aliased + text.substr(done))), aliases);
}

} // namespace

std::vector<std::string> variablesIn(std::string_view text) {
    std::vector<std::string> variables;
    for (const auto& [name, position, called] : namesIn(tidied(text)))
        if (!called)
            variables.push_back(name);
    return variables;
}

bool isBuiltIn(const std::string& name) {
    const Expression any("0", {});
    return any.parser.GetFunDef().contains(lowerCase(name)) || any.parser.GetVar().contains(name) ||
           lowerCase(name) == "pi";
}

Formula Formula::composed(std::string_view pattern, const Formula& first, const Formula& second) {
    Constants both = first.constants_;
    both.insert(second.constants_.begin(), second.constants_.end());
    both.images.insert(second.constants_.images.begin(), second.constants_.images.end());
    return {fmt::format(fmt::runtime(pattern), '(' + first.text_ + ')', '(' + second.text_ + ')'), both,
            (first.origin_.key.empty() ? second : first).origin_};
}

Formula::Formula(double value) : text_(fmt::format("{}", value)), value_(value) {}

Formula::Formula(std::string text, const Constants& constants, Origin origin)
    : text_(std::move(text)), origin_(std::move(origin)) {
    const auto fault = [this](std::string_view why) {
        return InputError(origin_, fmt::format("in the formula \"{}\", {}", text_, why));
    };
    if (hasLoneEquals(text_))
        throw fault("'=' would assign. To compare, write '=='.");
    if (text_.find("**") != std::string::npos)
        throw fault("'**' is not an operator. For a power, write '^'.");
    const std::string tidy = tidied(text_);
    if (tidy.find(squareSign) != std::string::npos)
        throw fault("braces have no meaning. Use round brackets.");
    if (const std::string foreign = firstForeignCharacter(tidy); !foreign.empty())
        throw fault(
            fmt::format("{} has no meaning. Use plain letters, digits and signs, such as pi, * and <=.", foreign));
    const auto names = namesIn(tidy);
    for (const auto& [name, position, called] : names) {
        if (called && constants.images.contains(name))
            constants_.images[name] = constants.images.at(name);
        if (called)
            continue;
        if (constants.contains(name))
            constants_[name] = constants.at(name);
        else if (name == "t")
            usesTime_ = true;
        else if (name == "x" || name == "y" || name == "z")
            usesSpace_ = true;
    }
    try {
        const auto expression = compile(text_, constants_);
        const mu::Parser& parser = expression->parser;
        for (const NameInFormula& used : names)
            if (const std::string name = nameForParser(used, constants_);
                !constants_.contains(used.name) && !parser.GetFunDef().contains(name) &&
                !parser.GetVar().contains(name) && name != "pi")
                throw fault(unknownNameMessage(used.name, parser, constants));
        value_ = parser.Eval();
        if (parser.GetNumResults() != 1)
            throw fault("a comma stands outside a function. For a decimal fraction, write a point: 1.5.");
    } catch (const mu::ParserError& error) {
        for (const auto& [name, image] : constants_.images)
            if (error.GetToken() == aliasOf(name))
                throw fault(fmt::format("the image has {} axes. Call it as {}({}).", image.dimension, name,
                                        std::string_view("x, y, z").substr(0, 3 * image.dimension - 2)));
        throw fault(fmt::format("something is amiss ({}). Check its brackets and operators; a product needs '*'.",
                                error.GetMsg()));
    }
    if (isConstant() && !std::isfinite(value_))
        throw fault(fmt::format("the value is {}. Look for a division by zero, or the root or logarithm of a "
                                "negative number.",
                                value_));
}

std::vector<Formula> Formula::piecesInTime() const {
    std::vector<Formula> pieces;
    const std::string text = tidied(text_) + ',';
    std::vector<std::size_t> starts{0};
    for (std::size_t i = text.find_first_of("(),?:&|"); i != std::string::npos;
         i = text.find_first_of("(),?:&|", i + 1)) {
        if (text[i] == '(') {
            starts.push_back(i + 1);
            continue;
        }
        if (const std::string piece = text.substr(starts.back(), i - starts.back());
            std::ranges::count(variablesIn(piece), "t") > 0)
            pieces.emplace_back(piece, constants_, origin_);
        starts.back() = i + 1;
        if (text[i] == ')')
            starts.pop_back();
    }
    return pieces;
}

bool Formula::operator==(const Formula& other) const {
    if (isConstant() && other.isConstant())
        return value_ == other.value_;
    return text_ == other.text_ && constants_ == other.constants_;
}

struct FormulaEvaluator::Compiled {
    std::unique_ptr<Expression> expression;
    Formula formula;
};

FormulaEvaluator::FormulaEvaluator(const Formula& formula) : value_(formula.value_) {
    if (!formula.isConstant())
        compiled_ = std::make_unique<Compiled>(Compiled{compile(formula.text_, formula.constants_), formula});
}

FormulaEvaluator::FormulaEvaluator(FormulaEvaluator&&) noexcept = default;
FormulaEvaluator& FormulaEvaluator::operator=(FormulaEvaluator&&) noexcept = default;
FormulaEvaluator::~FormulaEvaluator() = default;

double FormulaEvaluator::operator()(const Point& at, double time) {
    if (!compiled_)
        return value_;
    Expression& expression = *compiled_->expression;
    expression.at = at;
    expression.time = time;
    const double value = expression.parser.Eval();
    if (std::isfinite(value))
        return value;

    const Formula& formula = compiled_->formula;
    std::vector<std::string> place;
    if (formula.usesSpace())
        place.push_back(fmt::format("(x, y, z) = ({:.6g})", fmt::join(at, ", ")));
    if (formula.usesTime())
        place.push_back(fmt::format("t = {:.6g}", time));
    throw InputError(formula.origin(),
                     fmt::format("the formula \"{}\" is not finite at {}: it is {}. Look for a division by zero, or "
                                 "the root or logarithm of a negative number, and guard it with 'a ? b : c'.",
                                 formula.text(), fmt::join(place, " and "), std::isnan(value) ? "NaN" : "infinite"));
}

} // namespace fracvisco
