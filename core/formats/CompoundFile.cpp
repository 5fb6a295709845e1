#include "core/formats/CompoundFile.h"

#include "core/base/Text.h"

#include <gsf/gsf.h>
#include <memory>
#include <mutex>

namespace fracvisco {
namespace {

template <class Object>
using GsfHandle = std::unique_ptr<Object, decltype(&g_object_unref)>;

/// It would print what it thinks of a damaged file.
void silenceGsf() {
    for (const char* domain : {"libgsf", "libgsf:msole"})
        g_log_set_handler(
            domain, G_LOG_LEVEL_MASK, [](const gchar*, GLogLevelFlags, const gchar*, gpointer) {}, nullptr);
}

} // namespace

std::optional<std::string> compoundStream(std::string_view bytes, std::string_view name) {
    static std::once_flag once;
    std::call_once(once, silenceGsf);
    const GsfHandle<GsfInput> source(
        gsf_input_memory_new(reinterpret_cast<const guint8*>(bytes.data()), std::ssize(bytes), FALSE), g_object_unref);
    const GsfHandle<GsfInfile> folder(gsf_infile_msole_new(source.get(), nullptr), g_object_unref);
    for (int k = 0; folder && k < gsf_infile_num_children(folder.get()); ++k) {
        const char* written = gsf_infile_name_by_index(folder.get(), k);
        if (written == nullptr || lowerCase(written) != lowerCase(name))
            continue;
        const GsfHandle<GsfInput> stream(gsf_infile_child_by_index(folder.get(), k), g_object_unref);
        const gsf_off_t size = stream ? gsf_input_size(stream.get()) : 0;
        if (size <= 0 || size > std::ssize(bytes))
            break;
        std::string content(size, '\0');
        if (gsf_input_read(stream.get(), content.size(), reinterpret_cast<guint8*>(content.data())) != nullptr)
            return content;
    }
    return std::nullopt;
}

} // namespace fracvisco
