#include "tree/hunks.h"

#include <charconv>
#include <optional>

namespace whittle::inline tree {
namespace {

bool takeText(std::string_view& rest, std::string_view text) {
  if (!rest.starts_with(text)) return false;
  rest.remove_prefix(text.size());
  return true;
}

bool takeNumber(std::string_view& rest, int64_t& number) {
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  rest.remove_prefix(end - rest.data());
  number = value;
  return error == std::errc();
}

bool takeRange(std::string_view& rest, LineRange& range) {
  if (!takeNumber(rest, range.start)) return false;
  range.showsCount = takeText(rest, ",");
  return !range.showsCount || takeNumber(rest, range.count);
}

std::optional<Hunk> hunkAt(const std::vector<std::string_view>& lines, size_t header) {
  Hunk hunk{.header = header, .end = header + 1};
  std::string_view rest = lines[header];
  if (!takeText(rest, "@@ -") || !takeRange(rest, hunk.before) || !takeText(rest, " +") ||
      !takeRange(rest, hunk.after) || !takeText(rest, " @@"))
    return std::nullopt;
  hunk.headerLength = lines[header].size() - rest.size();
  int64_t before = hunk.before.count;
  int64_t after = hunk.after.count;
  for (; hunk.end < lines.size(); ++hunk.end) {
    const char mark = markOf(lines[hunk.end]);
    if (mark == '\\') continue;
    if ((before <= 0 && after <= 0) || (mark != ' ' && mark != '-' && mark != '+')) break;
    before -= mark != '+';
    after -= mark != '-';
  }
  return before == 0 && after == 0 ? std::optional(hunk) : std::nullopt;
}

}  // namespace

std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size()))
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  return lines;
}

std::vector<Hunk> findHunks(const std::vector<std::string_view>& lines) {
  std::vector<Hunk> hunks;
  for (size_t line = 0; line < lines.size(); ++line) {
    if (const std::optional<Hunk> hunk = hunkAt(lines, line)) hunks.push_back(*hunk);
  }
  return hunks;
}

}  // namespace whittle::inline tree
