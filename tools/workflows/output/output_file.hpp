#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string_view>
#include <vector>

namespace vigil {

/// `on_disk` waits until the files would outlast a power cut. It is for results whose source is
/// deleted next.
enum class Durability { cached, on_disk };

/// The files that one command writes. Each goes to a temporary name, and `commit` renames them
/// all, so that a failure or Ctrl-C leaves the earlier files whole. Devices, pipes and "-" (the
/// standard output) are written directly. Every failure is an InputError that names the file.
class OutputFiles {
 public:
  /// An output that is one of `inputs`, under any name, is refused.
  explicit OutputFiles(std::vector<std::filesystem::path> inputs = {});
  /// Removes whatever was not committed.
  ~OutputFiles();
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;

  /// A stream that lasts until `commit`, and throws when a write fails. Open outputs before
  /// long work, so that a bad path is reported at once.
  std::ostream& open(const std::filesystem::path& path);
  void write(const std::filesystem::path& path, std::string_view text);
  void commit(Durability durability = Durability::cached);

 private:
  class File;
  std::vector<std::filesystem::path> inputs_;
  std::vector<std::unique_ptr<File>> files_;
};

/// Makes the folder of `-o DIR`, with its parents, unless it is there.
void make_output_folder(const std::filesystem::path& folder);

/// Writes and commits a single file.
void write_output(const std::filesystem::path& path, std::string_view text,
                  std::vector<std::filesystem::path> inputs = {});

/// Writes at once, and throws an InputError if the disk is full or the pipe closed.
void write_stdout(std::string_view text);

/// Call first in `main`. From then on a closed pipe is a failed write, and Ctrl-C, SIGTERM and
/// SIGHUP remove the temporary files and say so before they end the process.
void guard_outputs_from_signals();

}  // namespace vigil
