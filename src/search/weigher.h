#pragma once

#include <optional>

#include "search/proposal_set.h"

namespace whittle::inline search {

/// Works out what a proposal gains, what it does to names, and how to know it again.
class Weigher {
 public:
  /// With `frees` false, an edit weighs its own tokens alone.
  Weigher(const Analysis& analysis, bool frees);

  /// The node's tokens, and those that only it keeps alive.
  double weightOf(NodeIndex node) const;
  /// False if the edit makes no progress.
  bool weigh(WeighedProposal& proposal);

 private:
  struct Sums {
    uint32_t tokens;
    uint32_t names;
    uint32_t bytes;
    uint32_t mentions;
  };

  Size sizeOf(uint32_t first, uint32_t last) const;
  uint64_t identityOf(uint32_t token) const;
  void findEntry();
  /// What so many tokens from [first, last) are taken to set in motion, if those lie inside the entry point.
  double drivenBy(uint32_t first, uint32_t last, double tokens) const;
  void findFreed(const std::vector<Cut>& cuts, WeighedProposal& proposal) const;
  bool hidesGlobal(uint32_t binding) const;
  model::Effect effectOf(const std::vector<Cut>& cuts, const std::vector<Cut>& carried);
  uint64_t placeOf(const std::vector<Cut>& cuts, const WeighedProposal& proposal) const;
  void identify(const std::vector<Cut>& cuts, WeighedProposal& proposal) const;

  const Analysis& analysis_;
  const Tree& tree_;
  bool frees_;
  std::optional<Node> entry_;
  Packed<Sums> sums_;                   // of the tokens before each
  std::vector<double> retainedWorth_;   // by statement
  std::vector<double> retainedTokens_;  // likewise
  std::vector<uint32_t> seenBy_;        // by entity: the stamp of the last proposal that met it
  uint32_t stamp_ = 0;
};

}  // namespace whittle::inline search
