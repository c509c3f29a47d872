#include "triage/reproducer.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/files.h"
#include "base/text_form.h"
#include "inputs/layout.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {
namespace {

std::set<fs::path> foldersOf(const Reproducer& reproducer) {
  std::set<fs::path> folders = reproducer.folders;
  for (const Command* command : reproducer.commands()) {
    folders.insert(command->folder());
    command->forEachPath([&](const CommandWord&, const PathInWord& part) {
      folders.insert(part.isFolder ? part.path : part.path.parent_path());
    });
  }
  return folders;
}

}  // namespace

GivenFile GivenFile::read(const fs::path& path) {
  GivenFile file{.origin = resolved(path),
                 .executable = (fs::status(path).permissions() & fs::perms::owner_exec) != fs::perms::none};
  if (fs::file_size(path) > kMaxFileBytes) return file;
  file.bytes = std::make_shared<const std::string>(readFile(path));
  file.isText = !looksBinary(decodeText(*file.bytes).text);
  return file;
}

GivenFile GivenFile::input(std::string text) {
  return {.bytes = std::make_shared<const std::string>(std::move(text)), .isText = true, .isInput = true};
}

std::vector<Command*> Reproducer::commands() {
  return good ? std::vector{&*good, &command} : std::vector{&command};
}

std::vector<const Command*> Reproducer::commands() const {
  return good ? std::vector{&*good, &command} : std::vector{&command};
}

std::vector<fs::path> Reproducer::inputs() const {
  std::vector<fs::path> paths;
  for (const auto& [path, file] : files) {
    if (file.isInput) paths.push_back(path);
  }
  return paths;
}

std::set<fs::path> Reproducer::namedPaths() const {
  std::set<fs::path> paths;
  for (const Command* each : commands()) {
    each->forEachPath([&](const CommandWord&, const PathInWord& part) { paths.insert(part.path); });
  }
  return paths;
}

bool Reproducer::holdsFiles(const fs::path& folder) const {
  const auto next = files.lower_bound(folder);
  return next != files.end() && contains(folder, next->first);
}

std::vector<fs::path> Reproducer::emptyFolders() const {
  std::vector<fs::path> empty;
  for (const fs::path& folder : foldersOf(*this)) {
    if (folder != root && !holdsFiles(folder)) empty.push_back(folder);
  }
  return empty;
}

Strings Reproducer::names(bool ofInputs) const {
  Strings chosen;
  for (const auto& [path, file] : files) {
    if (file.isInput == ofInputs) chosen.push_back(nameOf(path).string());
  }
  return chosen;
}

TestFiles Reproducer::testFiles() const {
  TestFiles entries;
  for (const auto& [path, file] : files) {
    entries.push_back({nameOf(path), file.bytes, file.executable, file.bytes ? "" : file.origin});
  }
  for (const fs::path& folder : emptyFolders()) entries.push_back({nameOf(folder)});
  return entries;
}

void Reproducer::settleRoot() {
  root = command.folder();
  for (const fs::path& folder : foldersOf(*this)) root = commonFolder(root, folder);
  for (const auto& entry : files) root = commonFolder(root, entry.first.parent_path());
}

void Reproducer::movePaths(const PathMove& move) {
  for (Command* each : commands()) each->movePaths(move);
  for (auto& [path, file] : std::exchange(files, {})) files.emplace(move(path, false), std::move(file));
  for (const fs::path& folder : std::exchange(folders, {})) folders.insert(move(folder, true));
  settleRoot();
}

unsigned cpuLimitFor(double seconds) {
  constexpr double kHeadroom = 3;
  return std::bit_ceil(static_cast<unsigned>(std::ceil(kHeadroom * seconds)));
}

}  // namespace whittle::inline triage
