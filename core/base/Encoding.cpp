#include "core/base/Encoding.h"

#include "core/base/CodePage.h"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <set>
#include <uchardet/uchardet.h>

namespace fracvisco {
namespace {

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

bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

/// The five bytes that the code page leaves out become the controls of their number, as on Windows, so none is lost.
void appendWindows1252(const CodePage& converter, std::string_view bytes, std::string& text) {
    for (converter.take(bytes, text); !bytes.empty(); converter.take(bytes, text)) {
        text += {'\xC2', bytes.front()};
        bytes.remove_prefix(1);
    }
}

std::optional<std::string> wholeIn(const char* encoding, std::string_view bytes) {
    std::string text;
    CodePage(encoding).take(bytes, text);
    return bytes.empty() ? std::optional(text) : std::nullopt;
}

/// The words with bytes beyond ASCII, without the numbers and keys that would drown them. Empty if they all could be
/// Western, where accented letters stand among plain ones.
std::string foreignWords(std::string_view bytes) {
    const auto isLetter = [](char byte) { return !isAscii(byte) || byte >= '@'; };
    std::string words;
    bool foreign = false;
    for (const auto* start = bytes.begin(); start != bytes.end() && words.size() < 20000;) {
        const auto* end = std::find_if_not(start, bytes.end(), isLetter);
        const std::string_view word(start, end);
        std::set<char> run;
        for (const char byte : word) {
            isAscii(byte) ? run.clear() : void(run.insert(byte));
            foreign |= run.size() > 2 || (run.size() == 2 && word.size() == 2 && word >= "\xC0");
        }
        if (!std::ranges::all_of(word, isAscii))
            words.append(word).push_back(' ');
        start = std::find_if(end, bytes.end(), isLetter);
    }
    return foreign ? words : std::string();
}

/// Hangul fills only the first three fifths of the rows that hold the common Chinese signs.
bool keepsToHangul(std::string_view words) {
    std::set<std::string_view> signs;
    for (std::size_t i = 0; i < words.size(); ++i)
        if (!isAscii(words[i]))
            signs.insert(words.substr(i++, 2));
    return signs.size() >= 8 && *signs.begin() >= "\xA1" && *signs.rbegin() < "\xC9";
}

std::string detectedCodePage(const std::string& words) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    // It has no opinion of a few words, unless it sees them often.
    for (std::size_t seen = 0; seen < 2000; seen += words.size())
        uchardet_handle_data(detector.get(), words.data(), words.size());
    uchardet_data_end(detector.get());
    std::string name = uchardet_get_charset(detector.get());
    if (name == "GB18030" && keepsToHangul(words) && wholeIn("EUC-KR", words))
        return "UHC";
    if (std::set<std::string>{"SHIFT_JIS", "UHC", "EUC-KR", "EUC-JP", "WINDOWS-1251", "KOI8-R", "IBM866"}.contains(
            name))
        return name;
    // It knows Japanese by its kana and Big5 by everyday words, which a row of headings may lack. The common kanji
    // start with bytes that few other code pages give to letters. Many signs of Big5 end in a Latin letter.
    const auto leads = std::ranges::count_if(words, [](unsigned char byte) { return byte > 0x80 && byte < 0xA0; });
    if (3 * leads > std::ssize(words) && wholeIn("CP932", words))
        return "SHIFT_JIS";
    const auto latin = std::ranges::count_if(words, [](char byte) { return isAscii(byte) && byte != ' '; });
    return latin > 1 && 3 * latin < std::ssize(words) && wholeIn("CP950", words) && !wholeIn("GB2312", words) ? "BIG5"
                                                                                                              : name;
}

/// The text, if it is in an East Asian or Cyrillic code page, or in that of DOS.
std::optional<std::string> fromOtherCodePage(std::string_view bytes) {
    // By the detector's name and iconv's. Windows' Shift JIS keeps the backslash.
    constexpr std::array<std::pair<std::string_view, const char*>, 10> pages{{{"GB18030", "GB18030"},
                                                                              {"SHIFT_JIS", "CP932"},
                                                                              {"UHC", "CP949"},
                                                                              {"EUC-KR", "CP949"},
                                                                              {"BIG5", "CP950"},
                                                                              {"EUC-JP", "EUC-JP"},
                                                                              {"WINDOWS-1251", "CP1251"},
                                                                              {"KOI8-R", "KOI8-R"},
                                                                              {"IBM866", "CP866"},
                                                                              {"", "CP437"}}};
    const std::string words = foreignWords(bytes);
    const std::string detected = words.empty() ? "" : detectedCodePage(words);
    for (const auto& [name, encoding] : pages)
        if (!name.empty() && name == detected)
            if (std::optional<std::string> text = wholeIn(encoding, bytes))
                return text;
    // An instrument may write nothing beyond ASCII but its degrees, which then tell the code page.
    if (bytes.find("\260C") != std::string_view::npos)
        return std::nullopt;
    for (const auto& [name, encoding] : pages) {
        if (name == "IBM866" || name == "KOI8-R")
            continue;
        std::optional<std::string> text = wholeIn(encoding, bytes);
        if (text && (text->find("℃") != std::string::npos || text->find("°C") != std::string::npos))
            return text;
    }
    return std::nullopt;
}

/// Each run of bytes beyond ASCII is UTF-8 if it can be. Hardly any word in Windows-1252 could pass for that.
std::string fromNarrow(std::string_view bytes) {
    if (std::ranges::all_of(bytes, isAscii) || wholeIn("UTF-8", bytes))
        return std::string(bytes);
    const std::string_view whole = bytes;
    std::size_t utf8Bytes = 0;
    std::size_t otherBytes = 0;
    const CodePage utf8("UTF-8");
    const CodePage windows("WINDOWS-1252");
    std::string text;
    while (!bytes.empty()) {
        const bool plain = isAscii(bytes.front());
        const auto* end = std::ranges::find(bytes, !plain, isAscii);
        const std::string_view run(bytes.begin(), end);
        bytes.remove_prefix(run.size());
        std::string_view rest = plain ? std::string_view() : run;
        std::string unused;
        utf8.take(rest, unused);
        if (!plain)
            (rest.empty() ? utf8Bytes : otherBytes) += run.size();
        if (rest.empty())
            text += run;
        else
            appendWindows1252(windows, run, text);
    }
    return utf8Bytes >= otherBytes ? text : fromOtherCodePage(whole).value_or(text);
}

} // namespace

std::string decodeText(std::string_view bytes) {
    const char* wide = wideEncoding(bytes);
    const std::string decoded = wide != nullptr ? CodePage(wide).decode(bytes, 2)
                                                : fromNarrow(bytes.substr(bytes.starts_with("\uFEFF") ? 3 : 0));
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

int firstGarbledLine(std::string_view text) {
    // No Western word has four different accented letters in a row; nearly every word of another script does.
    constexpr std::size_t suspicious = 4;
    std::set<std::string_view> run;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\xC2' || text[i] == '\xC3')
            run.insert(text.substr(i++, 2));
        else
            run.clear();
        if (run.size() == suspicious)
            return 1 + static_cast<int>(std::ranges::count(text.substr(0, i), '\n'));
    }
    return 0;
}

void appendBase64(std::string& text, std::string_view bytes) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::size_t out = text.size();
    text.resize(out + (bytes.size() + 2) / 3 * 4, '=');
    for (std::size_t i = 0; i < bytes.size(); i += 3, out += 4) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
        unsigned group = 0;
        for (std::size_t k = 0; k < count; ++k)
            group |= unsigned{static_cast<unsigned char>(bytes[i + k])} << (16 - 8 * k);
        for (std::size_t k = 0; k <= count; ++k)
            text[out + k] = letters[(group >> (18 - 6 * k)) & 63];
    }
}

std::string xmlText(std::string_view text) {
    std::string escaped;
    for (const char c : text)
        escaped += std::string_view("&<>\"").find(c) == std::string_view::npos ? std::string(1, c)
                                                                               : "&#" + std::to_string(int{c}) + ';';
    return escaped;
}

} // namespace fracvisco
