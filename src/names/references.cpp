#include "names/references.h"

#include <algorithm>
#include <map>

#include "names/rule_set.h"

namespace whittle::inline names {

References::References(const Tree& tree, const Outline& outline, const Names& names)
    : tree(tree), outline(outline), names(names), statements(1) {
  for (NodeIndex node = 0; node < tree.nodes.size(); ++node) {
    if (outline.isStatement(node) && !names.bindings.empty()) statements.push_back({.node = node});
    byNode_.add(statements.size() - 1);
  }
  for (const Body& body : names.bodies) {
    const StatementIndex owner = statementAt(body.opener);
    const bool holdsStatements = statementAt(body.opener + 1) != owner;
    if (body.isNamespace && holdsStatements && owner != 0) statements[owner].isNamespace = true;
  }

  Adjacency::Pairs pairs;
  for (StatementIndex index = 1; index < statements.size(); ++index) {
    const NodeIndex around = outline.statementOf(nodeOf(index).parent);
    const StatementIndex outer = around == kNoNode ? 0 : byNode_[around];
    statements[index].parent = statements[outer].isNamespace ? statements[outer].parent : outer;
    statements[index].inNamespace = statements[outer].isNamespace ? outer : 0;
    statements[index].defines = statements[index].isNamespace;
    pairs.emplace_back(statements[index].parent, index);
  }
  children = Adjacency(statements.size(), pairs);

  pairs.clear();
  RuleSet mustBeUsed(tree, tree.language->hints().scoping.mustBeUsed);
  Adjacency::Pairs usePairs;
  for (EntityIndex index = 0; index < names.entities.size(); ++index) {
    const Entity& entity = names.entities[index];
    const size_t before = pairs.size();
    for (const uint32_t binding : entity.bindings) {
      const StatementIndex statement = statementAt(binding);
      if (statement == 0 || names.isParameter[binding]) continue;
      statements[statement].defines = true;
      statements[statement].mustBeUsed = mustBeUsed.around(outline, binding) != kNoNode;
      if (entity.kind == Entity::Kind::Record && pairs.size() > before)
        statements[statement].buildsOn = pairs[before].second;
      // A namespace needs only its first body, which each later one continues.
      if (statements[statement].isNamespace && pairs.size() > before) {
        usePairs.emplace_back(statement, binding);
      } else {
        pairs.emplace_back(index, statement);
      }
    }
    for (size_t i = 0; pairs.size() > before && i < entity.uses.size(); ++i)
      usePairs.emplace_back(statementAt(entity.uses[i]), entity.uses[i]);
  }
  definitions = Adjacency(names.entities.size(), pairs);
  uses = Adjacency(statements.size(), usePairs);
  findOverriders();
  findRoots();
}

StatementIndex References::statementAt(uint32_t token) const {
  const NodeIndex node = outline.statementAt(token);
  return node == kNoNode ? 0 : byNode_[node];
}

std::vector<bool> References::tokensIn(const std::vector<Cut>& cuts) const {
  std::vector<bool> isCut(tree.tokens.size());
  for (const Cut& cut : cuts) std::fill(isCut.begin() + cut.first, isCut.begin() + cut.last, true);
  return isCut;
}

bool References::isFromLibrary(uint32_t name) const {
  return std::ranges::all_of(names.of(name).bindings,
                             [&](uint32_t binding) { return isSelected(tree, binding); });
}

void References::findOverriders() {
  for (const Body& body : names.bodies) {
    if (body.isNamespace ||
        std::ranges::none_of(body.bases, [&](uint32_t base) { return isFromLibrary(base); }))
      continue;
    const bool isExtension = !tree.tokens[body.name].binds;
    for (auto binding = std::ranges::upper_bound(names.bindings, body.opener);
         binding != names.bindings.end() && *binding < outline.partnerOf(body.opener); ++binding) {
      if (outline.bracketAround(*binding) == body.opener && (isExtension || tree.textOf(*binding + 1) == "("))
        statements[statementAt(*binding)].mayOverride = statementAt(*binding) != statementAt(body.opener);
    }
  }
}

// First what is never used, and then, from the end of the file, one member of each unused cycle.
void References::findRoots() {
  std::vector<bool> isUsed(statements.size());
  for (EntityIndex index = 0; index < names.entities.size(); ++index) {
    const Entity& entity = names.entities[index];
    for (const StatementIndex statement : definitions[index]) {
      if (!entity.uses.empty() || entity.kind == Entity::Kind::Namespace) isUsed[statement] = true;
      if (entity.kept && !statements[statement].isNamespace) statements[statement].isRoot = true;
    }
  }
  for (StatementIndex index = 1; index < statements.size(); ++index) {
    Statement& statement = statements[index];
    statement.isRoot =
        statement.isRoot || statement.mayOverride || (!isUsed[index] && !statement.isNamespace);
  }
  Liveness liveness(*this, where([](const Statement& statement) { return statement.isRoot; }));
  for (const bool namespaces : {false, true}) {
    for (std::vector<StatementIndex> pending{0}; !pending.empty();) {
      const StatementIndex index = pending.back();
      pending.pop_back();
      if (!liveness.isLive(index) && statements[index].isNamespace == namespaces) {
        statements[index].isRoot = true;
        liveness.keep(index);
      }
      pending.insert(pending.end(), children[index].begin(), children[index].end());
    }
  }
}

std::vector<NodeIndex> References::freedBy(const std::vector<Cut>& lost, const std::vector<Cut>& cuts,
                                           std::vector<bool> kept) const {
  if (statements.size() == 1 || lost.empty()) return {};
  // What is left of a statement that has lost its name is no definition any more.
  for (const Cut& cut : cuts) {
    // Nor is one whose start or end is rewritten with what is around it.
    for (const uint32_t edge : {cut.first, cut.last - 1}) {
      const StatementIndex statement = statementAt(edge);
      if (cut.pieces && (nodeOf(statement).first > cut.first || nodeOf(statement).last < cut.last))
        kept[statement] = true;
    }
    for (auto binding = std::lower_bound(names.bindings.begin(), names.bindings.end(), cut.first);
         binding != names.bindings.end() && *binding < cut.last; ++binding) {
      if (!names.isParameter[*binding]) kept[statementAt(*binding)] = true;
    }
  }
  Liveness liveness(*this, std::move(kept), tokensIn(lost));
  liveness.reachNamesIn(cuts);
  return liveness.sweep();
}

Liveness::Liveness(const References& references, std::vector<bool> wanted, std::vector<bool> ignored)
    : references_(references),
      ignored_(std::move(ignored)),
      wanted_(std::move(wanted)),
      live_(references.statements.size()),
      reached_(references.names.entities.size()) {
  keep(0);
}

void Liveness::keep(StatementIndex statement) {
  for (; statement != 0 && !live_[statement]; statement = references_.statements[statement].parent)
    pending_.push_back(statement);
  pending_.push_back(0);
  spread();
}

void Liveness::reach(EntityIndex entity) {
  noteUse(entity);
  spread();
}

void Liveness::reachNamesIn(const std::vector<Cut>& cuts) {
  for (const Cut& cut : cuts) {
    for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i) {
      if ((*cut.pieces)[i].binds) continue;
      const auto [first, last] = references_.names.spelt((*cut.pieces)[i].text);
      for (EntityIndex entity = first; entity < last; ++entity) reach(entity);
    }
  }
}

void Liveness::want(StatementIndex statement) {
  wanted_[statement] = true;
  if (live_[references_.statements[statement].parent]) pending_.push_back(statement);
}

void Liveness::noteUse(EntityIndex entity) {
  if (reached_[entity]) return;
  reached_[entity] = true;
  for (const StatementIndex definition : references_.definitions[entity]) want(definition);
}

void Liveness::spread() {
  while (!pending_.empty()) {
    const StatementIndex statement = pending_.back();
    pending_.pop_back();
    if (live_[statement]) continue;
    live_[statement] = true;
    pending_.push_back(references_.statements[statement].inNamespace);
    want(references_.statements[statement].buildsOn);
    for (const StatementIndex child : references_.children[statement]) {
      if (wanted_[child]) pending_.push_back(child);
    }
    for (const uint32_t use : references_.uses[statement]) {
      if (ignored_.empty() || !ignored_[use]) noteUse(references_.names.entityAt[use]);
    }
  }
}

std::vector<NodeIndex> Liveness::sweep() const {
  const Tree& tree = references_.tree;
  std::vector<NodeIndex> dead;
  std::map<NodeIndex, size_t> left;  // elements, by `+` list
  for (StatementIndex index = 1; index < live_.size(); ++index) {
    const References::Statement& statement = references_.statements[index];
    if (live_[index] || !live_[statement.parent] || !live_[statement.inNamespace]) continue;
    const NodeIndex list = tree.nodes[statement.node].parent;
    if (tree.nodes[list].kind == NodeKind::Plus) {
      if (!left.contains(list)) left[list] = tree.childrenOf(list).size();
      if (--left[list] == 0) continue;
    }
    dead.push_back(statement.node);
  }
  return dead;
}

}  // namespace whittle::inline names
