#include "store/changes.h"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <unordered_map>

#include "base/files.h"
#include "store/batch.h"

namespace whittle::inline store {
namespace {

// Then, for each change: the sizes of a name and of its bytes, a line end, the name, and the bytes.
constexpr std::string_view kGainSignature = "whittle-gain 1\n";
constexpr int64_t kRemoved = -1;  // in place of the size

void restore(const Entry& entry, const fs::path& result, Outputs& outputs) {
  if (isThere(result) && entry.kind != TestFile::Kind::Folder) return;
  writeTestFiles(result.parent_path(), {entry.named(result.filename())});
  if (entry.kind != TestFile::Kind::Folder) return outputs.mark(result, result);
  std::error_code gone;
  const fs::file_status original = fs::status(entry.place.source, gone);
  if (!gone) fs::permissions(result, original.permissions() | fs::perms::owner_all);
}

}  // namespace

Changes::Changes(const Workspace& before, const Workspace& after) {
  std::unordered_map<std::string_view, const WorkFile*> files;
  std::unordered_map<std::string_view, const Entry*> others;
  for (const WorkFile& file : before.files) files[file.place.name.native()] = &file;
  for (const Entry& other : before.others) others[other.place.name.native()] = &other;
  for (const WorkFile& file : after.files) {
    const auto old = files.extract(file.place.name.native());
    if (!old || (old.mapped()->bytes != file.bytes && *old.mapped()->bytes != *file.bytes))
      written.push_back(&file);
  }
  for (const Entry& other : after.others) {
    if (others.erase(other.place.name.native()) == 0) restored.push_back(&other);
  }
  for (const auto& [name, file] : files) removed.push_back(file);
  for (const auto& [name, other] : others) removed.push_back(other);
  std::ranges::sort(removed, std::greater(),
                    [](const Entry* entry) -> const std::string& { return entry->place.name.native(); });
}

void Changes::apply(const RunPaths& paths, Outputs& outputs) const {
  for (const Entry* entry : restored) restore(*entry, paths.resultOf(entry->place), outputs);
  Batch batch;
  for (const WorkFile* file : written) {
    const fs::path path = paths.resultOf(file->place);
    writeDraft(path, *file->bytes, file->place.source);
    batch.replace(path);
    // In place, a file that comes back after a setback has no original to take its mode from.
    if (file->executable && !fs::exists(file->place.source))
      fs::permissions(draftOf(path), fs::perms::owner_exec, fs::perm_options::add);
    outputs.mark(draftOf(path), path, outputs.markFor(path).add(*file->bytes));
  }
  for (const Entry* entry : removed) batch.remove(paths.resultOf(entry->place));
  batch.commit();
}

std::string Changes::record() const {
  std::string text(kGainSignature);
  const auto add = [&](const std::string& name, int64_t size) {
    text += std::to_string(name.size()) + " " + std::to_string(size) + "\n" + name;
  };
  for (const Entry* entry : removed) add(entry->place.name, kRemoved);
  for (const WorkFile* file : written) {
    add(file->place.name, std::ssize(*file->bytes));
    text += *file->bytes;
  }
  return text;
}

bool isGainRecord(const fs::path& path) {
  if (std::error_code error; !fs::is_regular_file(fs::symlink_status(path, error))) return false;
  std::string start(kGainSignature.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == kGainSignature;
}

Workspace replay(std::string_view record, const Workspace& workspace) {
  if (!record.starts_with(kGainSignature)) return workspace;
  record.remove_prefix(kGainSignature.size());
  std::unordered_map<std::string_view, std::optional<std::string_view>> changes;
  while (!record.empty()) {
    const size_t lineEnd = record.find('\n');
    size_t nameSize = 0;
    int64_t size = 0;
    std::istringstream line{std::string(record.substr(0, lineEnd))};
    if (lineEnd == std::string_view::npos || !(line >> nameSize >> size)) return workspace;
    record.remove_prefix(lineEnd + 1);
    const size_t bytes = std::max<int64_t>(size, 0);
    if (nameSize > record.size() || bytes > record.size() - nameSize) return workspace;
    changes[record.substr(0, nameSize)] =
        size == kRemoved ? std::nullopt : std::optional(record.substr(nameSize, bytes));
    record.remove_prefix(nameSize + bytes);
  }
  Workspace changed = workspace.without([&](const Entry& entry) {
    const auto change = changes.find(entry.place.name.native());
    return change != changes.end() && !change->second;
  });
  for (WorkFile& file : changed.files) {
    if (const std::optional<std::string_view> bytes = changes[file.place.name.native()])
      file.setBytes(std::string(*bytes));
  }
  return changed;
}

}  // namespace whittle::inline store
