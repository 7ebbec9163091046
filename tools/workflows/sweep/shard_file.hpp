#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "scenarios/generator/study.hpp"

// A shard's file is a line that says whose rows it holds, then its rows in order, each behind a
// checksum. It only ever grows, so whatever cuts it short leaves a start to resume from.
namespace vigil {

/// A merge holds every shard's file open, and 1024 open files is the usual limit.
inline constexpr std::int64_t max_shards = 1000;

/// Part `number` of `count`, from 1. It has every `count`th row, so all parts are about as slow.
struct Shard {
  std::int64_t number = 1;
  std::int64_t count = 1;

  [[nodiscard]] std::int64_t row(std::int64_t index) const { return number + index * count; }
  [[nodiscard]] std::int64_t size(const Study& study) const {
    return (study.rows() + count - number) / count;
  }
  [[nodiscard]] std::string name() const;  ///< "K/N".
  [[nodiscard]] std::string file_name() const;
  bool operator==(const Shard&) const = default;
};

/// Reads "K/N".
std::optional<Shard> parse_shard(std::string_view text);

/// Whether a file has the sort of name that `Shard::file_name` gives.
bool named_like_a_shard(const std::filesystem::path& path);

class ShardReader {
 public:
  /// Throws InputError, ending in `remedy`, unless this version wrote the file for this study.
  ShardReader(const Study& study, std::filesystem::path path, std::string_view remedy);

  /// The next row, valid until the next call. Absent at the end, or at a torn or damaged line.
  std::optional<std::string_view> next();
  /// Whether nothing follows the rows that were read.
  [[nodiscard]] bool at_end() const { return std::filesystem::file_size(path_) == bytes_read_; }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] Shard shard() const { return shard_; }
  [[nodiscard]] std::int64_t rows_read() const { return rows_read_; }
  [[nodiscard]] std::uintmax_t bytes_read() const { return bytes_read_; }

 private:
  bool read_line();

  std::filesystem::path path_;
  std::ifstream in_;
  std::string buffer_;
  std::string_view line_;
  Shard shard_;
  std::int64_t rows_read_ = 0;
  std::uintmax_t bytes_read_ = 0;
};

/// Appends to a shard's file in `folder`, after the whole rows that it has, and locks out other
/// processes meanwhile. Every failure is an InputError.
class ShardWriter {
 public:
  /// With `restart` it discards what the file holds.
  ShardWriter(const Study& study, Shard shard, const std::filesystem::path& folder, bool restart);

  /// The row is with the operating system on return, so a killed process loses none.
  void append(std::string_view row);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] Shard shard() const { return shard_; }
  [[nodiscard]] std::int64_t rows() const { return rows_; }

 private:
  void write(std::string_view text);
  [[noreturn]] void fail() const;

  Shard shard_;
  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::int64_t rows_ = 0;
};

}  // namespace vigil
