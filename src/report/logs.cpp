#include "report/logs.h"

#include <fcntl.h>

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"

namespace whittle::inline report {
namespace {

template <typename Number>
std::string jsonList(const std::vector<Number>& numbers) {
  std::string text = "[";
  for (const Number number : numbers) text.append(text.size() > 1 ? "," : "").append(std::to_string(number));
  return text + "]";
}

/// One field of a line, which a spreadsheet takes neither for a formula nor for a quotation.
std::string traceField(std::string_view text) {
  std::string field = printable(text);
  std::ranges::replace_if(
      field, [](char c) { return c == '\t' || c == '\n'; }, ' ');
  if (field.find_first_of("=+-@\"") == 0) field.insert(0, 1, '\'');
  return field;
}

}  // namespace

LogFile::LogFile(fs::path path) : path_(std::move(path)) {
  if (path_.empty()) return;
  std::error_code error;
  isNew_ = !fs::exists(fs::symlink_status(path_, error));
  file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_.isOpen()) throw InputError("cannot write " + path_.string() + ": " + std::strerror(errno));
}

LogFile::~LogFile() {
  if (isNew_ && !written_ && !replaced_) ::unlink(path_.c_str());
}

// Not through a link such as /dev/stdout, behind which others write too.
bool LogFile::isRegularFile() const {
  const std::string name = path_.string();
  return !name.starts_with("/dev/std") && !name.starts_with("/dev/fd/") && fs::is_regular_file(path_);
}

void LogFile::write(std::string_view text) {
  if (!isWanted()) return;
  if (!std::exchange(written_, true) && isRegularFile()) {
    file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_TRUNC | O_APPEND | O_CLOEXEC));
  }
  retryForRoom([&] {
    while (!text.empty()) {
      const ssize_t count = ::write(file_.get(), text.data(), text.size());
      if (count < 0 && errno != EINTR) throwErrno("cannot write " + path_.string());
      if (count > 0) text.remove_prefix(count);
    }
  });
}

bool LogFile::tryToReplace(std::string_view text) try {
  if (!isRegularFile()) return false;
  const fs::path file = fs::canonical(path_);
  if (!std::exchange(replaced_, true)) removeDraftsOf(file);
  writeFileAtomically(file, text, file);
  return true;
} catch (const std::system_error&) {
  return false;
}

std::string traceLine(uint64_t number, const Step& step) {
  std::string line = std::to_string(number);
  std::string detail(step.detail);
  if (step.invalid) detail.append("; invalid").append(step.error.empty() ? "" : ": ").append(step.error);
  for (const std::string& field :
       {traceField(step.pass), traceField(detail), std::to_string(step.bytes), decimal(step.chance, 3),
        std::to_string(int{step.interesting}), std::to_string(int{step.cached}),
        std::to_string(step.tree->size.tokens)}) {
    line.append("\t").append(field);
  }
  return line + "\n";
}

std::string listLine(const ListOutcome& list) {
  return "{\"weights\":" + jsonList(list.weights) + ",\"kept\":" + jsonList(list.kept) + "}\n";
}

}  // namespace whittle::inline report
