#include "oracle/excerpt.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <algorithm>

#include "base/descriptor.h"

namespace whittle::inline oracle {

namespace {

constexpr size_t kStartBytes = 4 << 10;
constexpr size_t kMostBytesSearched = 256 << 10;
constexpr size_t kLongestLineKept = 1000;
constexpr int kLinesOfAnError = 3;  // its place may follow it, or the source line and a caret
constexpr size_t kMostEntriesListed = 200;

/// None of a crowded folder, which would cost more to list than a quick test takes.
std::set<std::string> entryNamesIn(const std::filesystem::path& folder) {
  std::set<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    names.insert(entry->path().filename());
    if (names.size() > kMostEntriesListed) return {};
  }
  return names;
}

/// Empty unless it is a regular file that holds text.
std::string startOfText(const std::filesystem::path& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  struct stat status {};
  if (!file.isOpen() || ::fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  std::string text(std::min<size_t>(status.st_size, kMostBytesSearched), '\0');
  text.resize(std::max<ssize_t>(0, ::read(file.get(), text.data(), text.size())));
  return text.find('\0') == std::string::npos ? text : std::string();
}

}  // namespace

void Excerpt::append(std::string_view bytes) {
  bytes = bytes.substr(0, kMostBytesSearched - bytesRead_);
  bytesRead_ += bytes.size();
  for (const char c : bytes) {
    if (c == '\n') {
      endLine();
    } else if (line_.size() < kLongestLineKept) {
      line_ += c;
    }
  }
}

void Excerpt::endLine() {
  const bool namesError = line_.find("rror") != std::string::npos || line_.find(".err") != std::string::npos;
  if (namesError) linesToKeep_ = kLinesOfAnError;
  const size_t room = linesToKeep_ > 0 ? kMostBytes : kStartBytes;
  if (text_.size() + line_.size() < room) text_.append(line_).append("\n");
  linesToKeep_ = std::max(0, linesToKeep_ - 1);
  line_.clear();
}

std::string Excerpt::take() {
  if (!line_.empty()) endLine();
  return std::move(text_);
}

TestLogs::TestLogs(std::filesystem::path folder)
    : folder_(std::move(folder)), given_(entryNamesIn(folder_)) {}

std::string TestLogs::excerpts() const {
  constexpr size_t kMostOpened = 16;
  if (given_.empty()) return {};
  std::string all;
  size_t opened = 0;
  size_t logs = 0;
  for (const std::string& name : entryNamesIn(folder_)) {
    if (given_.contains(name)) continue;
    Excerpt excerpt;
    excerpt.append(startOfText(folder_ / name));
    const std::string text = excerpt.take();
    const auto isNamed = [&](const std::string& given) { return text.find(given) != std::string::npos; };
    if (std::ranges::any_of(given_, isNamed)) {
      all += text;
      ++logs;
    }
    if (++opened == kMostOpened || logs == kMostLogs) break;
  }
  return all;
}

}  // namespace whittle::inline oracle
