#include "passes/harmless.h"

#include <algorithm>

namespace whittle::inline passes {
namespace {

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

/// Whether a member declares what lives outside its record, as a friend does.
bool declaresTheLiving(const References& references, const Liveness& liveness, StatementIndex member) {
  const Names& names = references.names;
  const Node node = references.nodeOf(member);
  const auto isLiving = [&](uint32_t binding) {
    return !names.isParameter[binding] && liveness.isReached(names.spelt(names.of(binding).name).first);
  };
  return references.children[member].empty() &&
         std::any_of(std::ranges::lower_bound(names.bindings, node.first),
                     std::ranges::lower_bound(names.bindings, node.last), isLiving);
}

}  // namespace

std::vector<bool> findRecords(const References& references) {
  std::vector<bool> isRecord(references.statements.size());
  for (const Body& body : references.names.bodies)
    isRecord[references.statementAt(body.opener)] = !body.isNamespace;
  return isRecord;
}

void keepHarmless(const References& references, Liveness& liveness, uint32_t heaviestMember) {
  const std::vector<bool> isRecord = findRecords(references);
  for (StatementIndex index = 1; index < references.statements.size(); ++index) {
    const References::Statement& statement = references.statements[index];
    if (liveness.isLive(index) || !liveness.isLive(statement.parent)) continue;
    const bool isLocal = statement.parent != 0 && !isRecord[statement.parent];
    const bool isLight = statement.parent == 0
                             ? !statement.defines
                             : references.nodeOf(index).weight <= heaviestMember ||
                                   (heaviestMember > 0 && declaresTheLiving(references, liveness, index));
    if (isLocal || (isLight && usesOnlyTheLiving(references, liveness, index))) liveness.keep(index);
  }
}

}  // namespace whittle::inline passes
