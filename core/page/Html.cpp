#include "core/page/Html.h"

#include "core/base/Files.h"
#include "core/base/Text.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

std::string libraryFile(const std::filesystem::path& path) {
    try {
        return readBytes(path);
    } catch (const InputError&) {
        throw RunError(fmt::format("a page needs Chart.js and KaTeX, but there is no {}. On Debian, install "
                                   "libjs-chart.js and libjs-katex.",
                                   path.string()));
    }
}

/// With each font within it, in the one format that every browser of today reads.
std::string formulaStyles() {
    const std::filesystem::path folder = FRACVISCO_KATEX;
    std::string styles = libraryFile(folder / "katex.min.css");
    for (std::size_t at = styles.find("src:url(fonts/"); at != std::string::npos;
         at = styles.find("src:url(fonts/", at)) {
        const std::size_t name = styles.find('(', at) + 1;
        std::string source = "src:url(data:font/woff2;base64,";
        appendBase64(source, libraryFile(folder / styles.substr(name, styles.find(')', name) - name)));
        styles.replace(at, styles.find_first_of(";}", at) - at, source + ")");
    }
    return styles;
}

std::string ownFile(const char* name) {
    return readBytes(resourcePath("page") / name);
}

/// The policy forbids the page to fetch anything.
std::string headOf(const std::string& title, const std::string& styles) {
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<link rel="icon" href="data:,"><title>{}</title>
<style>{}</style></head>
)",
                       xmlText(title), ownFile("page.css") + styles);
}

} // namespace

std::string pageHtml(const std::string& title, const std::string& json, bool hasFormulas) {
    std::string html = headOf(title, hasFormulas ? formulaStyles() : "") + "<body>\n" + ownFile("page.html") +
                       R"(<script id="data" type="application/json">)" + json + "</script>\n<script>" +
                       libraryFile(FRACVISCO_CHART_JS) + "</script>\n";
    if (hasFormulas)
        html += "<script>/*! KaTeX, under the MIT licence, by Khan Academy and other contributors */\n" +
                libraryFile(std::filesystem::path(FRACVISCO_KATEX) / "katex.min.js") + "</script>\n";
    html += "<script>/*! This script is part of fracvisco, under the GPL, version 3 or later. */\n'use strict';\n";
    for (const char* name : {"data.js", "prose.js", "raster.js", "body.js", "plots.js", "stage.js", "lesson.js"})
        html += ownFile(name);
    return html + "</script>\n</body></html>\n";
}

std::string pageNameOf(const Lesson& lesson) {
    return lesson.path.stem().string() + ".html";
}

std::string courseHtml(std::span<const Lesson> lessons) {
    const std::string title = "Fractional viscoelasticity, by playing with it";
    std::string html =
        headOf(title, "") + "<body><main id=\"course\"><h1>" + title +
        "</h1>\n<p>You need to know springs and dashpots. Your answers stay in this browser.</p>\n<ol>\n";
    for (const Lesson& lesson : lessons)
        html += fmt::format("<li><a href=\"{}\">{}</a><br>{}</li>\n", xmlText(pageNameOf(lesson)),
                            xmlText(lesson.title), xmlText(lesson.summary));
    return html + "</ol></main></body></html>\n";
}

} // namespace fracvisco
