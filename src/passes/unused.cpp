#include <algorithm>
#include <bit>

#include "base/digest.h"
#include "passes/harmless.h"
#include "passes/passes.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kByEntry{"by the entry", Odds::Sure, Loss::Little};
constexpr Variant kByStatements{"by any statement", Odds::Sure, Loss::Part};
constexpr Variant kBySuspects{"by any suspect", Odds::Sure};
constexpr uint32_t kHeaviestHarmless = 12;

/// Lets the entry points live, and the last statement where it may be one. False if that is all.
bool keepEntries(const Scope& scope, Liveness& liveness) {
  const References& references = scope.references;
  bool hasEntry = false;
  for (EntityIndex entity = 0; entity < scope.names.entities.size(); ++entity) {
    if (!scope.names.entities[entity].kept || scope.names.entities[entity].kind == Entity::Kind::Namespace)
      continue;
    liveness.reach(entity);
    hasEntry = hasEntry || std::ranges::any_of(references.definitions[entity],
                                               [&](StatementIndex index) { return liveness.isLive(index); });
  }
  const StatementIndex last = references.children[0].back();
  if (!hasEntry || !references.statements[last].defines) liveness.keep(last);
  return hasEntry;
}

}  // namespace

/// Deletes every definition that names do not reach: from the entry points and the last statement, or
/// from all statements that define nothing, or from what is under suspicion too.
void proposeUnused(const Scope& scope, Proposals& proposals) {
  const References& references = scope.references;
  const std::vector<References::Statement>& statements = references.statements;
  if (references.children[0].empty()) return;
  const bool hasComments =
      std::ranges::any_of(scope.tree.tokens, [](const Token& token) { return token.role == Role::Comment; });
  size_t swept = 0;
  const auto propose = [&](const Liveness& liveness, const Variant& variant) {
    Edit edit{.deletions = liveness.sweep()};
    if (edit.deletions.size() < 2 || edit.deletions.size() == swept) return;
    swept = edit.deletions.size();
    // What made it fail mostly stays, so it counts as another edit only once the file has halved. Or once
    // the comments have gone, since some may not outlive what they document.
    const uint64_t identity =
        digestOf(variant.name, 2 * std::bit_width(scope.tree.size.tokens) + (hasComments ? 1 : 0)).low;
    proposals.push_back({.edit = std::move(edit), .variant = variant, .identity = identity});
  };

  const bool guessed = scope.tree.language->hints().guessesBinders;
  if (!guessed) {
    Liveness liveness(references, references.where([](const References::Statement& each) {
      return (!each.defines && each.parent != 0) || each.mayOverride;
    }));
    // Of a small file's last statement there is no reason to think that it starts the rest.
    const bool isTrusted = keepEntries(scope, liveness) || scope.grain > 1;
    keepHarmless(references, liveness, kHeaviestHarmless);
    propose(liveness, isTrusted ? kByEntry : kBySuspects);
  }
  Liveness liveness(references, references.where([](const References::Statement& each) {
    return !each.defines || each.mayOverride;
  }));
  const bool isTrusted = keepEntries(scope, liveness) || scope.grain > 1;
  propose(liveness, guessed || !isTrusted ? kBySuspects : kByStatements);
  for (StatementIndex index = 1; index < statements.size(); ++index) {
    if (!statements[index].isNamespace && scope.isSuspect(statements[index].node)) liveness.keep(index);
  }
  propose(liveness, kBySuspects);
}

}  // namespace whittle::inline passes
