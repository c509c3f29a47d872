#pragma once

#include "base/cloned.h"
#include "search/choice.h"

namespace whittle::inline search {

/// Finds which of some candidates can go together: all at first, and then as a minimizer chooses.
/// A copyable step machine, like a strategy.
class Combiner {
 public:
  /// Of winners. The first is taken, and the others go as they were tested.
  Combiner(std::vector<const Candidate*> winners, const StrategyOptions& options);
  /// Of single proposals, none of which has been tested.
  Combiner(const Choice& list, const StrategyOptions& options);

  /// Null when it is settled.
  std::shared_ptr<const Candidate> next();
  void report(bool interesting);
  /// Of those that have failed beside the ones taken, and of a list's proposals that have passed.
  void teach(Beliefs& beliefs) const;

 private:
  enum class Fate : uint8_t { Open, Taken, Refused };

  std::shared_ptr<const Candidate> joined() const;
  void startMinimizer();

  const StrategyOptions* options_;
  const Choice* list_ = nullptr;
  std::vector<const Candidate*> parts_;
  std::vector<Fate> fates_;
  size_t given_ = 0;  // parts that are taken from the start; the minimizer gets the others
  Size size_;         // of the file without those that are taken
  bool isSettled_ = false;
  Cloned<Minimizer> minimizer_;
  Elements offered_;
  Size offeredSize_;
  unsigned conflicts_ = 0;
};

}  // namespace whittle::inline search
