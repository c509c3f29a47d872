#include "passes/parts.h"

#include <algorithm>

namespace whittle::inline passes {
namespace {

std::vector<const Pieces*> textsFor(const Tree& tree, NodeIndex node,
                                    const std::map<Symbol, std::vector<Pieces>>& byRule) {
  std::vector<const Pieces*> found;
  const Scoping& scoping = tree.language->hints().scoping;
  const auto fits = [&](Symbol rule) { return standsFor(tree, node, rule); };
  // Without templates, what may be a value gets no type, nor the text of a rule that it merely could be.
  const bool isValue = scoping.heads.empty() && std::ranges::any_of(scoping.values, fits);
  const auto suitsValue = [&](Symbol rule) {
    return std::ranges::count(scoping.values, rule) > 0 ||
           (std::ranges::count(scoping.types, rule) == 0 && isSentenceOf(tree, node, rule));
  };
  for (const auto& [rule, texts] : byRule) {
    if (!fits(rule) || (isValue && !suitsValue(rule))) continue;
    for (const Pieces& text : texts) found.push_back(&text);
  }
  return found;
}

/// The edit's rewrite that starts, or else ends, with this token. One is added if there is none.
Rewrite& rewriteAt(const Tree& tree, uint32_t token, bool starts, Edit& edit) {
  const auto found = std::ranges::find_if(edit.rewrites, [&](const Rewrite& rewrite) {
    return starts ? rewrite.first == token : rewrite.last == token + 1;
  });
  if (found != edit.rewrites.end()) return *found;
  return edit.rewrites.emplace_back(Rewrite{token, token + 1, tree.piecesOf(token, token + 1)});
}

/// As `struct s { ... } v;` does before `v`.
bool definesUsedRecord(const Scope& scope, NodeIndex statement, NodeIndex before) {
  const uint32_t name = nameDefinedBy(scope, statement);
  return name < scope.tree.nodes[before].first && scope.names.bodyNamedBy(name) &&
         !scope.names.of(name).uses.empty();
}

}  // namespace

bool hasName(const Pieces& pieces) {
  return std::any_of(pieces.begin(), pieces.end(),
                     [](const Piece& piece) { return piece.role == Role::Name; });
}

void append(Pieces& pieces, const Pieces& more, bool spaced) {
  if (more.empty()) return;
  pieces.insert(pieces.end(), more.begin(), more.end())->spaced = spaced;
}

void appendWord(Pieces& pieces, const Pieces& word) {
  if (word.empty()) return;
  const bool hugs = pieces.empty() || pieces.back().role == Role::Open || pieces.back().text == "<" ||
                    word[0].role == Role::Close || word[0].text == "(" || word[0].text == ";" ||
                    word[0].text == ":" || word[0].text == ",";
  append(pieces, word, !hugs);
}

void putBefore(const Tree& tree, uint32_t first, uint32_t last, Pieces pieces, Edit& edit) {
  if (first < last) return edit.rewrites.push_back({first, last, std::move(pieces)});
  if (pieces.empty()) return;
  Pieces& all = rewriteAt(tree, last, true, edit).pieces;
  append(pieces, all);
  all = std::move(pieces);
}

void putAfter(const Tree& tree, uint32_t first, uint32_t last, Pieces pieces, Edit& edit) {
  if (first < last) return edit.rewrites.push_back({first, last, std::move(pieces)});
  if (!pieces.empty()) appendWord(rewriteAt(tree, first - 1, false, edit).pieces, pieces);
}

bool isFunction(const Scope& scope, uint32_t binding) {
  const NodeIndex statement = scope.outline.statementAt(binding);
  if (statement == kNoNode || scope.names.isParameter[binding] || scope.names.bodyNamedBy(binding))
    return false;
  const uint32_t body = bodyOf(scope, statement);
  uint32_t token = binding;
  while (token < body && body != kNoNode && !isMark(scope.tree, token, &Scoping::assignments))
    token = scope.outline.skip(token);
  return token == body;
}

bool isMember(const Tree& tree, const Outline& outline, const Names& names, uint32_t binding) {
  return isSelected(tree, binding) || names.opensBody(outline.bracketAround(binding));
}

std::string denseText(const Tree& tree, uint32_t first, uint32_t last) {
  std::string text;
  for (uint32_t token = first; token < last; ++token) {
    if (tree.tokens[token].role != Role::Comment) text += tree.textOf(token);
  }
  return text;
}

Pieces markOf(const Tree& tree, std::string_view text) {
  const auto& marks = tree.language->hints().marks;
  const auto found = marks.find(text);
  return found == marks.end() ? Pieces() : Pieces{found->second};
}

uint32_t contentEnd(const Tree& tree, NodeIndex statement) {
  uint32_t end = tree.nodes[statement].last;
  while (end > tree.nodes[statement].first &&
         (tree.tokens[end - 1].weight() == 0 || tree.textOf(end - 1) == ";"))
    --end;
  return end;
}

bool fillsStatement(const Scope& scope, NodeIndex node) {
  const NodeIndex statement = scope.outline.statementOf(node);
  return statement != kNoNode && scope.tree.nodes[node].first == scope.tree.nodes[statement].first &&
         scope.tree.nodes[node].last >= contentEnd(scope.tree, statement);
}

uint32_t nameDefinedBy(const Scope& scope, NodeIndex statement) {
  const Node node = scope.tree.nodes[statement];
  for (uint32_t token = node.first; token < node.last; token = scope.outline.skip(token)) {
    if (scope.names.bindsAt[token] && !scope.names.isParameter[token] &&
        scope.outline.statementAt(token) == statement)
      return token;
  }
  return kNoNode;
}

uint32_t bodyOf(const Scope& scope, NodeIndex statement) {
  const Node& node = scope.tree.nodes[statement];
  for (uint32_t end = node.last; end > node.first && end + 2 > node.last; --end) {
    const uint32_t opener = scope.outline.partnerOf(end - 1);
    if (opener == kNoNode || opener < node.first || opener + 2 >= end) continue;
    const NodeIndex inner = scope.outline.statementAt(opener + 1);
    if (inner != kNoNode && inner != statement) return opener;
  }
  return kNoNode;
}

uint32_t assignmentAt(const Scope& scope, uint32_t name) {
  constexpr uint32_t kLongestTarget = 8;
  const NodeIndex statement = scope.outline.statementAt(name);
  if (statement == kNoNode || scope.tree.nodes[statement].first != name) return kNoNode;
  for (uint32_t at = name + 1; at < std::min(scope.tree.nodes[statement].last, name + kLongestTarget); ++at) {
    if (isMark(scope.tree, at, &Scoping::assignments)) return at;
  }
  return kNoNode;
}

std::vector<const Pieces*> stubsFor(const Tree& tree, NodeIndex node) {
  return textsFor(tree, node, tree.language->hints().stubs);
}

std::vector<const Pieces*> defaultsFor(const Tree& tree, NodeIndex node) {
  return textsFor(tree, node, tree.language->hints().defaults);
}

const Pieces* fillerFor(const Tree& tree, NodeIndex node) {
  std::vector<const Pieces*> texts = stubsFor(tree, node);
  if (texts.empty()) texts = defaultsFor(tree, node);
  return texts.empty() ? nullptr : texts[0];
}

const Pieces* shortestFor(const Tree& tree, NodeIndex node) {
  const std::optional<Pieces>& shortest = tree.language->shortest(tree.nodes[node].slot);
  return shortest && !shortest->empty() ? &*shortest : nullptr;
}

NodeIndex withSuffixes(const Scope& scope, uint32_t name) {
  const Tree& tree = scope.tree;
  NodeIndex node = scope.outline.leafOf(name);
  while (true) {
    const Node& parent = tree.nodes[tree.nodes[node].parent];
    if (tree.nodes[node].parent == 0 || parent.first != name || parent.kind != NodeKind::Sequence)
      return node;
    // A suffix leaves the rule as it was: the name alone could stand in the parent's place.
    if (!tree.language->derives(parent.slot, tree.nodes[node].symbol)) return node;
    node = tree.nodes[node].parent;
  }
}

std::vector<NodeIndex> argumentsAfter(const Scope& scope, uint32_t opener) {
  const Tree& tree = scope.tree;
  if (!scope.outline.opensPair(opener)) return {};
  NodeIndex node = scope.outline.leafOf(opener) + 1;
  if (!tree.nodes[node].isList() || tree.nodes[node].last > scope.outline.partnerOf(opener)) return {};
  // Operators and qualifiers separate the parts of one argument, in a list that is a rule of its own.
  const auto ofArguments = [&](NodeIndex list) {
    return tree.nodes[list].isList() && tree.isSeparated(list) &&
           tree.textOf(tree.nodes[tree.nodes[list + 1].end].first) == ",";
  };
  if (tree.nodes[node].kind == NodeKind::Optional && ofArguments(node + 1)) ++node;
  if (tree.nodes[node].kind == NodeKind::Plus && !ofArguments(node)) return {};
  std::vector<NodeIndex> elements = tree.childrenOf(node);
  const bool isDefinition = opener > 0 && scope.names.bindsAt[opener - 1];
  if (isDefinition && !elements.empty() &&
      isMark(tree, tree.nodes[elements[0]].last - 1, &Scoping::receivers))
    elements.erase(elements.begin());
  return elements;
}

NodeIndex nodeOver(const Scope& scope, uint32_t first, uint32_t last) {
  const Nodes& nodes = scope.tree.nodes;
  NodeIndex node = scope.outline.leafOf(first);
  while (node != 0 && nodes[node].last < last) node = nodes[node].parent;
  while (node != 0 && nodes[nodes[node].parent].weight == nodes[node].weight && !scope.tree.isElement(node))
    node = nodes[node].parent;
  return node;
}

uint32_t withNamespaces(const Scope& scope, uint32_t name) {
  while (name >= 2 && isMark(scope.tree, name - 1, &Scoping::qualifiers) &&
         scope.names.entityAt[name - 2] != kNoEntity &&
         scope.names.of(name - 2).kind == Entity::Kind::Namespace) {
    name -= 2;
  }
  return name;
}

std::optional<NodeIndex> ownerOf(const Scope& scope, uint32_t binding) {
  constexpr int kMostLevels = 32;
  const Tree& tree = scope.tree;
  NodeIndex node = scope.outline.leafOf(binding);
  NodeIndex highest = kNoNode;
  for (int level = 0; node != 0 && level < kMostLevels; ++level, node = tree.nodes[node].parent) {
    if (scope.outline.isStatement(node))
      return highest != kNoNode && definesUsedRecord(scope, node, highest) ? highest : node;
    if (!tree.isElement(node)) continue;
    highest = node;
    const Node& list = tree.nodes[tree.nodes[node].parent];
    const bool alone = list.weight == tree.nodes[node].weight;
    const bool bracketed = list.first > 0 && tree.tokens[list.first - 1].role == Role::Open;
    if (alone ? bracketed && list.kind != NodeKind::Plus : tree.isSeparated(tree.nodes[node].parent))
      return node;
  }
  return std::nullopt;
}

bool isVisibleAt(const Scope& scope, NodeIndex node, uint32_t place) {
  for (uint32_t token = scope.tree.nodes[node].first; token < scope.tree.nodes[node].last; ++token) {
    if (scope.names.entityAt[token] == kNoEntity || scope.names.of(token).bindings.empty()) continue;
    const uint32_t binding = scope.names.of(token).bindings[0];
    if (holds(scope.tree, node, binding) || isMark(scope.tree, token - 1, &Scoping::accessors)) continue;
    if (scope.names.isParameter[binding] && !holds(scope.tree, scope.outline.statementAt(binding), place))
      return false;
  }
  return true;
}

bool defineBefore(const Scope& scope, uint32_t name, uint32_t place, Edit& edit) {
  const Tree& tree = scope.tree;
  const References& references = scope.references;
  const std::span<const StatementIndex> definitions = references.definitions[scope.names.entityAt[name]];
  if (definitions.empty() || references.nodeOf(definitions[0]).last <= place ||
      references.statements[definitions[0]].parent != 0)
    return true;
  NodeIndex outermost = scope.outline.statementAt(place);
  if (outermost == kNoNode) return false;
  while (scope.outline.statementOf(tree.nodes[outermost].parent) != kNoNode)
    outermost = scope.outline.statementOf(tree.nodes[outermost].parent);
  const uint32_t front = tree.nodes[outermost].first;
  const NodeIndex moved = references.statements[definitions[0]].node;
  for (uint32_t token = tree.nodes[moved].first; token < tree.nodes[moved].last; ++token) {
    if (scope.names.entityAt[token] == kNoEntity || scope.names.of(token).bindings.empty()) continue;
    const uint32_t binding = scope.names.of(token).bindings[0];
    if (binding >= front && !holds(tree, moved, binding) && !scope.names.bindsAt[token]) return false;
  }
  if (holds(tree, moved, place)) return false;
  if (std::ranges::count(edit.deletions, moved) > 0) return true;
  edit.deletions.push_back(moved);
  putBefore(tree, front, front, piecesOf(tree, moved), edit);
  return true;
}

std::optional<Undefinition> undefine(const Scope& scope, const Entity& entity) {
  if (entity.bindings.empty()) return std::nullopt;
  Undefinition made{.uses = {entity.uses.begin(), entity.uses.end()}};
  for (const uint32_t binding : entity.bindings) {
    const NodeIndex owner = ownerOf(scope, binding).value_or(kNoNode);
    if (owner == kNoNode) return std::nullopt;
    if (!made.edit.deletions.empty() && holds(scope.tree, made.edit.deletions.back(), binding)) continue;
    made.edit.deletions.push_back(owner);
    const auto from = std::lower_bound(made.uses.begin(), made.uses.end(), scope.tree.nodes[owner].first);
    made.uses.erase(from, std::lower_bound(from, made.uses.end(), scope.tree.nodes[owner].last));
  }
  return made;
}

}  // namespace whittle::inline passes
