#pragma once

#include <map>
#include <memory>
#include <vector>

#include "oracle/delta.h"
#include "oracle/test_files.h"

namespace whittle::inline oracle {

/// The files of a test that is under way, in case they are needed again.
class StoredFiles {
 public:
  TestFiles restore() const;

 private:
  friend class DeltaStore;

  struct Shrunk {
    size_t file = 0;
    Delta delta;
    std::weak_ptr<const std::string> whole;  // while someone else holds it
  };

  TestFiles files_;  // one that is shrunk has the bytes of its model
  std::vector<Shrunk> shrunk_;
};

/// Keeps memory from growing with the jobs: a large file is put aside as a delta of its model, which is the
/// first large file of that name.
class DeltaStore {
 public:
  static constexpr size_t kLeastBytes = 256 << 10;

  /// A single job has too few files to be worth it.
  explicit DeltaStore(unsigned jobs) : shrinks_(jobs > 1) {}

  StoredFiles put(TestFiles files);

 private:
  struct Model {
    explicit Model(std::shared_ptr<const std::string> first) : bytes(std::move(first)), maker(*bytes) {}

    std::shared_ptr<const std::string> bytes;
    DeltaMaker maker;
  };

  bool shrinks_;
  std::map<std::filesystem::path, Model> models_;
};

}  // namespace whittle::inline oracle
