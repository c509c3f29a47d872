#include "parse/tag_finder.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline parse {

size_t TagFinder::skipBlanks(size_t offset) const {
  while (offset < text_.size() && isBlank(text_[offset])) ++offset;
  return offset;
}

size_t TagFinder::skipTypeArguments(size_t offset) const {
  constexpr size_t kLongest = 500;  // so that many which never close cost linear time
  if (!text_.substr(offset).starts_with('<')) return offset;
  int depth = 0;
  for (size_t at = offset; at < std::min(text_.size(), offset + kLongest); ++at) {
    if (text_[at] == '<') ++depth;
    if (text_[at] == '>' && text_[at - 1] != '=' && --depth == 0) return at + 1;
  }
  return offset;
}

std::string_view TagFinder::nameAt(size_t offset) const {
  const auto inName = [](char c) {
    return isWordCharacter(c) || c == '$' || c == '.' || c == ':' || c == '-';
  };
  const std::string_view rest = text_.substr(offset);
  return {rest.begin(), std::ranges::find_if_not(rest, inName)};
}

bool TagFinder::isEverClosed(std::string_view name) {
  if (!closedNames_) {
    closedNames_.emplace();
    for (size_t at = text_.find("</"); at != std::string_view::npos; at = text_.find("</", at + 2))
      closedNames_->insert(nameAt(skipBlanks(at + 2)));
  }
  return closedNames_->contains(name);
}

bool TagFinder::opensTag(size_t offset) {
  const auto startsType = [&](std::string_view word) {
    return std::ranges::find(hook_.notWords, word) != hook_.notWords.end();
  };
  const size_t start = skipBlanks(offset + 1);
  const std::string_view name = nameAt(start);
  const size_t next = skipBlanks(skipTypeArguments(start + name.size()));
  if (next == text_.size()) return false;
  if (text_[next] == '>') return isEverClosed(name);
  if (name.empty() || isDigit(name[0])) return false;
  if (text_[next] == '/') return true;
  const std::string_view attribute = nameAt(next);
  if (attribute.empty()) return text_[next] == '{' && !startsType(name);
  if (text_.substr(next + attribute.size()).starts_with('=')) return !startsType(name) || isEverClosed(name);
  if (startsType(name)) return false;
  if (!startsType(attribute)) return true;
  // Parameters follow `<T extends U>`, but not `<Fade in>`.
  const size_t end = skipTypeArguments(offset);
  return end > offset && !text_.substr(skipBlanks(end)).starts_with('(');
}

}  // namespace whittle::inline parse
