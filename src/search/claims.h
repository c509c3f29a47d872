#pragma once

#include <map>

#include "search/trial.h"

namespace whittle {

/// The parts of a tree that some moves have taken, and no other may touch.
class Claims {
 public:
  explicit Claims(const Survey& survey) : survey_(&survey) {}

  bool allow(const Member& member) const;
  void add(const Member& member);
  bool allow(const Trial& trial) const;
  void add(const Trial& trial);

 private:
  struct Count {
    size_t deleted = 0;
    size_t elements = 0;
  };

  void add(uint32_t first, uint32_t last);
  /// Whether `test` holds for each range of tokens that the move claims.
  bool forEachRange(const Member& member, const auto& test) const;

  const Survey* survey_;
  std::map<uint32_t, uint32_t> ranges_;  // apart from each other
  std::map<NodeIndex, Count> plusLists_;
};

}  // namespace whittle
