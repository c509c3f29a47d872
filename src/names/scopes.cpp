#include "names/scopes.h"

#include <map>

#include "names/rule_set.h"

namespace whittle::inline names {

Scopes::Scopes(const Tree& tree, const Outline& outline)
    : tree_(tree),
      outline_(outline),
      scopeRules_(tree, tree.language->hints().scoping.scopes),
      unscoped_(tree, tree.language->hints().scoping.unscoped) {
  const Scoping& scoping = tree.language->hints().scoping;
  RuleSet namespaces(tree, scoping.namespaces);
  RuleSet records(tree, scoping.records);
  std::map<uint32_t, std::pair<uint32_t, bool>> found;
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const bool isNamespace = namespaces.has(index);
    if (!isNamespace && !records.has(index)) continue;
    const Node node = tree.nodes[index];
    const uint32_t opener = outline.partnerOf(node.last - 1);
    if (opener == kNoNode || opener <= node.first || opener >= node.last - 1) continue;
    found[opener] = {node.first, isNamespace};
  }
  for (const auto& [opener, body] : found) {
    bodies_.push_back({.opener = opener, .isNamespace = body.second});
    starts_.push_back(body.first);
  }
}

const Body* Scopes::bodyAt(uint32_t bracket) const {
  const auto found = std::partition_point(bodies_.begin(), bodies_.end(),
                                          [&](const Body& body) { return body.opener < bracket; });
  return found != bodies_.end() && found->opener == bracket ? &*found : nullptr;
}

uint32_t Scopes::scopeBracketAround(uint32_t token) const {
  constexpr int kDeepest = 64;
  const auto opensNoScope = [&](uint32_t bracket) {
    const Body* body = bodyAt(bracket);
    return body ? body->isNamespace : unscoped_.has(tree_.nodes[outline_.leafOf(bracket)].parent);
  };
  uint32_t bracket = outline_.bracketAround(token);
  for (int depth = 0; depth < kDeepest && bracket != kNoNode && opensNoScope(bracket); ++depth)
    bracket = outline_.bracketAround(bracket);
  return bracket;
}

NodeIndex Scopes::scopeNodeOf(uint32_t binding) const {
  constexpr int kMostLevels = 32;
  if (tree_.language->hints().scoping.scopes.empty()) return kNoNode;
  const uint32_t bracket = scopeBracketAround(binding);
  NodeIndex node = outline_.leafOf(binding);
  for (int level = 0; level < kMostLevels && node != 0; ++level, node = tree_.nodes[node].parent) {
    if (bracket != kNoNode && tree_.nodes[node].first <= bracket) break;
    if (scopeRules_.has(node)) return node;
    if (outline_.isStatement(node)) break;
  }
  return kNoNode;
}

uint32_t Scopes::scopeOf(uint32_t binding) const {
  if (const NodeIndex node = scopeNodeOf(binding); node != kNoNode) return tree_.nodes[node].first;
  const uint32_t bracket = scopeBracketAround(binding);
  const bool scoped = bracket != kNoNode && outline_.statementAt(bracket) != kNoNode &&
                      outline_.statementAt(binding) != kNoNode;
  return scoped ? bracket : kNoNode;
}

bool Scopes::isInHeader(uint32_t bracket, uint32_t binding) const {
  return tree_.nodes[outline_.statementAt(binding)].first <= bracket;
}

// A block ends the reach of its own statements. What stands in a header reaches over the body after it.
uint32_t Scopes::reachOf(uint32_t bracket, uint32_t binding) const {
  if (const NodeIndex node = scopeNodeOf(binding); node != kNoNode) return tree_.nodes[node].last;
  const uint32_t closer = outline_.partnerOf(bracket);
  if (!isInHeader(bracket, binding)) return closer;
  const NodeIndex statement = outline_.statementAt(bracket);
  for (NodeIndex node = outline_.leafOf(bracket); node != statement; node = tree_.nodes[node].parent) {
    const uint32_t last = tree_.nodes[node].last - 1;
    const bool endsInBody =
        last > closer && outline_.partnerOf(last) < last && outline_.statementAt(last - 1) != statement;
    if (endsInBody) return last;
  }
  return tree_.nodes[statement].last;
}

}  // namespace whittle::inline names
