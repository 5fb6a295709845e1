#include "core/meshfile/InpReader.h"

#include "core/meshfile/InpElements.h"
#include "core/meshfile/InpGroups.h"
#include "core/meshfile/InpPlacement.h"
#include "core/meshfile/Words.h"

#include <fmt/format.h>
#include <set>

namespace fracvisco {
namespace {

using InpCards = std::vector<const InpCard*>;
using InpMembers = std::vector<std::pair<int, int>>;

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

/// Follows the Abaqus Keywords Reference. Each instance of a part has numbers and names of its own, and so has the
/// rest.
class InpParser {
public:
    InpParser(std::string_view bytes, const std::filesystem::path& path) : deck_(bytes, path), origin_{path.string()} {}

    MeshFile parse() && {
        // Files give as few as six digits.
        raw_.rounding = 2e-6;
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
        noteWhatIsIgnored(dimension);
        addInpGroups(groups_, dimension, raw_);
        MeshFile file{assembleMesh(raw_, origin_), std::nullopt, deck_.includes()};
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
        std::string instance;
        InpPlacement placement;
        InpCards cards;
        std::map<int, int> nodes; ///< From the file's numbers to indices in the RawMesh.
        std::map<int, int> elements;
        std::map<std::pair<Kind, std::string>, std::size_t> groups;

        const std::map<int, int>& numbered(Kind kind) const { return kind == Kind::Nodes ? nodes : elements; }
    };

    /// The instances come first in `scopes_`, since the rest refers to them.
    void sortCards() {
        std::map<std::string, std::pair<std::string, InpCards>> parts;
        InpCards outer;
        InpCards* target = &outer;
        const InpCard* open = nullptr;
        for (const InpCard& card : deck_.cards()) {
            if (card.keyword == "part") {
                target = &(parts[lowerCase(card.required("name"))] = {card.value("name"), {}}).second;
                open = &card;
            } else if (card.keyword == "instance") {
                const auto part = parts.find(lowerCase(card.required("part")));
                if (part == parts.end())
                    card.line.fail(
                        fmt::format("there is no part '{}' before this instance of it.", card.value("part")));
                target =
                    &scopes_.emplace_back(Scope{card.required("name"), instancePlacement(card), part->second.second})
                         .cards;
                open = &card;
            } else if (isOneOf(card.keyword, {"endpart", "endinstance"})) {
                target = &outer;
                open = nullptr;
            } else if (isOneOf(card.keyword, {"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy"})) {
                card.line.fail(fmt::format("*{} is not supported. Write the file with every node and element listed.",
                                           card.keyword));
            } else if (isOneOf(card.keyword, {"node", "element", "system", "nset", "elset", "surface"})) {
                target->push_back(&card);
            } else if (!card.keyword.starts_with("end") &&
                       !isOneOf(card.keyword, {"", "heading", "preprint", "assembly"})) {
                ignore(excerpt(trimmed(card.line.fields().front())));
            }
        }
        if (open != nullptr)
            open->line.fail(fmt::format("this *{0} has no *end {0}: the file is truncated. Write or copy it again.",
                                        open->keyword));
        if (scopes_.empty())
            for (const auto& [key, part] : parts)
                scopes_.push_back({part.first, {}, part.second});
        scopes_.push_back({.cards = outer});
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
        if (scope.instance.empty() || scope.elements.empty())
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
            extend(scope, Kind::Nodes, card.value("nset"), members);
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
            std::vector<std::string_view> fields = line->fields();
            // CalculiX needs no comma at the end of a line that goes on, and HyperMesh writes one where none does.
            while (std::ssize(fields) <= kind->listed && line + 1 != card.data.end())
                std::ranges::copy((++line)->fields(), std::back_inserter(fields));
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
            extend(scope, Kind::Elements, card.value("elset"), members);
    }

    void extend(Scope& scope, Kind kind, const std::string& name, const InpMembers& more) {
        const auto [entry, fresh] = scope.groups.try_emplace({kind, lowerCase(name)}, groups_.size());
        if (fresh)
            groups_.push_back({kind, name, scope.instance});
        InpMembers& members = groups_[entry->second].members;
        members.insert(members.end(), more.begin(), more.end());
        std::ranges::sort(members);
        members.erase(std::unique(members.begin(), members.end()), members.end());
    }

    const Scope* instanceNamed(std::string_view name) const {
        const auto found =
            std::ranges::find(scopes_, lowerCase(name), [](const Scope& scope) { return lowerCase(scope.instance); });
        return name.empty() || found == scopes_.end() ? nullptr : &*found;
    }

    /// A number or the name of a set, perhaps after an instance's name and a dot. A number that is not in use, such as
    /// that of an ignored element, gives nothing.
    InpMembers membersNamed(const InpLine& line, std::string_view field, Kind kind, const Scope& scope,
                            bool forSurface = false) {
        if (!field.empty() && field.find_first_not_of("0123456789") == std::string_view::npos && kind != Kind::Sides) {
            const auto found = scope.numbered(kind).find(line.integer(field));
            if (found != scope.numbered(kind).end())
                return {{found->second, InpGroup::whole}};
            if (!scope.groups.contains({kind, std::string(field)}))
                return {};
        }
        if (const auto found = scope.groups.find({kind, lowerCase(field)}); found != scope.groups.end()) {
            // Abaqus/CAE builds each surface from sets such as _Surf-1_S3.
            groups_[found->second].hidden |= forSurface && field.starts_with('_');
            return groups_[found->second].members;
        }
        std::string bare(field);
        std::erase(bare, '"');
        const std::size_t dot = bare.find('.');
        if (const Scope* inner = dot == std::string::npos ? nullptr : instanceNamed(bare.substr(0, dot)))
            return membersNamed(line, bare.substr(dot + 1), kind, *inner, forSurface);
        constexpr std::array words{"node or node set", "element or element set", "surface"};
        line.fail(fmt::format("'{}' is no {} that is defined before this line.", excerpt(field),
                              words[static_cast<int>(kind)]));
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
        const Scope* source = card.has("instance") ? instanceNamed(card.value("instance")) : &scope;
        if (source == nullptr)
            card.line.fail(fmt::format("there is no instance '{}'.", card.value("instance")));
        InpMembers members;
        if (kind == Kind::Nodes && card.has("elset"))
            for (const auto& member : membersNamed(card.line, card.value("elset"), Kind::Elements, *source)) {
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
            for (const std::string_view field : line.fields())
                if (!field.empty())
                    std::ranges::copy(membersNamed(line, field, kind, *source), std::back_inserter(members));
        }
        extend(scope, kind, card.required(card.keyword), members);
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
        const std::string name = card.required("name");
        const std::string type = lowerCase(card.value("type"));
        const bool united = lowerCase(card.value("combine")) == "union";
        if (!isOneOf(type, {"", "element", "node"}) || card.has("crop") || (card.has("combine") && !united)) {
            ignore("the surface " + name);
            return;
        }
        InpMembers members;
        for (const InpLine& line : card.data) {
            const std::vector<std::string_view> fields = line.fields();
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
