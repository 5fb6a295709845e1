#include "core/base/Files.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <fcntl.h>
#include <fmt/format.h>
#include <fstream>
#include <iconv.h>
#include <optional>
#include <sys/stat.h>
#include <unistd.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largestFile = std::uintmax_t{2} << 30;

std::string lastSystemFault() {
    return std::generic_category().message(errno);
}

/// UTF-8 from `encoding`. What cannot be converted becomes U+FFFD, or, if `strict`, gives nothing.
std::optional<std::string> converted(std::string_view bytes, const char* encoding, std::size_t unit, bool strict) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw RunError(fmt::format("this system cannot read text in {}. Save the file as UTF-8.", encoding));
    std::string text;
    char* in = const_cast<char*>(bytes.data());
    std::size_t inLeft = bytes.size();
    bool faulty = false;
    while (inLeft > 0 && !(strict && faulty)) {
        std::array<char, 4096> buffer;
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        const bool stuck =
            iconv(converter, &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(buffer.data(), out);
        if (stuck) {
            faulty = true;
            text += "\uFFFD";
            in += std::min(unit, inLeft);
            inLeft -= std::min(unit, inLeft);
        }
    }
    iconv_close(converter);
    return strict && faulty ? std::nullopt : std::optional(std::move(text));
}

/// Without a byte-order mark, UTF-16 shows itself by the zero in every other byte of Latin letters and digits.
const char* wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE"))
        return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF"))
        return "UTF-16BE";
    const std::string_view start = bytes.substr(0, 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i)
        zeros[i % 2] += start[i] == 0 ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) <= start.size() / 4)
        return nullptr;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string inUtf8(std::string_view bytes) {
    if (const char* wide = wideEncoding(bytes))
        return converted(bytes, wide, 2, false).value_or("");
    if (std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; }))
        return std::string(bytes);
    const bool marked = bytes.starts_with("\uFEFF");
    if (auto text = converted(bytes, "UTF-8", 1, !marked))
        return std::move(*text);
    return converted(bytes, "WINDOWS-1252", 1, false).value_or("");
}

bool writeAll(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return true;
}

} // namespace

std::string readBytes(const fs::path& path, const Origin& origin) {
    const auto fault = [&](std::string_view why) {
        return InputError(origin, fmt::format("cannot read '{}': {}", path.string(), why));
    };
    std::error_code code;
    const fs::file_status status = fs::status(path, code);
    if (status.type() == fs::file_type::not_found)
        throw fault("there is no such file. Check its name and folder.");
    if (code)
        throw fault(code.message() + ".");
    if (!fs::is_regular_file(status))
        throw fault(fs::is_directory(status) ? "it is a folder. Name a file in it." : "it is not an ordinary file.");
    const std::uintmax_t size = fs::file_size(path, code);
    if (size > largestFile)
        throw fault(fmt::format("it has {} MB, and the limit is {} MB.", size >> 20, largestFile >> 20));
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw fault(lastSystemFault() + ".");
    std::string bytes(size, '\0');
    if (!file.read(bytes.data(), static_cast<std::streamsize>(size)))
        throw fault("it ended early. Is another program writing it?");
    return bytes;
}

std::string readText(const fs::path& path, std::size_t megabytes, const Origin& origin) {
    std::error_code code;
    const std::uintmax_t size = fs::file_size(path, code);
    if (!code && size > megabytes << 20)
        throw InputError(origin, fmt::format("'{}' has {} MB, and the limit for such a file is {} MB. Is it the right "
                                             "file?",
                                             path.string(), (size >> 20) + 1, megabytes));
    return decodeText(readBytes(path, origin));
}

std::string decodeText(std::string_view bytes) {
    const std::string decoded = inUtf8(bytes);
    std::string_view rest = decoded;
    while (rest.starts_with("\uFEFF"))
        rest.remove_prefix(3);
    std::string text;
    text.reserve(rest.size());
    for (std::size_t i = 0; i < rest.size(); ++i) {
        if (rest[i] != '\r')
            text += rest[i];
        else if (rest.substr(i + 1, 1) != "\n")
            text += '\n';
    }
    return text;
}

void writeAtomically(const fs::path& path, std::string_view bytes) {
    const auto fault = [&](const std::string& why) {
        return RunError(fmt::format("cannot write '{}': {}. Choose another place, or make room.", path.string(), why));
    };
    // A link stays a link: the file that it leads to is replaced.
    std::error_code code;
    const fs::path resolved = fs::canonical(path, code);
    const fs::path& target = code ? path : resolved;
    struct stat old {};
    const bool exists = stat(target.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        throw fault("it is not an ordinary file");
    if (exists && access(target.c_str(), W_OK) != 0)
        throw fault(lastSystemFault());

    static std::atomic<unsigned> serial;
    const fs::path draft = target.parent_path() / fmt::format(".fracvisco-{}-{}.part", getpid(), serial++);
    const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        throw fault(lastSystemFault());
    if (exists)
        fchmod(file, old.st_mode & 0777);
    // Only a replacement waits for the disk, since only then could a power cut lose earlier work.
    std::string why = writeAll(file, bytes) && (!exists || fsync(file) == 0) ? "" : lastSystemFault();
    if (close(file) != 0 && why.empty())
        why = lastSystemFault();
    if (why.empty() && rename(draft.c_str(), target.c_str()) != 0)
        why = lastSystemFault();
    if (!why.empty()) {
        unlink(draft.c_str());
        throw fault(why);
    }
}

void createFolder(const fs::path& folder) {
    std::error_code code;
    if (!folder.empty())
        fs::create_directories(folder, code);
    if (code)
        throw RunError(
            fmt::format("cannot create the folder '{}': {}. Choose another place.", folder.string(), code.message()));
}

fs::path programFolder() {
    return fs::read_symlink("/proc/self/exe").parent_path();
}

fs::path resourcePath(std::string_view relative) {
    std::error_code code;
    const fs::path installed = programFolder().parent_path() / "share" / "fracvisco";
    return (fs::is_directory(installed, code) ? installed : fs::path(FRACVISCO_RESOURCES)) / relative;
}

} // namespace fracvisco
