#include "app/cli/Command.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

template <class Value>
CLI::Option* addValue(CLI::App& app, const Option& option, Value& target) {
    CLI::Option* added = app.add_option(option.name, target, option.help)->type_name(option.valueName);
    if constexpr (std::is_same_v<Value, int> || std::is_same_v<Value, std::vector<int>>)
        added->check(CLI::Range(option.least, option.most).description(""));
    if constexpr (std::is_same_v<Value, std::vector<int>> || std::is_same_v<Value, std::vector<double>>)
        added->delimiter(',');
    // Otherwise a list would swallow the case that follows it.
    return added->allow_extra_args(false);
}

CLI::Option* addValue(CLI::App& app, const Option& option, bool& target) {
    return app.add_flag(option.name, target, option.help);
}

void addOption(CLI::App& app, const Option& option) {
    CLI::Option* added = std::visit([&](auto* target) { return addValue(app, option, *target); }, option.target);
    if (!option.choices.empty())
        added->transform(CLI::IsMember(option.choices, CLI::ignore_case));
    if (!option.name.starts_with('-'))
        added->required(!option.isOptional)
            ->allow_extra_args(std::holds_alternative<std::vector<std::string>*>(option.target));
}

std::string examplesText(const char* programName, const std::vector<std::string>& examples) {
    std::string text = "Examples:\n";
    for (const std::string& example : examples)
        text += fmt::format("  {} {}\n", programName, example);
    return text + "\nThe exit status is 0 for success, 2 for bad input and 1 for a run that failed or was stopped.";
}

/// Later versions of CLI11 would wrap the examples like prose.
template <class Formatter>
void keepLinesOfFooter(Formatter& formatter) {
    if constexpr (requires { formatter.enable_footer_formatting(false); })
        formatter.enable_footer_formatting(false);
}

/// CLI11 would report what is missing, though the cause is a word that it does not know.
void refuseUnknownWords(const CLI::App& app, std::span<const Command> commands) {
    const std::vector<std::string> unknown = app.remaining(true);
    if (unknown.empty())
        return;
    const std::string word = unknown.front().substr(0, unknown.front().find('='));
    std::vector<std::string> known;
    for (const Command& command : commands) {
        if (!app.got_subcommand(command.name)) {
            known.push_back(command.name);
            continue;
        }
        if (!word.starts_with('-'))
            throw InputError(
                {}, fmt::format("'{}' is one argument too many. Put quotes round a value with spaces, and --set before "
                                "each KEY=VALUE.",
                                unknown.front()));
        known = {"--help"};
        for (const Option& option : command.options)
            if (option.name.starts_with('-'))
                known.push_back(option.name);
        throw InputError({}, fmt::format("{} has no option '{}'. {}", command.name, word, suggestName(word, known)));
    }
    throw InputError(
        {}, fmt::format("there is no command '{}'. {}", word,
                        word.ends_with(".toml") ? "To solve a case, put 'run' before it." : suggestName(word, known)));
}

} // namespace

const Command* parseCommandLine(const char* programName, std::span<const Command> commands, int argc, char** argv) {
    CLI::App app("Dynamic fractional viscoelasticity by finite elements, without a window.", programName);
    app.set_version_flag("--version", fmt::format("{} {}", programName, FRACVISCO_VERSION));
    keepLinesOfFooter(*app.get_formatter());
    app.require_subcommand(0, 1);
    std::vector<std::string> firstExamples;
    for (const Command& command : commands) {
        CLI::App& subcommand =
            *app.add_subcommand(command.name, command.summary)->footer(examplesText(programName, command.examples));
        for (const Option& option : command.options)
            addOption(subcommand, option);
        firstExamples.push_back(command.examples.front());
    }
    app.footer(examplesText(programName, firstExamples));
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& success) {
        app.exit(success);
        return nullptr;
    } catch (const CLI::ParseError& error) {
        refuseUnknownWords(app, commands);
        throw InputError({}, fmt::format("{}. See --help.", error.what()));
    }
    for (const Command& command : commands)
        if (app.got_subcommand(command.name))
            return &command;
    throw InputError({}, "name a command.\n\n" + app.help());
}

} // namespace fracvisco::cli
