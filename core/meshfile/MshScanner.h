#pragma once

#include "core/base/Error.h"

#include <cstdint>
#include <string_view>

namespace fracvisco {

/// Reads the words and numbers of a .msh file, in text or binary. Every fault is an InputError that names its place.
class MshScanner {
public:
    MshScanner(std::string_view bytes, std::string fileName) : bytes_(bytes), fileName_(std::move(fileName)) {}

    /// Reads the mark of byte order. Numbers are binary from here on, with unsigned ones of `sizeBytes` bytes.
    void startBinary(int sizeBytes);
    bool isBinary() const { return sizeBytes_ > 0; }

    /// The name of the next section, without its dollar sign, or nothing at the end of the file.
    std::string_view openSection();
    /// Expects the end of the open section.
    void closeSection();
    void skipSection();

    /// These read text, even in a binary file.
    std::string_view word();
    std::string_view restOfLine();
    std::int64_t writtenInteger();

    int integer();
    std::uint64_t size();
    double real();
    /// Checks that so many items could fit in the rest of the file.
    std::size_t plausibleCount(std::int64_t count) const;
    std::size_t count() { return plausibleCount(static_cast<std::int64_t>(size())); }

    [[noreturn]] void fail(const std::string& message) const;

private:
    void skipBlanks();
    [[noreturn]] void failAtEnd() const;
    template <class Number>
    Number binary();
    template <class Number>
    Number written(std::string_view expected);

    std::string_view bytes_;
    std::string fileName_;
    std::string_view section_;
    std::size_t position_ = 0;
    int sizeBytes_ = 0;
    bool swapped_ = false;
};

} // namespace fracvisco
