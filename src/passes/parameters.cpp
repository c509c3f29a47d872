#include <algorithm>
#include <set>
#include <utility>

#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kOneParameter{"one", Odds::Likely};
constexpr Variant kAllParameters{"all", Odds::Likely};
constexpr Variant kWithBrackets{"with brackets", Odds::Doubtful};
constexpr Variant kGiven{
    .name = "by its argument", .odds = Odds::Even, .loss = Loss::Little, .isDetour = true};
constexpr Variant kDefaulted{"by a default", Odds::Even, Loss::Part};

constexpr size_t kMostValues = 3;

/// The lists of parameters of one entity, and all the lists of arguments for them.
class Lists {
 public:
  explicit Lists(const Scope& scope) : scope_(scope) {}

  /// `first` is where the tokens begin that go with the brackets.
  void addParameters(uint32_t first, uint32_t opener) {
    lists_.push_back({.first = first, .opener = opener, .parameters = parametersAfter(scope_, opener)});
  }
  /// A specialization's pattern is a list of arguments, which may be parameters of its own.
  void addArguments(uint32_t opener, const std::optional<Head>& own = std::nullopt) {
    lists_.push_back({.first = opener,
                      .opener = opener,
                      .isArguments = true,
                      .isPattern = own.has_value(),
                      .parameters = own ? parametersAfter(scope_, own->opener) : std::vector<Parameter>()});
  }

  /// A head goes with its last parameter.
  void propose(bool isHead, Proposals& proposals) const {
    if (lists_.empty() || (lists_.size() == 1 && !isHead)) return;
    const NodeIndex where = nodeAround(scope_, lists_[0].opener);
    size_t count = 0;
    for (const List& list : lists_)
      count = std::max(count, list.isArguments && isHead ? 0 : argumentsAfter(scope_, list.opener).size());
    Edit brackets;
    for (const List& list : lists_)
      brackets.rewrites.push_back({list.first, scope_.outline.skip(list.opener)});
    Edit all = isHead ? brackets : Edit();
    // A specialization needs a parameter to specialize.
    bool canAllGo = !isHead || std::ranges::none_of(lists_, [](const List& list) { return list.isPattern; });
    if (!canAllGo && count == 1) return;
    for (size_t position = 0; position < count; ++position) {
      std::vector<uint32_t> uses;
      Edit one = without(position, uses);
      if (isHead && count == 1) one.add(brackets);
      all.add(one);
      if (uses.empty()) proposals.push_back({one, kOneParameter, where});
      bool isFirst = true;
      for (const Value& value : valuesFor(position, uses)) {
        Edit edit = one;
        if (!substitute(uses, value, edit)) continue;
        if (std::exchange(isFirst, false)) substitute(uses, value, all);
        proposals.push_back({std::move(edit), value.argument == kNoNode ? kDefaulted : kGiven, where});
      }
      canAllGo = canAllGo && (uses.empty() || !isFirst);
    }
    if (count > 1 && canAllGo) proposals.push_back({std::move(all), kAllParameters, where});
    if (!isHead) proposals.push_back({std::move(brackets), kWithBrackets, where});
  }

 private:
  struct List {
    uint32_t first = 0;
    uint32_t opener = 0;
    bool isArguments = false;
    bool isPattern = false;
    std::vector<Parameter> parameters;
  };

  struct Value {
    Pieces pieces;
    NodeIndex argument = kNoNode;  // none for a default
  };

  bool isPackAt(size_t position) const {
    return std::ranges::any_of(lists_, [&](const List& list) {
      return !list.isArguments && position < list.parameters.size() && list.parameters[position].isPack;
    });
  }

  /// Deletes one position in all lists, and adds the uses of what that leaves undefined.
  Edit without(size_t position, std::vector<uint32_t>& uses) const {
    Edit edit;
    for (const List& list : lists_) {
      const std::vector<NodeIndex> elements = argumentsAfter(scope_, list.opener);
      const size_t last =
          std::min(elements.size(), list.isArguments && isPackAt(position) ? SIZE_MAX : position + 1);
      for (size_t i = position; i < last; ++i) {
        edit.deletions.push_back(elements[i]);
        for (const Parameter& parameter : list.parameters) {
          if (parameter.entity == kNoEntity) continue;
          const Entity& entity = scope_.names.entities[parameter.entity];
          const auto isInside = [&](uint32_t token) { return holds(scope_.tree, elements[i], token); };
          const auto isInList = [&](uint32_t token) {
            return token > list.opener && token < scope_.outline.partnerOf(list.opener);
          };
          const bool onlyHere =
              list.isArguments && std::ranges::any_of(entity.uses, isInside) &&
              std::ranges::count_if(entity.uses, isInside) == std::ranges::count_if(entity.uses, isInList);
          if (onlyHere) edit.deletions.push_back(parameter.node);
          if (onlyHere || parameter.node == elements[i])
            std::ranges::remove_copy_if(entity.uses, std::back_inserter(uses), isInside);
        }
      }
    }
    return edit;
  }

  /// What may stand for a parameter that has uses: an argument that is valid there, or a default.
  std::vector<Value> valuesFor(size_t position, const std::vector<uint32_t>& uses) const {
    if (uses.empty()) return {};
    const Tree& tree = scope_.tree;
    std::vector<Value> values;
    std::set<std::string> seen;
    const auto add = [&](Value value) {
      std::string text;
      for (const Piece& piece : value.pieces) text += piece.text;
      if (values.size() < kMostValues && seen.insert(text).second) values.push_back(std::move(value));
    };
    for (const List& list : lists_) {
      const std::vector<NodeIndex> elements = argumentsAfter(scope_, list.opener);
      if (list.isArguments && position < elements.size() && isVisibleAt(scope_, elements[position], uses[0]))
        add({piecesOf(tree, elements[position]), elements[position]});
    }
    // A default has no members.
    const auto takesDefault = [&](uint32_t use) {
      return !isMark(tree, use + 1, &Scoping::qualifiers) && !isMark(tree, use + 1, &Scoping::accessors);
    };
    if (std::ranges::all_of(uses, takesDefault)) {
      for (const auto& [rule, texts] : tree.language->hints().defaults) {
        const auto fits = [&, wanted = rule](uint32_t use) {
          return standsFor(tree, scope_.outline.leafOf(use), wanted);
        };
        if (!texts.empty() && std::ranges::all_of(uses, fits)) add({texts[0]});
      }
    }
    return values;
  }

  /// False if the value cannot be defined in time.
  bool substitute(const std::vector<uint32_t>& uses, const Value& value, Edit& edit) const {
    for (const uint32_t use : uses) {
      edit.rewrites.push_back({use, use + 1, value.pieces});
      const bool isPack = isMark(scope_.tree, scope_.names.of(use).bindings[0] - 1, &Scoping::packs);
      const NodeIndex expansion = isPack ? expansionAround(scope_, use) : kNoNode;
      if (expansion != kNoNode) dropPackMark(scope_, expansion, edit);
    }
    if (value.argument == kNoNode) return true;
    for (uint32_t token = scope_.tree.nodes[value.argument].first;
         token < scope_.tree.nodes[value.argument].last; ++token) {
      if (scope_.names.entityAt[token] != kNoEntity && !defineBefore(scope_, token, uses[0], edit))
        return false;
    }
    return true;
  }

  const Scope& scope_;
  std::vector<List> lists_;
};

/// `f(int a)` and `f(1)`, or `a[2]` and `a[1]`.
void proposeForSuffixes(const Scope& scope, const Entity& entity, Proposals& proposals) {
  const std::optional<Head> head = headOf(scope, entity.bindings.back());
  const auto suffixOf = [&](uint32_t name) {
    return head && opensLike(scope, name + 1, *head) ? scope.outline.skip(name + 1) : name + 1;
  };
  const uint32_t opener = suffixOf(entity.bindings.back());
  if (!scope.outline.opensPair(opener) || scope.names.bodyNamedBy(entity.bindings.back())) return;
  const auto hasSuffix = [&](uint32_t name) {
    return scope.outline.opensPair(suffixOf(name)) &&
           scope.tree.textOf(suffixOf(name)) == scope.tree.textOf(opener);
  };
  Lists lists(scope);
  for (const uint32_t name : entity.bindings) {
    if (hasSuffix(name)) lists.addParameters(suffixOf(name), suffixOf(name));
  }
  for (const uint32_t name : entity.uses) {
    if (hasSuffix(name)) lists.addArguments(suffixOf(name));
  }
  lists.propose(false, proposals);
}

/// `(function (a) { ... })(1)`.
void proposeForCallAtOnce(const Scope& scope, uint32_t opener, Proposals& proposals) {
  const NodeIndex callee = calleeBefore(scope, opener);
  const uint32_t list =
      callee == kNoNode ? kNoNode : parameterListIn(scope, scope.tree.nodes[callee].first, opener, opener);
  if (list == kNoNode) return;
  Lists lists(scope);
  lists.addParameters(list, list);
  lists.addArguments(opener);
  lists.propose(false, proposals);
}

/// `template <class T> struct S` and `S<int>`.
void proposeForHeads(const Scope& scope, const Entity& entity, Proposals& proposals) {
  Lists lists(scope);
  std::optional<Head> head;
  for (const uint32_t name : entity.bindings) {
    head = headOf(scope, name);
    if (!head) return;
    if (opensLike(scope, name + 1, *head)) {
      lists.addArguments(name + 1, head);
    } else {
      lists.addParameters(head->first, head->opener);
    }
  }
  for (const uint32_t name : entity.uses) {
    if (head && opensLike(scope, name + 1, *head)) lists.addArguments(name + 1);
  }
  lists.propose(true, proposals);
}

}  // namespace

/// Wherever a name is defined or used with brackets: drops one parameter, or all, or the brackets too.
/// A parameter that has uses gives way to its argument.
void proposeParameters(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.empty()) continue;
    proposeForSuffixes(scope, entity, proposals);
    proposeForHeads(scope, entity, proposals);
  }
  for (uint32_t opener = 1; opener < scope.tree.tokens.size(); ++opener)
    proposeForCallAtOnce(scope, opener, proposals);
}

}  // namespace whittle::inline passes
