#pragma once

#include "core/base/Error.h"

#include <deque>
#include <filesystem>
#include <map>
#include <vector>

namespace fracvisco {

/// The name of a set, a part or an instance.
struct InpLabel {
    std::string name; ///< As written, without its quotes.
    std::string key;  ///< As Abaqus compares it: outside quotes, in capitals and without blanks.

    InpLabel() = default;
    explicit InpLabel(std::string_view written);
};

struct InpLine {
    std::string_view text;
    const std::string* file = nullptr;
    int number = 0;

    /// What stands between the commas, without blanks or quotes round it. A last comma adds nothing.
    std::vector<std::string_view> fields() const;
    /// The same, with their quotes.
    std::vector<std::string_view> quotedFields() const;
    int integer(std::string_view field) const;
    /// All the fields. An empty one is 0.
    std::vector<double> reals() const;
    [[noreturn]] void fail(const std::string& message) const;
};

/// A keyword line and the data lines after it.
struct InpCard {
    InpLine line;
    std::string keyword;                           ///< In full and in lower case, without its star or any blanks.
    std::map<std::string, std::string> parameters; ///< Their names likewise. The values keep their quotes.
    std::vector<std::string> unknown;              ///< Parameters that the keyword does not have.
    std::vector<InpLine> data;

    bool has(const std::string& name) const { return parameters.contains(name); }
    /// Empty if it is absent.
    std::string value(const std::string& name) const;
    std::string required(const std::string& name) const;
    /// It is required too.
    InpLabel label(const std::string& name) const;
};

/// The cards of an Abaqus or CalculiX input file, with the files that it includes in their places.
class InpDeck {
public:
    /// Throws InputError, naming the file and the line.
    InpDeck(std::string_view bytes, const std::filesystem::path& path);
    InpDeck(const InpDeck&) = delete;
    InpDeck& operator=(const InpDeck&) = delete;

    const std::vector<InpCard>& cards() const { return cards_; }
    const std::vector<std::filesystem::path>& includes() const { return includes_; }

private:
    void read(std::string_view bytes, const std::filesystem::path& path);
    void include(const InpCard& card);

    std::deque<std::string> texts_; ///< What the lines point into.
    std::vector<InpCard> cards_;
    std::vector<std::filesystem::path> includes_;
    std::vector<std::filesystem::path> open_; ///< The main file, and the chain of includes that is being read.
};

} // namespace fracvisco
