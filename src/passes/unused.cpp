#include <algorithm>
#include <bit>

#include "base/digest.h"
#include "passes/passes.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kByEntry{"by the entry", Odds::Sure, Loss::Little};
constexpr Variant kByStatements{"by any statement", Odds::Sure, Loss::Part};
constexpr Variant kBySuspects{"by any suspect", Odds::Sure};

/// Whether a statement without a name only adds to what lives, as an operator or an instantiation does.
bool usesOnlyTheLiving(const References& references, const Liveness& liveness, StatementIndex statement) {
  const Node& node = references.nodeOf(statement);
  for (uint32_t token = node.first; token < node.last; ++token) {
    const EntityIndex entity = references.names.entityAt[token];
    if (entity == kNoEntity || liveness.isReached(entity)) continue;
    const auto isOuter = [&](StatementIndex other) { return references.statements[other].parent == 0; };
    if (std::ranges::any_of(references.definitions[entity], isOuter)) return false;
  }
  return true;
}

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

/// Keeps what may be needed without being named, and needs nothing that is dead: a field, a friend, an
/// operator, or a statement that only looks like a definition.
void keepHarmless(const References& references, Liveness& liveness) {
  constexpr uint32_t kHeaviestMember = 12;
  std::vector<bool> isRecord(references.statements.size());
  for (const Body& body : references.names.bodies)
    isRecord[references.statementAt(body.opener)] = !body.isNamespace;
  for (StatementIndex index = 1; index < references.statements.size(); ++index) {
    const References::Statement& statement = references.statements[index];
    if (liveness.isLive(index) || !liveness.isLive(statement.parent)) continue;
    const bool isLocal = statement.parent != 0 && !isRecord[statement.parent];
    const bool isLight =
        statement.parent == 0 ? !statement.defines : references.nodeOf(index).weight <= kHeaviestMember;
    if (isLocal || (isLight && usesOnlyTheLiving(references, liveness, index))) liveness.keep(index);
  }
}

}  // namespace

/// Deletes every definition that names do not reach: from the entry points and the last statement, or
/// from all statements that define nothing, or from what is under suspicion too.
void proposeUnused(const Scope& scope, Proposals& proposals) {
  const References& references = scope.references;
  const std::vector<References::Statement>& statements = references.statements;
  if (references.children[0].empty()) return;
  size_t swept = 0;
  const auto propose = [&](const Liveness& liveness, const Variant& variant) {
    Edit edit{.deletions = liveness.sweep()};
    if (edit.deletions.size() < 2 || edit.deletions.size() == swept) return;
    swept = edit.deletions.size();
    // What made it fail mostly stays, so it counts as another edit only once the file has halved.
    const uint64_t identity = digestOf(variant.name, std::bit_width(scope.tree.size.tokens)).low;
    proposals.push_back({.edit = std::move(edit), .variant = variant, .identity = identity});
  };

  const bool guessed = scope.tree.language->hints().guessesBinders;
  if (!guessed) {
    Liveness liveness(references, references.where([](const References::Statement& each) {
      return !each.defines && each.parent != 0;
    }));
    // Of a small file's last statement there is no reason to think that it starts the rest.
    const bool isTrusted = keepEntries(scope, liveness) || scope.grain > 1;
    keepHarmless(references, liveness);
    propose(liveness, isTrusted ? kByEntry : kBySuspects);
  }
  Liveness liveness(references,
                    references.where([](const References::Statement& each) { return !each.defines; }));
  const bool isTrusted = keepEntries(scope, liveness) || scope.grain > 1;
  propose(liveness, guessed || !isTrusted ? kBySuspects : kByStatements);
  for (StatementIndex index = 1; index < statements.size(); ++index) {
    if (!statements[index].isNamespace && scope.isSuspect(statements[index].node)) liveness.keep(index);
  }
  propose(liveness, kBySuspects);
}

}  // namespace whittle::inline passes
