#include "core/page/Parcel.h"

#include "core/base/Encoding.h"
#include "core/base/Error.h"
#include "core/base/Text.h"

#include <fmt/format.h>
#include <zlib.h>

namespace fracvisco {

std::string scriptJson(const PageJson& value) {
    std::string text = value.dump(-1, ' ', false, PageJson::error_handler_t::replace);
    replaceEvery(text, "<", "\\u003c");
    return text;
}

PageJson briefly(double value, int digits) {
    return std::isfinite(value) ? PageJson(parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(0)) : PageJson();
}

std::size_t Parcels::add(const PageJson& head, const std::string& bytes) {
    const std::string json = scriptJson(head);
    const std::string plain = fmt::format("{:10}{}", json.size(), json) + bytes;
    uLongf length = compressBound(plain.size());
    std::string packed(length, '\0');
    ensure(compress2(reinterpret_cast<Bytef*>(packed.data()), &length, reinterpret_cast<const Bytef*>(plain.data()),
                     plain.size(), Z_DEFAULT_COMPRESSION) == Z_OK,
           "there is room to compress");
    std::string text;
    appendBase64(text, std::string_view(packed).substr(0, length));
    if (const auto same = std::ranges::find(texts_, text); same != texts_.end())
        return same - texts_.begin();
    size_ += text.size();
    texts_.push_back(std::move(text));
    return texts_.size() - 1;
}

} // namespace fracvisco
