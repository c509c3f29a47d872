#include "store/copies.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <climits>
#include <fstream>
#include <tuple>
#include <vector>

#include "base/descriptor.h"
#include "base/digest.h"
#include "base/files.h"
#include "oracle/scratch.h"

namespace whittle::inline store {
namespace {

/// Pipes, sockets and devices hold none.
bool holdsContent(const fs::directory_entry& entry) {
  return entry.is_symlink() || entry.is_regular_file() || entry.is_directory();
}

bool haveSameBytes(const fs::path& a, const fs::path& b) {
  if (fs::file_size(a) != fs::file_size(b)) return false;
  std::ifstream first(a, std::ios::binary);
  std::ifstream second(b, std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  return first && second && std::equal(Bytes(first), Bytes(), Bytes(second), Bytes());
}

/// Lists the files and folders that it makes.
void copyWithTimes(const fs::path& from, const fs::path& to, std::vector<fs::path>& made) {
  struct stat status {};
  if (::lstat(from.c_str(), &status) != 0) throwErrno("cannot read " + from.string());
  if (S_ISLNK(status.st_mode)) {
    fs::copy_symlink(from, to);
  } else if (S_ISDIR(status.st_mode)) {
    if (::mkdir(to.c_str(), S_IRWXU) != 0) throwErrno("cannot write " + to.string());
    for (const fs::directory_entry& entry : fs::directory_iterator(from)) {
      if (holdsContent(entry)) copyWithTimes(entry.path(), to / entry.path().filename(), made);
    }
    ::chmod(to.c_str(), status.st_mode & ALLPERMS);
  } else {
    fs::copy_file(from, to);
  }
  if (!S_ISLNK(status.st_mode)) made.push_back(to);
  std::ignore = ::lchown(to.c_str(), status.st_uid, status.st_gid);
  const std::array<timespec, 2> times{status.st_atim, status.st_mtim};
  ::utimensat(AT_FDCWD, to.c_str(), times.data(), AT_SYMLINK_NOFOLLOW);
}

void syncToDisk(const fs::path& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  // Some file systems cannot sync.
  if (file.isOpen() && ::fsync(file.get()) != 0 && errno != EINVAL)
    throwErrno("cannot write " + path.string());
}

}  // namespace

bool isThere(const fs::path& path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(path, error));
}

bool allFilesAt(const fs::path& path, const std::function<bool(const fs::path&, const fs::path&)>& holds) {
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(path, error))) return !isThere(path) || holds(path, {});
  for (fs::recursive_directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
    const bool isFile = entry->is_symlink() || entry->is_regular_file();
    if (isFile && !holds(entry->path(), entry->path().lexically_relative(path))) return false;
  }
  return !error;
}

bool isSame(const fs::path& a, const fs::path& b) try {
  const fs::file_type type = fs::symlink_status(a).type();
  if (type != fs::symlink_status(b).type()) return false;
  if (type == fs::file_type::symlink) return fs::read_symlink(a) == fs::read_symlink(b);
  if (type == fs::file_type::regular) return haveSameBytes(a, b);
  if (type != fs::file_type::directory) return false;
  ptrdiff_t count = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(a)) {
    if (!holdsContent(entry)) continue;
    if (!isSame(entry.path(), b / entry.path().filename())) return false;
    ++count;
  }
  return count == std::count_if(fs::directory_iterator(b), {}, holdsContent);
} catch (const fs::filesystem_error&) {
  return false;
}

void copyDurably(const fs::path& from, const fs::path& to) try {
  removeDraftsOf(to);
  std::vector<fs::path> made;
  copyWithTimes(from, draftOf(to), made);
  std::ranges::for_each(made, syncToDisk);
  fs::rename(draftOf(to), to);
  syncToDisk(fs::absolute(to).parent_path());
} catch (const std::system_error& error) {
  removeTree(draftOf(to));
  throw std::system_error(error.code(), "cannot keep " + from.string() + " as " + to.string());
}

fs::path withAffixes(const fs::path& path, std::string_view prefix, std::string_view suffix) {
  constexpr size_t kHashDigits = 8;
  std::string name = path.filename();
  const size_t room = NAME_MAX - std::min<size_t>(prefix.size() + suffix.size(), NAME_MAX);
  if (name.size() > room && room > kHashDigits) {
    size_t kept = room - kHashDigits - 1;
    const auto isInsideCharacter = [](unsigned char byte) { return (byte & 0xC0) == 0x80; };
    while (kept > 0 && isInsideCharacter(name[kept])) --kept;
    name = name.substr(0, kept) + "~" + digestOf(name).hex().substr(0, kHashDigits);
  }
  return path.parent_path() / name.insert(0, prefix).append(suffix);
}

}  // namespace whittle::inline store
