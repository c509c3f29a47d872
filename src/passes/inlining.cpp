#include <algorithm>
#include <map>

#include "passes/parts.h"

namespace whittle {
namespace {

enum Site : uint32_t { kName, kWithSuffixes, kStatement };
enum OtherVariant : uint32_t { kAssigned = kStatement + 1, kWhole };

constexpr double kExposure = 0.1;
constexpr size_t kMostUses = 8;

NodeIndex siteOf(const Scope& scope, uint32_t use, Site site) {
  const NodeIndex leaf = scope.outline.leafOf(use);
  const NodeIndex whole = withSuffixes(scope, use);
  if (site == kStatement) return scope.outline.opensPair(use + 1) ? scope.outline.statementAt(use) : kNoNode;
  if (site == kWithSuffixes) return whole == leaf ? kNoNode : whole;
  return whole != leaf && scope.outline.opensPair(use + 1) ? kNoNode : leaf;
}

/// The large parts of the definition, apart from the name, that can stand in this slot; the heaviest
/// first.
std::vector<NodeIndex> valuesIn(const Scope& scope, NodeIndex owner, const Entity& entity, Symbol slot) {
  const Tree& tree = scope.tree;
  constexpr uint32_t kLightestWhole = 6;
  std::vector<NodeIndex> values;
  for (NodeIndex node = owner + 1; node < tree.nodes[owner].end;) {
    const Node& part = tree.nodes[node];
    const auto inside = [&](uint32_t token) { return holds(tree, node, token); };
    // A lone name must be used as the same kind of thing: a type is no value.
    const bool sameKind =
        part.kind != NodeKind::Leaf ||
        (part.slot != part.symbol && tree.textOf(part.first) != ";" &&
         (tree.language->derives(slot, part.slot) || tree.language->derives(part.slot, slot)));
    const bool fits = sameKind && !part.separator && tree.language->derives(slot, part.symbol) &&
                      !scope.names.bindsAt[part.first] &&
                      std::none_of(entity.bindings.begin(), entity.bindings.end(), inside);
    if (fits) values.push_back(node);
    // `typedef short` and `short` both fit where a type name stood.
    node = fits && part.weight > kLightestWhole ? part.end : node + 1;
  }
  std::stable_sort(values.begin(), values.end(),
                   [&](NodeIndex a, NodeIndex b) { return tree.nodes[a].weight > tree.nodes[b].weight; });
  values.resize(std::min<size_t>(values.size(), 3));
  return values;
}

/// The value's tokens, with the arguments of this use in the place of the parameters.
Pieces instantiate(const Scope& scope, NodeIndex value, uint32_t binding, uint32_t use) {
  const Tree& tree = scope.tree;
  const std::vector<NodeIndex> parameters = argumentsAfter(scope, binding + 1);
  const std::vector<NodeIndex> arguments = argumentsAfter(scope, use + 1);
  std::map<std::string_view, NodeIndex> argumentFor;
  for (size_t i = 0; i < std::min(parameters.size(), arguments.size()); ++i) {
    for (uint32_t token = tree.nodes[parameters[i]].first; token < tree.nodes[parameters[i]].last; ++token) {
      if (scope.names.bindsAt[token]) argumentFor[tree.textOf(token)] = arguments[i];
    }
  }
  Pieces pieces;
  for (const Piece& piece : piecesOf(tree, value)) {
    const auto argument = argumentFor.find(piece.text);
    const size_t start = pieces.size();
    for (const Piece& part : argument == argumentFor.end() ? Pieces{piece} : piecesOf(tree, argument->second))
      pieces.push_back(part);
    pieces[start].spaced = piece.spaced;
  }
  return pieces;
}

/// The `=` of a statement that begins with this name and a few suffixes, or kNoNode.
uint32_t assignmentAt(const Scope& scope, uint32_t name) {
  constexpr uint32_t kLongestTarget = 8;
  const NodeIndex statement = scope.outline.statementAt(name);
  if (statement == kNoNode || scope.tree.nodes[statement].first != name) return kNoNode;
  for (uint32_t at = name + 1; at < std::min(scope.tree.nodes[statement].last, name + kLongestTarget); ++at) {
    if (scope.tree.textOf(at) == "=") return at;
  }
  return kNoNode;
}

/// `a.b = c; f(a.b);` becomes `f(c);`.
void inlineAssignment(const Scope& scope, const Entity& entity, uint32_t target, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t sign = assignmentAt(scope, target);
  if (sign == kNoNode) return;
  const NodeIndex statement = scope.outline.statementAt(target);
  uint32_t end = tree.nodes[statement].last;
  while (tree.textOf(end - 1).empty() || tree.textOf(end - 1) == ";") --end;
  const uint32_t length = sign - target;
  const auto readsTarget = [&](uint32_t use) {
    if (holds(tree, statement, use) || use + length > tree.tokens.size() ||
        assignmentAt(scope, use) != kNoNode)
      return false;
    for (uint32_t i = 1; i < length; ++i) {
      if (tree.textOf(use + i) != tree.textOf(target + i)) return false;
    }
    return true;
  };
  Edit edit{{statement}};
  for (const uint32_t use : entity.uses) {
    if (readsTarget(use)) edit.rewrites.push_back({use, use + length, tree.piecesOf(sign + 1, end)});
  }
  if (end > sign + 1 && !edit.rewrites.empty())
    proposals.push_back({std::move(edit), kAssigned, 0.6, statement, kExposure});
}

/// `struct s { ... }; struct s v;` becomes `struct s { ... } v;`.
void moveToFirstUse(const Scope& scope, const Entity& entity, const Undefinition& base,
                    Proposals& proposals) {
  const Tree& tree = scope.tree;
  const NodeIndex mention = nodeAround(scope, base.uses[0]);
  const uint32_t name = entity.bindings.back();
  const NodeIndex owner = base.edit.deletions.back();
  for (NodeIndex node = scope.outline.leafOf(name); node > owner; node = tree.nodes[node].parent) {
    if (tree.nodes[node].symbol != tree.nodes[mention].symbol || tree.nodes[node].first == name ||
        tree.textOf(tree.nodes[node].first) != tree.textOf(tree.nodes[mention].first))
      continue;
    Edit edit = base.edit;
    edit.rewrites.push_back(rewriteOf(tree, mention, piecesOf(tree, node)));
    proposals.push_back({std::move(edit), kWhole, 0.7, node, kExposure});
    return;
  }
}

}  // namespace

/// Puts a part of a definition where it is used, and deletes it: a typedef's type, a variable's value,
/// a function's body.
void proposeInlining(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const Entity& entity : scope.names.entities) {
    if (entity.uses.size() <= kMostUses) {
      for (const uint32_t use : entity.uses) inlineAssignment(scope, entity, use, proposals);
    }
    const std::optional<Undefinition> base = undefine(scope, entity);
    if (!base || base->uses.empty()) continue;
    moveToFirstUse(scope, entity, *base, proposals);
    const NodeIndex owner = *std::max_element(
        base->edit.deletions.begin(), base->edit.deletions.end(),
        [&](NodeIndex a, NodeIndex b) { return tree.nodes[a].weight < tree.nodes[b].weight; });
    for (const Site site : {kName, kWithSuffixes, kStatement}) {
      std::vector<NodeIndex> sites;
      for (const uint32_t use : base->uses) sites.push_back(siteOf(scope, use, site));
      if (std::find(sites.begin(), sites.end(), kNoNode) != sites.end()) continue;
      for (const NodeIndex value : valuesIn(scope, owner, entity, tree.nodes[sites[0]].slot)) {
        if (tree.nodes[value].weight * (sites.size() - 1) > tree.nodes[owner].weight + 8 * sites.size())
          continue;
        Edit edit = base->edit;
        for (size_t i = 0; i < sites.size(); ++i) {
          edit.rewrites.push_back(
              rewriteOf(tree, sites[i], instantiate(scope, value, entity.bindings.back(), base->uses[i])));
        }
        proposals.push_back({std::move(edit), site, 0.6, value, kExposure});
      }
    }
  }
}

}  // namespace whittle
