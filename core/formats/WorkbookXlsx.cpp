#include "core/base/Text.h"
#include "core/formats/Table.h"
#include "core/formats/Workbook.h"

#include <array>
#include <cmath>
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

/// Plain, or in runs of different type. A raised run is an exponent.
std::string richText(pugi::xml_node holder) {
    std::string text = element(holder, "t").child_value();
    for (const pugi::xml_node run : elements(holder, "r")) {
        const std::string_view position = element(element(run, "rPr"), "vertAlign").attribute("val").value();
        if (position == "superscript" && text.ends_with("10"))
            text += '^';
        text += element(run, "t").child_value();
    }
    return text;
}

/// "C7" is in column 2. A cell without a name follows the one before.
std::size_t columnOfCell(std::string_view name, std::size_t next) {
    std::size_t column = 0;
    for (const char letter : name.substr(0, 4))
        if (letter >= 'A' && letter <= 'Z')
            column = 26 * column + (letter - 'A' + 1);
    return column > 0 ? column - 1 : next;
}

void fillSheet(Sheet& sheet, pugi::xml_node data, const std::vector<std::string>& strings) {
    std::size_t row = 0;
    for (const pugi::xml_node cells : elements(data, "row")) {
        row = cells.attribute("r").as_ullong(row + 1);
        std::size_t next = 0;
        for (const pugi::xml_node cell : elements(cells, "c")) {
            const std::size_t column = columnOfCell(cell.attribute("r").value(), next);
            next = column + 1;
            const std::string_view type = cell.attribute("t").as_string("n");
            const pugi::xml_text value = element(cell, "v").text();
            if (type == "s" && !value.empty())
                sheet.addWords(row - 1, column, strings.at(value.as_ullong()));
            else if (type == "inlineStr")
                sheet.addWords(row - 1, column, richText(element(cell, "is")));
            else if (const std::optional<double> number = parseNumber(trimmed(value.get())); number && type == "n")
                sheet.addNumber(row - 1, column, *number);
            else if (type != "e")
                sheet.addWords(row - 1, column, value.get());
        }
    }
}

} // namespace

std::vector<Sheet> parseXlsx(std::string_view bytes, const std::string& file) {
    Package package(bytes, file);
    if (!package.has("xl/workbook.xml"))
        throw InputError({file}, "this is a zip archive, such as .ods or .xlsb, but no .xlsx workbook. Unpack it, or "
                                 "save it as .xlsx or CSV.");
    std::map<std::string, std::string> sheetParts;
    std::vector<std::string> strings;
    const pugi::xml_document links = package.part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node link : elements(links.document_element(), "Relationship")) {
        const std::string target = link.attribute("Target").value();
        const std::string name = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        const std::string_view type = link.attribute("Type").value();
        if (type.ends_with("/worksheet"))
            sheetParts[link.attribute("Id").value()] = name;
        if (type.ends_with("/sharedStrings") && package.has(name)) {
            const pugi::xml_document shared = package.part(name);
            for (const pugi::xml_node item : elements(shared.document_element(), "si"))
                strings.push_back(richText(item));
        }
    }
    std::vector<Sheet> sheets;
    const pugi::xml_document book = package.part("xl/workbook.xml");
    for (const pugi::xml_node listed : elements(element(book.document_element(), "sheets"), "sheet")) {
        const auto part = sheetParts.find(
            listed.find_attribute([](pugi::xml_attribute id) { return localName(id.name()) == "id"; }).value());
        if (part == sheetParts.end())
            continue; // A chart.
        Sheet& sheet = sheets.emplace_back();
        sheet.name = listed.attribute("name").value();
        const pugi::xml_document cells = package.part(part->second);
        try {
            fillSheet(sheet, element(cells.document_element(), "sheetData"), strings);
        } catch (const std::logic_error&) {
            package.spend(sheet.text.size());
            package.damaged();
        }
        package.spend(sheet.text.size());
    }
    return sheets;
}

} // namespace fracvisco
