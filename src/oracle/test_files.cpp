#include "oracle/test_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <unordered_set>

#include "base/descriptor.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

class FolderWriter {
 public:
  explicit FolderWriter(const fs::path& root) : root_(root) {}

  void write(const TestFile& file) {
    const fs::path path = root_ / file.name;
    makeFolder(file.name.parent_path());
    switch (file.kind()) {
      case TestFile::Kind::Bytes:
        return writeBytes(path, file);
      case TestFile::Kind::Copy:
        return copy(file.copyOf, path);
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

  static void copy(const fs::path& from, const fs::path& to) {
    using enum fs::copy_options;
    std::error_code error;
    fs::copy(from, to, recursive | copy_symlinks | skip_existing, error);
    if (error) throw std::system_error(error, "cannot copy " + from.string() + " for a test");
  }

  const fs::path& root_;
  std::unordered_set<std::string> folders_;
};

}  // namespace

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
