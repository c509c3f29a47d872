#pragma once

#include "fixtures.h"
#include "search/beliefs.h"

namespace whittle::testing {

struct Desk {
  explicit Desk(const std::string& text, const StrategyOptions& options = {},
                const std::string& languageName = "c")
      : analysis(std::make_shared<const Analysis>(parsed(languageName, text), options)),
        beliefs(analysis->tree->tokens.size(), options),
        proposalSet(std::make_shared<const ProposalSet>(analysis, beliefs, 1, options)) {}

  /// The proposal of this pass that leaves this text, without what it frees.
  RatedProposal member(std::string_view pass, const std::string& left) const {
    const auto found = std::ranges::find_if(proposalSet->proposals, [&](const WeighedProposal& proposal) {
      return proposal.pass->name == pass &&
             squeezed(print(proposalSet->tree(), proposal.edit)) == squeezed(left);
    });
    REQUIRE(found != proposalSet->proposals.end());
    return {&*found, found->effect};
  }

  std::shared_ptr<const Analysis> analysis;
  Beliefs beliefs;
  std::shared_ptr<const ProposalSet> proposalSet;
};

/// Functions that each need a literal of their own, so that there is much independent work.
inline std::string manyFunctions(int count) {
  std::string text;
  for (int i = 0; i < count; ++i)
    text +=
        "int f" + std::to_string(i) + "(int x) { x = x * 2; return x + " + std::to_string(7000 + i) + "; }\n";
  return text;
}

inline bool hasAllLiterals(const std::string& text, int count) {
  for (int i = 0; i < count; ++i) {
    if (text.find("return x + " + std::to_string(7000 + i)) == std::string::npos) return false;
  }
  return true;
}

}  // namespace whittle::testing
