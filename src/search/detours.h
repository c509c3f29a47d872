#pragma once

#include <unordered_set>

#include "search/descent.h"

namespace whittle::inline search {

/// Leaves a dead end. It tests edits that keep the size or add a little, and searches briefly from each that
/// passes. A copyable step machine, like a strategy.
class Detours {
 public:
  /// `stuck` is done, and `known` are the texts that it has asked about. At most `tests` are asked, and the
  /// first of them do not depend on that number.
  Detours(const Descent& stuck, const std::vector<Digest>& known, uint64_t tests,
          std::shared_ptr<const StrategyOptions> options);

  /// Nothing when all is in vain.
  std::optional<TestRequest> next();
  void showProspects(const ProspectViewer& view) const;
  /// The descent that has got below the dead end, if this outcome takes it there.
  std::optional<Descent> report(const Verdict& verdict);

 private:
  struct Detour {
    std::string_view pass;
    std::string_view variant;
    std::shared_ptr<const EditedFile> file;
    LazyTextPtr text;
  };

  void listDetours();
  void endSearch();

  std::shared_ptr<const StrategyOptions> options_;
  TreePtr deadEnd_;
  Descent base_;  // that the detours start from
  std::shared_ptr<const std::unordered_set<Digest, DigestHash>> known_;
  uint64_t testsLeft_;
  std::shared_ptr<const std::vector<Detour>> detours_;
  size_t next_ = 0;
  std::optional<Descent> search_;  // from the last detour
  uint32_t searchTestsLeft_ = 0;
};

}  // namespace whittle::inline search
