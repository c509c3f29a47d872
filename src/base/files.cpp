#include "base/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <system_error>
#include <thread>
#include <tuple>

#include "base/descriptor.h"
#include "base/digest.h"
#include "base/error.h"

namespace whittle::inline base {
namespace {

/// The hash sets a draft apart from any name that a user would choose, and is short however long the name is.
std::string draftPrefix(const std::filesystem::path& path) {
  return ".whittle-draft-" + digestOf(path.filename().native()).hex() + ".";
}

void takeAfter(const Descriptor& file, const std::filesystem::path& model, bool exactly) {
  struct stat status {};
  if (::stat(model.c_str(), &status) != 0) return;
  // Only root can give a file away, but others may still keep its group.
  const bool sameOwner = exactly && ::fchown(file.get(), status.st_uid, status.st_gid) == 0;
  if (exactly && !sameOwner) std::ignore = ::fchown(file.get(), ::geteuid(), status.st_gid);
  ::fchmod(file.get(), (status.st_mode & (sameOwner ? ALLPERMS : ACCESSPERMS)) | (exactly ? 0 : S_IWUSR));
}

[[noreturn]] void abandonDraft(const std::filesystem::path& path) {
  const int error = errno;
  ::unlink(draftOf(path).c_str());
  throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
}

}  // namespace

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

std::filesystem::path draftOf(const std::filesystem::path& path) {
  return path.parent_path() / (draftPrefix(path) + std::to_string(::getpid()));
}

void writeDraft(const std::filesystem::path& path, std::string_view bytes,
                const std::filesystem::path& model) {
  retryForRoom([&] {
    ::unlink(draftOf(path).c_str());
    Descriptor file(::open(draftOf(path).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    std::error_code unrelated;
    if (file.isOpen()) takeAfter(file, model, std::filesystem::equivalent(model, path, unrelated));
    // Some file systems cannot sync.
    if (!file.isOpen() || !file.writeAll(bytes) || (::fdatasync(file.get()) != 0 && errno != EINVAL) ||
        !file.close())
      abandonDraft(path);
  });
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes,
                         const std::filesystem::path& model) {
  writeDraft(path, bytes, model);
  if (::rename(draftOf(path).c_str(), path.c_str()) != 0) abandonDraft(path);
}

bool isLackOfRoom(const std::system_error& error) {
  return error.code().value() == ENOSPC || error.code().value() == EDQUOT;
}

void retryForRoom(const std::function<void()>& write, const std::function<void()>& undo) {
  constexpr std::chrono::milliseconds kPause(50);
  constexpr int kMostTries = 60;
  for (int tries = 1;; ++tries) {
    try {
      return write();
    } catch (const std::system_error& error) {
      if (undo) undo();
      if (!isLackOfRoom(error) || tries == kMostTries) throw;
    }
    std::this_thread::sleep_for(kPause);
  }
}

void removeDraftsOf(const std::filesystem::path& path) {
  const std::string prefix = draftPrefix(path);
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path.parent_path() / ".", error), end; entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (name.starts_with(prefix) &&
        name.find_first_not_of("0123456789", prefix.size()) == std::string::npos) {
      std::error_code stays;
      std::filesystem::remove_all(entry->path(), stays);
    }
  }
}

}  // namespace whittle::inline base
