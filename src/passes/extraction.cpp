#include <algorithm>
#include <cmath>
#include <map>

#include "passes/fresh_names.h"
#include "passes/name_sorts.h"
#include "passes/type_guesses.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kWrapped{.name = "wrapped", .odds = Odds::Even, .isDetour = true};
constexpr Variant kWithDeclared{
    .name = "with declared types", .odds = Odds::Likely, .isDetour = true, .buildsUp = true};
constexpr Variant kWithLikeliest{.name = "with the likeliest types", .odds = Odds::Even, .buildsUp = true};
constexpr Variant kWithOthers{.name = "with other types", .odds = Odds::Remote, .buildsUp = true};
constexpr size_t kMostExtracted = 60;  // of each rule
constexpr size_t kMostFreeVariables = 5;
constexpr size_t kMostTypings = 5;
constexpr uint32_t kHeaviestPart = 300;

/// Tokens [first, last): a node, or the statements from it to the end of their list.
struct Part {
  NodeIndex node;
  uint32_t first;
  uint32_t last;
};

/// A name that a part uses, and that is defined in what is cut from around it.
struct FreeVariable {
  std::vector<uint32_t> uses;
  std::vector<Pieces> types;
  std::optional<Piece> newName;  // for a receiver, whose own name is no parameter's
};

class Extractor {
 public:
  Extractor(const Scope& scope, Proposals& proposals)
      : scope_(scope), tree_(scope.tree), proposals_(proposals) {}

  void propose(const Wrapper& wrapper, uint32_t subkind) {
    for (const Part& part : partsOf(wrapper.inner)) {
      std::vector<NodeIndex> outers;
      for (NodeIndex node = tree_.nodes[part.node].parent; node != 0; node = tree_.nodes[node].parent) {
        if (standsFor(tree_, node, wrapper.rule) && tree_.nodes[node].last >= part.last)
          outers.push_back(node);
      }
      // The nearest, and the two outermost: a method and its class.
      if (outers.size() > 3) outers.erase(outers.begin() + 1, outers.end() - 2);
      for (const NodeIndex outer : outers) wrap(wrapper, subkind, part, outer);
    }
  }

 private:
  /// The most suspect for their size, if there are many.
  const std::vector<Part>& partsOf(Symbol rule) {
    const auto [known, isNew] = parts_.try_emplace(rule);
    std::vector<Part>& parts = known->second;
    if (!isNew) return parts;
    for (NodeIndex index = 1; index < tree_.nodes.size(); ++index) {
      const Node node = tree_.nodes[index];
      if (node.weight < 2 || node.weight > kHeaviestPart || !standsFor(tree_, index, rule)) continue;
      parts.push_back({index, node.first, node.last});
      const Node list = tree_.nodes[node.parent];
      if (scope_.outline.isStatement(index) && node.last < list.last &&
          list.last - node.first <= kHeaviestPart)
        parts.push_back({index, node.first, list.last});
    }
    const auto promise = [&](const Part& part) {
      return (scope_.suspicion[part.last] - scope_.suspicion[part.first]) / std::sqrt(part.last - part.first);
    };
    std::ranges::stable_sort(parts, std::greater(), promise);
    parts.resize(std::min(parts.size(), kMostExtracted));
    return parts;
  }

  /// The name of the record around a receiver, or kNoNode.
  uint32_t recordAround(uint32_t token, NodeIndex outer) const {
    for (auto body = scope_.names.bodies.rbegin(); body != scope_.names.bodies.rend(); ++body) {
      if (body->opener < token && scope_.outline.partnerOf(body->opener) > token && !body->isNamespace)
        return holds(tree_, outer, body->opener) ? body->name : kNoNode;
    }
    return kNoNode;
  }

  /// By their first uses. Type parameters give way to a default instead, in `edit`. A label has no type.
  std::vector<FreeVariable> freeVariablesOf(const Part& part, NodeIndex outer, Edit& edit) {
    std::vector<FreeVariable> variables;
    std::map<EntityIndex, size_t> indexOf;
    const auto isInPart = [&](uint32_t token) { return token >= part.first && token < part.last; };
    for (uint32_t token = part.first; token < part.last; ++token) {
      const EntityIndex index = scope_.names.entityAt[token];
      const uint32_t record =
          isMark(tree_, token, &Scoping::receivers) ? recordAround(token, outer) : kNoNode;
      if (record == kNoNode) {
        if (index == kNoEntity || isSelected(tree_, token)) continue;
        const std::span<const uint32_t> bindings = scope_.names.entities[index].bindings;
        const auto isCut = [&](uint32_t binding) {
          return holds(tree_, outer, binding) && !isInPart(binding);
        };
        if (bindings.empty() || !std::ranges::all_of(bindings, isCut) ||
            scope_.names.bodyNamedBy(bindings[0]) || isFunction(scope_, bindings[0]))
          continue;
        if (sorts_.of(scope_.names.entities[index]) == NameSort::Label) return {FreeVariable()};
        if (const auto type = types_.spelt().find(token); type != types_.spelt().end()) {
          if (const Pieces* filler = fillerFor(tree_, type->second))
            edit.rewrites.push_back({token, token + 1, *filler});
          continue;
        }
      }
      const auto [place, isNew] = indexOf.try_emplace(index, variables.size());
      if (isNew && record == kNoNode) variables.push_back({.types = types_.ofName(token)});
      if (isNew && record != kNoNode)
        variables.push_back(
            {.types = {{namePiece(tree_, record, false)}},
             .newName = fresh_.takeBinding(types_.firstValueName(part.first, part.last, record))});
      variables[place->second].uses.push_back(token);
    }
    return variables;
  }

  /// All likeliest types, and then one variable at a time with its next likeliest.
  std::vector<Pieces> parameterLists(const std::vector<FreeVariable>& variables, bool asDefinitions) const {
    std::vector<Pieces> lists;
    const auto add = [&](size_t varied, size_t rank) {
      Pieces& list = lists.emplace_back();
      for (size_t i = 0; i < variables.size(); ++i) {
        const FreeVariable& variable = variables[i];
        const Pieces& type = variable.types[i == varied ? rank : 0];
        if (i > 0 && !asDefinitions) append(list, markOf(tree_, ","), false);
        append(list,
               variable.newName ? types_.parameter({*variable.newName}, type)
                                : types_.parameter(variable.uses[0], type),
               i > 0);
        if (asDefinitions) append(list, markOf(tree_, ";"), false);
      }
    };
    add(0, 0);
    for (size_t rank = 1; rank < kMostTypings; ++rank) {
      for (size_t i = 0; i < variables.size() && lists.size() < kMostTypings; ++i) {
        if (rank < variables[i].types.size()) add(i, rank);
      }
    }
    return lists;
  }

  /// What `outer` defines, or if that is a record, its member that holds the part; or kNoNode.
  uint32_t nameKeptBy(NodeIndex outer, const Part& part) const {
    uint32_t name = kNoNode;
    for (NodeIndex around = scope_.outline.statementOf(tree_.nodes[part.node].parent);
         around != kNoNode && around >= outer; around = outerStatement(scope_, around)) {
      const uint32_t own = nameDefinedBy(scope_, around);
      if (own != kNoNode && !scope_.names.bodyNamedBy(own)) name = own;
    }
    return name;
  }

  /// What the holes other than the parameters stand for. Nothing if one cannot be filled.
  std::optional<std::map<std::string, Pieces>> fillHoles(const Wrapper& wrapper, const Part& part,
                                                         NodeIndex outer) {
    std::map<std::string, Pieces> holes;
    uint32_t defined = kNoNode;
    for (uint32_t token = part.first; token < part.last; token = scope_.outline.skip(token)) {
      if (scope_.names.bindsAt[token]) defined = token;
    }
    const uint32_t name = nameKeptBy(outer, part);
    const uint32_t model = types_.firstValueName(part.first, part.last, name);
    for (const TemplateWord& word : wrapper.words) {
      if (holes.contains(word.hole)) continue;
      if (word.hole == "name" && name != kNoNode) {
        holes[word.hole] = {namePiece(tree_, name, true)};
      } else if (word.hole == "defined" && defined != kNoNode) {
        holes[word.hole] = {namePiece(tree_, defined, false)};
      } else if (word.hole == "name" || word.hole == "defined") {
        if (model == kNoNode || (word.hole == "defined" && scope_.outline.isStatement(part.node)))
          return std::nullopt;
        holes[word.hole] = {fresh_.takeBinding(model)};
      } else if (word.hole == "type") {
        const std::span<const uint32_t> uses =
            defined == kNoNode ? std::span<const uint32_t>() : scope_.names.of(defined).uses;
        const std::vector<Pieces> types =
            uses.empty() ? types_.ofValue(part.first, part.last) : types_.ofName(uses.back());
        if (types.empty()) return std::nullopt;
        holes[word.hole] = types[0];
      }
    }
    return holes;
  }

  void wrap(const Wrapper& wrapper, uint32_t subkind, const Part& part, NodeIndex outer) {
    Edit inside;
    const std::vector<FreeVariable> variables = freeVariablesOf(part, outer, inside);
    const auto hasHole = [&](std::string_view hole) {
      return std::ranges::count(wrapper.words, hole, &TemplateWord::hole) > 0;
    };
    const bool takesVariables = hasHole("parameters") || hasHole("definitions");
    const auto hasNoType = [](const FreeVariable& variable) { return variable.types.empty(); };
    if (variables.size() > (takesVariables ? kMostFreeVariables : 0) ||
        std::ranges::any_of(variables, hasNoType))
      return;
    std::optional<std::map<std::string, Pieces>> holes = fillHoles(wrapper, part, outer);
    fresh_.forget();
    if (!holes) return;
    for (const FreeVariable& variable : variables) {
      for (size_t i = 0; variable.newName && i < variable.uses.size(); ++i)
        inside.rewrites.push_back({variable.uses[i],
                                   variable.uses[i] + 1,
                                   {{variable.newName->text, variable.newName->type, Role::Name}}});
    }
    const std::vector<Pieces> lists = parameterLists(variables, hasHole("definitions"));
    for (uint32_t rank = 0; rank < lists.size(); ++rank) {
      (*holes)["parameters"] = (*holes)["definitions"] = lists[rank];
      Pieces before;
      Pieces after;
      Pieces* side = &before;
      for (const TemplateWord& word : wrapper.words) {
        if (word.hole == "inner") side = &after;
        if (word.hole != "inner")
          appendWord(*side, word.hole.empty() ? Pieces{word.piece} : holes->at(word.hole));
      }
      Edit edit = inside;
      putBefore(tree_, tree_.nodes[outer].first, part.first, std::move(before), edit);
      putAfter(tree_, part.last, tree_.nodes[outer].last, std::move(after), edit);
      const Variant& variant = variables.empty()   ? kWrapped
                               : lists.size() == 1 ? kWithDeclared
                               : rank == 0         ? kWithLikeliest
                                                   : kWithOthers;
      proposals_.push_back({.edit = std::move(edit),
                            .variant = variant,
                            .node = variables.empty() ? outer : part.node,
                            .subkind = subkind});
    }
  }

  const Scope& scope_;
  const Tree& tree_;
  Proposals& proposals_;
  const TypeGuesses types_{scope_};
  FreshNames fresh_{scope_};
  NameSorts sorts_{scope_};
  std::map<Symbol, std::vector<Part>> parts_;
};

}  // namespace

/// Puts one of the manifest's wrappers around a part, in place of all that held it. The part's free variables
/// become parameters or plain definitions: `fn f(v: &[u8]) { for j in v { g(&j) } }` becomes `fn f(j: u8) {
/// g(&j) }`.
void proposeExtraction(const Scope& scope, Proposals& proposals) {
  const std::vector<Wrapper>& wrappers = scope.tree.language->hints().wrappers;
  if (wrappers.empty()) return;
  Extractor extractor(scope, proposals);
  for (uint32_t index = 0; index < wrappers.size(); ++index) extractor.propose(wrappers[index], index);
}

}  // namespace whittle::inline passes
