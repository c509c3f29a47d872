#include <algorithm>

#include "passes/fresh_names.h"
#include "passes/type_guesses.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kVariable{.name = "variable", .odds = Odds::Even, .isDetour = true, .buildsUp = true};
constexpr Variant kValue{.name = "value", .odds = Odds::Doubtful, .buildsUp = true};
constexpr size_t kMostTypesTried = 2;

/// The function around a token, if nothing else calls it, so that it can take one more parameter.
class UncalledFunction {
 public:
  UncalledFunction(const Scope& scope, uint32_t token) : scope_(scope) {
    for (NodeIndex statement = scope.outline.statementAt(token); statement != kNoNode;
         statement = outerStatement(scope, statement)) {
      const uint32_t name = nameDefinedBy(scope, statement);
      if (name == kNoNode || !isFunction(scope, name) || token < bodyOf(scope, statement)) continue;
      // As `super.clone` is within `clone`.
      const auto isOthersMember = [&](uint32_t use) {
        return isSelected(scope.tree, use) && whittle::holds(scope.tree, statement, use);
      };
      uint32_t opener = name;
      while (opener < token && scope.tree.textOf(opener) != "(") opener = scope.outline.skip(opener);
      if (opener < token && scope.outline.opensPair(opener) &&
          std::ranges::all_of(scope.names.of(name).uses, isOthersMember))
        opener_ = opener;
      end_ = scope.tree.nodes[statement].last;
      return;
    }
  }

  bool isFound() const { return opener_ != kNoNode; }

  bool holds(uint32_t token) const { return token > opener_ && token < end_; }

  void add(const Pieces& parameter, Edit& edit) const {
    const uint32_t closer = scope_.outline.partnerOf(opener_);
    Pieces pieces;
    if (closer > opener_ + 1 && scope_.tree.textOf(closer - 1) != ",") pieces = markOf(scope_.tree, ",");
    append(pieces, parameter, !pieces.empty());
    append(pieces, scope_.tree.piecesOf(closer, closer + 1), false);
    edit.rewrites.push_back({closer, closer + 1, std::move(pieces)});
  }

 private:
  const Scope& scope_;
  uint32_t opener_ = kNoNode;
  uint32_t end_ = 0;
};

void fromVariable(const Scope& scope, const TypeGuesses& types, const Entity& entity, Proposals& proposals) {
  if (entity.bindings.size() != 1 || entity.uses.empty()) return;
  const uint32_t binding = entity.bindings[0];
  if (scope.names.isParameter[binding] || scope.tree.tokens[binding].role != Role::Name) return;
  const UncalledFunction function(scope, entity.uses[0]);
  const std::optional<Undefinition> base = undefine(scope, entity);
  if (!function.isFound() || !base || base->uses.empty() || !function.holds(entity.uses.back()) ||
      isFunction(scope, binding) || scope.names.bodyNamedBy(binding))
    return;
  const std::vector<Pieces> guesses = types.ofName(base->uses[0]);
  for (uint32_t rank = 0; rank < std::min(guesses.size(), kMostTypesTried); ++rank) {
    Edit edit = base->edit;
    function.add(types.parameter(binding, guesses[rank]), edit);
    proposals.push_back({std::move(edit), kVariable, base->edit.deletions[0], rank});
  }
}

void fromValue(const Scope& scope, const TypeGuesses& types, NodeIndex value, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const Node node = tree.nodes[value];
  const uint32_t model = types.firstValueName(node.first, node.last, node.last - 1);
  const UncalledFunction function(scope, node.first);
  if (node.weight < 2 || tree.tokens[model].role != Role::Name || !function.isFound()) return;
  const Piece name = FreshNames(scope).takeBinding(model);
  const Edit use{.rewrites = {rewriteOf(tree, value, {{name.text, name.type, name.role}})}};
  const std::vector<Pieces> guesses = types.ofValue(node.first, node.last);
  for (uint32_t rank = 0; rank < std::min(guesses.size(), kMostTypesTried); ++rank) {
    Edit edit = use;
    function.add(types.parameter({name}, guesses[rank]), edit);
    proposals.push_back({std::move(edit), kValue, value, rank});
  }
}

}  // namespace

/// Makes a variable or a value a parameter of the function that uses it, so that all which computed it can
/// go.
void proposeNewParameters(const Scope& scope, Proposals& proposals) {
  if (scopingOf(scope).parameter.empty()) return;
  const TypeGuesses types(scope);
  for (const Entity& entity : scope.names.entities) fromVariable(scope, types, entity, proposals);
  RuleSet values(scope.tree, scopingOf(scope).values, standsFor);
  for (const NodeIndex node : scope.nodes) {
    if (values.has(node) && !fillsStatement(scope, node)) fromValue(scope, types, node, proposals);
  }
}

}  // namespace whittle::inline passes
