#include "passes/type_guesses.h"

#include <algorithm>
#include <set>

namespace whittle::inline passes {

namespace {

constexpr uint32_t kHeaviestType = 24;
constexpr size_t kMostGuesses = 5;
constexpr int kMostDefinitionsFollowed = 2;

}  // namespace

TypeGuesses::TypeGuesses(const Scope& scope)
    : scope_(scope), declarators_(scope.tree, scopingOf(scope).declarators) {
  if (scopingOf(scope).types.empty()) return;
  RuleSet types(scope.tree, scopingOf(scope).types);
  for (NodeIndex node = 1; node < scope.tree.nodes.size(); ++node) {
    if (types.has(node) && scope.tree.nodes[node].weight <= kHeaviestType)
      spelt_.try_emplace(scope.tree.nodes[node].first, node);
  }
}

NodeIndex TypeGuesses::declaredFor(uint32_t binding) const {
  const Tree& tree = scope_.tree;
  NodeIndex owner = scope_.outline.statementAt(binding);
  if (scope_.names.isParameter[binding]) owner = ownerOf(scope_, binding).value_or(owner);
  if (owner == kNoNode) return kNoNode;
  for (uint32_t token = tree.nodes[owner].first; token < tree.nodes[owner].last;
       token = scope_.outline.skip(token)) {
    if (token > binding && isMark(tree, token, &Scoping::assignments)) break;
    const auto type = spelt_.find(token);
    if (type != spelt_.end() && !holds(tree, type->second, binding)) return type->second;
  }
  return kNoNode;
}

uint32_t TypeGuesses::firstValueName(uint32_t first, uint32_t last, uint32_t otherwise) const {
  for (uint32_t token = first; token < last; ++token) {
    if (scope_.tree.tokens[token].role == Role::Name && !spelt_.contains(token)) return token;
  }
  return otherwise;
}

// The last name of `a.b.c()` mostly decides its type.
void TypeGuesses::addFromValue(uint32_t first, uint32_t last, int depth,
                               std::vector<NodeIndex>& types) const {
  const Tree& tree = scope_.tree;
  std::vector<uint32_t> names;
  for (uint32_t token = first; token < last; token = scope_.outline.skip(token)) {
    // A cast may stand in brackets.
    const auto type =
        spelt_.find(spelt_.contains(token) || !scope_.outline.opensPair(token) ? token : token + 1);
    if (type != spelt_.end()) types.push_back(type->second);
    if (scope_.names.entityAt[token] != kNoEntity && !scope_.names.bindsAt[token]) names.push_back(token);
  }
  std::vector<NodeIndex> declared;
  for (auto name = names.rbegin(); name != names.rend() && types.size() < 2 * kMostGuesses; ++name) {
    const Entity entity = scope_.names.of(*name);
    if (entity.bindings.empty()) continue;
    const uint32_t binding = entity.bindings[0];
    const NodeIndex type = declaredFor(binding);
    const NodeIndex statement = scope_.outline.statementAt(binding);
    if (type != kNoNode) {
      types.push_back(type);
      // That of an element, as in `List<T>` or `[]T`.
      const auto inner = std::prev(spelt_.lower_bound(tree.nodes[type].last));
      types.push_back(inner->second);
    } else if (depth > 0 && statement != kNoNode) {
      addFromValue(tree.nodes[statement].first, tree.nodes[statement].last, depth - 1, types);
    }
  }
}

void TypeGuesses::addFromCallee(uint32_t token, std::vector<NodeIndex>& types) const {
  const uint32_t opener = scope_.outline.bracketAround(token);
  if (opener == kNoNode || opener == 0 || scope_.names.entityAt[opener - 1] == kNoEntity) return;
  const Entity callee = scope_.names.of(opener - 1);
  if (callee.bindings.empty()) return;
  const std::vector<NodeIndex> arguments = argumentsAfter(scope_, opener);
  const std::vector<NodeIndex> parameters = argumentsAfter(scope_, callee.bindings[0] + 1);
  for (size_t i = 0; i < std::min(arguments.size(), parameters.size()); ++i) {
    const auto type = spelt_.lower_bound(scope_.tree.nodes[parameters[i]].first);
    if (holds(scope_.tree, arguments[i], token) && type != spelt_.end() &&
        holds(scope_.tree, parameters[i], type->first))
      types.push_back(type->second);
  }
}

std::vector<Pieces> TypeGuesses::guessesFrom(const std::vector<NodeIndex>& types, bool withDefaults) const {
  const std::vector<Symbol>& rules = scopingOf(scope_).types;
  if (rules.empty()) return {Pieces()};
  std::vector<Pieces> guesses;
  std::set<std::string> seen;
  const auto add = [&](Pieces type) {
    std::string text;
    for (const Piece& piece : type) text += piece.text;
    if (guesses.size() < kMostGuesses && seen.insert(text).second) guesses.push_back(std::move(type));
  };
  for (size_t i = 0; i < types.size() && guesses.size() + 2 < kMostGuesses; ++i)
    add(piecesOf(scope_.tree, types[i]));
  const auto& defaults = scope_.tree.language->hints().defaults;
  if (const auto found = defaults.find(rules[0]); withDefaults && found != defaults.end())
    std::ranges::for_each(found->second, add);
  return guesses;
}

std::vector<Pieces> TypeGuesses::ofValue(uint32_t first, uint32_t last) const {
  std::vector<NodeIndex> types;
  addFromCallee(first, types);
  addFromValue(first, last, kMostDefinitionsFollowed, types);
  return guessesFrom(types, true);
}

std::vector<Pieces> TypeGuesses::ofName(uint32_t token) const {
  const Tree& tree = scope_.tree;
  const Entity entity = scope_.names.of(token);
  const uint32_t binding = entity.bindings.empty() ? token : entity.bindings[0];
  // Some languages spell a type before each use, as in `add i32 %a, %b`. That of the definition can be
  // another.
  for (const uint32_t use : entity.uses) {
    const auto after = spelt_.lower_bound(use);
    if (after == spelt_.begin()) continue;
    if (const NodeIndex type = std::prev(after)->second; tree.nodes[type].last == use)
      return {piecesOf(tree, type)};
  }
  if (const NodeIndex type = declaredFor(binding); type != kNoNode) return {piecesOf(tree, type)};
  std::vector<NodeIndex> types;
  for (const uint32_t use : entity.uses) addFromCallee(use, types);
  const auto fromCallees = std::ssize(types);
  const NodeIndex user = scope_.outline.statementAt(token);
  for (auto before = spelt_.lower_bound(token); user != kNoNode && before != spelt_.begin();) {
    --before;
    if (!holds(tree, user, before->first)) break;
    if (scope_.outline.bracketAround(before->first) != scope_.outline.bracketAround(token)) continue;
    types.push_back(before->second);
    break;
  }
  if (const NodeIndex statement = scope_.outline.statementAt(binding); statement != kNoNode) {
    // In the arm of a `match`, the value comes before the name.
    const bool isInArm =
        scope_.outline.bracketAround(binding) != scope_.outline.bracketAround(tree.nodes[statement].first);
    addFromValue(isInArm ? tree.nodes[statement].first : binding, tree.nodes[statement].last,
                 kMostDefinitionsFollowed, types);
  }
  // What a loop or a pattern defines is mostly an element.
  if (!isMark(tree, binding + 1, &Scoping::assignments)) {
    std::stable_partition(types.begin() + fromCallees, types.end(), [&](NodeIndex type) {
      return std::prev(spelt_.lower_bound(tree.nodes[type].last))->second == type;
    });
  }
  const auto selects = [&](uint32_t use) { return isMark(tree, use + 1, &Scoping::accessors); };
  return guessesFrom(types, std::ranges::none_of(entity.uses, selects));
}

Pieces TypeGuesses::parameter(const Pieces& name, const Pieces& type) const {
  Pieces pieces;
  for (const TemplateWord& word : scopingOf(scope_).parameter)
    append(pieces,
           word.hole.empty()     ? Pieces{word.piece}
           : word.hole == "name" ? name
                                 : type,
           !word.hole.empty() && !pieces.empty());
  return pieces;
}

Pieces TypeGuesses::parameter(uint32_t token, const Pieces& type) const {
  const Entity entity = scope_.names.of(token);
  NodeIndex declarator =
      entity.bindings.empty() ? kNoNode : declarators_.around(scope_.outline, entity.bindings[0]);
  // That of a function holds its parameters too.
  if (declarator != kNoNode && scope_.names.isParameter[entity.bindings[0]] &&
      declarator < ownerOf(scope_, entity.bindings[0]).value_or(0))
    declarator = kNoNode;
  return parameter(
      declarator == kNoNode ? Pieces{namePiece(scope_.tree, token, true)} : piecesOf(scope_.tree, declarator),
      type);
}

}  // namespace whittle::inline passes
