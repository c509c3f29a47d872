#include "store/history.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_set>

#include "base/error.h"

namespace whittle::inline store {

History::History(fs::path folder, Outputs& outputs) : folder_(std::move(folder)), outputs_(outputs) {
  if (folder_.empty()) return;
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) throw InputError("cannot make " + folder_.string() + ": " + error.message());
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    const uint64_t number = std::strtoull(entry.path().filename().c_str(), nullptr, 10);
    if (number < UINT32_MAX) lastNumber_ = std::max(lastNumber_, number);
  }
}

void History::keep(const Changes& changes, const Workspace& after) {
  if (folder_.empty()) return;
  const auto nextNumber = [&] {
    constexpr size_t kDigits = 6;
    std::string number = std::to_string(++lastNumber_);
    return number.insert(0, kDigits - std::min(kDigits, number.size()), '0');
  };
  std::string number = nextNumber();
  while (isThere(folder_ / number)) number = nextNumber();
  if (std::ranges::count(after.others, TestFile::Kind::Folder, &Entry::kind) > 0)
    return keepAll(folder_ / number, changes, after);
  for (const WorkFile* file : changes.written) {
    std::string name = file->place.name;
    std::ranges::replace(name, '/', '_');
    outputs_.write(withAffixes(folder_ / name, number + "-", ""), *file->bytes, file->place.source);
  }
}

// The folder is new, so nothing is replaced.
// A file that is as it was is a hard link to its copy in the gain before, and so takes no room.
void History::keepAll(const fs::path& folder, const Changes& changes, const Workspace& after) {
  const std::unordered_set<const Entry*> written(changes.written.begin(), changes.written.end());
  const auto isLinked = [&](const Entry& entry) {
    return !lastFolder_.empty() && !written.contains(&entry) &&
           ::link((lastFolder_ / entry.place.name).c_str(), (folder / entry.place.name).c_str()) == 0;
  };
  TestFiles folders;
  for (const Entry& other : after.others) {
    if (other.kind == TestFile::Kind::Folder) folders.push_back({.name = other.place.name});
  }
  writeTestFiles(folder, folders);
  TestFiles rest;
  for (const WorkFile& file : after.files) {
    if (!isLinked(file)) rest.push_back({file.place.name, file.bytes, file.executable});
  }
  for (const Entry& other : after.others) {
    if (other.kind != TestFile::Kind::Folder && !isLinked(other))
      rest.push_back(other.named(other.place.name));
  }
  writeTestFiles(folder, rest);
  lastFolder_ = folder;
}

}  // namespace whittle::inline store
