#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "oracle/delta.h"
#include "oracle/test_files.h"

namespace whittle::cluster {

/// An entry of a test's folder that the base lacks, or has in another form.
struct NewEntry {
  TestFile file;                  // without its bytes
  Delta bytes;                    // empty if it is not of the kind that has any
  std::optional<uint32_t> model;  // the entry of the base that `bytes` refers to
};

/// A stretch of the base's entries, and then new ones.
struct Stretch {
  uint32_t from = 0;
  uint32_t count = 0;
  std::vector<NewEntry> added;
};

/// A test's folder, told by what it shares with a base.
using Change = std::vector<Stretch>;

/// The files that Whittle and a worker both hold, so that only a change has to cross.
class Base {
 public:
  explicit Base(TestFiles files = {});
  Base(const Base&) = delete;
  Base& operator=(const Base&) = delete;

  const TestFiles& files() const { return files_; }
  Change changeTo(const TestFiles& files);

 private:
  std::optional<uint32_t> find(const TestFile& file, size_t likely) const;
  bool holdsAt(uint32_t index, const TestFile& file);
  NewEntry describe(const TestFile& file, std::optional<uint32_t> namesake);

  TestFiles files_;
  std::unordered_map<std::string_view, uint32_t> indexByName_;
  std::unordered_map<uint32_t, DeltaMaker> makers_;
};

/// Throws std::out_of_range if the change is of another base.
TestFiles applyChange(const TestFiles& base, const Change& change);

}  // namespace whittle::cluster
