#include <algorithm>
#include <map>

#include "passes/free_variables.h"
#include "passes/slices.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kWrapped{.name = "wrapped", .odds = Odds::Even, .isDetour = true};
constexpr Variant kWithDeclared{
    .name = "with declared types", .odds = Odds::Likely, .isDetour = true, .buildsUp = true, .isSlice = true};
constexpr Variant kWithLikeliest{
    .name = "with the likeliest types", .odds = Odds::Even, .buildsUp = true, .isSlice = true};
constexpr Variant kWithOthers{
    .name = "with other types", .odds = Odds::Doubtful, .buildsUp = true, .isSlice = true};
constexpr size_t kMostExtracted = 60;  // of each rule
constexpr size_t kMostFreeVariables = 5;
constexpr uint32_t kHeaviestPart = 300;

bool hasHole(const Wrapper& wrapper, std::string_view hole) {
  return std::ranges::count(wrapper.words, hole, &TemplateWord::hole) > 0;
}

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
  /// The most promising, if there are many.
  const std::vector<Part>& partsOf(Symbol rule) {
    const auto [known, isNew] = parts_.try_emplace(rule);
    std::vector<Part>& parts = known->second;
    if (!isNew) return parts;
    for (NodeIndex index = 1; index < tree_.nodes.size(); ++index) {
      const Node node = tree_.nodes[index];
      if (node.weight < 2 || node.weight > kHeaviestPart || !standsFor(tree_, index, rule) ||
          (standsAlone(scope_, index) && outerStatement(scope_, index) != kNoNode))
        continue;
      if (tree_.size.tokens > kHeaviestPart && isInTemplate(scope_, index)) continue;
      parts.push_back({index, node.first, node.last});
      const Node list = tree_.nodes[node.parent];
      if (scope_.outline.isStatement(index) && node.last < list.last &&
          list.last - node.first <= kHeaviestPart)
        parts.push_back({index, node.first, list.last});
    }
    std::ranges::stable_sort(parts, std::greater(),
                             [&](const Part& part) { return promiseOf(scope_, part.first, part.last); });
    parts.resize(std::min(parts.size(), kMostExtracted));
    return parts;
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
    // A compiler drops a value that nothing uses, so a wrapper that uses it is the better one.
    const auto usesValue = [&](const Wrapper& other) {
      return other.inner == wrapper.inner && hasHole(other, "defined");
    };
    if (defined != kNoNode && !usesValue(wrapper) &&
        std::ranges::any_of(tree_.language->hints().wrappers, usesValue))
      return std::nullopt;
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
    const std::vector<FreeVariable> variables = free_.of(part, outer, inside);
    const bool isOuter = standsAlone(scope_, outer);
    const auto hasNoType = [](const FreeVariable& variable) { return variable.types.empty(); };
    if (variables.size() > kMostFreeVariables || (!isOuter && !variables.empty()) ||
        std::ranges::any_of(variables, hasNoType))
      return;
    if (!hasHole(wrapper, "parameters") && !hasHole(wrapper, "definitions") &&
        !free_.putDefaults(variables, outer, inside))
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
    const std::vector<Pieces> lists = free_.parameterLists(variables, hasHole(wrapper, "definitions"));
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
      if (variables.empty()) proposals_.push_back({edit, kWrapped, outer, subkind});
      if (isOuter) keepOnlySliceOf(scope_, outer, edit);
      if (variables.empty() && edit.deletions.empty()) continue;
      const Variant& variant = lists.size() == 1 ? kWithDeclared : rank == 0 ? kWithLikeliest : kWithOthers;
      proposals_.push_back({std::move(edit), variant, part.node, subkind});
    }
  }

  const Scope& scope_;
  const Tree& tree_;
  Proposals& proposals_;
  const TypeGuesses types_{scope_};
  FreshNames fresh_{scope_};
  FreeVariables free_{scope_, types_, fresh_};
  std::map<Symbol, std::vector<Part>> parts_;
};

}  // namespace

/// Puts one of the manifest's wrappers around a part, in place of all that held it. The part's free variables
/// become parameters or plain definitions: `fn f(v: &[u8]) { for j in v { g(&j) } }` becomes `fn f(j: u8) {
/// g(&j) }`. Its callers would no longer fit, so only the slice of the new text stays.
void proposeExtraction(const Scope& scope, Proposals& proposals) {
  const std::vector<Wrapper>& wrappers = scope.tree.language->hints().wrappers;
  if (wrappers.empty()) return;
  Extractor extractor(scope, proposals);
  for (uint32_t index = 0; index < wrappers.size(); ++index) extractor.propose(wrappers[index], index);
}

}  // namespace whittle::inline passes
