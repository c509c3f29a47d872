#include "tree/project_text.h"

#include <algorithm>

#include "base/digest.h"

namespace whittle::inline tree {
namespace {

constexpr size_t kLeadDigits = 7;
constexpr size_t kEntryDigits = 16;

}  // namespace

ProjectText::ProjectText(const std::vector<ProjectEntry>& entries, const std::vector<ProjectPart>& texts) {
  const auto holdsLead = [&](const ProjectPart& part) { return part.text.find(lead_) != std::string::npos; };
  // It starts with a byte that text lacks, which makes it quick to find.
  for (uint64_t attempt = 0; lead_.empty() || std::ranges::any_of(texts, holdsLead); ++attempt)
    lead_ = "\x1c" + digestOf("", attempt).hex().substr(0, kLeadDigits);
  for (const ProjectEntry& entry : entries) {
    markers_.push_back(lead_ + digestOf(entry.path, entry.salt).hex().substr(0, kEntryDigits));
    entryOf_[markers_.back()] = markers_.size() - 1;
  }
}

std::string ProjectText::join(const std::vector<ProjectPart>& parts) const {
  std::string text;
  for (const ProjectPart& part : parts) text.append(markers_[part.entry]).append(part.text);
  return text;
}

std::vector<ProjectPart> ProjectText::split(std::string_view text) const {
  const size_t length = lead_.size() + kEntryDigits;
  std::vector<ProjectPart> parts;
  for (size_t at = text.find(lead_); at != std::string::npos; at = text.find(lead_, at + 1)) {
    const auto found = entryOf_.find(std::string(text.substr(at, length)));
    if (found == entryOf_.end() || (!parts.empty() && found->second <= parts.back().entry)) continue;
    if (!parts.empty()) parts.back().text.remove_suffix(text.size() - at);
    parts.push_back({found->second, text.substr(at + length)});
  }
  return parts;
}

}  // namespace whittle::inline tree
