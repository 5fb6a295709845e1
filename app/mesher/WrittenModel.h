#pragma once

#include <filesystem>

namespace fracvisco {

/// Gmsh's current model in a temporary file, whose ending names the format. Throws InputError.
class WrittenModel {
public:
    explicit WrittenModel(const char* ending);
    ~WrittenModel();
    WrittenModel(const WrittenModel&) = delete;
    WrittenModel& operator=(const WrittenModel&) = delete;

    std::string path() const { return path_.string(); }

private:
    std::filesystem::path path_;
};

} // namespace fracvisco
