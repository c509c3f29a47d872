#include "base/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "base/error.h"

namespace whittle {

constexpr const char* kDraftInfix = ".whittle-";

std::string readFile(const std::filesystem::path& path) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) throw InputError(path.string() + ": " + std::strerror(errno));
  std::string bytes;
  std::array<char, 1 << 16> block{};
  int error = 0;
  while (bytes.size() <= kMaxFileBytes && error == 0) {
    const ssize_t count = ::read(file, block.data(), block.size());
    if (count == 0) break;
    if (count > 0) bytes.append(block.data(), count);
    if (count < 0 && errno != EINTR) error = errno;
  }
  ::close(file);
  if (error != 0) throw InputError(path.string() + ": " + std::strerror(error));
  if (bytes.size() > kMaxFileBytes) {
    throw InputError(path.string() + ": larger than the limit of " + std::to_string(kMaxFileBytes >> 20) +
                     " MiB");
  }
  return bytes;
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes,
                         const std::filesystem::path& model) {
  const std::string draft = path.string() + kDraftInfix + std::to_string(::getpid());
  const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  int error = file < 0 ? errno : 0;
  if (struct stat status{}; file >= 0 && ::stat(model.c_str(), &status) == 0) {
    ::fchmod(file, (status.st_mode & ACCESSPERMS) | S_IWUSR);
  }
  while (error == 0 && !bytes.empty()) {
    const ssize_t count = ::write(file, bytes.data(), bytes.size());
    if (count >= 0) bytes.remove_prefix(count);
    if (count < 0 && errno != EINTR) error = errno;
  }
  if (file >= 0 && ::close(file) != 0 && error == 0) error = errno;
  if (error == 0 && ::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) {
    ::unlink(draft.c_str());
    throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
  }
}

void removeDraftsOf(const std::filesystem::path& path) {
  const std::string prefix = path.filename().string() + kDraftInfix;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path.parent_path(), error), end; entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (name.starts_with(prefix) &&
        name.find_first_not_of("0123456789", prefix.size()) == std::string::npos) {
      ::unlink(entry->path().c_str());
    }
  }
}

}  // namespace whittle
