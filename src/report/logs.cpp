#include "report/logs.h"

#include <fcntl.h>

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "base/wording.h"

namespace whittle {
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
  if (isNew_ && !written_) ::unlink(path_.c_str());
}

void LogFile::write(std::string_view text) {
  if (!isWanted()) return;
  // Not through a link such as /dev/stdout, behind which others write too.
  if (!std::exchange(written_, true) && !path_.string().starts_with("/dev/std") &&
      fs::is_regular_file(path_)) {
    fs::resize_file(path_, 0);
  }
  if (!file_.writeAll(text)) throwErrno("cannot write " + path_.string());
}

std::string traceLine(uint64_t number, const Step& step) {
  std::string line = std::to_string(number);
  for (const std::string& field :
       {traceField(step.pass), traceField(step.detail), std::to_string(step.bytes), decimal(step.chance, 3),
        std::to_string(int{step.interesting}), std::to_string(int{step.cached}),
        std::to_string(step.tree->size.tokens)}) {
    line.append("\t").append(field);
  }
  return line + "\n";
}

std::string listLine(const ListOutcome& list) {
  return "{\"weights\":" + jsonList(list.weights) + ",\"kept\":" + jsonList(list.kept) + "}\n";
}

}  // namespace whittle
