#include "core/base/ComplexFormula.h"
#include "core/base/FormulaText.h"
#include "core/base/Text.h"

#include <algorithm>
#include <fmt/format.h>
#include <muParser.h>
#include <numbers>

namespace fracvisco {
namespace {

using Phasor = std::complex<double>;

struct ComplexFunction {
    const char* name;
    Phasor (*apply)(Phasor);
};

// Gamma is for constants, as in Andrade's law.
constexpr std::array<ComplexFunction, 13> complexFunctions{
    {{"-", [](Phasor z) { return 0.0 - z; }},
     {"+", [](Phasor z) { return z; }},
     {"sqrt", [](Phasor z) { return std::sqrt(z); }},
     {"exp", [](Phasor z) { return std::exp(z); }},
     {"log", [](Phasor z) { return std::log(z); }},
     {"ln", [](Phasor z) { return std::log(z); }},
     {"log10", [](Phasor z) { return std::log10(z); }},
     {"sin", [](Phasor z) { return std::sin(z); }},
     {"cos", [](Phasor z) { return std::cos(z); }},
     {"tan", [](Phasor z) { return std::tan(z); }},
     {"atan", [](Phasor z) { return std::atan(z); }},
     {"tanh", [](Phasor z) { return std::tanh(z); }},
     {"gamma", [](Phasor z) { return Phasor(z.imag() == 0 ? std::tgamma(z.real()) : NAN); }}}};
constexpr std::size_t deepestStack = 64;

// muParser is real, so it only parses. Each of its functions answers with its own place in the list.
template <std::size_t... Places>
void defineFunctions(mu::Parser& parser, std::index_sequence<Places...> /*places*/) {
    const std::array<double (*)(double), sizeof...(Places)> markers{
        [](double) { return static_cast<double>(Places); }...};
    parser.ClearFun();
    parser.ClearInfixOprt();
    for (std::size_t place = 0; place < markers.size(); ++place)
        if (place < 2)
            parser.DefineInfixOprt(complexFunctions[place].name, markers[place], mu::prINFIX, false);
        else
            parser.DefineFun(complexFunctions[place].name, markers[place], false);
}

Phasor raised(Phasor base, Phasor exponent) {
    if (exponent.imag() != 0)
        return std::pow(base, exponent);
    const double power = exponent.real();
    if (base.imag() == 0 && (base.real() >= 0 || power == std::round(power)))
        return std::pow(base.real(), power);
    return power == 1 ? base : power == 2 ? base * base : power == -1 ? 1.0 / base : std::pow(base, power);
}

} // namespace

ComplexFormula::ComplexFormula(const std::string& text, const std::map<std::string, double>& constants,
                               const Origin& origin) {
    const auto fault = [&](std::string_view why) {
        return InputError(origin, fmt::format("in the formula \"{}\", {}", text, why));
    };
    const std::string tidy = tidied(text);
    if (tidy.find("**") != std::string::npos)
        throw fault("'**' is not an operator. For a power, write '^'.");
    if (tidy.find_first_of("<>=!?:&|,\"") != std::string::npos)
        throw fault("only + - * / ^ and brackets may join numbers, since a law is one smooth function of s.");
    if (constants.contains("s") && std::ranges::count(namesIn(tidy), "s", &NameInFormula::name) > 0)
        throw fault("s is the Laplace variable, but also a parameter. Rename that.");
    std::vector<std::string> known{"s", "pi"};
    for (const auto& constant : constants)
        known.push_back(constant.first);
    std::vector<std::string> functions = namesOf(std::span(complexFunctions).subspan(2));
    std::string plain;
    std::size_t done = 0;
    mu::Parser parser;
    double s = 0;
    try {
        parser.EnableOptimizer(false);
        parser.ClearConst();
        parser.DefineVar("s", &s);
        defineFunctions(parser, std::make_index_sequence<complexFunctions.size()>());
        for (const auto& [name, position, called] : namesIn(tidy)) {
            if (const auto& names = called ? functions : known;
                std::ranges::count(names, called ? lowerCase(name) : name) == 0)
                throw fault(fmt::format("'{}' is not known. {} {}", name, suggestName(name, names),
                                        name == "i" || name == "j" || name == "omega" || name == "w"
                                            ? "Write s for i times omega."
                                            : "A value of your own belongs under [parameters]."));
            // A parameter may share its name with a function.
            const std::string own = called ? lowerCase(name) : name == "s" ? name : '_' + name;
            if (!called && name != "s")
                parser.DefineConst(own, name == "pi" ? std::numbers::pi : constants.at(name));
            plain += tidy.substr(done, position - done) + own;
            done = position + name.size();
        }
        parser.SetExpr(plain + tidy.substr(done));
        parser.Eval();
    } catch (const mu::ParserError& error) {
        throw fault(fmt::format("something is amiss ({}). Check its brackets and operators; a product needs '*'.",
                                error.GetMsg()));
    }
    if (parser.GetByteCode().GetMaxStackSize() >= deepestStack)
        throw fault("the brackets are nested too deeply.");
    const std::map<mu::ECmdCode, Code> codes{
        {mu::cmVAL, Code::Number},   {mu::cmVAR, Code::Variable}, {mu::cmADD, Code::Add},   {mu::cmSUB, Code::Subtract},
        {mu::cmMUL, Code::Multiply}, {mu::cmDIV, Code::Divide},   {mu::cmPOW, Code::Power}, {mu::cmFUNC, Code::Call}};
    for (const mu::SToken* token = parser.GetByteCode().GetBase(); token->Cmd != mu::cmEND; ++token)
        steps_.push_back({codes.at(token->Cmd), token->Cmd == mu::cmVAL    ? token->Val.data2
                                                : token->Cmd == mu::cmFUNC ? token->Fun.cb.call_fun<1>(0.0)
                                                                           : 0});
}

std::complex<double> ComplexFormula::operator()(std::complex<double> s) const {
    std::array<Phasor, deepestStack> stack;
    std::size_t size = 0;
    for (const auto [code, value] : steps_) {
        if (code == Code::Number || code == Code::Variable) {
            stack[size++] = code == Code::Number ? value : s;
            continue;
        }
        const Phasor last = stack[size - 1];
        size -= code == Code::Call ? 0 : 1;
        Phasor& top = stack[size - 1];
        // At s = 0, real arithmetic carries infinities where complex numbers would give NaN.
        const bool isReal = top.imag() == 0 && last.imag() == 0;
        top = isReal && code == Code::Multiply                   ? top.real() * last.real()
              : isReal && code == Code::Divide                   ? top.real() / last.real()
              : isReal && code == Code::Power && top.real() >= 0 ? std::pow(top.real(), last.real())
              : code == Code::Add                                ? top + last
              : code == Code::Subtract                           ? top - last
              : code == Code::Multiply                           ? top * last
              : code == Code::Divide                             ? top / last
              : code == Code::Power                              ? raised(top, last)
                                    : complexFunctions[static_cast<std::size_t>(value)].apply(last);
    }
    return stack[0];
}

} // namespace fracvisco
