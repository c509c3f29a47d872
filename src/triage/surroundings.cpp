#include "triage/surroundings.h"

#include <unistd.h>

#include <algorithm>

#include "base/utf8.h"
#include "inputs/layout.h"

namespace whittle::inline triage {
namespace {

// What is copied on the chance that it is needed: for each extension of the copy, and in all.
constexpr int64_t kEntriesAtOnce = 2000;
constexpr int64_t kBytesAtOnce = 8 << 20;
constexpr int64_t kLargestSmallFile = 128 << 10;
constexpr size_t kMostEntries = 40'000;
constexpr int kMostExtensions = 100;
constexpr size_t kMostBytesSearched = 1 << 20;

std::vector<fs::path> entriesOf(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!isBookkeeping(entry->path().filename())) entries.push_back(entry->path());
  }
  std::ranges::sort(entries);
  return entries;
}

bool isInName(char c) { return isWordCharacter(c) || c == '-' || c == '+'; }

bool isInPath(char c) { return isInName(c) || c == '.' || c == '/'; }

/// The longest stretches whose characters all `belong`.
std::vector<std::string_view> stretchesOf(std::string_view text, bool (*belongs)(char)) {
  std::vector<std::string_view> stretches;
  for (auto start = text.begin(); (start = std::find_if(start, text.end(), belongs)) != text.end();) {
    const auto end = std::find_if_not(start, text.end(), belongs);
    stretches.emplace_back(start, end);
    start = end;
  }
  return stretches;
}

}  // namespace

Surroundings::Surroundings(Reproducer& reproducer, const UserTree& tree, CopyRunner& runner,
                           const std::vector<fs::path>& named, std::set<fs::path> outputs)
    : reproducer_(reproducer), tree_(tree), runner_(runner), outputs_(std::move(outputs)) {
  std::deque<fs::path> folders;
  for (const fs::path& path : named) {
    std::error_code error;
    // A large one may be an old output.
    if (isRegularFile(path) && fs::file_size(path, error) > kBytesAtOnce) {
      addStandIn(path);
    } else {
      addFile(path);
    }
    if (isFolder(path) || isRegularFile(path)) folders.push_back(isFolder(path) ? path : path.parent_path());
  }
  for (const Command* command : reproducer.commands()) folders.push_back(command->folder());
  std::set<fs::path> tops;
  for (const fs::path& folder : folders) tops.insert(tree.projectOf(folder).value_or(folder));
  folders.insert(folders.end(), tops.begin(), tops.end());
  addFolders(folders);
  for (const fs::path& top : tops) {
    if (listed_.contains(top.parent_path()) || isSharedFolder(top.parent_path())) continue;
    for (const fs::path& neighbour : entriesOf(top.parent_path())) omit(neighbour);
  }
}

bool Surroundings::addFile(const fs::path& path) {
  const bool isThere = reproducer_.files.contains(path) && standIns_.erase(path) == 0;
  if (isThere || !isRegularFile(path) || ::access(path.c_str(), R_OK) != 0) return false;
  reproducer_.files[path] = GivenFile::read(path);
  return true;
}

void Surroundings::addStandIn(const fs::path& path) {
  static const auto bytes = std::make_shared<const std::string>(64, '\0');
  reproducer_.files[path] = {.bytes = bytes, .executable = ::access(path.c_str(), X_OK) == 0};
  standIns_.insert(path);
}

void Surroundings::addFolders(std::deque<fs::path> folders) {
  for (Budget budget{kEntriesAtOnce, kBytesAtOnce}; !folders.empty(); folders.pop_front()) {
    const fs::path folder = folders.front();
    if (!listed_.insert(folder).second) continue;
    reproducer_.folders.insert(folder);
    addEntriesOf(folder, budget, folders);
  }
}

void Surroundings::addEntriesOf(const fs::path& folder, Budget& budget, std::deque<fs::path>& inner) {
  const bool isShared = isSharedFolder(folder);
  for (const fs::path& path : entriesOf(folder)) {
    std::error_code error;
    if (outputs_.contains(path) || reproducer_.files.contains(path)) continue;
    if (budget.entries <= 0) {
      omit(path);
    } else if (isRegularFile(path)) {
      --budget.entries;
      const auto size = static_cast<int64_t>(fs::file_size(path, error));
      if (size <= std::min(kLargestSmallFile, budget.bytes)) {
        budget.bytes -= size;
        addFile(path);
      } else {
        addStandIn(path);
      }
    } else if (isFolder(path) && !contains(resolved(path), resolved(folder))) {
      --budget.entries;
      // A cache or a folder of products is made again.
      if (isRegularFile(path / "CACHEDIR.TAG")) continue;
      if (isShared || path.filename().native().starts_with('.')) {
        omit(path);
      } else {
        inner.push_back(path);
      }
    }
  }
}

void Surroundings::omit(const fs::path& path) {
  const std::string name = path.filename().string();
  const std::vector<std::string_view> words = stretchesOf(name, isInName);
  if (!words.empty() && !outputs_.contains(path)) omitted_.emplace(words[0], path);
}

bool Surroundings::add(const fs::path& path) {
  if (reproducer_.files.size() + listed_.size() > kMostEntries || tree_.isSystemPath(path) ||
      listed_.contains(path) || reproducer_.files.contains(path))
    return false;
  if (isFolder(path)) {
    addFolders({path});
    return true;
  }
  // It may be mentioned without its extension, or be large and of no use.
  Budget budget{kEntriesAtOnce, kBytesAtOnce};
  std::deque<fs::path> inner;
  const size_t before = reproducer_.files.size();
  std::error_code error;
  if (isRegularFile(path) && fs::file_size(path, error) <= kBytesAtOnce) return addFile(path);
  addEntriesOf(path.parent_path(), budget, inner);
  for (const fs::path& folder : inner) omit(folder);
  return reproducer_.files.size() > before;
}

bool Surroundings::addMentioned(std::string_view text, const fs::path& folder) {
  text = text.substr(0, kMostBytesSearched);
  std::set<fs::path> mentioned;
  for (const std::string_view word : stretchesOf(text, isInName)) {
    const auto [first, last] = omitted_.equal_range(std::string(word));
    for (auto entry = first; entry != last; ++entry) mentioned.insert(entry->second);
    omitted_.erase(first, last);
  }
  for (std::string_view word : stretchesOf(text, isInPath)) {
    if (word.starts_with("/../")) word.remove_prefix(1);
    if (!word.starts_with("../") || word.find_first_not_of("./") == std::string_view::npos) continue;
    for (const fs::path& start : {folder, reproducer_.command.folder()}) {
      const fs::path path = locate(start, word);
      if (isRegularFile(path) || !isSharedFolder(path.parent_path()) || isFolder(path))
        mentioned.insert(path);
    }
  }
  return std::ranges::count_if(mentioned, [&](const fs::path& path) { return add(path); }) > 0;
}

bool Surroundings::extend(const CopyRun& run) {
  bool hasGrown = addMentioned(runner_.withoutOwnPaths(run.err), reproducer_.command.folder());
  for (const fs::path& path : run.read) {
    if (standIns_.contains(path)) {
      if (run.changed.contains(path) && run.read.size() > 1 && !run.timedOut &&
          fs::file_size(path) > static_cast<uintmax_t>(kBytesAtOnce))
        continue;  // an old product, which the command has made anew
      hasGrown |= addFile(path);
      // Its like are probably needed too, and each would cost a run.
      int64_t bytes = kBytesAtOnce;
      for (const fs::path& other : std::set(standIns_)) {
        std::error_code error;
        if (other.parent_path() != path.parent_path() || other.extension() != path.extension()) continue;
        if ((bytes -= static_cast<int64_t>(fs::file_size(other, error))) >= 0) addFile(other);
      }
    }
    const GivenFile file = reproducer_.files.at(path);
    if (file.isText && searched_.insert(path).second)
      hasGrown |= addMentioned(*file.bytes, path.parent_path());
  }
  return hasGrown;
}

CopyRun Surroundings::run(const Command& command, double seconds) {
  for (int extensions = 0;; ++extensions) {
    reproducer_.settleRoot();
    CopyRun run = runner_.run(reproducer_, command, seconds);
    if (extensions < kMostExtensions && extend(run)) continue;
    read_.insert(run.read.begin(), run.read.end());
    changed_.insert(run.changed.begin(), run.changed.end());
    return run;
  }
}

}  // namespace whittle::inline triage
