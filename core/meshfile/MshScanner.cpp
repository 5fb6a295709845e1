#include "core/meshfile/MshScanner.h"
#include "core/meshfile/Words.h"

#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <fmt/format.h>

namespace fracvisco {
namespace {

bool isBlank(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

} // namespace

void MshScanner::fail(const std::string& message) const {
    const auto line = isBinary() ? 0 : 1 + std::ranges::count(bytes_.substr(0, position_), '\n');
    throw InputError({fileName_, static_cast<int>(line)}, message);
}

void MshScanner::failAtEnd() const {
    fail(fmt::format("the file ends in the middle of ${}: it is truncated. Save or copy it again.", excerpt(section_)));
}

void MshScanner::skipBlanks() {
    while (position_ < bytes_.size() && isBlank(bytes_[position_]))
        ++position_;
}

std::string_view MshScanner::word() {
    skipBlanks();
    const std::size_t start = position_;
    while (position_ < bytes_.size() && !isBlank(bytes_[position_]))
        ++position_;
    if (position_ == start)
        failAtEnd();
    return bytes_.substr(start, position_ - start);
}

std::string_view MshScanner::restOfLine() {
    const std::size_t end = bytes_.find('\n', position_);
    if (end == std::string_view::npos)
        failAtEnd();
    const std::string_view rest = bytes_.substr(position_, end - position_);
    position_ = end + 1;
    return rest;
}

template <class Number>
Number MshScanner::binary() {
    std::array<char, sizeof(Number)> raw{};
    if (bytes_.size() - position_ < raw.size())
        failAtEnd();
    position_ += bytes_.copy(raw.data(), raw.size(), position_);
    if (swapped_)
        std::ranges::reverse(raw);
    return std::bit_cast<Number>(raw);
}

template <class Number>
Number MshScanner::written(std::string_view expected) {
    const std::string_view text = word();
    Number value{};
    const auto [end, error] = std::from_chars(text.data() + text.starts_with('+'), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size())
        return value;
    if (position_ == bytes_.size())
        failAtEnd();
    fail(fmt::format("expected {} in ${}, but found '{}'. {}", expected, excerpt(section_), excerpt(text),
                     text.find(',') != std::string_view::npos
                         ? "Numbers in a .msh file take a decimal point and no commas."
                         : "The file is damaged; save it again."));
}

std::int64_t MshScanner::writtenInteger() {
    return written<std::int64_t>("a whole number");
}

int MshScanner::integer() {
    return isBinary() ? binary<std::int32_t>() : written<int>("a whole number");
}

std::uint64_t MshScanner::size() {
    if (!isBinary())
        return written<std::uint64_t>("a count or a tag");
    return sizeBytes_ == 4 ? binary<std::uint32_t>() : binary<std::uint64_t>();
}

double MshScanner::real() {
    return isBinary() ? binary<double>() : written<double>("a number");
}

std::size_t MshScanner::plausibleCount(std::int64_t count) const {
    if (count < 0 || count > static_cast<std::int64_t>((bytes_.size() - position_) / 2))
        fail(
            fmt::format("${} announces {} entries, which the rest of the file cannot hold: it is truncated or damaged. "
                        "Save or copy it again.",
                        excerpt(section_), count));
    return count;
}

void MshScanner::startBinary(int sizeBytes) {
    restOfLine();
    sizeBytes_ = sizeBytes;
    const auto one = binary<std::uint32_t>();
    swapped_ = one == 0x01000000;
    if (one != 1 && !swapped_)
        fail("the binary data are damaged. Save the mesh again, and copy it as a binary file.");
}

std::string_view MshScanner::openSection() {
    for (skipBlanks(); position_ < bytes_.size(); skipBlanks()) {
        const std::size_t end = std::min(bytes_.find('\n', position_), bytes_.size());
        const std::string_view line = bytes_.substr(position_, end - position_);
        position_ = std::min(end + 1, bytes_.size());
        if (line.starts_with('$'))
            return section_ = trimmed(line.substr(1));
    }
    return {};
}

void MshScanner::closeSection() {
    const std::string_view found = word();
    const std::string expected = fmt::format("$End{}", section_);
    if (lowerCase(found) == lowerCase(expected))
        return;
    if (position_ == bytes_.size())
        failAtEnd();
    fail(fmt::format("expected {}, but found '{}': the section is longer than it announces. Save the mesh again.",
                     excerpt(expected), excerpt(found)));
}

void MshScanner::skipSection() {
    const std::size_t end = bytes_.find(fmt::format("$End{}", section_), position_);
    if (end == std::string_view::npos)
        failAtEnd();
    position_ = end;
    word();
}

} // namespace fracvisco
