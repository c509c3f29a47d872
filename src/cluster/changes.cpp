#include "cluster/changes.h"

#include <stdexcept>

namespace whittle::cluster {

Base::Base(TestFiles files) : files_(std::move(files)) {
  for (uint32_t index = 0; index < files_.size(); ++index) {
    indexByName_.emplace(files_[index].name.native(), index);
  }
}

std::optional<uint32_t> Base::find(const TestFile& file, size_t likely) const {
  if (likely < files_.size() && files_[likely].name.native() == file.name.native()) return likely;
  const auto found = indexByName_.find(file.name.native());
  return found == indexByName_.end() ? std::nullopt : std::optional(found->second);
}

bool Base::holdsAt(uint32_t index, const TestFile& file) {
  TestFile& own = files_[index];
  if (own.executable != file.executable || own.modified != file.modified ||
      own.copyOf.native() != file.copyOf.native() || own.linkTo.native() != file.linkTo.native()) {
    return false;
  }
  if (own.bytes == file.bytes) return true;
  if (!own.bytes || !file.bytes || *own.bytes != *file.bytes) return false;
  // Next time the pointers tell.
  makers_.erase(index);
  own.bytes = file.bytes;
  return true;
}

NewEntry Base::describe(const TestFile& file, std::optional<uint32_t> namesake) {
  NewEntry entry{.file = file};
  entry.file.bytes = nullptr;
  if (!file.bytes) return entry;
  if (namesake && files_[*namesake].bytes) {
    entry.model = namesake;
    entry.bytes = makers_.try_emplace(*namesake, *files_[*namesake].bytes).first->second.deltaTo(*file.bytes);
  } else {
    entry.bytes = {{.added = *file.bytes}};
  }
  return entry;
}

Change Base::changeTo(const TestFiles& files) {
  Change change(1);
  size_t likely = 0;
  for (const TestFile& file : files) {
    const std::optional<uint32_t> index = find(file, likely);
    if (index) likely = *index + 1;
    Stretch& last = change.back();
    if (!index || !holdsAt(*index, file)) {
      last.added.push_back(describe(file, index));
    } else if (last.added.empty() && last.from + last.count == *index) {
      ++last.count;
    } else {
      change.push_back({.from = *index, .count = 1});
    }
  }
  return change;
}

TestFiles applyChange(const TestFiles& base, const Change& change) {
  TestFiles files;
  files.reserve(base.size());
  for (const Stretch& stretch : change) {
    for (size_t kept = 0; kept < stretch.count; ++kept) files.push_back(base.at(stretch.from + kept));
    for (const NewEntry& entry : stretch.added) {
      TestFile& file = files.emplace_back(entry.file);
      if (entry.bytes.empty()) continue;
      const std::string* const model = entry.model ? base.at(*entry.model).bytes.get() : nullptr;
      file.bytes = std::make_shared<const std::string>(
          applyDelta(model != nullptr ? std::string_view(*model) : std::string_view(), entry.bytes));
    }
  }
  return files;
}

}  // namespace whittle::cluster
