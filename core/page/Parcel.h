#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace fracvisco {

using PageJson = nlohmann::json;

/// Text that may stand within a script element.
std::string scriptJson(const PageJson& value);

/// To so many digits, so that it is short in JSON. Null if it is not finite.
PageJson briefly(double value, int digits = 5);

/// The compressed pieces of a page, which its script unpacks one at a time. Equal ones are kept once.
class Parcels {
public:
    /// Returns its position. It holds the length of the head, the head, and then the bytes.
    std::size_t add(const PageJson& head, const std::string& bytes = {});

    /// In base 64.
    const std::vector<std::string>& texts() const { return texts_; }
    std::size_t size() const { return size_; }

private:
    std::vector<std::string> texts_;
    std::size_t size_ = 0;
};

} // namespace fracvisco
