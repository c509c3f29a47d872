#include "oracle/test_files.h"

#include <fcntl.h>

#include "base/descriptor.h"

namespace whittle {

namespace fs = std::filesystem;

void writeTestFiles(const fs::path& folder, const TestFiles& files) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make " + folder.string());
  for (const TestFile& file : files) {
    const fs::path path = folder / file.name;
    if (file.name.has_parent_path()) fs::create_directories(path.parent_path(), error);
    if (file.bytes == nullptr) {
      using enum fs::copy_options;
      fs::copy(file.copyOf, path, recursive | copy_symlinks | skip_existing, error);
      if (error) throw std::system_error(error, "cannot copy " + file.copyOf.string() + " for a test");
      continue;
    }
    Descriptor target(
        ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, file.executable ? 0777 : 0666));
    if (!target.isOpen() || !target.writeAll(*file.bytes) || !target.close()) {
      throwErrno("cannot write " + path.string());
    }
  }
}

}  // namespace whittle
