#include "core/base/CodePage.h"

#include "core/base/Error.h"

#include <array>
#include <fmt/format.h>

namespace fracvisco {

CodePage::CodePage(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
        throw RunError(fmt::format("this system cannot read text in {}. Save the file as UTF-8.", encoding));
}

CodePage::~CodePage() {
    iconv_close(handle_);
}

void CodePage::take(std::string_view& bytes, std::string& text) const {
    for (bool more = !bytes.empty(); more;) {
        std::array<char, 4096> buffer;
        char* in = const_cast<char*>(bytes.data());
        char* out = buffer.data();
        std::size_t inLeft = bytes.size();
        std::size_t outLeft = buffer.size();
        more = iconv(handle_, &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1) && errno == E2BIG;
        text.append(buffer.data(), out);
        bytes.remove_prefix(bytes.size() - inLeft);
    }
}

std::string CodePage::decode(std::string_view bytes, std::size_t unit) const {
    std::string text;
    for (take(bytes, text); !bytes.empty(); take(bytes, text)) {
        text += "\uFFFD";
        bytes.remove_prefix(std::min(unit, bytes.size()));
    }
    return text;
}

} // namespace fracvisco
