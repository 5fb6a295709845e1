#include "core/meshfile/StlReader.h"

#include "core/base/Encoding.h"
#include "core/meshfile/Words.h"

#include <bit>
#include <cstdint>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::size_t stlHeaderBytes = 84;
constexpr std::size_t stlFacetBytes = 50;

std::uint32_t littleEndianAt(std::string_view bytes, std::size_t at) {
    std::uint32_t value = 0;
    for (std::size_t i = 4; i-- > 0;)
        value = value << 8 | static_cast<unsigned char>(bytes[at + i]);
    return value;
}

std::vector<Point> binaryCorners(std::string_view bytes, std::size_t facets, const Origin& origin) {
    std::vector<Point> corners(3 * facets);
    for (std::size_t i = 0; i < corners.size(); ++i)
        for (std::size_t axis = 0; axis < 3; ++axis) {
            // Each facet begins with a normal, which programs often leave wrong or zero.
            const std::size_t at = stlHeaderBytes + i / 3 * stlFacetBytes + 12 * (i % 3 + 1) + 4 * axis;
            corners[i][axis] = std::bit_cast<float>(littleEndianAt(bytes, at));
            if (!std::isfinite(corners[i][axis]))
                throw InputError(
                    origin,
                    fmt::format("has a coordinate that is not finite, in triangle {}. Export it again.", i / 3 + 1));
        }
    return corners;
}

Point vertexIn(std::string line, int lineNumber, const Origin& origin) {
    // Programs that follow the locale write decimal commas.
    std::ranges::replace(line, ',', '.');
    std::ranges::replace(line, '\t', ' ');
    std::vector<std::string_view> words = splitAt(line, ' ');
    std::erase(words, "");
    Point vertex{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::optional<double> number = words.size() == 4 ? parseCoordinate(words[axis + 1]) : std::nullopt;
        if (!number)
            throw InputError(origin,
                             fmt::format("has a vertex that is not three numbers, in line {}: it is truncated or "
                                         "damaged. Export it again.",
                                         lineNumber));
        vertex[axis] = *number;
    }
    return vertex;
}

/// `text` is in lower case.
std::vector<Point> writtenCorners(std::string_view text, const Origin& origin) {
    std::vector<Point> corners;
    std::size_t closed = 0;
    int lineNumber = 0;
    for (const std::string_view whole : splitAt(text, '\n')) {
        ++lineNumber;
        const std::string_view line = trimmed(whole);
        if (line.starts_with("vertex"))
            corners.push_back(vertexIn(std::string(line), lineNumber, origin));
        else if (line.starts_with("endloop") && (closed += 3) != corners.size())
            throw InputError(
                origin,
                fmt::format("has a facet that is no triangle, in line {}. Export it with triangles only.", lineNumber));
    }
    if (const std::string_view rest = trimmed(text);
        closed != corners.size() || (rest.find("endsolid") == std::string_view::npos && !rest.ends_with("endfacet")))
        throw InputError(origin, "ends within a facet: it is truncated. Export or copy it again.");
    return corners;
}

std::vector<Point> stlCorners(std::string_view bytes, const Origin& origin) {
    // A binary file may begin with "solid" too, so its length tells. Text would announce gigabytes.
    const std::size_t announced = bytes.size() < stlHeaderBytes ? 0 : littleEndianAt(bytes, stlHeaderBytes - 4);
    const std::size_t room = bytes.size() < stlHeaderBytes ? 0 : (bytes.size() - stlHeaderBytes) / stlFacetBytes;
    if (announced > 0 && announced == room)
        return binaryCorners(bytes, announced, origin);
    if (const std::string text = lowerCase(decodeText(bytes)); text.find("vertex") != std::string::npos)
        return writtenCorners(text, origin);
    if (room == 0 || bytes.find('\0') == std::string_view::npos)
        throw InputError(origin, "is not an STL file with triangles in it. Export the surface again.");
    if (announced > room)
        throw InputError(origin,
                         fmt::format("announces {} triangles, but holds {}: it is truncated, or no STL file. Export or "
                                     "copy it again.",
                                     announced, room));
    // Some programs pad the file, and some leave the count at zero.
    return binaryCorners(bytes, announced > 0 ? announced : room, origin);
}

} // namespace

ClosedSurface parseStl(std::string_view bytes, const Origin& origin) {
    return closeSurface(stlCorners(bytes, origin), origin);
}

} // namespace fracvisco
