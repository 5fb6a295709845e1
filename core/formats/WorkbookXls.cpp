#include "core/base/Encoding.h"
#include "core/base/Text.h"
#include "core/formats/Table.h"
#include "core/formats/Workbook.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <freexl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace fracvisco {
namespace {

constexpr unsigned longestXlsSeconds = 20;
constexpr std::string_view xlsEndMark = "complete";

void copyCells(const void* book, Sheet& sheet) {
    unsigned rows = 0;
    unsigned short columns = 0;
    freexl_worksheet_dimensions(book, &rows, &columns);
    for (unsigned row = 0; row < rows; ++row) {
        for (unsigned short column = 0; column < columns; ++column) {
            FreeXL_CellValue cell{};
            if (freexl_get_cell_value(book, row, column, &cell) != FREEXL_OK || cell.type == FREEXL_CELL_NULL)
                continue;
            if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE)
                sheet.addNumber(row, column,
                                cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value);
            else if (cell.value.text_value != nullptr)
                sheet.addWords(row, column, cell.value.text_value);
        }
    }
}

/// The name and the text of each sheet, each ended by a zero, and then the end mark. Empty on failure.
std::string packedSheets(const char* path) {
    const void* book = nullptr;
    unsigned count = 0;
    unsigned locked = 0;
    if (freexl_open(path, &book) != FREEXL_OK || freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &count) != FREEXL_OK ||
        freexl_get_info(book, FREEXL_BIFF_PASSWORD, &locked) != FREEXL_OK || locked == FREEXL_BIFF_OBFUSCATED)
        return {};
    std::string packed;
    for (unsigned k = 0; k < count; ++k) {
        const char* name = nullptr;
        const auto index = static_cast<unsigned short>(k);
        if (freexl_get_worksheet_name(book, index, &name) != FREEXL_OK ||
            freexl_select_active_worksheet(book, index) != FREEXL_OK)
            return {};
        Sheet sheet;
        copyCells(book, sheet);
        packed.append(name != nullptr ? name : "").append(1, '\0').append(sheet.text).append(1, '\0');
        if (packed.size() > largestTableMegabytes << 20)
            return {};
    }
    return packed.append(xlsEndMark);
}

[[noreturn]] void sendSheets(const char* path, int pipe) {
    std::signal(SIGALRM, SIG_DFL);
    alarm(longestXlsSeconds);
    close(STDERR_FILENO);
    try {
        const std::string packed = packedSheets(path);
        if (std::FILE* stream = fdopen(pipe, "w")) {
            std::fwrite(packed.data(), 1, packed.size(), stream);
            std::fclose(stream);
        }
    } catch (const std::exception&) {
        _exit(1);
    }
    _exit(0);
}

} // namespace

std::vector<Sheet> readXls(const std::filesystem::path& path) {
    // FreeXL trusts the file's offsets. In a process of its own, a damaged file cannot take the user's work with it.
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw RunError("cannot read the workbook: too many files are open.");
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        sendSheets(path.c_str(), ends[1]);
    }
    close(ends[1]);
    std::string packed;
    std::array<char, 16384> buffer;
    while (const ssize_t count = read(ends[0], buffer.data(), buffer.size())) {
        if (count > 0)
            packed.append(buffer.data(), count);
        else if (errno != EINTR)
            break;
    }
    close(ends[0]);
    if (child < 0)
        throw RunError("cannot read the workbook: no process can be started. Close other programs.");
    waitpid(child, nullptr, 0);

    const std::vector<std::string_view> parts = splitAt(packed, '\0');
    if (parts.back() != xlsEndMark)
        throw InputError({path.string()}, "this workbook is damaged, too large or locked by a password, or is another "
                                          "kind of Office file. Save it as .xlsx or CSV, with no password.");
    std::vector<Sheet> sheets(parts.size() / 2);
    for (std::size_t k = 0; k < sheets.size(); ++k) {
        sheets[k].name = decodeText(parts[2 * k]);
        sheets[k].text = decodeText(parts[2 * k + 1]);
    }
    return sheets;
}

} // namespace fracvisco
