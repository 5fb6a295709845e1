#pragma once

#include <iconv.h>
#include <string>
#include <string_view>

namespace fracvisco {

/// Turns one encoding, by iconv's name for it, into UTF-8.
class CodePage {
public:
    /// Throws RunError if the system does not know it.
    explicit CodePage(const char* encoding);
    CodePage(const CodePage&) = delete;
    CodePage& operator=(const CodePage&) = delete;
    ~CodePage();

    /// Moves from `bytes` to `text` all that comes before the first fault.
    void take(std::string_view& bytes, std::string& text) const;
    /// All of it, with U+FFFD for each faulty unit of so many bytes.
    std::string decode(std::string_view bytes, std::size_t unit = 1) const;

private:
    iconv_t handle_;
};

} // namespace fracvisco
