#include "search/flaws.h"

#include "passes/parts.h"
#include "search/model.h"

namespace whittle::inline search {
namespace {

constexpr int kNoList = -1;

/// The elements in the round or angle brackets after a name.
int countAfter(const Tree& tree, const Outline& outline, uint32_t name) {
  const uint32_t opener = name + 1;
  if (!outline.opensPair(opener) || (tree.textOf(opener) != "(" && tree.textOf(opener) != "<")) return kNoList;
  const uint32_t closer = outline.partnerOf(opener);
  int count = opener + 1 < closer ? 1 : 0;
  for (uint32_t token = opener + 1; token + 1 < closer; token = outline.skip(token))
    count += tree.textOf(token) == "," ? 1 : 0;
  return count;
}

struct NameUse {
  std::string spelling;
  bool isUndefined;
  bool isInOwnDefinition;  // it may mean an outer name, as in `local print = print`
  int arguments;
  int parameters;
};

std::vector<NameUse> nameUsesIn(const Tree& tree, const Outline& outline, const Names& names) {
  std::vector<NameUse> uses;
  for (const Entity& entity : names.entities) {
    const int parameters = entity.bindings.size() == 1 ? countAfter(tree, outline, entity.bindings[0]) : kNoList;
    for (const uint32_t use : entity.uses) {
      uses.push_back({std::string(entity.name), entity.bindings.empty() && !isSelected(tree, use),
 !entity.bindings.empty() && outline.statementAt(entity.bindings[0]) == outline.statementAt(use),
                      countAfter(tree, outline, use), parameters});
    }
  }
  return uses;
}

}  // namespace

NameUsage::NameUsage(const Tree& tree, const Outline& outline, const Names& names) {
  for (const NameUse& use : nameUsesIn(tree, outline, names)) {
    spellings_.insert(use.spelling);
    if (use.isUndefined || use.isInOwnDefinition) undefined_.insert(use.spelling);
    if (use.arguments == kNoList) withoutArguments_.insert(use.spelling);
    counts_.emplace(use.spelling, use.arguments, use.parameters);
  }
}

Flaw NameUsage::flawOf(const Tree& candidate) const {
  if (candidate.language->hints().guessesBinders) return Flaw::None;
  const Outline outline(candidate);
  Flaw flaw = Flaw::None;
  for (const NameUse& use : nameUsesIn(candidate, outline, resolveNames(candidate, outline, true))) {
    if (!spellings_.contains(use.spelling)) continue;
    if (use.isUndefined && !undefined_.contains(use.spelling)) return Flaw::UndefinedName;
    if (use.arguments == use.parameters || counts_.contains({use.spelling, use.arguments, use.parameters}))
      continue;
    if (use.arguments != kNoList) {
      flaw = Flaw::ArgumentCount;
    } else if (flaw == Flaw::None && !withoutArguments_.contains(use.spelling)) {
      flaw = Flaw::NoArguments;
    }
  }
  return flaw;
}

// An error says more than a failure, which the candidate may have met without its flaw too.
void FlawRecord::learn(Flaw flaw, double chance, bool passed, bool shownInvalid) {
  Tally& tally = tallies_[static_cast<size_t>(flaw)];
  tally.passed += passed ? 1 : 0;
  tally.expected += shownInvalid || (flaw == Flaw::Syntax && !passed) ? 1 : chance;
}

double FlawRecord::shareLeftBy(Flaw flaw) const {
  const Tally& tally = tallies_[static_cast<size_t>(flaw)];
  return flaw == Flaw::None
             ? 1
             : std::min(1.0, (tally.passed + model::kFlawPrior) / (tally.expected + model::kFlawPrior));
}

}  // namespace whittle::inline search
