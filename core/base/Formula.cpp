#include "core/base/Formula.h"
#include "core/base/Pasted.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <muParser.h>
#include <numbers>

namespace fracvisco {
namespace {

constexpr const char* squared = "{}";

double rickerWavelet(double s, double frequency) {
    const double phase = std::numbers::pi * frequency * s;
    return (1 - 2 * phase * phase) * std::exp(-phase * phase);
}

struct Expression {
    mu::Parser parser;
    Point at{};
    double time = 0;

    Expression(const std::string& text, const Constants& constants) {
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
        parser.DefinePostfixOprt(
            squared, +[](double s) { return s * s; });
        parser.DefineVar("x", &at[0]);
        parser.DefineVar("y", &at[1]);
        parser.DefineVar("z", &at[2]);
        parser.DefineVar("t", &time);
        for (const auto& [name, value] : constants)
            parser.DefineConst(name, value);
        parser.SetExpr(text);
    }
};

// muParser would take "x = 3" as an assignment.
bool hasLoneEquals(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (std::string_view("<>!=").find(text[i]) != std::string_view::npos && text.substr(i + 1, 1) == "=")
            ++i;
        else if (text[i] == '=')
            return true;
    }
    return false;
}

std::string unknownNameMessage(const std::string& name, const mu::Parser& parser, const Constants& constants) {
    std::vector<std::string> known{"x", "y", "z", "t", "pi"};
    for (const auto& entry : constants)
        known.push_back(entry.first);
    for (const auto& entry : parser.GetFunDef())
        known.push_back(entry.first);
    return fmt::format("'{}' is not known. {} A value of your own belongs under [parameters].", name,
                       suggestName(name, known));
}

struct NameInFormula {
    std::string name;
    std::size_t position = 0;
    bool called = false;
};

// Names are picked out here, since muParser cannot list those of an expression that calls an unknown function.
std::vector<NameInFormula> namesIn(std::string_view text) {
    const auto inWord = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '.'; };
    std::vector<NameInFormula> names;
    for (std::size_t begin = 0; begin < text.size();) {
        std::size_t end = begin;
        while (end < text.size() && inWord(text[end]))
            ++end;
        if (end > begin && std::isdigit(static_cast<unsigned char>(text[begin])) == 0 && text[begin] != '.')
            names.push_back({std::string(text.substr(begin, end - begin)), begin, text.substr(end, 1) == "("});
        begin = std::max(end, begin + 1);
    }
    return names;
}

// muParser refuses line breaks, and a space between a function and its bracket.
std::string tidied(std::string_view text) {
    std::string result;
    for (const char c : withPlainSigns(text)) {
        while (c == '(' && result.ends_with(' '))
            result.pop_back();
        result += std::isspace(static_cast<unsigned char>(c)) != 0 ? ' ' : c;
    }
    return result;
}

// A parameter may share its name with a function, as "gamma" often does, so muParser sees each under an alias.
std::string aliasOf(std::string_view name) {
    return fmt::format("_{}", name);
}

// Functions and pi may be in any letter case. Variables may not: T or X is more likely a forgotten parameter.
std::string nameForParser(const NameInFormula& used, const Constants& constants) {
    if (!used.called && constants.contains(used.name))
        return aliasOf(used.name);
    return used.called || lowerCase(used.name) == "pi" ? lowerCase(used.name) : used.name;
}

// Whether muParser might reduce this to a number before evaluating it, as it does x^0 too.
bool mayBeFolded(std::string_view operand) {
    const auto isVariable = [](const NameInFormula& used) {
        return used.name == "x" || used.name == "y" || used.name == "z" || used.name == "t";
    };
    return operand.find('^') != std::string_view::npos || std::ranges::none_of(namesIn(operand), isVariable);
}

// muParser takes a<b<c for (a<b)<c, so that becomes a<b&&b<c. It also cuts constant operands of && and || to whole
// numbers, so those get a "!=0", which it folds with them.
std::string withExplicitConditions(std::string_view text) {
    struct Operand {
        std::size_t begin = 0;
        bool afterComparison = false;
        bool afterLogic = false;
    };
    std::vector<Operand> open(1); // One for each depth of brackets.
    std::string result;
    const auto endOperand = [&](bool beforeLogic) {
        const Operand& last = open.back();
        if ((beforeLogic || last.afterLogic) && !last.afterComparison && mayBeFolded(result.substr(last.begin)))
            result += "!=0";
    };
    // Nested chains double the text. muParser refuses what has grown too long.
    while (!text.empty() && std::ssize(result) <= mu::MaxLenExpression) {
        const bool logic = text.starts_with("&&") || text.starts_with("||");
        const bool comparison = std::string_view("<>=!").find(text.front()) != std::string_view::npos;
        const std::string_view token = text.substr(0, logic || (comparison && text.substr(1, 1) == "=") ? 2 : 1);
        const bool separator = logic || token == "," || token == "?" || token == ":";
        text.remove_prefix(token.size());
        if (comparison && open.back().afterComparison)
            result += "&&" + result.substr(open.back().begin);
        else if (separator || token == ")")
            endOperand(logic);
        result += token;
        if (comparison || separator)
            open.back() = {result.size(), comparison, logic};
        else if (token == "(")
            open.push_back({result.size()});
        else if (token == ")" && open.size() > 1)
            open.pop_back();
    }
    endOperand(false);
    return result;
}

// muParser squares a bracket with pow, which is a third of the work of integrating a Gaussian.
std::string withQuickSquares(std::string text) {
    for (std::size_t at = 0; (at = text.find(")^2", at)) != std::string::npos; ++at)
        if (const std::size_t next = text.find_first_not_of(' ', at + 3);
            next == std::string::npos || std::string_view("+-*/),").find(text[next]) != std::string_view::npos)
            text.replace(at + 1, 2, squared);
    return text;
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
    return std::make_unique<Expression>(withQuickSquares(withExplicitConditions(aliased + text.substr(done))), aliases);
}

// The factors of a product, each with the * or / before it. Any other text is one factor.
std::vector<std::string> factorsIn(const std::string& text) {
    std::vector<std::string> factors{"*"};
    std::string word;
    int depth = 0;
    for (const char c : text) {
        const bool inExponent = word.size() > 1 && (word.back() == 'e' || word.back() == 'E') &&
                                word.find_first_not_of("0123456789.") == word.size() - 1;
        const bool leading = factors.size() == 1 && factors[0].find_first_not_of("* ") == std::string::npos;
        const bool inWord = std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.';
        if (depth == 0 && (c == '*' || c == '/'))
            factors.emplace_back();
        else if (depth == 0 && !inWord && std::string_view(" ^(").find(c) == std::string_view::npos &&
                 !((c == '-' || c == '+') && (inExponent || leading)))
            return {"*" + text};
        factors.back() += c;
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (inWord)
            word += c;
        else
            word.clear();
    }
    return factors;
}

} // namespace

std::vector<std::string> variablesIn(std::string_view text) {
    std::vector<std::string> variables;
    for (const auto& [name, position, called] : namesIn(tidied(text)))
        if (!called)
            variables.push_back(name);
    return variables;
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
    if (tidied(text_).find(squared) != std::string::npos)
        throw fault("braces have no meaning. Use round brackets.");
    if (const std::string foreign = firstForeignCharacter(tidied(text_)); !foreign.empty())
        throw fault(
            fmt::format("{} has no meaning. Use plain letters, digits and signs, such as pi, * and <=.", foreign));
    const auto names = namesIn(tidied(text_));
    for (const auto& [name, position, called] : names) {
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
        throw fault(fmt::format("something is amiss ({}). Check its brackets and operators; a product needs '*'.",
                                error.GetMsg()));
    }
    if (isConstant() && !std::isfinite(value_))
        throw fault(fmt::format("the value is {}. Look for a division by zero, or the root or logarithm of a "
                                "negative number.",
                                value_));
}

bool Formula::operator==(const Formula& other) const {
    if (isConstant() && other.isConstant())
        return value_ == other.value_;
    return text_ == other.text_ && constants_ == other.constants_;
}

std::optional<double> Formula::ratioTo(const Formula& other) const {
    if (*this == other)
        return 1;
    double own = value_;
    double theirs = other.value_;
    if (!isConstant() || !other.isConstant()) {
        const auto names = [](const auto& a, const auto& b) { return a.first == b.first; };
        if (text_ != other.text_ || !std::ranges::equal(constants_, other.constants_, names))
            return std::nullopt;
        own = theirs = 1;
        for (const std::string& factor : factorsIn(tidied(text_))) {
            const std::vector<std::string> used = variablesIn(factor);
            const auto isGiven = [&](const std::string& name) { return constants_.contains(name); };
            if (std::ranges::none_of(used, [&](const std::string& name) {
                    return isGiven(name) && constants_.at(name) != other.constants_.at(name);
                }))
                continue;
            if (!std::ranges::all_of(used,
                                     [&](const std::string& name) { return isGiven(name) || lowerCase(name) == "pi"; }))
                return std::nullopt;
            const int power = factor[0] == '/' ? -1 : 1;
            own *= std::pow(compile(factor.substr(1), constants_)->parser.Eval(), power);
            theirs *= std::pow(compile(factor.substr(1), other.constants_)->parser.Eval(), power);
        }
    }
    // Far from 1, digits may have been lost to underflow.
    const auto isOrdinary = [](double value) { return std::abs(value) > 1e-100 && std::abs(value) < 1e100; };
    return isOrdinary(own) && isOrdinary(theirs) ? std::optional(own / theirs) : std::nullopt;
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
