#include "inputs/workspace.h"

#include <algorithm>
#include <unordered_set>

#include "base/files.h"
#include "base/wording.h"

namespace whittle::inline inputs {
namespace {

fs::path seenFrom(const fs::path& folder, const fs::path& name) {
  return !folder.empty() && contains(folder, name) ? name.lexically_relative(folder) : name;
}

/// Those that hold a file or a link, at any depth.
std::unordered_set<std::string> foldersInUse(const Workspace& workspace) {
  std::unordered_set<std::string> folders;
  const auto add = [&](const Entry& entry) {
    if (entry.kind == TestFile::Kind::Folder) return;
    for (fs::path name = entry.place.name.parent_path(); folders.insert(name).second;)
      name = name.parent_path();
  };
  std::ranges::for_each(workspace.files, add);
  std::ranges::for_each(workspace.others, add);
  return folders;
}

}  // namespace

void WorkFile::setBytes(std::string content) {
  form = decodeText(content).form;
  bytes = std::make_shared<const std::string>(std::move(content));
  tree = nullptr;
}

Workspace::Workspace(const Layout& layout) : deps(layout.deps), isProject(layout.entries.size() > 1) {
  for (const Entry& entry : layout.entries) {
    if (entry.kind != TestFile::Kind::Bytes) {
      others.push_back(entry);
      continue;
    }
    WorkFile& file = files.emplace_back(WorkFile{entry});
    file.setBytes(readFile(shownPath(entry.place.source)));
    file.original = file.bytes;
    file.modified = pastModified(entry.place.source);
    file.executable =
        (fs::status(entry.place.source).permissions() & fs::perms::owner_exec) != fs::perms::none;
  }
}

TestFiles Workspace::testFiles() const {
  TestFiles entries;
  for (const WorkFile& file : files) {
    entries.push_back({.name = seenFrom(testedFrom, file.place.name),
                       .bytes = file.bytes,
                       .executable = file.executable,
                       .modified = file.bytes == file.original.lock() ? file.modified : 0});
  }
  for (const Entry& other : others) {
    TestFile& entry = entries.emplace_back(other.named(seenFrom(testedFrom, other.place.name)));
    if (other.isCopiedForTests) std::swap(entry.copyOf, entry.linkTo);
  }
  for (const TestFile& dep : deps) entries.emplace_back(dep).name = seenFrom(testedFrom, dep.name);
  return entries;
}

Workspace Workspace::emptied(const std::function<bool(const Entry&)>& chosen) const {
  Workspace empty = *this;
  for (WorkFile& file : empty.files) {
    if (chosen && !chosen(file)) continue;
    file.bytes = std::make_shared<const std::string>(file.form.encode(""));
    file.tokens = 0;
    file.tree = nullptr;
  }
  return empty;
}

Workspace Workspace::without(const std::function<bool(const Entry&)>& chosen) const {
  Workspace rest = *this;
  std::unordered_set<std::string> goneFolders;
  const auto goes = [&](const Entry& entry) {
    const bool isGone =
        !entry.stays && (goneFolders.contains(entry.place.name.parent_path()) || chosen(entry));
    if (isGone && entry.kind == TestFile::Kind::Folder) goneFolders.insert(entry.place.name);
    return isGone;
  };
  std::erase_if(rest.others, goes);
  std::erase_if(rest.files, goes);
  return rest;
}

Workspace Workspace::withoutFoldersEmptiedSince(const Workspace& earlier) const {
  const std::unordered_set<std::string> before = foldersInUse(earlier);
  const std::unordered_set<std::string> now = foldersInUse(*this);
  return without([&](const Entry& entry) {
    return before.contains(entry.place.name) && !now.contains(entry.place.name);
  });
}

Amount Workspace::amount() const {
  Amount total;
  for (const WorkFile& file : files) {
    total.tokens += file.tokens;
    total.bytes += file.bytes->size();
  }
  return total;
}

}  // namespace whittle::inline inputs
