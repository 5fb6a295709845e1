#include "core/meshfile/InpReader.h"

#include "core/meshfile/InpElements.h"
#include "core/meshfile/InpGroups.h"
#include "core/meshfile/InpKeywords.h"
#include "core/meshfile/InpPlacement.h"
#include "core/meshfile/InpTies.h"
#include "core/meshfile/Words.h"

#include <fmt/ranges.h>
#include <set>

namespace fracvisco {
namespace {

using InpCards = std::vector<const InpCard*>;
using InpMembers = std::vector<std::pair<int, int>>;

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

/// By its key; or else, more kindly than Abaqus, the only one that differs just in letter case and blanks.
template <class Value>
const Value* findLabelled(const std::map<std::string, Value>& known, const std::string& key) {
    if (const auto found = known.find(key); found != known.end())
        return &found->second;
    const auto isAlike = [&](const auto& entry) { return InpLabel(entry.first).key == InpLabel(key).key; };
    return std::ranges::count_if(known, isAlike) == 1 ? &std::ranges::find_if(known, isAlike)->second : nullptr;
}

/// Follows the Abaqus Keywords Reference. Each instance of a part has numbers and names of its own, and so has the
/// rest.
class InpParser {
public:
    InpParser(std::string_view bytes, const std::filesystem::path& path) : deck_(bytes, path), origin_{path.string()} {}

    MeshFile parse() && {
        // Files give as few as six digits.
        raw_.rounding = 2e-6;
        raw_.howToJoin = "To join it, tie surfaces whose meshes match, or merge the instances in Abaqus/CAE.";
        sortCards();
        for (Scope& scope : scopes_)
            readMesh(scope);
        for (Scope& scope : scopes_)
            readGroups(scope);
        if (raw_.elements.empty())
            throw InputError(
                origin_,
                fmt::format("has no solid, plane or axisymmetric elements{}. Mesh the model before writing it.",
                            skipped_.empty() ? "" : ", but only those of type " + *skipped_.begin()));
        const int dimension = kinds_.rbegin()->first;
        const std::vector<InpTie> ties = readTies();
        mergeTiedNodes(ties, raw_, groups_);
        noteWhatIsIgnored(dimension);
        addInpGroups(groups_, dimension, raw_);
        MeshFile file{assembleMesh(raw_, origin_), std::nullopt, deck_.includes()};
        checkTies(ties, raw_, file.mesh);
        for (const auto& [name, kind] : kinds_[dimension]) {
            if (file.plane && kind.plane && file.plane != kind.plane)
                file.mesh.notices.push_back(
                    fmt::format("The {} elements are meant for another geometry.plane than others in "
                                "the file, but one holds for the whole body.",
                                name));
            file.plane = file.plane ? file.plane : kind.plane;
        }
        return file;
    }

private:
    using Kind = InpGroup::Kind;

    struct Scope {
        InpLabel instance;
        InpPlacement placement;
        InpCards cards;
        std::map<int, int> nodes; ///< From the file's numbers to indices in the RawMesh.
        std::map<int, int> elements;
        std::map<Kind, std::map<std::string, std::size_t>> groups; ///< By key.

        const std::map<int, int>& numbered(Kind kind) const { return kind == Kind::Nodes ? nodes : elements; }
    };

    /// The instances come first in `scopes_`, since the rest refers to them.
    void sortCards() {
        std::map<std::string, std::pair<InpLabel, InpCards>> parts;
        InpCards outer;
        InpCards* target = &outer;
        const InpCard* open = nullptr;
        for (const InpCard& card : deck_.cards()) {
            noteUnknownParameters(card);
            if (card.keyword == "part") {
                target = &(parts[card.label("name").key] = {card.label("name"), {}}).second;
                open = &card;
            } else if (card.keyword == "assembly") {
                assembly_ = InpLabel(card.value("name")).key;
            } else if (card.keyword == "instance") {
                const auto* part = findLabelled(parts, card.label("part").key);
                if (part == nullptr)
                    card.line.fail(
                        fmt::format("there is no part '{}' before this instance of it.", card.value("part")));
                target = &scopes_.emplace_back(Scope{card.label("name"), instancePlacement(card), part->second}).cards;
                open = &card;
            } else if (isOneOf(card.keyword, {"endpart", "endinstance"})) {
                target = &outer;
                open = nullptr;
            } else if (isOneOf(card.keyword, {"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy"})) {
                card.line.fail(fmt::format("*{} is not supported. Write the file with every node and element listed.",
                                           card.keyword));
            } else if (isOneOf(card.keyword, {"node", "element", "system", "nset", "elset", "surface", "tie"})) {
                target->push_back(&card);
            } else if (!card.keyword.starts_with("end") && !isOneOf(card.keyword, {"", "heading", "preprint"})) {
                ignore(excerpt(trimmed(card.line.fields().front())));
            }
        }
        if (open != nullptr)
            open->line.fail(fmt::format("this *{0} has no *end {0}: the file is truncated. Write or copy it again.",
                                        open->keyword));
        if (scopes_.empty())
            for (const auto& [key, part] : parts)
                scopes_.push_back({part.first, {}, part.second});
        for (const Scope& scope : scopes_)
            instances_.emplace(scope.instance.key, &scope);
        scopes_.push_back({.cards = outer});
    }

    void noteUnknownParameters(const InpCard& card) {
        for (const std::string& name : card.unknown)
            if (unknown_.insert(card.keyword + ' ' + lowerCase(name)).second && unknown_.size() <= 10)
                raw_.notices.push_back(fmt::format("The parameter '{}' of *{}, first on line {}, is not understood and "
                                                   "was ignored. Check that the mesh is as meant.",
                                                   name, card.keyword, card.line.number));
    }

    void ignore(const std::string& what) {
        if (std::ranges::count(ignored_, lowerCase(what), lowerCase) == 0)
            ignored_.push_back(what);
    }

    void readMesh(Scope& scope) {
        InpPlacement system;
        for (const InpCard* card : scope.cards)
            if (card->keyword == "system")
                system = systemPlacement(*card);
            else if (card->keyword == "node")
                readNodes(*card, system, scope);
        for (const InpCard* card : scope.cards)
            if (card->keyword == "element")
                readElements(*card, scope);
        if (scope.instance.key.empty() || scope.elements.empty())
            return;
        InpGroup& all = groups_.emplace_back(InpGroup{Kind::Elements, scope.instance});
        for (const auto& [number, index] : scope.elements)
            all.members.emplace_back(index, InpGroup::whole);
    }

    void readNodes(const InpCard& card, const InpPlacement& system, Scope& scope) {
        const std::string coordinates = lowerCase(card.value("system"));
        InpMembers members;
        for (const InpLine& line : card.data) {
            const auto [node, fresh] = scope.nodes.emplace(
                line.integer(trimmed(line.text.substr(0, line.text.find(',')))), static_cast<int>(raw_.nodes.size()));
            if (fresh)
                raw_.nodes.emplace_back();
            // As in the solvers, a node that is given again moves.
            raw_.nodes[node->second] = scope.placement(system(nodePosition(line, coordinates)));
            members.emplace_back(node->second, InpGroup::whole);
        }
        if (!card.value("nset").empty())
            extend(scope, Kind::Nodes, card.label("nset"), members);
    }

    void readElements(const InpCard& card, Scope& scope) {
        const std::string name = card.required("type");
        const std::optional<InpElementKind> kind = inpElementKind(lowerCase(name));
        InpMembers members;
        if (!kind)
            skipped_.insert(excerpt(name));
        else if (!card.data.empty())
            kinds_[dimensionOf(kind->type.shape)].emplace(name, *kind);
        for (auto line = card.data.begin(); kind && line != card.data.end(); ++line) {
            const InpLine& first = *line;
            std::vector<std::string_view> fields = line->quotedFields();
            // CalculiX needs no comma at the end of a line that goes on, and HyperMesh writes one where none does.
            while (std::ssize(fields) <= kind->listed && line + 1 != card.data.end())
                std::ranges::copy((++line)->quotedFields(), std::back_inserter(fields));
            // CalculiX passes over further nodes in an element's one line, where a beam may also have one to turn it.
            const auto surplus = std::ssize(fields) - 1 - kind->listed;
            if (surplus < 0 || (surplus > 0 && &*line != &first))
                first.fail(
                    fmt::format("this {} element does not have {} nodes: the file is truncated, or the type is wrong.",
                                excerpt(name), kind->listed));
            if (surplus > 0)
                ignore(fmt::format("nodes beyond the {} of a {} element", kind->listed, excerpt(name)));
            const int number = first.integer(fields.front());
            std::vector<int> nodes;
            for (const int place : kind->places) {
                const InpMembers found = membersNamed(first, fields[place + 1], Kind::Nodes, scope);
                if (found.size() != 1)
                    first.fail(fmt::format("element {} uses node {}, which no *NODE lists. Write the file again.",
                                           number, excerpt(fields[place + 1])));
                nodes.push_back(found.front().first);
            }
            if (!scope.elements.emplace(number, static_cast<int>(raw_.elements.size())).second)
                first.fail(fmt::format("element {} is given twice. Renumber the elements.", number));
            members.emplace_back(static_cast<int>(raw_.elements.size()), InpGroup::whole);
            raw_.add(kind->type, 0, number, nodes);
        }
        if (!card.value("elset").empty())
            extend(scope, Kind::Elements, card.label("elset"), members);
    }

    void extend(Scope& scope, Kind kind, const InpLabel& label, const InpMembers& more) {
        const auto [entry, fresh] = scope.groups[kind].try_emplace(label.key, groups_.size());
        if (fresh)
            groups_.push_back({kind, label, scope.instance});
        InpMembers& members = groups_[entry->second].members;
        members.insert(members.end(), more.begin(), more.end());
        std::ranges::sort(members);
        members.erase(std::unique(members.begin(), members.end()), members.end());
    }

    static const std::size_t* groupIn(const Scope& scope, Kind kind, const std::string& key) {
        return scope.groups.contains(kind) ? findLabelled(scope.groups.at(kind), key) : nullptr;
    }

    /// The key is a number or the name of a set, perhaps after those of the assembly and an instance, with dots
    /// between. A number that is not in use, such as that of an ignored element, gives no members.
    std::optional<InpMembers> findMembers(const InpLine& line, const std::string& key, Kind kind, const Scope& scope,
                                          bool forSurface) {
        if (!key.empty() && key.find_first_not_of("0123456789") == std::string::npos && kind != Kind::Sides) {
            const auto found = scope.numbered(kind).find(line.integer(key));
            if (found != scope.numbered(kind).end())
                return InpMembers{{found->second, InpGroup::whole}};
            if (groupIn(scope, kind, key) == nullptr)
                return InpMembers();
        }
        if (const std::size_t* group = groupIn(scope, kind, key)) {
            // Abaqus/CAE builds each surface from sets such as _Surf-1_S3.
            groups_[*group].hidden |= forSurface && key.starts_with('_');
            return groups_[*group].members;
        }
        const std::size_t dot = key.find('.');
        if (dot == std::string::npos || key.size() > 1000)
            return std::nullopt;
        if (const Scope* const* inner = findLabelled(instances_, key.substr(0, dot)))
            return findMembers(line, key.substr(dot + 1), kind, **inner, forSurface);
        return InpLabel(key.substr(0, dot)).key == assembly_
                   ? findMembers(line, key.substr(dot + 1), kind, scopes_.back(), forSurface)
                   : std::nullopt;
    }

    InpMembers membersNamed(const InpLine& line, std::string_view field, Kind kind, const Scope& scope,
                            bool forSurface = false) {
        if (std::optional<InpMembers> members = findMembers(line, InpLabel(field).key, kind, scope, forSurface))
            return std::move(*members);
        constexpr std::array words{"node or node set", "element or element set", "surface"};
        line.fail(fmt::format("'{}' is no {} that is defined before this line.", excerpt(InpLabel(field).name),
                              words[static_cast<int>(kind)]));
    }

    /// A tie to a surface that was passed over, such as a rigid one, is passed over too.
    std::vector<InpTie> readTies() {
        std::vector<InpTie> ties;
        for (const Scope& scope : scopes_)
            for (const InpCard* card : scope.cards)
                for (const InpLine& line :
                     card->keyword == "tie" ? std::span(card->data) : std::span<const InpLine>()) {
                    std::vector<std::string_view> names = line.quotedFields();
                    names.resize(2);
                    InpTie tie{line};
                    for (std::size_t k = 0; k < 2; ++k)
                        for (const Kind kind : {Kind::Nodes, Kind::Sides})
                            if (const auto members = findMembers(line, InpLabel(names[k]).key, kind, scope, false))
                                tie.nodes[k] = cornersOf({.kind = kind, .members = *members}, raw_);
                    if (tie.nodes[0].empty() || tie.nodes[1].empty())
                        ignore(fmt::format("the tie on line {}", line.number));
                    else
                        ties.push_back(std::move(tie));
                }
        return ties;
    }

    void readGroups(Scope& scope) {
        for (const InpCard* card : scope.cards)
            if (card->keyword == "nset" || card->keyword == "elset")
                readSet(*card, scope);
        for (const InpCard* card : scope.cards)
            if (card->keyword == "surface")
                readSurface(*card, scope);
    }

    void readSet(const InpCard& card, Scope& scope) {
        const Kind kind = card.keyword == "nset" ? Kind::Nodes : Kind::Elements;
        const Scope* const* named =
            card.has("instance") ? findLabelled(instances_, card.label("instance").key) : nullptr;
        if (card.has("instance") && named == nullptr)
            card.line.fail(fmt::format("there is no instance '{}'.", card.value("instance")));
        const Scope* source = named != nullptr ? *named : &scope;
        InpMembers members;
        if (kind == Kind::Nodes && card.has("elset"))
            for (const auto& member : membersNamed(card.line, card.parameters.at("elset"), Kind::Elements, *source)) {
                const RawElement& element = raw_.elements[member.first];
                for (const std::span<const int> nodes :
                     {std::span<const int>(element.corners).first(cornerCount(element.shape)),
                      raw_.midNodesOf(element)})
                    for (const int node : nodes)
                        members.emplace_back(node, InpGroup::whole);
            }
        for (const InpLine& line : card.data) {
            if (card.has("generate")) {
                generate(line, source->numbered(kind), members);
                continue;
            }
            for (const std::string_view field : line.quotedFields())
                if (!field.empty())
                    std::ranges::copy(membersNamed(line, field, kind, *source), std::back_inserter(members));
        }
        extend(scope, kind, card.label(card.keyword), members);
    }

    static void generate(const InpLine& line, const std::map<int, int>& numbered, InpMembers& members) {
        const std::vector<std::string_view> fields = line.fields();
        if (fields.size() < 2 || fields.size() > 3 || line.integer(fields[1]) < line.integer(fields[0]))
            line.fail("GENERATE takes a first number, a last one that is no smaller, and perhaps a step.");
        const int first = line.integer(fields[0]);
        const int last = line.integer(fields[1]);
        const int step = fields.size() == 3 ? std::max(1, line.integer(fields[2])) : 1;
        for (auto item = numbered.lower_bound(first); item != numbered.end() && item->first <= last; ++item)
            if ((item->first - first) % step == 0)
                members.emplace_back(item->second, InpGroup::whole);
    }

    int sideNamed(const InpLine& line, const std::string& label, const RawElement& element) const {
        if (label.empty())
            return InpGroup::freeSides;
        if (isOneOf(label, {"spos", "sneg", "sp", "sn"}))
            return InpGroup::whole;
        const int side = isOneOf(label.substr(0, label.size() - 1), {"s", "e", "end"}) ? label.back() - '1' : -1;
        // CalculiX numbers the edges of a shell from S3, after its two faces.
        const bool shell = label.starts_with('s') && shellsOnly() && dimensionOf(element.shape) == 2;
        if (shell && (side == 0 || side == 1))
            return InpGroup::whole;
        const int counted = shell ? side - 2 : side;
        if (counted < 0 || (counted >= std::ssize(inpSides(element.shape)) && dimensionOf(element.shape) > 1))
            line.fail(fmt::format("element {} has no side '{}'.", element.number, excerpt(label)));
        return counted < std::ssize(inpSides(element.shape)) ? counted : InpGroup::whole;
    }

    bool shellsOnly() const {
        return kinds_.contains(2) &&
               std::ranges::all_of(kinds_.at(2), [](const auto& kind) { return kind.second.structural; });
    }

    void readSurface(const InpCard& card, Scope& scope) {
        const InpLabel name = card.label("name");
        const std::string type = card.value("type").empty()
                                     ? "element"
                                     : completed(lowerCase(card.value("type")), "element node").value_or("");
        const bool united = completed(lowerCase(card.value("combine")), "union intersection difference") == "union";
        if (type.empty() || card.has("crop") || (card.has("combine") && !united)) {
            ignore("the surface " + name.name);
            return;
        }
        InpMembers members;
        for (const InpLine& line : card.data) {
            const std::vector<std::string_view> fields = line.quotedFields();
            for (std::size_t i = 0; i < fields.size() && (united || i == 0); ++i)
                for (auto member : membersNamed(line, fields[i],
                                                united           ? Kind::Sides
                                                : type == "node" ? Kind::Nodes
                                                                 : Kind::Elements,
                                                scope, true)) {
                    if (!united && type != "node")
                        member.second =
                            sideNamed(line, lowerCase(fields.size() > 1 ? fields[1] : ""), raw_.elements[member.first]);
                    members.push_back(member);
                }
        }
        extend(scope, type == "node" && !united ? Kind::Nodes : Kind::Sides, name, members);
    }

    void noteWhatIsIgnored(int dimension) {
        if (!ignored_.empty())
            raw_.notices.push_back(fmt::format("Only the mesh and its names are taken from the file. Ignored: {}.",
                                               fmt::join(ignored_, ", ")));
        if (!skipped_.empty())
            raw_.notices.push_back(fmt::format("Elements of type {} were ignored.", fmt::join(skipped_, ", ")));
        for (const auto& [level, kinds] : kinds_)
            for (const auto& [name, kind] : kinds)
                if (level < dimension)
                    raw_.notices.push_back(
                        fmt::format("The {} elements only name parts of the body, and add no stiffness.", name));
                else if (kind.structural)
                    raw_.notices.push_back(fmt::format("The {} elements are used as a {}, which does not bend {}.",
                                                       name, level == 2 ? "plane body" : "bar",
                                                       level == 2 ? "out of its plane" : "at all"));
    }

    InpDeck deck_;
    Origin origin_;
    std::deque<Scope> scopes_;
    std::map<std::string, const Scope*> instances_; ///< By key.
    std::string assembly_;                          ///< The key of its name.
    std::set<std::string> unknown_;                 ///< Parameters that have been reported.
    RawMesh raw_;
    std::vector<InpGroup> groups_;
    std::map<int, std::map<std::string, InpElementKind>> kinds_; ///< By dimension and name.
    std::set<std::string> skipped_;                              ///< Types of element.
    std::vector<std::string> ignored_;
};

} // namespace

MeshFile parseInp(std::string_view bytes, const std::filesystem::path& path) {
    return InpParser(bytes, path).parse();
}

} // namespace fracvisco
