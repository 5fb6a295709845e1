#include "core/model/Case.h"

namespace fracvisco {

Origin Case::origin(const std::string& key) const {
    std::string known = key;
    while (!known.empty() && !lines.contains(known)) {
        const std::size_t dot = known.rfind('.');
        known.resize(dot == std::string::npos ? 0 : dot);
    }
    return {fileName, known.empty() ? 0 : lines.at(known), key};
}

} // namespace fracvisco
