#include "core/meshfile/InpKeywords.h"

#include "core/base/Text.h"

#include <map>

namespace fracvisco {

std::optional<std::string> completed(const std::string& start, std::string_view words) {
    std::vector<std::string_view> found = splitAt(words, ' ');
    if (std::ranges::count(found, start) > 0)
        return start;
    std::erase_if(found, [&](std::string_view word) { return !word.starts_with(start); });
    return found.size() == 1 ? std::optional<std::string>(found.front()) : std::nullopt;
}

std::string inpKeyword(const std::string& written) {
    // With the other keywords that share a start with these.
    return completed(written, "node element nset elset surface system part endpart instance endinstance assembly "
                              "endassembly include tie ngen nfill ncopy nmap elgen elcopy heading preprint parameter "
                              "elastic endstep initialconditions symmetricmodelgeneration timepoints")
        .value_or(written);
}

std::optional<std::string> inpParameter(const std::string& keyword, const std::string& written) {
    // Those that are used, and those that do not bear on the mesh.
    static const std::map<std::string, std::string_view> known{
        {"node", "input nset system"},
        {"element", "type elset input"},
        {"nset", "nset elset generate instance internal unsorted"},
        {"elset", "elset generate instance internal unsorted"},
        {"surface", "name type combine crop internal trim property regiontype"},
        {"system", ""},
        {"part", "name"},
        {"instance", "name part"},
        {"assembly", "name"},
        {"include", "input"},
        {"tie", "name adjust positiontolerance type norotation nothickness constraintratio"}};
    const auto parameters = known.find(keyword);
    return parameters == known.end() ? written : completed(written, parameters->second);
}

} // namespace fracvisco
