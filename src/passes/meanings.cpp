#include "passes/meanings.h"

#include <algorithm>

#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr size_t kMostMeanings = 3;
constexpr size_t kMostDefinitions = 6;
constexpr uint32_t kHeaviestValue = 400;

/// The tokens that a value replaces.
struct Site {
  uint32_t first;
  uint32_t last;
};

/// A lone token must be a whole value, and be used as the same kind of thing: a type is no value.
bool isLoneValue(const Scope& scope, NodeIndex leaf, Symbol slot) {
  const Tree& tree = scope.tree;
  const Node& part = tree.nodes[leaf];
  const bool isPart =
      isMark(tree, part.first - 1, &Scoping::qualifiers) || isMark(tree, part.last, &Scoping::qualifiers) ||
      isMark(tree, part.first - 1, &Scoping::accessors) || isMark(tree, part.last, &Scoping::accessors) ||
      (scope.outline.opensPair(part.last) && scope.tree.nodes[part.parent].first == part.first);
  const NodeIndex statement = scope.outline.statementOf(leaf);
  const bool endsStatement = statement != kNoNode && statement != leaf &&
                             tree.nodes[statement].last == part.last &&
                             tree.tokens[part.first].role != Role::Name;
  const bool isInPrefix = tree.isElement(leaf) && tree.nodes[part.parent].kind == NodeKind::Plus &&
                          !tree.isSeparated(part.parent);
  if (isPart || endsStatement || isInPrefix || part.slot == part.symbol) return false;
  const auto isOfRule = [&](Symbol rule) {
    return isSentenceOf(tree, leaf, rule) && tree.language->derives(slot, rule);
  };
  return std::ranges::any_of(scopingOf(scope).types, isOfRule) ||
         std::ranges::any_of(scopingOf(scope).values, isOfRule) || tree.language->derives(slot, part.slot) ||
         tree.language->derives(part.slot, slot) || tree.tokens[part.first].role == Role::Name;
}

/// The largest parts of `source` that can stand in the slot, outside `skipped` and without the name.
std::vector<NodeIndex> valuesIn(const Scope& scope, NodeIndex source, uint32_t name,
                                const std::vector<Site>& skipped, Symbol slot, bool withParts) {
  const Tree& tree = scope.tree;
  std::vector<NodeIndex> values;
  for (NodeIndex node = source + 1; node < tree.nodes[source].end;) {
    const Node& part = tree.nodes[node];
    if (std::ranges::any_of(
            skipped, [&](const Site& site) { return part.first >= site.first && part.last <= site.last; })) {
      node = part.end;
      continue;
    }
    const bool assigned =
        isMark(tree, part.first - 1, &Scoping::assignments) && part.first == name + 2 && values.empty();
    const bool fits = !part.separator && !holds(tree, node, name) && part.weight <= kHeaviestValue &&
                      !scope.names.bindsAt[part.first] &&
                      (assigned || (tree.language->derives(slot, part.symbol) &&
                                    (part.kind != NodeKind::Leaf || isLoneValue(scope, node, slot))));
    if (fits) values.push_back(node);
    // Both `typedef short` and `short` fit where a type's name stood.
    const bool hasPrefix = part.kind == NodeKind::Sequence && tree.nodes[node + 1].isList() && !assigned;
    // Where the assigned value cannot stand, as an instruction cannot, its operands may.
    const bool isWhole = fits && !hasPrefix && !withParts && tree.language->derives(slot, part.symbol);
    node = isWhole ? part.end : node + 1;
  }
  std::stable_sort(values.begin(), values.end(),
                   [&](NodeIndex a, NodeIndex b) { return tree.nodes[a].weight > tree.nodes[b].weight; });
  return values;
}

/// Puts the pieces at the site. A lead-in goes with the old name, and comes with the new one where it may.
Rewrite placed(const Scope& scope, Site site, Pieces pieces, bool fits) {
  const bool goesOn = isMark(scope.tree, site.last, &Scoping::qualifiers);
  const bool hasLeadIn = isMark(scope.tree, site.first - 1, &Scoping::leadIns);
  const std::vector<std::string>& leadIns = scopingAt(scope.tree, site.first).leadIns;
  if (pieces.size() > 1 && std::ranges::count(leadIns, pieces[0].text) > 0 && (goesOn || !fits))
    pieces.erase(pieces.begin());
  return {site.first - (hasLeadIn && !goesOn ? 1 : 0), site.last, std::move(pieces)};
}

/// Finds the meanings of one use.
class Finder {
 public:
  Finder(const Scope& scope, Site site) : scope_(scope), site_(site) {
    const bool hasLeadIn = isMark(scope.tree, site.first - 1, &Scoping::leadIns);
    node_ = nodeOver(scope, site.first - (hasLeadIn ? 1 : 0), site.last);
    slot_ = scope.tree.nodes[node_].slot;
  }

  /// `call` opens the arguments, if the site has any.
  void addFrom(NodeIndex source, uint32_t name, uint32_t call, Substitution substitution) {
    const Node& node = scope_.tree.nodes[source];
    std::vector<Site> skipped;
    if (const std::optional<Head> head = name == kNoNode ? std::nullopt : headOf(scope_, name)) {
      skipped.push_back({head->first, scope_.outline.skip(head->opener)});
      if (opensLike(scope_, name + 1, *head)) skipped.push_back({name + 1, scope_.outline.skip(name + 1)});
    }
    if (const Body* body = name == kNoNode ? nullptr : scope_.names.bodyNamedBy(name))
      skipped.push_back({body->opener, scope_.outline.skip(body->opener)});
    const uint32_t list = call == kNoNode
                              ? kNoNode
                              : parameterListIn(scope_, name == kNoNode ? node.first : name, node.last, call);
    if (list != kNoNode) {
      substitution.bind(parametersAfter(scope_, list), argumentsAfter(scope_, call));
      // Without a name, all that holds the parameters is the function itself.
      name = name == kNoNode ? list : name;
      skipped.push_back({list, scope_.outline.skip(list)});
    }
    if (name == kNoNode) return;
    for (const NodeIndex value : valuesIn(scope_, source, name, skipped, slot_, takesParts)) {
      if (list != kNoNode && holds(scope_.tree, value, list)) {
        addFrom(value, kNoNode, call, substitution);
      } else if (std::optional<Pieces> pieces = substitution.apply(value)) {
        add(value, std::move(*pieces));
      }
    }
  }

  void add(NodeIndex value, Pieces pieces) {
    const bool isStatement = scope_.outline.isStatement(node_);
    if (meanings.size() < kMostMeanings && !pieces.empty() && (!isStatement || pieces.size() > 1))
      meanings.push_back({placed(scope_, site_, std::move(pieces),
                                 scope_.tree.language->derives(slot_, scope_.tree.nodes[value].symbol)),
                          value});
  }

  Meanings meanings;
  bool takesParts = false;  // of a value too, since the site selects one

 private:
  const Scope& scope_;
  Site site_;
  NodeIndex node_;
  Symbol slot_;
};

/// The tokens after a use: its arguments for a head, a member, and the arguments of a call.
struct Mention {
  uint32_t nameEnd;
  uint32_t member = kNoNode;
  uint32_t call = kNoNode;
};

Mention mentionAt(const Scope& scope, const Entity& entity, uint32_t use) {
  const std::optional<Head> head = headOf(scope, entity.bindings.back());
  Mention mention{head && opensLike(scope, use + 1, *head) ? scope.outline.skip(use + 1) : use + 1};
  if (isMark(scope.tree, mention.nameEnd, &Scoping::qualifiers)) {
    const uint32_t member =
        mention.nameEnd + (isMark(scope.tree, mention.nameEnd + 1, &Scoping::leadIns) ? 2 : 1);
    if (member < scope.tree.tokens.size() && scope.names.entityAt[member] != kNoEntity)
      mention.member = member;
  } else if (scope.outline.opensPair(mention.nameEnd)) {
    mention.call = mention.nameEnd;
  }
  return mention;
}

std::optional<Site> siteOf(const Scope& scope, uint32_t use, const Mention& mention, UseForm form) {
  uint32_t first = withNamespaces(scope, use);
  // A member goes with the names that lead to it.
  while (
      isMark(scope.tree, first - 1, &Scoping::accessors) && first >= 2 &&
      (scope.tree.tokens[first - 2].role == Role::Name || isMark(scope.tree, first - 2, &Scoping::receivers)))
    first -= 2;
  const uint32_t callEnd = mention.call == kNoNode ? kNoNode : scope.outline.skip(mention.call);
  const uint32_t memberEnd = mention.member == kNoNode ? kNoNode
                             : scope.outline.opensPair(mention.member + 1)
                                 ? scope.outline.skip(mention.member + 1)
                                 : mention.member + 1;
  uint32_t last = kNoNode;
  if (form == UseForm::Name) last = mention.nameEnd;
  if (form == UseForm::Member) last = memberEnd;
  if (form == UseForm::Call) last = callEnd;
  if (form == UseForm::Argument)
    last = std::min(memberEnd, callEnd) == kNoNode ? mention.nameEnd : std::min(memberEnd, callEnd);
  if (const uint32_t end = mention.call == kNoNode ? mention.nameEnd : callEnd; form == UseForm::Operand) {
    if (first < 2 || scope.outline.partnerOf(first - 1) != end ||
        scope.tree.tokens[first - 2].role != Role::Plain)
      return std::nullopt;
    const Node& whole = scope.tree.nodes[nodeAround(scope, first - 1)];
    return whole.first == first - 2 && whole.last == end + 1 ? std::optional(Site{whole.first, whole.last})
                                                             : std::nullopt;
  }
  if (form == UseForm::Suffixes) {
    const uint32_t end = scope.tree.nodes[withSuffixes(scope, use)].last;
    if (end > mention.nameEnd && end != callEnd && scope.tree.textOf(end - 1) != ")") last = end;
  }
  if (const NodeIndex statement = scope.outline.statementAt(use);
      form == UseForm::Statement && mention.call != kNoNode && statement != kNoNode)
    return Site{scope.tree.nodes[statement].first, scope.tree.nodes[statement].last};
  return last == kNoNode ? std::nullopt : std::optional(Site{first, last});
}

/// From the definitions of the member in one body of the record.
void addMembers(const Scope& scope, const Body& body, uint32_t member, const Substitution& outer,
                Finder& finder) {
  for (const uint32_t binding : scope.names.of(member).bindings) {
    const NodeIndex statement = scope.outline.statementAt(binding);
    Substitution substitution = outer;
    if (scope.outline.bracketAround(binding) != body.opener || statement == kNoNode ||
        !substitution.bindHead(binding, member))
      continue;
    const bool called = scope.outline.opensPair(member + 1) &&
                        scope.tree.textOf(member + 1) == scope.tree.textOf(binding + 1);
    finder.addFrom(statement, binding, called ? member + 1 : kNoNode, substitution);
  }
}

}  // namespace

Meanings meaningsOf(const Scope& scope, const Entity& entity, uint32_t use, UseForm form) {
  const Mention mention = mentionAt(scope, entity, use);
  const std::optional<Site> site = siteOf(scope, use, mention, form);
  if (!site || scope.outline.leafOf(site->first) == kNoNode) return {};
  Finder finder(scope, *site);
  finder.takesParts = form == UseForm::Suffixes;
  if (form == UseForm::Argument) {
    for (const NodeIndex argument : argumentsAfter(scope, use + 1)) {
      if (packMarkIn(scope, argument) == kNoNode) finder.add(argument, piecesOf(scope.tree, argument));
    }
    return std::move(finder.meanings);
  }
  // Later definitions are the more special ones.
  for (size_t back = 1; back <= std::min(entity.bindings.size(), kMostDefinitions); ++back) {
    const uint32_t binding = entity.bindings[entity.bindings.size() - back];
    const std::optional<NodeIndex> source = ownerOf(scope, binding);
    Substitution substitution(scope);
    if (!source || !substitution.bindHead(binding, use)) continue;
    if (form != UseForm::Member) {
      finder.addFrom(*source, binding, form == UseForm::Name ? kNoNode : mention.call, substitution);
    } else if (const Body* body = scope.names.bodyNamedBy(binding)) {
      addMembers(scope, *body, mention.member, substitution, finder);
    }
  }
  return std::move(finder.meanings);
}

Meanings meaningsOfCall(const Scope& scope, uint32_t opener) {
  const Tree& tree = scope.tree;
  const NodeIndex callee = calleeBefore(scope, opener);
  if (callee == kNoNode) return {};
  const Site call{tree.nodes[callee].first, scope.outline.skip(opener)};
  const NodeIndex statement = scope.outline.statementAt(opener);
  Meanings all;
  for (const Site& site : {call, Site{tree.nodes[statement].first, tree.nodes[statement].last}}) {
    Finder finder(scope, site);
    finder.addFrom(callee, kNoNode, opener, Substitution(scope));
    all.insert(all.end(), finder.meanings.begin(), finder.meanings.end());
  }
  return all;
}

}  // namespace whittle::inline passes
