#include "core/measurement/Vocabulary.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/Toml.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Lower case and without accents, for the Latin and Cyrillic letters that headings have.
std::string folded(std::string_view written) {
    constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuyts";
    std::string text = lowerCase(written);
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
        const auto next = static_cast<unsigned char>(text[i + 1]);
        if (text[i] == '\xC3')
            text.replace(i, 2, 1, unaccented[next & 0x1F]);
        else if (text[i] == '\xD0' && next >= 0x90 && next < 0xB0)
            text.replace(i, 2,
                         {next < 0xA0 ? '\xD0' : '\xD1', static_cast<char>(next < 0xA0 ? next + 0x20 : next - 0x20)});
    }
    return text;
}

/// Signs such as ° and · go, and the letters of other scripts stay.
std::string lettersOf(std::string_view text) {
    std::string kept;
    bool isLetter = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto c = static_cast<unsigned char>(text[i]);
        if (c < 0x80)
            isLetter = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '\'' || c == '*';
        else if (c >= 0xC0)
            isLetter = c >= 0xCE && c != 0xE2 && c != 0xEF && text.substr(i, 2) != "\xE3\x80";
        if (isLetter)
            kept += text[i];
    }
    return kept;
}

/// Words that must all be there.
using Phrase = std::vector<std::string>;

bool hasAnyPhrase(const std::string& plain, const std::vector<Phrase>& phrases) {
    const auto isPart = [&](const std::string& word) { return plain.find(word) != std::string::npos; };
    return std::ranges::any_of(phrases, [&](const Phrase& phrase) { return std::ranges::all_of(phrase, isPart); });
}

struct HeadingRule {
    Measurand quantity;
    std::vector<std::string> wholes;
    std::vector<Phrase> parts;
};

struct VocabularyFile {
    std::string name;
    TomlValue root;

    [[noreturn]] void refuse(const TomlValue& at, const std::string& message) const {
        throw InputError({name, at.line}, message);
    }

    void allowOnly(const TomlValue& table, const std::vector<std::string>& keys) const {
        for (const TomlValue& item : table.items)
            if (std::ranges::count(keys, item.key) == 0)
                refuse(item, fmt::format("'{}' is not a key here. {}", item.key, suggestName(item.key, keys)));
    }

    std::vector<std::string> texts(const TomlValue* list) const {
        const auto isWord = [](const TomlValue& item) {
            return item.type == TomlValue::Type::Text && !trimmed(item.text).empty();
        };
        if (list == nullptr)
            return {};
        if (!list->isList() || !std::ranges::all_of(list->items, isWord))
            refuse(*list, fmt::format(R"('{}' must be a list of words, as in ["one", "two"].)", list->key));
        std::vector<std::string> words(list->items.size());
        std::ranges::transform(list->items, words.begin(), &TomlValue::text);
        return words;
    }

    std::span<const TomlValue> itemsOf(std::string_view key) const {
        return root.child(key) != nullptr ? std::span(root.child(key)->items) : std::span<const TomlValue>();
    }
};

std::vector<VocabularyFile> vocabularyFiles() {
    const char* config = std::getenv("XDG_CONFIG_HOME");
    const char* home = std::getenv("HOME");
    const std::filesystem::path folder = config != nullptr && *config != '\0'
                                             ? std::filesystem::path(config)
                                             : std::filesystem::path(home != nullptr ? home : "/") / ".config";
    std::vector paths{resourcePath("reference/headings.toml")};
    if (std::error_code absent; std::filesystem::exists(folder / "fracvisco/headings.toml", absent))
        paths.insert(paths.begin(), folder / "fracvisco/headings.toml");
    std::vector<VocabularyFile> files;
    files.reserve(paths.size());
    for (const std::filesystem::path& path : paths)
        files.push_back({path.string(), parseToml(readText(path, 1), path.string())});
    return files;
}

class Vocabulary {
public:
    static const Vocabulary& known() {
        static const Vocabulary vocabulary(vocabularyFiles());
        return vocabulary;
    }

    std::string plain(std::string_view heading) const {
        std::string text = folded(heading);
        for (const auto& [spelling, word] : spellings_)
            replaceEvery(text, spelling, word);
        return lettersOf(text);
    }

    std::vector<HeadingRule> rules;
    std::array<std::vector<Phrase>, 3> lists; ///< In the order of WordList.
    std::vector<std::string> titles;

private:
    explicit Vocabulary(const std::vector<VocabularyFile>& files) {
        for (const VocabularyFile& file : files) {
            file.allowOnly(file.root, {"format", "titles", "steps", "restarting", "flow", "words", "column"});
            for (const TomlValue& word : file.itemsOf("words"))
                for (const std::string& spelling : file.texts(&word))
                    spellings_.emplace_back(folded(spelling), word.key);
        }
        for (const VocabularyFile& file : files) {
            std::ranges::copy(file.texts(file.root.child("titles")), std::back_inserter(titles));
            for (std::size_t k = 0; const char* key : {"steps", "restarting", "flow"})
                std::ranges::copy(phrases(file.texts(file.root.child(key))), std::back_inserter(lists[k++]));
            for (const TomlValue& column : file.itemsOf("column"))
                addRule(file, column);
        }
    }

    std::vector<Phrase> phrases(const std::vector<std::string>& entries) const {
        std::vector<Phrase> all;
        for (const std::string& entry : entries) {
            Phrase phrase;
            for (const std::string_view word : splitAt(entry, ' '))
                if (!plain(word).empty())
                    phrase.push_back(plain(word));
            if (!phrase.empty())
                all.push_back(phrase);
        }
        return all;
    }

    void addRule(const VocabularyFile& file, const TomlValue& column) {
        file.allowOnly(column, {"holds", "is", "has"});
        const std::string name = column.child("holds") != nullptr ? lowerCase(column.child("holds")->text) : "";
        const auto spec = std::ranges::find(measurandSpecs(), name, &MeasurandSpec::name);
        if (spec == measurandSpecs().end())
            file.refuse(column, fmt::format("each [[column]] needs 'holds', and '{}' is not a kind of column. {}", name,
                                            suggestName(name, namesOf(measurandSpecs()))));
        HeadingRule rule{spec->quantity, file.texts(column.child("is")), phrases(file.texts(column.child("has")))};
        for (std::string& whole : rule.wholes)
            whole = plain(whole);
        std::erase(rule.wholes, "");
        rules.push_back(std::move(rule));
    }

    std::vector<std::pair<std::string, std::string>> spellings_;
};

} // namespace

std::string plainHeading(std::string_view heading) {
    return Vocabulary::known().plain(heading);
}

std::vector<Measurand> quantitiesNamed(const std::string& plain) {
    std::vector<Measurand> quantities;
    for (const HeadingRule& rule : Vocabulary::known().rules) {
        if (std::ranges::count(rule.wholes, plain) == 0 && !hasAnyPhrase(plain, rule.parts))
            continue;
        quantities.push_back(rule.quantity);
        if (rule.quantity == Measurand::Ignored)
            break;
    }
    return quantities;
}

bool hasWordOf(WordList list, std::string_view text) {
    return hasAnyPhrase(plainHeading(text), Vocabulary::known().lists[static_cast<std::size_t>(list)]);
}

const std::vector<std::string>& titleKeys() {
    return Vocabulary::known().titles;
}

} // namespace fracvisco
