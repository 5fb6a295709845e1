#include "core/base/Text.h"
#include "core/formats/SheetCells.h"
#include "core/formats/Table.h"

#include <array>
#include <cmath>
#include <filesystem>
#include <fmt/format.h>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <zip.h>

namespace fracvisco {
namespace {

/// The XML parts of a workbook. Together they may unpack to no more than a table may hold.
class Package {
public:
    Package(std::string_view bytes, std::string file) : file_(std::move(file)) {
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        archive_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
        if (!archive_) {
            zip_source_free(source);
            damaged();
        }
    }

    bool has(const std::string& name) const {
        return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
    }

    pugi::xml_document part(const std::string& name) {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
            zip_fopen(archive_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose);
        if (!entry)
            damaged();
        std::string xml;
        std::array<char, 16384> buffer;
        while (const zip_int64_t count = zip_fread(entry.get(), buffer.data(), buffer.size())) {
            if (count < 0)
                damaged();
            xml.append(buffer.data(), count);
            spend(count);
        }
        pugi::xml_document document;
        if (!document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single))
            damaged();
        return document;
    }

    void spend(std::size_t bytes) {
        spent_ += bytes;
        if (spent_ > largestTableMegabytes << 20)
            throw InputError({file_}, fmt::format("this workbook unpacks to more than {} MB, which is the limit. Save "
                                                  "the sheet with the measurement as CSV.",
                                                  largestTableMegabytes));
    }

    [[noreturn]] void damaged() const {
        throw InputError({file_}, "this workbook is damaged or incomplete. Copy it again, or save it as CSV.");
    }

private:
    std::string file_;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
    std::size_t spent_ = 0;
};

/// Some writers give every name a prefix.
std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> elements(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children())
        if (localName(child.name()) == name)
            found.push_back(child);
    return found;
}

pugi::xml_node element(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([=](pugi::xml_node child) { return localName(child.name()) == name; });
}

/// A part, and the kind of part that another takes it for.
struct PartLink {
    std::string id;
    std::string kind;
    std::string name;
};

/// The parts that `owner` refers to. The package itself has no name.
std::vector<PartLink> linksOf(Package& package, const std::filesystem::path& owner) {
    const std::string list = (owner.parent_path() / "_rels" / owner.filename()).generic_string() + ".rels";
    std::vector<PartLink> links;
    if (!package.has(list))
        return links;
    const pugi::xml_document document = package.part(list);
    for (const pugi::xml_node link : elements(document.document_element(), "Relationship")) {
        std::string target = link.attribute("Target").value();
        std::ranges::replace(target, '\\', '/');
        const std::string type = link.attribute("Type").value();
        links.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                         (owner.parent_path() / target).lexically_normal().relative_path().generic_string()});
    }
    return links;
}

/// XML cannot hold control characters, so they are written as in "_x000D_".
std::string unescaped(std::string text) {
    for (std::size_t at = text.find("_x00"); at != std::string::npos; at = text.find("_x00", at + 1))
        if (text.find_first_not_of("0123456789ABCDEFabcdef", at + 4) == at + 6 && text[at + 6] == '_' &&
            text[at + 4] < '8')
            text.replace(at, 7, 1, static_cast<char>(std::stoi(text.substr(at + 4, 2), nullptr, 16)));
    return text;
}

CellFont fontOf(pugi::xml_node font) {
    const auto setting = [=](const char* name) { return lowerCase(element(font, name).attribute("val").value()); };
    return {setting("name") == "symbol" || setting("rFont") == "symbol", setting("vertAlign") == "superscript"};
}

/// Plain, or in runs of different type. What has no font of its own is in the cell's.
std::string richText(pugi::xml_node holder, CellFont font) {
    const auto textIn = [](pugi::xml_node node) {
        return unescaped(std::string(std::string_view(element(node, "t").child_value()).substr(0, 2000)));
    };
    std::string text;
    font.append(text, textIn(holder));
    for (pugi::xml_node run = holder.first_child(); !run.empty() && text.size() < 1000; run = run.next_sibling())
        if (localName(run.name()) == "r")
            (element(run, "rPr").empty() ? font : fontOf(element(run, "rPr"))).append(text, textIn(run));
    return text;
}

std::vector<CellStyle> stylesIn(pugi::xml_node sheet) {
    std::map<unsigned, NumberFormat> formats;
    for (const pugi::xml_node format : elements(element(sheet, "numFmts"), "numFmt"))
        formats[format.attribute("numFmtId").as_uint()] = NumberFormat::coded(format.attribute("formatCode").value());
    const std::vector<pugi::xml_node> fonts = elements(element(sheet, "fonts"), "font");
    std::vector<CellStyle> styles;
    for (const pugi::xml_node style : elements(element(sheet, "cellXfs"), "xf")) {
        const unsigned format = style.attribute("numFmtId").as_uint();
        const unsigned font = style.attribute("fontId").as_uint();
        styles.push_back({formats.contains(format) ? formats[format] : NumberFormat::builtIn(format),
                          font < fonts.size() ? fontOf(fonts[font]) : CellFont()});
    }
    return styles;
}

/// "C7" is in row 6 and column 2. A cell without a name is at `next`.
CellPlace placeOfCell(std::string_view name, CellPlace next) {
    CellPlace place;
    for (const char letter : name.substr(0, 12))
        if (letter >= 'A' && letter <= 'Z')
            place.column = 26 * place.column + (letter - 'A' + 1);
        else if (letter >= '0' && letter <= '9')
            place.row = 10 * place.row + (letter - '0');
    return place.row > 0 && place.column > 0 ? CellPlace{place.row - 1, place.column - 1} : next;
}

/// What all the sheets of a workbook refer to by number.
struct SharedParts {
    pugi::xml_document document;
    std::vector<pugi::xml_node> strings;
    std::vector<CellStyle> styles;
};

void addCell(SheetCells& cells, CellPlace place, pugi::xml_node cell, const SharedParts& shared) {
    const unsigned index = cell.attribute("s").as_uint();
    const CellStyle style = index < shared.styles.size() ? shared.styles[index] : CellStyle();
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text value = element(cell, "v").text();
    if (type == "s" && !value.empty())
        cells.addWords(place, richText(shared.strings.at(value.as_ullong()), style.font), style.format);
    else if (type == "inlineStr")
        cells.addWords(place, richText(element(cell, "is"), style.font), style.format);
    else if (const std::optional<double> number = parseNumber(trimmed(value.get())); number && type == "n")
        cells.addNumber(place, *number, style.format);
    else if (type != "e" && type != "b")
        cells.addWords(place, value.get(), style.format);
}

SheetCells cellsIn(pugi::xml_node sheet, const SharedParts& shared) {
    SheetCells cells;
    std::size_t number = 0;
    for (const pugi::xml_node row : elements(element(sheet, "sheetData"), "row")) {
        number = row.attribute("r").as_ullong(number + 1);
        if (row.attribute("hidden").as_bool())
            cells.hideRow(number - 1);
        CellPlace place{number - 1, 0};
        for (const pugi::xml_node cell : elements(row, "c")) {
            place = placeOfCell(cell.attribute("r").value(), place);
            addCell(cells, place, cell, shared);
            ++place.column;
        }
    }
    for (const pugi::xml_node merged : elements(element(sheet, "mergeCells"), "mergeCell")) {
        const std::vector<std::string_view> ends = splitAt(merged.attribute("ref").value(), ':');
        cells.merge(placeOfCell(ends.front(), {}), placeOfCell(ends.back(), {}));
    }
    return cells;
}

} // namespace

bool isXlsx(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

std::vector<Sheet> parseXlsx(std::string_view bytes, const std::string& file) {
    Package package(bytes, file);
    std::string main = "xl/workbook.xml";
    for (const PartLink& link : linksOf(package, {}))
        if (link.kind == "officeDocument")
            main = link.name;
    const pugi::xml_document book =
        main.ends_with(".xml") && package.has(main) ? package.part(main) : pugi::xml_document();
    if (localName(book.document_element().name()) != "workbook")
        throw InputError({file}, "this is a zip archive, such as .ods or .xlsb, but no .xlsx workbook. Unpack it, or "
                                 "save it as .xlsx or CSV.");
    const std::vector<PartLink> links = linksOf(package, main);
    if (links.empty())
        package.damaged();
    SharedParts shared;
    for (const PartLink& link : links) {
        if (link.kind == "sharedStrings" && package.has(link.name)) {
            shared.document = package.part(link.name);
            shared.strings = elements(shared.document.document_element(), "si");
        }
        if (link.kind == "styles" && package.has(link.name))
            shared.styles = stylesIn(package.part(link.name).document_element());
    }
    std::vector<Sheet> sheets;
    for (const pugi::xml_node listed : elements(element(book.document_element(), "sheets"), "sheet")) {
        const std::string id =
            listed.find_attribute([](pugi::xml_attribute key) { return localName(key.name()) == "id"; }).value();
        const auto link = std::ranges::find(links, id, &PartLink::id);
        if (link == links.end() || link->kind != "worksheet")
            continue; // A chart.
        const bool hidden = lowerCase(listed.attribute("state").value()).ends_with("hidden");
        try {
            sheets.push_back(cellsIn(package.part(link->name).document_element(), shared)
                                 .sheet(unescaped(listed.attribute("name").value()), hidden));
        } catch (const std::logic_error&) {
            package.damaged();
        }
        package.spend(sheets.back().text.size());
    }
    return sheets;
}

} // namespace fracvisco
