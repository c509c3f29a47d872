#include "inputs/kept_regions.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/utf8.h"
#include "base/wording.h"

namespace whittle::inline inputs {
namespace {

constexpr std::string_view kPrefix = "whittle-keep-";
constexpr std::string_view kBegin = "whittle-keep-begin";
constexpr std::string_view kEnd = "whittle-keep-end";

/// The line around `offset`, without its outer white space.
std::string_view lineAt(std::string_view text, size_t offset) {
  size_t begin = text.rfind('\n', offset) + 1;
  size_t end = std::min(text.find('\n', offset), text.size());
  while (isBlank(text[begin])) ++begin;
  while (isBlank(text[end - 1])) --end;
  return text.substr(begin, end - begin);
}

bool isMarker(std::string_view line, std::string_view marker) {
  return line.find(marker) != std::string_view::npos &&
         std::ranges::count_if(line, isWordCharacter) == std::ranges::count_if(marker, isWordCharacter);
}

std::vector<std::string> regionsOf(const WorkFile& file) {
  auto [text, form] = decodeText(*file.bytes);
  form.byteOrderMark = false;
  const auto refuse = [&, &text = text](const char* at, std::string_view marker, std::string_view missing) {
    throw InputError(shownPath(file.place.source) + ":" +
                     std::to_string(positionAt(text, at - text.data()).line) + ": this " +
                     std::string(marker) + " has no " + std::string(missing));
  };
  std::vector<std::string> regions;
  const char* open = nullptr;
  for (size_t offset = 0; (offset = text.find(kPrefix, offset)) != std::string::npos;) {
    const std::string_view line = lineAt(text, offset);
    const char* const lineEnd = line.data() + line.size();
    offset = lineEnd - text.data();
    if (isMarker(line, kBegin)) {
      if (open != nullptr) refuse(open, kBegin, kEnd);
      open = line.data();
    } else if (isMarker(line, kEnd)) {
      if (open == nullptr) refuse(line.data(), kEnd, kBegin);
      regions.push_back(form.encode(std::string_view(std::exchange(open, nullptr), lineEnd)));
    }
  }
  if (open != nullptr) refuse(open, kBegin, kEnd);
  return regions;
}

bool holdsInOrder(std::string_view bytes, const std::vector<std::string>& regions) {
  for (const std::string& region : regions) {
    const size_t at = bytes.find(region);
    if (at == std::string_view::npos) return false;
    bytes.remove_prefix(at + region.size());
  }
  return true;
}

}  // namespace

KeptRegions::KeptRegions(const Workspace& workspace) {
  for (const WorkFile& file : workspace.files) {
    std::vector<std::string> regions = regionsOf(file);
    if (!regions.empty())
      files_.push_back({.name = file.place.name.filename(), .regions = std::move(regions)});
  }
}

bool KeptRegions::areAllIn(const TestFiles& candidate) const {
  std::vector<bool> isTaken(files_.empty() ? 0 : candidate.size());
  return std::ranges::all_of(files_, [&](const MarkedFile& marked) {
    for (size_t index = 0; index < candidate.size(); ++index) {
      const TestFile& file = candidate[index];
      if (isTaken[index] || !file.bytes || file.name.filename() != marked.name) continue;
      isTaken[index] = holdsInOrder(*file.bytes, marked.regions);
      if (isTaken[index]) return true;
    }
    return false;
  });
}

}  // namespace whittle::inline inputs
