#include "app/window/Options.h"

#include "core/base/Error.h"
#include "core/meshfile/MeshFormats.h"

#include <QCommandLineParser>
#include <QFileInfo>
#include <QRegularExpression>

namespace fracvisco::ui {

std::string usage() {
    std::string bodies;
    for (const MeshFormat& format : meshFormats())
        bodies += (bodies.empty() ? "" : ", ") + format.extensions.front();
    return R"(A workbench for fractional viscoelasticity.

Usage: fracvisco [FILE] [OPTIONS]

  FILE                   A case (.toml), a body ()" +
           bodies + R"() or a measurement (.csv).
                         Without one, an example opens.
  --lesson NUMBER|FILE   Open a lesson of the course, or one of your own.
  --step NUMBER          The step of that lesson, in place of the one where you left it.
  --screenshot FILE.png  Solve the case, save a picture of the window, and exit.
  --thumbnail FILE.png   Solve the case, save a picture of the body alone, and exit.
  --movie FILE           Solve the case, save the animation as .gif or .mp4, and exit.
  --size WIDTHxHEIGHT    The size of the window, thumbnail or movie, such as 1280x720.
  --theme light|dark     In place of the choice in the View menu.
  --allow-scripts        Let the case run its .geo file, which can run any program.
  --version              Print the version.
  -h, --help             Print this help.

The exit status is 0, 2 for bad input, or 1 for a failed run.
With no display, use fracvisco-cli, or put xvfb-run before the command.
)";
}

namespace {

[[noreturn]] void refuse(const QString& message) {
    throw InputError({}, message.toStdString());
}

QString outputFile(const QCommandLineParser& parser, const QString& option, const QStringList& suffixes) {
    const QFileInfo file(parser.value(option));
    if (!parser.isSet(option))
        return {};
    if (!suffixes.contains(file.suffix().toLower()))
        refuse(QString("--%1 needs a file that ends in .%2.").arg(option, suffixes.join(" or .")));
    if (!QFileInfo(file.absolutePath()).isDir())
        refuse(QString("--%1: there is no folder %2. Create it first.").arg(option, file.absolutePath()));
    return file.filePath();
}

QSize sizeOf(const QString& text) {
    const QRegularExpressionMatch parts = QRegularExpression("^(\\d+)x(\\d+)$").match(text);
    const QSize size(parts.captured(1).toInt(), parts.captured(2).toInt());
    if (size.expandedTo({64, 64}).boundedTo({8192, 8192}) != size)
        refuse(QString("--size is '%1'; it must be like 1280x720, with each side from 64 to 8192.").arg(text));
    return size;
}

Theme themeOf(const QString& name) {
    if (name != "light" && name != "dark")
        refuse(QString("--theme is '%1'; it must be light or dark.").arg(name));
    return name == "dark" ? Theme::Dark : Theme::Light;
}

} // namespace

Options parseOptions(const QStringList& arguments) {
    QCommandLineParser parser;
    for (const char* name : {"lesson", "step", "screenshot", "thumbnail", "movie", "size", "theme"})
        parser.addOption({name, {}, "value"});
    parser.addOptions({QCommandLineOption("allow-scripts"), QCommandLineOption("version"),
                       QCommandLineOption(QStringList{"h", "help"})});
    if (!parser.parse(arguments))
        refuse(parser.errorText() + " See fracvisco --help.");
    if (parser.positionalArguments().size() > 1)
        refuse("The window opens one file at a time. Put a path with spaces in quotes.");
    if (parser.isSet("lesson") && (parser.isSet("thumbnail") || parser.isSet("movie")))
        refuse("--thumbnail and --movie are for a case. For a lesson, use --screenshot.");
    if (parser.isSet("lesson") && parser.value("lesson").isEmpty())
        refuse("--lesson needs a number or a file.");
    if (parser.isSet("step") && (!parser.isSet("lesson") || parser.value("step").toInt() < 1))
        refuse("--step goes with --lesson, and counts from 1.");
    return {.file = parser.positionalArguments().value(0),
            .lesson = parser.value("lesson"),
            .step = parser.isSet("step") ? std::optional(parser.value("step").toInt()) : std::nullopt,
            .screenshot = outputFile(parser, "screenshot", {"png"}),
            .thumbnail = outputFile(parser, "thumbnail", {"png"}),
            .movie = outputFile(parser, "movie", {"gif", "mp4"}),
            .size = parser.isSet("size") ? std::optional(sizeOf(parser.value("size"))) : std::nullopt,
            .theme = parser.isSet("theme") ? std::optional(themeOf(parser.value("theme"))) : std::nullopt,
            .allowScripts = parser.isSet("allow-scripts"),
            .help = parser.isSet("help"),
            .version = parser.isSet("version")};
}

} // namespace fracvisco::ui
