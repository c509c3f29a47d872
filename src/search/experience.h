#pragma once

#include <unordered_map>

#include "search/agenda.h"

namespace whittle {

/// A move as part of a test. Other moves in the test can take its effect on names away.
struct Member {
  const Move* move;
  NameEffect effect;
  uint32_t alikeBefore = 0;  // members of its kind before it: if they are valid, it more likely is
};

/// What the run has learnt of validity: rates by kind of edit, and what became of single edits.
class Experience {
 public:
  Experience(bool learns, bool remembers) : learns_(learns), remembers_(remembers) {}

  /// The chance that the move leaves a valid file. 0 if it has failed on this very file.
  double validityOf(const Member& member) const;
  /// Whether the move has failed alone, in these surroundings, since the file had this version.
  bool failedSince(const Member& member, uint32_t version) const;
  uint32_t version() const { return version_; }

  void succeeded(const std::vector<Member>& members);
  void failed(const std::vector<Member>& members, double chance);

 private:
  struct Tally {
    double successes = 0;
    double tries = 0;
  };
  struct Record {
    double doubt = 1;  // multiplies the odds against validity; from failed groups
    uint32_t failures = 0;
    uint32_t version = 0;
    uint64_t surroundings = 0;
  };

  static uint64_t keyOf(const Member& member);
  static uint64_t kindOf(const Member& member, size_t level);
  double rateOf(const Member& member) const;
  void count(const Member& member, double successes, double tries);

  bool learns_;
  bool remembers_;
  uint32_t version_ = 1;  // counts accepted edits
  std::unordered_map<uint64_t, Tally> tallies_;
  std::unordered_map<uint64_t, Record> records_;
};

}  // namespace whittle
