#include <algorithm>

#include "passes/type_guesses.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kJoined{"joined", Odds::Likely, Loss::None};
constexpr Variant kJoinedOutside{"joined outside", Odds::Even, Loss::None};
constexpr Variant kInitialized{"initialized", Odds::Even, Loss::Little};
constexpr Variant kDeclaredLater{"declared later", Odds::Likely, Loss::None};
constexpr Variant kCopyAtSource{
    .name = "copy at its source", .odds = Odds::Even, .loss = Loss::Little, .isDetour = true};
constexpr size_t kMostJoins = 2;

/// A statement that declares variables: all up to the end of its type, and then its declarators.
struct Declaration {
  NodeIndex statement;
  uint32_t typeEnd;
  std::string head;
};

std::vector<Declaration> declarationsOf(const Scope& scope) {
  const Tree& tree = scope.tree;
  const TypeGuesses types(scope);
  std::vector<Declaration> declarations;
  for (size_t index = 1; index < scope.references.statements.size(); ++index) {
    const NodeIndex statement = scope.references.statements[index].node;
    const uint32_t name = nameDefinedBy(scope, statement);
    const NodeIndex type = name == kNoNode || tree.textOf(tree.nodes[statement].last - 1) != ";"
                               ? kNoNode
                               : types.declaredFor(name);
    if (type == kNoNode || tree.nodes[type].last > name) continue;
    const uint32_t typeEnd = tree.nodes[type].last;
    declarations.push_back({statement, typeEnd, denseText(tree, tree.nodes[statement].first, typeEnd)});
  }
  return declarations;
}

/// `int a; int b = 1;` becomes `int a, b = 1;`, also from within a function.
void joinDeclarations(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const std::vector<Declaration> all = declarationsOf(scope);
  for (auto later = all.begin(); later != all.end(); ++later) {
    size_t joins = 0;
    for (auto earlier = std::make_reverse_iterator(later); earlier != all.rend() && joins < kMostJoins;
         ++earlier) {
      const NodeIndex list = tree.nodes[earlier->statement].parent;
      // A word such as `static` may do no harm to the other.
      const bool isAlike = earlier->head.ends_with(later->head) || later->head.ends_with(earlier->head);
      if (!isAlike || !holds(tree, list, later->typeEnd) || holds(tree, earlier->statement, later->typeEnd))
        continue;
      ++joins;
      Pieces pieces = markOf(tree, ",");
      append(pieces, tree.piecesOf(later->typeEnd, tree.nodes[later->statement].last));
      const uint32_t end = tree.nodes[earlier->statement].last;
      Edit edit{.deletions = {later->statement}, .rewrites = {{end - 1, end, std::move(pieces)}}};
      if (later->head.size() > earlier->head.size())
        edit.rewrites.push_back({tree.nodes[earlier->statement].first, earlier->typeEnd,
                                 tree.piecesOf(tree.nodes[later->statement].first, later->typeEnd)});
      const bool isPlain = tree.nodes[later->statement].parent == list && earlier->head == later->head;
      proposals.push_back({std::move(edit), isPlain ? kJoined : kJoinedOutside, later->statement});
    }
  }
}

/// `int a; ... a = b;` becomes `int a = b;`, in the place of either.
void joinAssignment(const Scope& scope, const Entity& entity, uint32_t target, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t binding = entity.bindings[0];
  const std::optional<NodeIndex> owner = ownerOf(scope, binding);
  if (!owner || assignmentAt(scope, target) != target + 1 || target < binding) return;
  const NodeIndex assignment = scope.outline.statementAt(target);
  const uint32_t end = contentEnd(tree, *owner);
  uint32_t sign = binding;
  while (sign < end && !isMark(tree, sign, &Scoping::assignments)) sign = scope.outline.skip(sign);
  sign = std::min(sign, end);
  Pieces value = tree.piecesOf(target + 1, contentEnd(tree, assignment));
  if (value.empty()) return;
  value[0].spaced = true;
  if (isVisibleAt(scope, assignment, binding)) {
    Edit edit{.deletions = {assignment}};
    putAfter(tree, sign, end, value, edit);
    proposals.push_back({std::move(edit), kInitialized, assignment, hasName(value)});
  }
  if (scope.outline.isStatement(*owner) && target == entity.uses[0]) {
    const Rewrite declared{target, target + 1, tree.piecesOf(tree.nodes[*owner].first, sign)};
    proposals.push_back({{.deletions = {*owner}, .rewrites = {declared}}, kDeclaredLater, assignment});
  }
}

/// `t = f(); ... a = t;` becomes `a = f();`.
void moveCopy(const Scope& scope, const Entity& source, uint32_t use, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const NodeIndex copy = scope.outline.statementAt(use);
  if (copy == kNoNode || contentEnd(tree, copy) != use + 1) return;
  const uint32_t target = tree.nodes[copy].first;
  const std::optional<Undefinition> base = undefine(scope, source);
  if (assignmentAt(scope, target) != use - 1 || !base || base->uses.size() < 2) return;
  Edit edit = base->edit;
  edit.deletions.push_back(copy);
  for (const uint32_t other : base->uses) {
    if (other != use) edit.rewrites.push_back({other, other + 1, tree.piecesOf(target, use - 1)});
  }
  proposals.push_back({std::move(edit), kCopyAtSource, copy});
}

}  // namespace

/// Joins a declaration with a like one or with an assignment, and moves a copy to where its value is made.
void proposeDeclarations(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostUsesJoined = 12;
  if (!scopingOf(scope).declarators.empty()) joinDeclarations(scope, proposals);
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.size() != 1 || scope.names.isParameter[entity.bindings[0]] ||
        entity.uses.size() > kMostUsesJoined)
      continue;
    for (const uint32_t use : entity.uses) {
      joinAssignment(scope, entity, use, proposals);
      moveCopy(scope, entity, use, proposals);
    }
  }
}

}  // namespace whittle::inline passes
