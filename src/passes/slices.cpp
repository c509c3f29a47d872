#include "passes/slices.h"

#include <algorithm>
#include <cmath>

#include "passes/harmless.h"
#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr uint64_t kMostTokensKeepingAll = 1000;  // in a larger file the slice would be most of it

/// The highest element between a record's name and its body that holds the token, or kNoNode.
NodeIndex clauseOf(const Scope& scope, const Body& body, uint32_t token) {
  NodeIndex clause = kNoNode;
  for (NodeIndex node = scope.outline.leafOf(token);
       scope.tree.nodes[node].first > body.name && scope.tree.nodes[node].last <= body.opener;
       node = scope.tree.nodes[node].parent) {
    if (scope.tree.isElement(node)) clause = node;
  }
  return clause;
}

/// A base from a library can demand members that nothing in the file names. So the records around the slice
/// lose such bases, an extension goes if no member of it is used, and other records keep those members. In a
/// small file they keep all, since an initializer or a template can need a member without naming it.
std::vector<NodeIndex> satisfyBases(const Scope& scope, uint32_t sliceStart, Liveness& liveness) {
  const References& references = scope.references;
  std::vector<NodeIndex> dropped;
  // What a member uses mostly stands before it.
  for (auto each = scope.names.bodies.rbegin(); each != scope.names.bodies.rend(); ++each) {
    const Body& body = *each;
    const StatementIndex record = references.statementAt(body.opener);
    const std::span<const StatementIndex> members = references.children[record];
    const auto isLive = [&](StatementIndex member) { return liveness.isLive(member); };
    if (record == 0 || !liveness.isLive(record)) continue;
    const bool isAround = holds(scope.tree, references.statements[record].node, sliceStart);
    const std::vector<NodeIndex> clauses = isAround ? libraryBasesOf(scope, body) : std::vector<NodeIndex>();
    dropped.insert(dropped.end(), clauses.begin(), clauses.end());
    if (!isAround && references.statements[record].buildsOn != 0 && std::ranges::none_of(members, isLive)) {
      dropped.push_back(references.statements[record].node);
    } else if (clauses.empty()) {
      const bool keepsAll = !isAround && !body.isNamespace && !scopingOf(scope).declarators.empty() &&
                            scope.tree.size.tokens <= kMostTokensKeepingAll;
      for (const StatementIndex member : members) {
        if (references.statements[member].mayOverride || keepsAll) liveness.keep(member);
      }
    }
  }
  return dropped;
}

/// A comment may be refused without what it documents. Those that open the file are often for a tool.
void deleteWithComments(const Tree& tree, NodeIndex node, Edit& edit) {
  edit.deletions.push_back(node);
  uint32_t first = tree.nodes[node].first;
  while (first > 0 && tree.tokens[first - 1].role == Role::Comment) --first;
  if (first > 0 && first < tree.nodes[node].first) edit.rewrites.push_back({first, tree.nodes[node].first});
}

}  // namespace

bool standsAlone(const Scope& scope, NodeIndex node) {
  if (!scope.outline.isStatement(node)) return false;
  const NodeIndex around = outerStatement(scope, node);
  return around == kNoNode || scope.names.opensBody(bodyOf(scope, around));
}

std::vector<NodeIndex> libraryBasesOf(const Scope& scope, const Body& body) {
  std::vector<NodeIndex> clauses;
  for (const uint32_t base : body.bases) {
    const NodeIndex clause = clauseOf(scope, body, base);
    if (clause != kNoNode && scope.references.isFromLibrary(base) && std::ranges::count(clauses, clause) == 0)
      clauses.push_back(clause);
  }
  return clauses;
}

void keepOnlySliceOf(const Scope& scope, NodeIndex statement, Edit& edit) {
  const References& references = scope.references;
  const Node kept = scope.tree.nodes[statement];
  const std::vector<Cut> cuts = cutsOf(scope.tree, edit);
  const std::vector<bool> isCut = references.tokensIn(cuts);
  const StatementIndex index = references.statementOf(statement);
  // A record around the statement is only its frame, and needs no constructor.
  const auto needsNoUse = [&](const References::Statement& each) {
    return !each.defines && each.parent != 0 &&
           !holds(scope.tree, references.statements[each.parent].node, kept.first);
  };
  Liveness liveness(references, references.where(needsNoUse), isCut);
  liveness.keep(references.statements[index].parent);
  liveness.keep(references.statements[index].inNamespace);
  for (uint32_t token = kept.first; token < kept.last; ++token) {
    if (!isCut[token] && scope.names.entityAt[token] != kNoEntity && !scope.names.bindsAt[token])
      liveness.reach(scope.names.entityAt[token]);
  }
  liveness.reachNamesIn(cuts);
  if (cuts.empty()) liveness.keep(index);
  keepHarmless(references, liveness, 0);
  std::vector<NodeIndex> dead = satisfyBases(scope, kept.first, liveness);
  keepHarmless(references, liveness, 0);
  std::ranges::copy(liveness.sweep(), std::back_inserter(dead));
  for (const NodeIndex node : dead) {
    if (scope.tree.nodes[node].end <= statement || node >= kept.end)
      deleteWithComments(scope.tree, node, edit);
  }
}

bool isInTemplate(const Scope& scope, NodeIndex node) {
  for (NodeIndex statement = scopingOf(scope).heads.empty() ? kNoNode : scope.outline.statementOf(node);
       statement != kNoNode; statement = outerStatement(scope, statement)) {
    const uint32_t name = nameDefinedBy(scope, statement);
    if (name != kNoNode && headOf(scope, name)) return true;
  }
  return false;
}

double promiseOf(const Scope& scope, uint32_t first, uint32_t last) {
  return scope.focusIn(first, last) / std::sqrt(last - first);
}

}  // namespace whittle::inline passes
