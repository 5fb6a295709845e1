#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace fracvisco::cli {

using Json = nlohmann::ordered_json;

/// One line, with every digit of each number.
inline std::string jsonLine(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace fracvisco::cli
