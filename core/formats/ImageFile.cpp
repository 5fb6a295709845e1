#include "core/formats/ImageFile.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/Table.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <deque>
#include <fmt/format.h>
#include <map>
#include <mutex>
#include <png.h>
#if FRACVISCO_NIFTI
#include <nifti2_io.h>
#endif

namespace fracvisco {
namespace {

bool endsWithAny(const std::filesystem::path& path, std::initializer_list<std::string_view> endings) {
    const std::string name = lowerCase(path.filename().string());
    return std::ranges::any_of(endings, [&](std::string_view ending) { return name.ends_with(ending); });
}

Pixels blankPixels(double x, double y, double z) {
    if (!(x * y * z <= mostPixels) || std::min({x, y, z}) < 1)
        throw InputError({}, fmt::format("has {:.0f} by {:.0f} by {:.0f} values, and the limit is {} million in all. "
                                         "Crop it, or scale it down.",
                                         x, y, z, mostPixels / 1000000));
    return {{static_cast<std::size_t>(x), static_cast<std::size_t>(y), static_cast<std::size_t>(z)},
            std::vector<float>(static_cast<std::size_t>(x * y * z))};
}

// libpng reports a fault by a long jump, so nothing with a destructor may be made between here and there.
class PngDecoder {
public:
    explicit PngDecoder(std::string_view bytes)
        : rest_(bytes),
          png_(png_create_read_struct(
              PNG_LIBPNG_VER_STRING, nullptr, [](png_structp png, png_const_charp) { png_longjmp(png, 1); },
              [](png_structp, png_const_charp) {})),
          info_(png_create_info_struct(png_)) {
        png_set_read_fn(png_, &rest_, [](png_structp png, png_bytep into, std::size_t count) {
            auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
            if (count > rest.size())
                png_error(png, "cut short");
            std::memcpy(into, rest.data(), count);
            rest.remove_prefix(count);
        });
    }
    ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }
    PngDecoder(const PngDecoder&) = delete;
    PngDecoder& operator=(const PngDecoder&) = delete;

    /// Every kind of PNG becomes 16 bits of each channel, as stored: no gamma is applied.
    bool readHeader() {
        if (setjmp(png_jmpbuf(png_)) != 0)
            return false;
        png_read_info(png_, info_);
        png_set_expand_16(png_);
        png_set_interlace_handling(png_);
        png_read_update_info(png_, info_);
        return true;
    }
    std::size_t width() const { return png_get_image_width(png_, info_); }
    std::size_t height() const { return png_get_image_height(png_, info_); }
    std::size_t channels() const { return png_get_channels(png_, info_); }
    bool readRows(png_bytepp rows) {
        if (setjmp(png_jmpbuf(png_)) != 0)
            return false;
        png_read_image(png_, rows);
        return true;
    }

private:
    std::string_view rest_;
    png_structp png_;
    png_infop info_;
};

Pixels pixelsOfTable(const Table& table) {
    if (!table.skipped.empty())
        throw InputError({table.file, table.skipped.front().line}, "has words among its numbers. Remove that line.");
    Pixels pixels = blankPixels(static_cast<double>(table.columns), static_cast<double>(table.rows.size()), 1);
    auto next = pixels.values.begin();
    for (auto row = table.rows.rbegin(); row != table.rows.rend(); ++row)
        for (std::size_t column = 0; column < table.columns; ++column)
            if (!std::isfinite(*next++ = static_cast<float>(row->values[column])))
                throw InputError(
                    {table.file, row->line},
                    fmt::format("has no number in column {}. Give every pixel one, without labels for the rows.",
                                column + 1));
    return pixels;
}

#if FRACVISCO_NIFTI
template <class Stored>
double storedAt(const void* data, std::size_t place) {
    return static_cast<double>(static_cast<const Stored*>(data)[place]);
}

// For each axis of the file, that of space which it runs along, and whether backwards.
std::array<std::pair<int, bool>, 3> axesOfVolume(const nifti_image& image) {
    std::array codes{NIFTI_L2R, NIFTI_P2A, NIFTI_I2S};
    if (std::array<int, 3> found{}; image.nz > 1 && (image.sform_code > 0 || image.qform_code > 0)) {
        nifti_dmat44_to_orientation(image.sform_code > 0 ? image.sto_xyz : image.qto_xyz, &found[0], &found[1],
                                    &found[2]);
        codes = std::ranges::count(found, 0) == 0 ? found : codes;
    }
    std::array<std::pair<int, bool>, 3> axes;
    std::ranges::transform(codes, axes.begin(), [](int code) { return std::pair((code - 1) / 2, code % 2 == 0); });
    return axes;
}

Pixels readNifti(const std::filesystem::path& path) {
    nifti_set_debug_level(0);
    const std::unique_ptr<nifti_image, void (*)(nifti_image*)> image(nifti_image_read(path.c_str(), 0),
                                                                     nifti_image_free);
    if (!image)
        throw InputError({}, "is not a NIfTI file that can be read. Export it again.");
    const std::array<std::int64_t, 3> counts{image->nx, std::max<std::int64_t>(image->ny, 1),
                                             std::max<std::int64_t>(image->nz, 1)};
    const auto axes = axesOfVolume(*image);
    Point sizes{1, 1, 1};
    for (int k = 0; k < 3; ++k)
        sizes.at(axes[k].first) = static_cast<double>(counts[k]);
    Pixels pixels = blankPixels(sizes[0], sizes[1], sizes[2]);
    const std::map<int, double (*)(const void*, std::size_t)> readers{
        {DT_UINT8, storedAt<std::uint8_t>},   {DT_INT8, storedAt<std::int8_t>},
        {DT_UINT16, storedAt<std::uint16_t>}, {DT_INT16, storedAt<std::int16_t>},
        {DT_UINT32, storedAt<std::uint32_t>}, {DT_INT32, storedAt<std::int32_t>},
        {DT_UINT64, storedAt<std::uint64_t>}, {DT_INT64, storedAt<std::int64_t>},
        {DT_FLOAT32, storedAt<float>},        {DT_FLOAT64, storedAt<double>}};
    if (image->nvox != std::ssize(pixels.values) || !readers.contains(image->datatype))
        throw InputError({}, "has several values for each voxel: a series, a vector, a colour or a complex number. "
                             "Export one real volume.");
    if (nifti_image_load(image.get()) != 0)
        throw InputError({}, "is cut short or damaged. Export it again.");
    const auto read = readers.at(image->datatype);
    const std::array<std::size_t, 3> strides{1, pixels.counts[0], pixels.counts[0] * pixels.counts[1]};
    for (std::size_t stored = 0; stored < pixels.values.size(); ++stored) {
        std::size_t place = 0;
        for (std::size_t k = 0, rest = stored; k < 3; rest /= counts[k++])
            place += strides[axes[k].first] * (axes[k].second ? counts[k] - 1 - rest % counts[k] : rest % counts[k]);
        const double value = read(image->data, stored);
        pixels.values[place] =
            static_cast<float>(image->scl_slope != 0 ? image->scl_slope * value + image->scl_inter : value);
    }
    return pixels;
}
#else
Pixels readNifti(const std::filesystem::path& /*path*/) {
    throw InputError({},
                     "is a NIfTI volume, but this program was built without libnifti2. Install that, and build again.");
}
#endif

Pixels readAnyPixels(const std::filesystem::path& path, const Origin& origin) try {
    std::error_code missing;
    if (endsWithAny(path, {".nii", ".nii.gz"}) && std::filesystem::is_regular_file(path, missing))
        return readNifti(path);
    if (const std::string bytes = readBytes(path, origin); bytes.starts_with("\x89PNG"))
        return parsePng(bytes);
    if (isImageFile(path))
        throw InputError({}, "is not a PNG picture. Save it as one.");
    return pixelsOfTable(readTable(path, origin));
} catch (const InputError& error) {
    if (!error.origin().file.empty() || !error.origin().key.empty())
        throw;
    throw InputError(origin, fmt::format("'{}' {}", path.filename().string(), error.message()));
}

} // namespace

bool isImageFile(const std::filesystem::path& path) {
    return endsWithAny(path, {".png", ".nii", ".nii.gz", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp"});
}

Pixels parsePng(std::string_view bytes) {
    constexpr const char* damaged = "is cut short or damaged. Save it again.";
    PngDecoder png(bytes);
    // Deflate packs at most about a thousand bytes into one, and a byte holds at most eight pixels.
    if (!png.readHeader() || png.width() * png.height() > 8300 * bytes.size())
        throw InputError({}, damaged);
    Pixels pixels = blankPixels(static_cast<double>(png.width()), static_cast<double>(png.height()), 1);
    const std::size_t channels = png.channels();
    std::vector<png_byte> stored(2 * channels * pixels.values.size());
    std::vector<png_bytep> rows;
    for (std::size_t row = png.height(); row-- > 0;)
        rows.push_back(&stored[2 * channels * png.width() * row]);
    if (!png.readRows(rows.data()))
        throw InputError({}, damaged);
    for (std::size_t i = 0; i < pixels.values.size(); ++i) {
        const auto channel = [&](std::size_t k) {
            return (256 * stored[2 * (channels * i + k)] + stored[2 * (channels * i + k) + 1]) / 65535.0;
        };
        // The luma of Rec. 601, on white paper.
        const double grey = channels < 3 ? channel(0) : 0.299 * channel(0) + 0.587 * channel(1) + 0.114 * channel(2);
        pixels.values[i] = static_cast<float>(std::lerp(1, grey, channels % 2 == 0 ? channel(channels - 1) : 1));
    }
    return pixels;
}

std::shared_ptr<const Pixels> readPixels(const std::filesystem::path& path, const Origin& origin) {
    // A case is read again at each move of a slider, and equal images must be one object.
    using Key = std::tuple<std::filesystem::path, std::filesystem::file_time_type, std::uintmax_t>;
    static std::mutex mutex;
    static std::deque<std::pair<Key, std::weak_ptr<const Pixels>>> known;
    std::error_code missing;
    const Key key{std::filesystem::absolute(path, missing), std::filesystem::last_write_time(path, missing),
                  std::filesystem::file_size(path, missing)};
    const std::scoped_lock lock(mutex);
    std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
    for (const auto& entry : known)
        if (std::shared_ptr<const Pixels> pixels = entry.first == key ? entry.second.lock() : nullptr)
            return pixels;
    auto pixels = std::make_shared<const Pixels>(readAnyPixels(path, origin));
    known.emplace_back(key, pixels);
    return pixels;
}

} // namespace fracvisco
