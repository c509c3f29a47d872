#pragma once

#include <unordered_map>

#include "search/proposal_set.h"

namespace whittle::inline search {

/// A proposal as part of a test.
struct RatedProposal {
  const WeighedProposal* proposal;
  model::Effect effect;
  uint32_t alikeBefore = 0;  // members of its kind before it: if they are valid, it more likely is

  bool takesAlong() const { return effect != model::Effect::LeavesBehind; }
  double gain() const { return takesAlong() ? proposal->gain : proposal->ownGain; }
  /// 0 for its pass and variant, 1 for its rule too.
  uint64_t kind(size_t level) const;
};

/// What the run has learnt of validity: rates by kind of edit, and what became of single edits.
class Experience {
 public:
  Experience(bool learns, bool remembers) : learns_(learns), remembers_(remembers) {}

  /// The chance that the proposal leaves a valid file. 0 if it has failed on this very file.
  double validityOf(const RatedProposal& member) const;
  /// Whether the proposal has failed with what it frees, in these surroundings, but not without it.
  bool hasFailedTaking(const WeighedProposal& proposal) const;

  /// The chance that it can do without tokens that seem needed.
  double doubtOf(const WeighedProposal& proposal) const;
  /// A test against the clues has ended. `trials` is how much of a fair trial it was.
  void noteDoubted(const WeighedProposal& proposal, bool passed, double trials);

  void succeeded(const std::vector<RatedProposal>& members);
  /// `spared` is the chance that they spared what the test needs, and `silence` the chance that an invalid
  /// file fails as this one did.
  void failed(const std::vector<RatedProposal>& members, double spared, double silence = 1);
  void noteNewFile() { ++version_; }
  /// A detour can open the way for an edit anywhere in the file.
  void noteDetour() { detouredAt_ = version_; }

 private:
  struct Tally {
    double successes = 0;
    double failures = 0;
  };
  struct Record {
    double doubt = 1;  // multiplies the odds against validity; from failed groups
    uint32_t failures = 0;
    uint32_t version = 0;
    uint64_t surroundings = 0;
    bool tookAlong = false;  // at its last failure
  };

  static uint64_t keyOf(const WeighedProposal& proposal);
  static uint64_t doubtKeyOf(const WeighedProposal& proposal);
  Tally tallyOf(uint64_t kind) const;
  double priorOf(Odds odds) const;
  double rateOf(const RatedProposal& member) const;
  void count(const RatedProposal& member, double successes, double failures);

  bool learns_;
  bool remembers_;
  uint32_t version_ = 1;  // counts the files
  uint32_t detouredAt_ = 0;
  std::array<Tally, std::size(model::kOdds)> byOdds_;
  std::unordered_map<uint64_t, Tally> tallies_;
  std::unordered_map<uint64_t, Tally> doubted_;
  std::unordered_map<uint64_t, Record> records_;
  std::unordered_map<uint64_t, uint32_t> failuresByPlace_;
};

}  // namespace whittle::inline search
