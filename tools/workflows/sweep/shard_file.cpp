#include "tools/workflows/sweep/shard_file.hpp"

#include <cerrno>
#include <charconv>
#include <cstring>
#include <utility>

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include "scenarios/base/errors.hpp"

namespace vigil {
namespace {

constexpr std::string_view shard_magic = "vigil sweep, ";
constexpr std::size_t longest_shard_line = 32768;
constexpr std::size_t checksum_width = 9;

/// Another version may plan differently, so its rows must not mix with this one's.
std::string version_mark() {
  return fmt::format("{}format: {}, version: {}, ", shard_magic, file_format, VIGIL_VERSION);
}

std::string study_mark(const Study& study) {
  return fmt::format("{}study: {}, shard: ", version_mark(), fingerprint(study));
}

std::string checksum_of(std::string_view row) {
  boost::crc_32_type crc;
  crc.process_bytes(row.data(), row.size());
  return fmt::format("{:08x} ", crc.checksum());
}

}  // namespace

std::string Shard::name() const { return fmt::format("{}/{}", number, count); }

std::string Shard::file_name() const { return fmt::format("shard-{}-of-{}.rows", number, count); }

std::optional<Shard> parse_shard(std::string_view text) {
  Shard shard{0, 0};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  const bool whole =
      slash != end && *slash == '/' && std::from_chars(slash + 1, end, shard.count).ptr == end;
  if (!whole || shard.number < 1 || shard.number > shard.count || shard.count > max_shards) {
    return std::nullopt;
  }
  return shard;
}

bool named_like_a_shard(const std::filesystem::path& path) {
  return path.filename().string().starts_with("shard-") && path.extension() == ".rows";
}

ShardReader::ShardReader(const Study& study, std::filesystem::path path, std::string_view remedy)
    : path_(std::move(path)), in_(path_, std::ios::binary), buffer_(longest_shard_line, '\0') {
  const auto refuse = [&](std::string_view fault) {
    throw InputError(fmt::format("{}: {}; {}", path_.string(), fault, remedy));
  };
  if (!in_) throw InputError(fmt::format("{}: cannot read: {}", path_.string(), strerror(errno)));
  if (!read_line() || !line_.starts_with(shard_magic)) refuse("this is not a shard of a sweep");
  if (!line_.starts_with(version_mark())) refuse("this shard is from another version of Vigil");
  const std::string mark = study_mark(study);
  if (!line_.starts_with(mark)) {
    refuse("this shard is from another study, or from this one before it was changed");
  }
  const std::optional<Shard> shard = parse_shard(line_.substr(mark.size()));
  if (!shard) refuse("the first line of this shard is damaged");
  shard_ = shard.value();
  bytes_read_ = line_.size() + 1;
}

bool ShardReader::read_line() {
  in_.getline(buffer_.data(), std::ssize(buffer_));
  if (!in_.good()) return false;  // The line has no end.
  line_ = {buffer_.data(), static_cast<std::size_t>(in_.gcount() - 1)};
  return true;
}

std::optional<std::string_view> ShardReader::next() {
  if (!read_line() || line_.size() < checksum_width) return std::nullopt;
  const std::string_view row = line_.substr(checksum_width);
  if (!line_.starts_with(checksum_of(row)) ||
      !row.starts_with(fmt::format("{},", shard_.row(rows_read_)))) {
    return std::nullopt;
  }
  ++rows_read_;
  bytes_read_ += line_.size() + 1;
  return row;
}

ShardWriter::ShardWriter(const Study& study, Shard shard, const std::filesystem::path& folder,
                         bool restart)
    : shard_(shard),
      path_(folder / shard.file_name()),
      file_(std::fopen(path_.c_str(), "ae"), &std::fclose) {
  if (!file_) fail();
  // Some cluster file systems have no locks. There the checksums still keep bad rows out.
  if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("{}: another process is writing this file; wait for it or end it",
                                 path_.string()));
  }
  const std::string heading = study_mark(study) + shard.name() + '\n';
  std::uintmax_t kept = 0;
  if (!restart && std::filesystem::file_size(path_) >= heading.size()) {
    const std::string_view remedy = "give another folder with -o, or discard it with --restart";
    ShardReader reader(study, path_, remedy);
    if (reader.shard() != shard) {
      throw InputError(fmt::format("{}: this file holds shard {}; {}", path_.string(),
                                   reader.shard().name(), remedy));
    }
    while (reader.rows_read() < shard.size(study) && reader.next()) ++rows_;
    kept = reader.bytes_read();
  }
  if (ftruncate(fileno(file_.get()), static_cast<off_t>(kept)) != 0) fail();
  if (kept == 0) write(heading);
}

void ShardWriter::append(std::string_view row) {
  write(fmt::format("{}{}\n", checksum_of(row), row));
  ++rows_;
}

void ShardWriter::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
      std::fflush(file_.get()) != 0) {
    fail();
  }
}

void ShardWriter::fail() const {
  throw InputError(fmt::format("{}: cannot write: {}; mend that and run the same command again",
                               path_.string(), strerror(errno)));
}

}  // namespace vigil
