#include "store/log_file.h"

#include <fcntl.h>

#include <cstring>

#include "base/error.h"
#include "base/files.h"

namespace whittle::inline store {
namespace {

/// Such as /dev/stdout. Others write to the file behind it too.
bool namesOpenStream(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
}

}  // namespace

LogFile::LogFile(fs::path path, Outputs& outputs) : path_(std::move(path)), outputs_(outputs) {
  if (path_.empty()) return;
  const bool isNew = !isThere(path_);
  stream_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!stream_.isOpen()) throw InputError("cannot write " + path_.string() + ": " + std::strerror(errno));
  if (namesOpenStream(path_) || !fs::is_regular_file(path_)) return;
  file_ = fs::canonical(path_);
  isUnused_ = isNew;
  if (::access(file_.parent_path().c_str(), W_OK) != 0 && !outputs_.mayReplace(file_)) {
    throw InputError(path_.string() + " is not as Whittle wrote it, and its folder takes no backup; " +
                     "choose another name, or empty the file");
  }
  removeDraftsOf(file_);
}

LogFile::~LogFile() {
  if (std::error_code gone; isUnused_ && fs::is_empty(file_, gone)) ::unlink(file_.c_str());
}

void LogFile::startAfresh() {
  outputs_.makeReplaceable(file_);
  // The file's other names keep what it held.
  if (std::error_code gone; fs::hard_link_count(file_, gone) != 1) ::unlink(file_.c_str());
  stream_ = Descriptor(
      ::open(file_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (!stream_.isOpen()) throwErrno("cannot write " + path_.string());
  mark_ = outputs_.markFor(file_);
  isUnused_ = false;
}

void LogFile::write(std::string_view text) {
  if (!isWanted()) return;
  if (!file_.empty() && !mark_) startAfresh();
  std::string_view rest = text;
  retryForRoom([&] {
    while (!rest.empty()) {
      const ssize_t count = ::write(stream_.get(), rest.data(), rest.size());
      if (count < 0 && errno != EINTR) throwErrno("cannot write " + path_.string());
      if (count > 0) rest.remove_prefix(count);
    }
  });
  if (mark_) mark_->add(text).putOn(file_);
}

bool LogFile::tryToReplace(std::string_view text) try {
  if (file_.empty()) return false;
  outputs_.write(file_, text, file_);
  isUnused_ = false;
  return true;
} catch (const std::system_error&) {
  return false;
}

}  // namespace whittle::inline store
