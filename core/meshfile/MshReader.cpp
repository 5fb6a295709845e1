#include "core/meshfile/MshReader.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/mesh/RawMesh.h"
#include "core/meshfile/MshScanner.h"

#include <algorithm>
#include <charconv>
#include <fmt/format.h>
#include <limits>
#include <set>
#include <unordered_map>

namespace fracvisco {
namespace {

/// Follows the chapter "File formats" of the Gmsh manual.
class MshParser {
public:
    MshParser(std::string_view bytes, const std::string& fileName) : in_(bytes, fileName), origin_{fileName} {}

    RawMesh parse() && {
        readFormat();
        for (std::string_view name = in_.openSection(); !name.empty(); name = in_.openSection()) {
            if (readSection(lowerCase(name)))
                in_.closeSection();
            else
                in_.skipSection();
        }
        if (raw_.elements.empty())
            throw InputError(origin_, "has no elements: it is truncated, or was saved before meshing. Save it again.");
        for (const auto& [entity, list] : groupListOf_)
            raw_.groupLists[list] = modern_ ? entityGroups_[entity] : groupsFrom({entity.second});
        undoPartitionGroups();
        return std::move(raw_);
    }

private:
    /// A dimension and a tag. Format 2.2 has no entities, so there the tag is the element's group.
    using Entity = std::pair<int, int>;

    /// With PartitionOldStyleMsh2=0, Gmsh puts elements in groups such as "_part{1}_physical{3}_dim{2}" in place of 3.
    void undoPartitionGroups() {
        std::map<Entity, int> owners;
        std::set<Entity> shared;
        for (const auto& [group, name] : raw_.groupNames) {
            constexpr std::string_view mark = "}_physical{";
            if (const std::size_t at = name.find(mark); name.starts_with("_part{") && at != std::string::npos) {
                std::from_chars(name.data() + at + mark.size(), name.data() + name.size(), owners[group]);
                if (name.find(',') < at)
                    shared.insert(group);
            }
        }
        std::map<int, int> highest;
        for (const auto& [group, owner] : owners)
            highest[owner] = std::max(highest[owner], group.first);
        std::map<int, int> replacements;
        for (const auto& [group, owner] : owners) {
            // A cut between partitions goes by the group that it runs through. Format 4.1 has told those apart already.
            const bool cut = !modern_ && shared.contains(group) && highest[owner] > group.first;
            replacements[group.second] = cut ? 0 : owner;
            raw_.groupNames.erase(group);
        }
        for (std::vector<int>& list : raw_.groupLists) {
            for (int& group : list)
                group = replacements.contains(group) ? replacements[group] : group;
            list = groupsFrom(list);
        }
    }

    void readFormat() {
        std::string_view name = in_.openSection();
        for (; name.starts_with("Comment"); name = in_.openSection())
            in_.skipSection();
        if (lowerCase(name) != "meshformat")
            throw InputError(origin_,
                             "is not a Gmsh mesh of format 2.2 or 4.1, which begins with $MeshFormat. In Gmsh, "
                             "mesh the model and export it as .msh, version 4.");
        const double version = in_.real();
        modern_ = version == 4.1;
        if (!modern_ && !(version >= 2 && version <= 2.2))
            in_.fail(
                fmt::format("format {:g} is not supported. Export the mesh from Gmsh in format 4.1 or 2.2.", version));
        const bool binary = in_.integer() != 0;
        const int sizeBytes = in_.integer();
        if (binary && sizeBytes != 8 && !(modern_ && sizeBytes == 4))
            in_.fail(fmt::format("a data size of {} is not supported. Export the mesh as text.", sizeBytes));
        if (binary)
            in_.startBinary(modern_ ? sizeBytes : 4);
        in_.closeSection();
    }

    bool readSection(const std::string& name) {
        if (name == "periodic")
            raw_.notices.emplace_back("The file's $Periodic links were ignored: opposite sides move independently.");
        if (name == "physicalnames")
            readNames();
        else if (modern_ && (name == "entities" || name == "partitionedentities"))
            readEntities(name != "entities");
        else if (modern_ && name == "nodes")
            readNodeBlocks();
        else if (modern_ && name == "elements")
            readElementBlocks();
        else if (!modern_ && (name == "nodes" || name == "parametricnodes"))
            readNodeList(name != "nodes");
        else if (!modern_ && name == "elements")
            readElementList();
        else
            return false;
        return true;
    }

    /// A count that is text even in a binary file.
    std::size_t countOnItsOwnLine() {
        const std::size_t count = in_.plausibleCount(in_.writtenInteger());
        if (in_.isBinary())
            in_.restOfLine();
        return count;
    }

    void readNames() {
        for (std::size_t left = countOnItsOwnLine(); left > 0; --left) {
            const auto dimension = static_cast<int>(in_.writtenInteger());
            const auto number = static_cast<int>(in_.writtenInteger());
            std::string_view name = trimmed(in_.restOfLine());
            if (name.size() >= 2 && name.starts_with('"') && name.ends_with('"'))
                name = name.substr(1, name.size() - 2);
            raw_.groupNames[{dimension, number}] = in_.isBinary() ? decodeText(name) : std::string(name);
        }
    }

    std::vector<int> readTags() {
        std::vector<int> tags;
        for (std::size_t left = in_.count(); left > 0; --left)
            tags.push_back(in_.integer());
        return tags;
    }

    /// A sign gives only the orientation, and 0 stands for no group.
    static std::vector<int> groupsFrom(std::vector<int> tags) {
        std::erase_if(tags, [](int tag) { return tag == 0 || tag == std::numeric_limits<int>::min(); });
        for (int& tag : tags)
            tag = std::abs(tag);
        return tags;
    }

    void skipReals(int count) {
        for (; count > 0; --count)
            in_.real();
    }

    void readEntities(bool partitioned) {
        if (partitioned) {
            in_.size();
            for (std::size_t ghostWords = 2 * in_.count(); ghostWords > 0; --ghostWords)
                in_.integer();
        }
        const std::array counts{in_.count(), in_.count(), in_.count(), in_.count()};
        for (int dimension = 0; dimension < 4; ++dimension)
            for (std::size_t left = counts[dimension]; left > 0; --left)
                readEntity(dimension, partitioned);
    }

    void readEntity(int dimension, bool partitioned) {
        const int tag = in_.integer();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = in_.integer();
            in_.integer();
            readTags();
        }
        skipReals(dimension == 0 ? 3 : 6);
        const std::vector<int> groups = groupsFrom(readTags());
        // A cut between partitions carries the groups of the volume that it runs through.
        if (parentDimension == dimension)
            entityGroups_[{dimension, tag}] = groups;
        if (dimension > 0)
            readTags();
    }

    void readNode(std::uint64_t tag) {
        const Point position{in_.real(), in_.real(), in_.real()};
        if (!std::isfinite(dot(position, position)))
            in_.fail(fmt::format("node {} has a coordinate that is not finite. Mesh the model again.", tag));
        const auto [known, fresh] = nodeOf_.emplace(tag, static_cast<int>(raw_.nodes.size()));
        if (fresh)
            raw_.nodes.push_back(position);
        else if (raw_.nodes[known->second] != position)
            in_.fail(fmt::format("node {} is given twice, at different places. Renumber the nodes.", tag));
    }

    void readNodeList(bool parametric) {
        for (std::size_t left = countOnItsOwnLine(); left > 0; --left) {
            readNode(in_.size());
            if (parametric) {
                const int dimension = in_.integer();
                in_.integer();
                skipReals(dimension < 3 ? dimension : 0);
            }
        }
    }

    /// Reads the line that opens $Nodes and $Elements in format 4.1, and returns the number of blocks.
    std::size_t readBlockCount() {
        const std::size_t blocks = in_.count();
        in_.count();
        in_.size();
        in_.size();
        return blocks;
    }

    void readNodeBlocks() {
        for (std::size_t blocks = readBlockCount(); blocks > 0; --blocks) {
            const int dimension = in_.integer();
            in_.integer();
            const bool parametric = in_.integer() != 0;
            std::vector<std::uint64_t> tags;
            for (std::size_t left = in_.count(); left > 0; --left)
                tags.push_back(in_.size());
            for (const std::uint64_t tag : tags) {
                readNode(tag);
                skipReals(parametric ? dimension : 0);
            }
        }
    }

    ElementType readType() {
        const int number = in_.integer();
        if (const std::optional<ElementType> type = gmshElementType(number))
            return *type;
        in_.fail(fmt::format("element type {} is not supported. Mesh with elements of order 1 or 2.", number));
    }

    void readElement(std::uint64_t number, const ElementType& type, const Entity& entity) {
        const auto [list, fresh] = groupListOf_.try_emplace(entity, static_cast<int>(raw_.groupLists.size()));
        if (fresh)
            raw_.groupLists.emplace_back();
        elementNodes_.clear();
        for (int i = 0; i < type.nodes; ++i) {
            const std::uint64_t tag = in_.size();
            const auto node = nodeOf_.find(tag);
            if (node == nodeOf_.end())
                in_.fail(fmt::format("element {} uses node {}, which $Nodes does not list. Save the mesh again.",
                                     number, tag));
            elementNodes_.push_back(node->second);
        }
        raw_.add(type, list->second, number, elementNodes_);
    }

    void readTaggedElement(std::uint64_t number, const ElementType& type, std::size_t tags) {
        const int group = tags > 0 ? in_.integer() : 0;
        for (; tags > 1; --tags)
            in_.integer();
        readElement(number, type, {0, group});
    }

    void readElementList() {
        for (std::size_t left = countOnItsOwnLine(); left > 0;) {
            if (!in_.isBinary()) {
                const std::uint64_t number = in_.size();
                const ElementType type = readType();
                readTaggedElement(number, type, in_.count());
                --left;
                continue;
            }
            const ElementType type = readType();
            const std::size_t run = in_.count();
            const std::size_t tags = in_.count();
            if (run > left)
                in_.fail("$Elements is longer than it announces. Save the mesh again.");
            for (std::size_t i = 0; i < run; ++i, --left)
                readTaggedElement(in_.size(), type, tags);
        }
    }

    void readElementBlocks() {
        for (std::size_t blocks = readBlockCount(); blocks > 0; --blocks) {
            const Entity entity{in_.integer(), in_.integer()};
            const ElementType type = readType();
            for (std::size_t left = in_.count(); left > 0; --left)
                readElement(in_.size(), type, entity);
        }
    }

    MshScanner in_;
    Origin origin_;
    bool modern_ = false; ///< Format 4.1.
    RawMesh raw_;
    std::vector<int> elementNodes_;
    std::unordered_map<std::uint64_t, int> nodeOf_;
    std::map<Entity, int> groupListOf_;
    std::map<Entity, std::vector<int>> entityGroups_;
};

/// Whether the line after $MeshFormat reads like "4.1 1 8".
bool announcesBinary(std::string_view bytes) {
    const std::size_t lineEnd = bytes.find('\n', bytes.find("$MeshFormat"));
    return lineEnd != std::string_view::npos && bytes.substr(lineEnd, 8).find(" 1 ") != std::string_view::npos;
}

} // namespace

Mesh parseMsh(std::string_view bytes, const std::string& fileName) {
    const RawMesh raw =
        announcesBinary(bytes) ? MshParser(bytes, fileName).parse() : MshParser(decodeText(bytes), fileName).parse();
    return assembleMesh(raw, {fileName});
}

} // namespace fracvisco
