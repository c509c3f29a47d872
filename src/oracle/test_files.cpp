#include "oracle/test_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <chrono>
#include <unordered_set>

#include "base/descriptor.h"
#include "oracle/dependency_copy.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

constexpr int64_t kNanosecondsPerSecond = 1'000'000'000;

class FolderWriter {
 public:
  explicit FolderWriter(const fs::path& root) : root_(root) {}

  void write(const TestFile& file) {
    const fs::path path = root_ / file.name;
    makeFolder(file.name.parent_path());
    switch (file.kind()) {
      case TestFile::Kind::Bytes:
        writeBytes(path, file);
        return setModified(path, file.modified);
      case TestFile::Kind::Copy:
        copyForTest(file.copyOf, root_, file.name);
        return setModified(path, file.modified);
      case TestFile::Kind::Folder:
        return makeFolder(file.name);
      case TestFile::Kind::Link:
        if (::symlink(file.linkTo.c_str(), path.c_str()) != 0 && errno != EEXIST) fail(path);
    }
  }

 private:
  [[noreturn]] static void fail(const fs::path& path) { throwErrno("cannot write " + path.string()); }

  /// A link in the way is an error, since it may lead anywhere.
  void makeFolder(const fs::path& name) {
    if (name.empty() || !folders_.insert(name.native()).second) return;
    makeFolder(name.parent_path());
    const fs::path path = root_ / name;
    if (::mkdir(path.c_str(), ACCESSPERMS) == 0) return;
    if (errno != EEXIST || !fs::is_directory(fs::symlink_status(path))) fail(path);
  }

  static void writeBytes(const fs::path& path, const TestFile& file) {
    Descriptor target(
        ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, file.executable ? 0777 : 0666));
    if (!target.isOpen() || !target.writeAll(*file.bytes) || !target.close()) fail(path);
  }

  const fs::path& root_;
  std::unordered_set<std::string> folders_;
};

}  // namespace

int64_t pastModified(const fs::path& file) {
  struct stat status {};
  const auto now = std::chrono::system_clock::now();
  if (::stat(file.c_str(), &status) != 0 || status.st_mtim.tv_sec > std::chrono::system_clock::to_time_t(now))
    return 0;
  // Archives and reproducible builds give their files the time 0, which is still long ago.
  return std::max<int64_t>(
      1, std::max<int64_t>(status.st_mtim.tv_sec, 0) * kNanosecondsPerSecond + status.st_mtim.tv_nsec);
}

void setModified(const fs::path& file, int64_t nanoseconds) {
  if (nanoseconds == 0) return;
  const std::array<timespec, 2> times{
      {{.tv_nsec = UTIME_OMIT},
       {.tv_sec = nanoseconds / kNanosecondsPerSecond, .tv_nsec = nanoseconds % kNanosecondsPerSecond}}};
  ::utimensat(AT_FDCWD, file.c_str(), times.data(), AT_SYMLINK_NOFOLLOW);
}

void writeTestFiles(const fs::path& folder, const TestFiles& files) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make " + folder.string());
  FolderWriter writer(folder);
  // Links come last, so that no copy of a folder can pass through one.
  for (const bool links : {false, true}) {
    for (const TestFile& file : files) {
      if ((file.kind() == TestFile::Kind::Link) == links) writer.write(file);
    }
  }
}

}  // namespace whittle::inline oracle
