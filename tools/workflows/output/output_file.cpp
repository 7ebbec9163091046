#include "tools/workflows/output/output_file.hpp"

#include <cerrno>
#include <cstdio>
#include <ostream>
#include <set>
#include <streambuf>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "scenarios/base/errors.hpp"
#include "tools/workflows/output/output_signals.hpp"

namespace vigil {
namespace {

namespace fs = std::filesystem;

std::string_view remedy_for_write_error(int error) {
  switch (error) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
      return "free some space, or write elsewhere";
    case EPIPE:
      return "the program that was reading has stopped";
    case ENOENT:
      return "make its folder first";
    case EISDIR:
      return "name a file, not a folder";
    default:
      return "choose another place";
  }
}

[[noreturn]] void fail_to_write(const fs::path& path, int error) {
  throw InputError(
      fmt::format("{}: cannot write it: {}; {}", path == "-" ? "standard output" : path.string(),
                  std::generic_category().message(error), remedy_for_write_error(error)));
}

void write_fully(int descriptor, std::string_view bytes, const fs::path& path) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_to_write(path, errno);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

/// Whether a name such as /dev/fd/1 stands for an open descriptor, of this or another process.
bool names_a_descriptor(const fs::path& path) {
  const std::string number = path.filename().string();
  const fs::path folder = path.parent_path();
  return !number.empty() && number.size() <= 6 &&
         number.find_first_not_of("0123456789") == std::string::npos &&
         (folder == "/dev/fd" ||
          (folder.string().starts_with("/proc/") && folder.filename() == "fd"));
}

/// Where a chain of symbolic links ends, whether or not a file is there yet. It stops at a
/// descriptor: if that leads to a file, a rename would cut off the shell's redirection, and opening
/// it anew would ignore `>>`.
fs::path link_target(const fs::path& path) {
  fs::path target = path;
  for (int links = 0; links <= 40; ++links) {
    if (target == "/dev/stdout") return "/dev/fd/1";
    if (target == "/dev/stderr") return "/dev/fd/2";
    std::error_code error;
    const fs::path folder = fs::canonical(fs::absolute(target, error).parent_path(), error);
    if (!error) target = folder / target.filename();
    if (names_a_descriptor(target) || !fs::is_symlink(target, error)) return target;
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  fail_to_write(path, ELOOP);
}

/// Shares a descriptor of this process. That of another can only be opened anew.
int open_descriptor(const fs::path& name) {
  std::error_code error;
  const fs::path folder = name.parent_path();
  if (folder != "/dev/fd" && folder != fs::canonical("/proc/self/fd", error)) {
    return ::open(name.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  }
  return fcntl(std::stoi(name.filename().string()), F_DUPFD_CLOEXEC, 0);
}

/// The error of `fsync`, or 0. Some file systems cannot sync, and are no reason to give up.
int sync_error(int descriptor) {
  return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

/// A rename is on the disk only once its folder is.
void sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  // A folder may be writable and not readable.
  if (descriptor < 0) return ::sync();
  const int error = sync_error(descriptor);
  ::close(descriptor);
  if (error != 0) fail_to_write(folder, error);
}

}  // namespace

class OutputFiles::File : public std::streambuf {
 public:
  explicit File(fs::path path) : path_(std::move(path)), buffer_(std::size_t{1} << 16U) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    stream_.exceptions(std::ios::badbit);
    struct stat status {};
    const bool exists = stat(path_.c_str(), &status) == 0;
    const fs::path target = link_target(path_ == "-" ? "/dev/stdout" : path_);
    if (names_a_descriptor(target)) {
      std::fflush(stdout);
      descriptor_ = open_descriptor(target);
    } else if (path_.empty() || (exists && !S_ISREG(status.st_mode))) {
      descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
      // A rename would succeed even on a file that its owner has made read-only.
      if (exists && access(path_.c_str(), W_OK) != 0) fail_to_write(path_, errno);
      open_temporary(target);
      if (exists) fchmod(descriptor_, status.st_mode & 0777U);
    }
    if (descriptor_ < 0) fail_to_write(path_, errno);
  }

  ~File() override {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (temporary_.empty()) return;
    const SignalsDeferred deferred;
    unlink(temporary_.c_str());
    keep_on_signal(temporary_);
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  std::ostream& stream() { return stream_; }
  [[nodiscard]] const fs::path& target() const { return target_; }

  void finish(Durability durability) {
    if (stream_.bad()) fail_to_write(path_, EIO);
    sync();
    if (durability == Durability::on_disk && !temporary_.empty()) {
      if (const int error = sync_error(descriptor_)) fail_to_write(path_, error);
    }
    if (::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_, errno);
  }

  /// Only while signals are deferred.
  void rename_into_place() {
    if (temporary_.empty()) return;
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_, errno);
    keep_on_signal(std::exchange(temporary_, {}));
  }

 private:
  void open_temporary(const fs::path& target) {
    target_ = target;
    if (!target_.has_filename()) fail_to_write(path_, EISDIR);
    const SignalsDeferred deferred;
    static int serial = 0;
    do {
      temporary_ = target_.parent_path() / fmt::format(".vigil-{}-{}.tmp", getpid(), serial++);
      descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) fail_to_write(path_, errno);
    remove_on_signal(temporary_);
  }

  int sync() override {
    const std::string_view pending(pbase(), static_cast<std::size_t>(pptr() - pbase()));
    setp(pbase(), epptr());
    write_fully(descriptor_, pending, path_);
    written_ += std::ssize(pending);
    return 0;
  }

  /// Only tells the position, for `tellp`.
  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode /*which*/) override {
    return offset == 0 && from == std::ios::cur ? written_ + (pptr() - pbase()) : -1;
  }

  int_type overflow(int_type next) override {
    sync();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

  fs::path path_;
  fs::path target_;        ///< Empty if it is written directly.
  std::string temporary_;  ///< Empty once it is renamed.
  int descriptor_ = -1;
  off_type written_ = 0;
  std::vector<char> buffer_;
  std::ostream stream_{this};
};

OutputFiles::OutputFiles(std::vector<fs::path> inputs) : inputs_(std::move(inputs)) {}

OutputFiles::~OutputFiles() = default;

std::ostream& OutputFiles::open(const fs::path& path) {
  for (const fs::path& input : inputs_) {
    std::error_code error;
    if (fs::is_regular_file(input, error) &&
        fs::equivalent(input, path == "-" ? "/dev/stdout" : path, error)) {
      throw InputError(fmt::format("{}: this would overwrite the input {}; choose another output",
                                   path.string(), input.string()));
    }
  }
  auto file = std::make_unique<File>(path);
  for (const std::unique_ptr<File>& other : files_) {
    if (file->target().empty() || file->target() != other->target()) continue;
    throw InputError(fmt::format("{}: two outputs have this name; rename one", path.string()));
  }
  return files_.emplace_back(std::move(file))->stream();
}

void OutputFiles::write(const fs::path& path, std::string_view text) { open(path) << text; }

void OutputFiles::commit(Durability durability) {
  std::set<fs::path> folders;
  for (const std::unique_ptr<File>& file : files_) {
    file->finish(durability);
    if (durability == Durability::on_disk && !file->target().empty()) {
      folders.insert(file->target().parent_path());
    }
  }
  {
    const SignalsDeferred deferred;
    for (const std::unique_ptr<File>& file : files_) file->rename_into_place();
  }
  files_.clear();
  for (const fs::path& folder : folders) sync_folder(folder);
}

void make_output_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  throw InputError(fmt::format("{}: cannot make this folder: {}; choose another place",
                               folder.string(), error.message()));
}

void write_output(const fs::path& path, std::string_view text, std::vector<fs::path> inputs) {
  OutputFiles outputs(std::move(inputs));
  outputs.write(path, text);
  outputs.commit();
}

void write_stdout(std::string_view text) {
  if (std::fflush(stdout) != 0) fail_to_write("-", errno);
  write_fully(STDOUT_FILENO, text, "-");
}

}  // namespace vigil
