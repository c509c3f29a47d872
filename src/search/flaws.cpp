#include "search/flaws.h"

#include "passes/parts.h"
#include "search/model.h"

namespace whittle::inline search {
namespace {

constexpr int kNoList = -1;

/// The elements in the round or angle brackets after a name.
int countAfter(const Tree& tree, const Outline& outline, uint32_t name) {
  const uint32_t opener = name + 1;
  if (!outline.opensPair(opener) || (tree.textOf(opener) != "(" && tree.textOf(opener) != "<"))
    return kNoList;
  const uint32_t closer = outline.partnerOf(opener);
  int count = opener + 1 < closer ? 1 : 0;
  for (uint32_t token = opener + 1; token + 1 < closer; token = outline.skip(token))
    count += tree.textOf(token) == "," ? 1 : 0;
  return count;
}

/// Whether a parameter has a default, or stands for many.
bool takesAnyCount(const Tree& tree, const Outline& outline, uint32_t binding) {
  if (!outline.opensPair(binding + 1)) return false;
  for (uint32_t token = binding + 2; token < outline.partnerOf(binding + 1); token = outline.skip(token)) {
    if (isMark(tree, token, &Scoping::assignments) || tree.textOf(token) == "...") return true;
  }
  return false;
}

/// Calls `visit` with the spelling of each use, and each flaw that it has, whatever the file before it had.
void visitFlaws(const Tree& tree, const Outline& outline, const Names& names, const auto& visit) {
  for (const Entity& entity : names.entities) {
    for (const uint32_t use : entity.uses) {
      const int arguments = countAfter(tree, outline, use);
      // A template's parameters stand before its name.
      const auto takesAsMany = [&](uint32_t binding) {
        return countAfter(tree, outline, binding) == arguments || takesAnyCount(tree, outline, binding) ||
               (arguments != kNoList && tree.textOf(use + 1) == "<");
      };
      const bool fitsDefinition = std::ranges::any_of(entity.bindings, takesAsMany);
      visit(entity, use, Flaw::None);
      if (entity.bindings.empty() && !isSelected(tree, use)) visit(entity, use, Flaw::UndefinedName);
      if (arguments == kNoList && !fitsDefinition) visit(entity, use, Flaw::NoArguments);
      if (arguments != kNoList && !fitsDefinition && !entity.bindings.empty())
        visit(entity, use, Flaw::ArgumentCount);
    }
  }
}

size_t countLenient(const Tree& tree) {
  RuleSet lenient(tree, tree.language->hints().lenient);
  size_t count = 0;
  for (NodeIndex node = 1; node < tree.nodes.size(); ++node) count += lenient.has(node) ? 1 : 0;
  return count;
}

bool hasUnterminated(const Tree& tree, const Outline& outline) {
  if (markOf(tree, ";").empty()) return false;
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node node = tree.nodes[index];
    if (!outline.isStatement(index) || node.end == tree.nodes[node.parent].end || node.weight == 0) continue;
    const std::string_view last = tree.textOf(node.last - 1);
    if (!last.empty() && last != ";" && last != "}") return true;
  }
  return false;
}

}  // namespace

HarmlessFlaws::HarmlessFlaws(const Tree& tree, const Outline& outline, const Names& names)
    : lenient_(countLenient(tree)), hasUnterminated_(hasUnterminated(tree, outline)) {
  visitFlaws(tree, outline, names, [&](const Entity& entity, uint32_t use, Flaw flaw) {
    harmless_.emplace(entity.name, flaw);
    if (countAfter(tree, outline, use) == kNoList) harmless_.emplace(entity.name, Flaw::NoArguments);
    // It may mean an outer name, as in `local print = print`.
    if (!entity.bindings.empty() && outline.statementAt(entity.bindings[0]) == outline.statementAt(use))
      harmless_.emplace(entity.name, Flaw::UndefinedName);
  });
}

Flaw HarmlessFlaws::flawOf(const Tree& candidate) const {
  if (countLenient(candidate) > lenient_) return Flaw::Lenient;
  if (candidate.language->hints().guessesBinders) return Flaw::None;
  const Outline outline(candidate);
  if (!hasUnterminated_ && hasUnterminated(candidate, outline)) return Flaw::Unterminated;
  Flaw worst = Flaw::None;
  visitFlaws(candidate, outline, resolveNames(candidate, outline, true),
             [&](const Entity& entity, uint32_t, Flaw flaw) {
               const std::string name(entity.name);
               const bool isNew = harmless_.contains({name, Flaw::None}) && !harmless_.contains({name, flaw});
               if (isNew && (worst == Flaw::None || flaw < worst)) worst = flaw;
             });
  return worst;
}

// An error says more than a failure, which the candidate may have met without its flaw too.
void FlawRecord::learn(Flaw flaw, double chance, bool passed, bool shownInvalid) {
  Tally& tally = tallies_[static_cast<size_t>(flaw)];
  tally.passed += passed ? 1 : 0;
  const bool isOfSyntax = flaw <= Flaw::Unterminated;
  if (shownInvalid) {
    tally.expected += isOfSyntax ? model::kSyntaxErrorCounts : 1;
  } else {
    tally.expected += isOfSyntax && !passed ? 1 : chance;
  }
}

double FlawRecord::shareLeftBy(Flaw flaw) const {
  const Tally& tally = tallies_[static_cast<size_t>(flaw)];
  return flaw == Flaw::None
             ? 1
             : std::min(1.0, (tally.passed + model::kFlawPrior) / (tally.expected + model::kFlawPrior));
}

}  // namespace whittle::inline search
