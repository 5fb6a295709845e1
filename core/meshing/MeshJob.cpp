#include "core/meshing/MeshJob.h"

#include "core/model/Capacity.h"

#include <cstring>
#include <tuple>

namespace fracvisco {
namespace {

// Bindings name every member, so one that is added to a structure and not here does not compile.
auto membersOf(RegionShape& value) {
    auto& [name, kind, centre, radius, axis, from, to] = value;
    return std::tie(name, kind, centre, radius, axis, from, to);
}

auto membersOf(Geometry& value) {
    auto& [shape, values, holes, regions, path] = value;
    return std::tie(shape, values.entries, holes, regions, path);
}

auto membersOf(Refinement& value) {
    auto& [on, size, distance] = value;
    return std::tie(on, size, distance);
}

auto membersOf(MeshSettings& value) {
    auto& [divisions, size, refinements, subdivisions, curved] = value;
    return std::tie(divisions, size, refinements, subdivisions, curved);
}

auto membersOf(MeshJob& value) {
    auto& [geometry, settings, degree, keepFacets, room] = value;
    return std::tie(geometry, settings, degree, keepFacets, room);
}

auto membersOf(Region& value) {
    auto& [name, cells] = value;
    return std::tie(name, cells);
}

auto membersOf(NamedBoundary& value) {
    auto& [name, facets] = value;
    return std::tie(name, facets);
}

auto membersOf(NamedEdges& value) {
    auto& [name, edges] = value;
    return std::tie(name, edges);
}
auto membersOf(Curves& value) {
    auto& [degree, first, offsets] = value;
    return std::tie(degree, first, offsets);
}
auto membersOf(Mesh& value) {
    auto& [dimension, vertices, cells, exterior, regions, boundaries, notices, marks, curves] = value;
    return std::tie(dimension, vertices, cells, exterior, regions, boundaries, notices, marks, curves);
}

auto membersOf(MeshReply& value) {
    auto& [mesh, fault, faultKey] = value;
    return std::tie(mesh, fault, faultKey);
}

using NamedNumbers = std::pair<std::string, std::vector<double>>;

auto membersOf(NamedNumbers& value) {
    return std::tie(value.first, value.second);
}

/// Writes or reads a value, as `copy(address, bytes)` does.
template <class Value, class Copy>
void transfer(Value& value, const Copy& copy) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
        copy(&value, sizeof value);
    } else if constexpr (std::is_same_v<Value, std::filesystem::path>) {
        std::string text = value.string();
        transfer(text, copy);
        value = text;
    } else if constexpr (requires { typename Value::mapped_type; }) {
        std::vector<NamedNumbers> entries(value.begin(), value.end());
        transfer(entries, copy);
        value = Value(entries.begin(), entries.end());
    } else if constexpr (requires { value.resize(0); }) {
        std::size_t count = value.size();
        transfer(count, copy);
        value.resize(count);
        for (auto& item : value)
            transfer(item, copy);
    } else {
        std::apply([&](auto&... members) { (transfer(members, copy), ...); }, membersOf(value));
    }
}

template <class Message>
std::string encodeMessage(Message& message) {
    std::string bytes(sizeof(std::size_t), '\0');
    transfer(message,
             [&](const void* from, std::size_t count) { bytes.append(static_cast<const char*>(from), count); });
    const std::size_t total = bytes.size();
    std::memcpy(bytes.data(), &total, sizeof total);
    return bytes;
}

template <class Message>
std::optional<Message> decodeMessage(std::string_view bytes) {
    const std::size_t available = bytes.size();
    const auto take = [&](void* to, std::size_t count) {
        bytes.remove_prefix(bytes.copy(static_cast<char*>(to), count));
    };
    std::size_t total = 0;
    transfer(total, take);
    if (available < sizeof total || available != total)
        return std::nullopt;
    Message message;
    transfer(message, take);
    return message;
}

} // namespace

double defaultCellSize(int dimension, double measure) {
    constexpr std::array<double, 3> boxes{100, 600, 300};
    return std::pow(measure / boxes[dimension - 1], 1.0 / dimension);
}

void requireRoomFor(const Mesh& mesh, int degree, int subdivisions) {
    ProblemSize size = sizeOf(mesh, degree);
    size.cells = std::ldexp(size.cells, mesh.dimension * subdivisions);
    size.facets = std::ldexp(size.facets, (mesh.dimension - 1) * subdivisions);
    requireCapacity(size, {.key = subdivisions > 0 ? "mesh.subdivide" : "mesh.degree"},
                    "Use a coarser mesh or a lower degree.");
}

std::string encode(MeshJob job) {
    return encodeMessage(job);
}

std::string encode(MeshReply reply) {
    return encodeMessage(reply);
}

std::optional<MeshJob> decodeJob(std::string_view bytes) {
    return decodeMessage<MeshJob>(bytes);
}

std::optional<MeshReply> decodeReply(std::string_view bytes) {
    return decodeMessage<MeshReply>(bytes);
}

} // namespace fracvisco
