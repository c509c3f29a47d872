#include <map>
#include <span>
#include <string>

#include "passes/passes.h"
#include "tree/directives.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kFirstBranch{"first branch", Odds::Likely};
constexpr Variant kLaterBranch{"later branch", Odds::Even};
constexpr Variant kNoBranch{"no branch", Odds::Likely};
constexpr Variant kOneBranchLess{"one branch less", Odds::Likely};
constexpr Variant kAllHold{"all hold", Odds::Even};
constexpr Variant kAllFail{"all fail", Odds::Even};
constexpr Variant kMarkers{"all", Odds::Sure, Loss::Little};

// Beyond these, an even sample is proposed, or the work would grow with the square.
constexpr size_t kDeepestNest = 32;
constexpr size_t kMostBranches = 32;

class ConditionalPass {
 public:
  ConditionalPass(const Scope& scope, Proposals& proposals)
      : scope_(scope), lines_(directivesOf(scope.tree)), proposals_(proposals) {}

  void run() {
    const std::vector<Chain> chains = chainsOf(lines_);
    std::map<std::string, std::vector<const Chain*>> byCondition;
    std::vector<const Chain*> heavy;
    size_t spanned = 0;
    for (const Chain& chain : chains) {
      byCondition[conditionOf(chain)].push_back(&chain);
      const uint32_t span = lines_[chain.back()].last - lines_[chain.front()].first;
      if (span >= scope_.grain) heavy.push_back(&chain);
      spanned += span;
    }
    const size_t stride = 1 + spanned / (kDeepestNest * scope_.tree.tokens.size() + 1);
    for (size_t i = 0; i < heavy.size(); i += stride) resolve(*heavy[i]);
    for (const auto& [condition, alike] : byCondition) {
      if (alike.size() > 1) resolveAlike(alike);
    }
  }

 private:
  void propose(std::vector<Rewrite> cuts, const Variant& variant, const Chain& chain) {
    proposals_.push_back({.edit = {.rewrites = std::move(cuts)},
                          .variant = variant,
                          .node = scope_.outline.leafOf(lines_[chain.front()].first)});
  }

  std::string conditionOf(const Chain& chain) const {
    std::string text;
    for (const Piece& piece : scope_.tree.piecesOf(lines_[chain.front()].first, lines_[chain.front()].last))
      text.append(piece.text).append(" ");
    return text;
  }

  /// The cuts that leave one branch alone. The branch after the last is that of a missing `#else`.
  void keepBranch(const Chain& chain, size_t branch, std::vector<Rewrite>& cuts) const {
    cuts.push_back({lines_[chain.front()].first, lines_[chain[branch]].last});
    if (branch + 1 < chain.size())
      cuts.push_back({lines_[chain[branch + 1]].first, lines_[chain.back()].last});
  }

  /// The first line takes the condition of the second.
  Rewrite dropFirstBranch(const Chain& chain) const {
    return {lines_[chain[0]].operands, lines_[chain[1]].operands};
  }

  void resolve(const Chain& chain) {
    const size_t branches = chain.size() - 1;
    for (size_t branch = 0; branch <= branches; branch += 1 + branches / kMostBranches) {
      std::vector<Rewrite> cuts;
      keepBranch(chain, branch, cuts);
      propose(std::move(cuts),
              branch == 0         ? kFirstBranch
              : branch < branches ? kLaterBranch
                                  : kNoBranch,
              chain);
    }
    // For a test that builds several configurations, and so needs the chain.
    if (scope_.grain > 1) return;
    if (lines_[chain[1]].kind == DirectiveKind::ElseIf)
      propose({dropFirstBranch(chain)}, kOneBranchLess, chain);
    for (size_t branch = 1; branch < branches; ++branch)
      propose({{lines_[chain[branch]].first, lines_[chain[branch + 1]].first}}, kOneBranchLess, chain);
  }

  /// One condition mostly has one value, however often it is asked.
  void resolveAlike(std::span<const Chain* const> chains) {
    std::vector<Rewrite> holds;
    std::vector<Rewrite> fails;
    for (const Chain* chain : chains) {
      keepBranch(*chain, 0, holds);
      if (lines_[(*chain)[1]].kind != DirectiveKind::ElseIf) keepBranch(*chain, 1, fails);
    }
    propose(std::move(holds), kAllHold, *chains.front());
    if (!fails.empty()) propose(std::move(fails), kAllFail, *chains.front());
  }

  const Scope& scope_;
  std::vector<Directive> lines_;
  Proposals& proposals_;
};

}  // namespace

/// Lets an `#if` chain give way to one of its branches, and all chains with one condition at once.
void proposeConditionals(const Scope& scope, Proposals& proposals) {
  ConditionalPass(scope, proposals).run();
}

/// All line markers, for a test that needs some other comment.
void proposeLineMarkers(const Scope& scope, Proposals& proposals) {
  const std::string& mark = scope.tree.language->hints().directives.mark;
  std::vector<Rewrite> markers;
  bool others = false;
  for (uint32_t i = 0; !mark.empty() && i < scope.tree.tokens.size(); ++i) {
    if (scope.tree.tokens[i].role != Role::Comment) continue;
    const bool marker = scope.tree.textOf(i).starts_with(mark);
    if (marker) markers.push_back({i, i + 1});
    others = others || !marker;
  }
  if (markers.size() > 1 && others)
    proposals.push_back({.edit = {.rewrites = std::move(markers)}, .variant = kMarkers});
}

}  // namespace whittle::inline passes
