#include "app/mesher/WrittenModel.h"

#include "core/base/Error.h"

#include <cstdlib>
#include <gmsh.h>

namespace fracvisco {

WrittenModel::WrittenModel(const char* ending) {
    std::error_code fault;
    std::string folder = (std::filesystem::temp_directory_path(fault) / "fracvisco-XXXXXX").string();
    if (fault || mkdtemp(folder.data()) == nullptr)
        throw InputError({.key = "geometry.path"}, "this file needs a temporary folder. Set TMPDIR to one.");
    path_ = (std::filesystem::path(folder) / "model").replace_extension(ending);
    gmsh::write(path());
}

WrittenModel::~WrittenModel() {
    std::error_code ignored;
    std::filesystem::remove_all(path_.parent_path(), ignored);
}

} // namespace fracvisco
