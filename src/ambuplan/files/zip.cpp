#include "ambuplan/files/zip.hpp"

#include <fmt/core.h>
#include <unzip.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/files/deflate64.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

using ZipHandle = std::unique_ptr<void, int (*)(unzFile)>;

[[noreturn]] void refuse_zip(const std::string& name) {
    throw InputError(fmt::format("{} is damaged or cut short. Copy or export it again.", name));
}

ZipHandle open_zip(const std::filesystem::path& path, const std::string& name) {
    ZipHandle zip(unzOpen64(path.c_str()), unzClose);
    if (!zip) refuse_zip(name);
    return zip;
}

class ZipSource : public Source {
public:
    ZipSource(const std::filesystem::path& path, std::string name, const ZipFile::Member& member)
        : name_(std::move(name)), zip_(open_zip(path, name_)) {
        constexpr unsigned deflate64_method = 9;
        const unz64_file_pos position{member.directory_offset, member.number};
        unz_file_info64 info{};
        if (unzGoToFilePos64(zip_.get(), &position) != UNZ_OK ||
            unzGetCurrentFileInfo64(zip_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
            refuse_zip(name_);
        }
        left_ = info.uncompressed_size;
        stored_checksum_ = info.crc;
        const bool is_encrypted = (info.flag & 1U) != 0;
        if (!is_encrypted && info.compression_method == deflate64_method) {
            unpacked_ = open_deflate64(name_, path, member.directory_offset);
        } else if (is_encrypted || (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
            throw InputError(fmt::format("{} is a zip file with {}. Unpack it first.", name_,
                                         is_encrypted ? "a password" : "an unusual kind of compression"));
        } else if (unzOpenCurrentFile(zip_.get()) != UNZ_OK) {
            refuse_zip(name_);
        }
    }

    std::size_t read(char* buffer, std::size_t size) override {
        if (left_ == 0 || size == 0) return 0;
        const auto wanted = static_cast<unsigned>(std::min<std::uint64_t>({size, left_, 1U << 30}));
        const int count = unpacked_ ? static_cast<int>(unpacked_->read(buffer, wanted))
                                    : unzReadCurrentFile(zip_.get(), buffer, wanted);
        if (count <= 0) refuse_zip(name_);
        left_ -= count;
        if (unpacked_) checksum_ = crc32(checksum_, reinterpret_cast<const Bytef*>(buffer), count);
        if (left_ == 0 && (unpacked_ ? checksum_ != stored_checksum_ : unzCloseCurrentFile(zip_.get()) != UNZ_OK))
            refuse_zip(name_);
        return count;
    }

private:
    std::string name_;
    ZipHandle zip_;
    std::uint64_t left_ = 0;
    std::unique_ptr<Source> unpacked_;  ///< Of Deflate64, whose checksum minizip does not see.
    uLong checksum_ = 0;
    uLong stored_checksum_ = 0;
};

}  // namespace

ZipFile::ZipFile(std::filesystem::path path) : path_(std::move(path)), name_(printable(path_.string())) {
    const ZipHandle zip = open_zip(path_, name_);
    int status = unzGoToFirstFile(zip.get());
    for (; status == UNZ_OK; status = unzGoToNextFile(zip.get())) {
        unz_file_info64 info{};
        unz64_file_pos position{};
        std::array<char, 1024> member{};
        if (unzGetCurrentFileInfo64(zip.get(), &info, member.data(), member.size() - 1, nullptr, 0, nullptr, 0) !=
                UNZ_OK ||
            unzGetFilePos64(zip.get(), &position) != UNZ_OK) {
            refuse_zip(name_);
        }
        if (members_.size() == limits::zip_members) {
            throw InputError(fmt::format("{} holds more than the limit of {} files. Unpack the one to read.", name_,
                                         with_commas(limits::zip_members)));
        }
        members_.push_back({member.data(), position.pos_in_zip_directory, position.num_of_file});
        std::ranges::replace(members_.back().path, '\\', '/');
        unpacked_ += static_cast<std::int64_t>(std::min<std::uint64_t>(info.uncompressed_size, limits::file_bytes + 1));
    }
    if (status != UNZ_END_OF_LIST_OF_FILE) refuse_zip(name_);
    require_at_most(limits::file_bytes);
}

const ZipFile::Member* ZipFile::find(std::string_view path) const {
    const auto found = std::ranges::find(members_, lowered(path), [](const Member& m) { return lowered(m.path); });
    return found == members_.end() ? nullptr : &*found;
}

void ZipFile::require_at_most(std::int64_t bytes) const {
    std::error_code error;
    check_unpacked_size(name_, static_cast<std::int64_t>(std::filesystem::file_size(path_, error)), unpacked_, bytes);
}

std::unique_ptr<Source> ZipFile::open(const Member& member) const {
    return std::make_unique<ZipSource>(path_, name_, member);
}

std::unique_ptr<Source> ZipFile::open(std::string_view path) const {
    const Member* member = find(path);
    if (member == nullptr) refuse_zip(name_);
    return open(*member);
}

}  // namespace ambuplan::detail
