#include "store/batch.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "base/descriptor.h"
#include "base/files.h"

namespace whittle::inline store {

Batch::~Batch() {
  std::error_code stays;
  for (const Step& step : steps_) {
    if (!step.draft.empty()) std::filesystem::remove_all(step.draft, stays);
  }
}

void Batch::replace(std::filesystem::path path) {
  std::filesystem::path draft = draftOf(path);
  steps_.push_back({.path = std::move(path), .draft = std::move(draft)});
}

void Batch::remove(std::filesystem::path path) { steps_.push_back({.path = std::move(path)}); }

bool Batch::Step::take() const {
  if (!draft.empty()) return std::rename(draft.c_str(), path.c_str()) == 0 || errno == ENOENT;
  if (::unlink(path.c_str()) == 0 || errno == ENOENT) return true;
  const int error = errno;
  const bool isFolder = ::rmdir(path.c_str()) == 0 || errno == ENOTEMPTY || error == EISDIR;
  errno = error;
  return isFolder;
}

void Batch::commit() {
  if (steps_.size() < 2 || !commitInChild()) {
    for (const Step& step : steps_) {
      if (!step.take())
        throwErrno((step.draft.empty() ? "cannot delete " : "cannot write ") + step.path.string());
    }
  }
  steps_.clear();
}

/// The child is out of reach of what kills Whittle by its id, its group or its name.
bool Batch::commitInChild() const {
  sigset_t all;
  sigset_t before;
  ::sigfillset(&all);
  ::sigprocmask(SIG_SETMASK, &all, &before);
  const pid_t child = ::fork();
  if (child == 0) {
    ::setpgid(0, 0);
    ::prctl(PR_SET_NAME, "result-writer");
    ::_exit(std::ranges::all_of(steps_, &Step::take) ? 0 : 1);
  }
  int status = 0;
  const bool isDone = child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
  ::sigprocmask(SIG_SETMASK, &before, nullptr);
  return isDone;
}

}  // namespace whittle::inline store
