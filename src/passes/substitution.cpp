#include "passes/substitution.h"

#include <algorithm>

namespace whittle::inline passes {
namespace {

uint32_t outerMarkIn(const Scope& scope, NodeIndex node, Marks marks) {
  for (uint32_t token = scope.tree.nodes[node].first; token < scope.tree.nodes[node].last;
       token = scope.outline.skip(token)) {
    if (isMark(scope.tree, token, marks)) return token;
  }
  return kNoNode;
}

/// The opener of the brackets that end the node, if a name stands before them.
uint32_t argumentsEnding(const Scope& scope, NodeIndex node) {
  const uint32_t opener = scope.outline.partnerOf(scope.tree.nodes[node].last - 1);
  return opener > scope.tree.nodes[node].first && opener < scope.tree.nodes[node].last &&
                 scope.names.entityAt[opener - 1] != kNoEntity
             ? opener
             : kNoNode;
}

}  // namespace

uint32_t packMarkIn(const Scope& scope, NodeIndex node) { return outerMarkIn(scope, node, &Scoping::packs); }

NodeIndex expansionAround(const Scope& scope, uint32_t use) {
  const NodeIndex statement = scope.outline.statementAt(use);
  for (NodeIndex node = scope.outline.leafOf(use); node != 0; node = scope.tree.nodes[node].parent) {
    if (packMarkIn(scope, node) != kNoNode) return node;
    if (node == statement) break;
  }
  return kNoNode;
}

uint32_t dropPackMark(const Scope& scope, NodeIndex expansion, Edit& edit) {
  const uint32_t mark = packMarkIn(scope, expansion);
  // In a fold, as in `(x && ...)`, the operator goes too.
  if (const NodeIndex leaf = scope.outline.leafOf(mark); scope.tree.isElement(leaf)) {
    edit.deletions.push_back(leaf);
  } else {
    edit.rewrites.push_back({mark, mark + 1});
  }
  return mark;
}

std::vector<Parameter> parametersAfter(const Scope& scope, uint32_t opener) {
  std::vector<Parameter> parameters;
  for (const NodeIndex node : argumentsAfter(scope, opener)) {
    const uint32_t sign = outerMarkIn(scope, node, &Scoping::assignments);
    Parameter parameter{.node = node,
                        .isPack = packMarkIn(scope, node) < sign,
                        .defaultAt = sign == kNoNode ? sign : sign + 1};
    for (uint32_t token = scope.tree.nodes[node].first; token < std::min(sign, scope.tree.nodes[node].last);
         ++token) {
      const bool isOwn = scope.outline.bracketAround(token) == opener || parameter.entity == kNoEntity;
      if (scope.names.bindsAt[token] && isOwn) parameter.entity = scope.names.entityAt[token];
    }
    parameters.push_back(parameter);
  }
  return parameters;
}

uint32_t parameterListIn(const Scope& scope, uint32_t first, uint32_t last, uint32_t like) {
  while (scope.outline.partnerOf(first) == last - 1 && first + 2 < last) ++first, --last;
  for (uint32_t token = first; token < last; token = scope.outline.skip(token)) {
    if (scope.outline.opensPair(token) && scope.tree.textOf(token) == scope.tree.textOf(like)) return token;
  }
  return kNoNode;
}

NodeIndex calleeBefore(const Scope& scope, uint32_t opener) {
  const Tree& tree = scope.tree;
  if (!scope.outline.opensPair(opener) || scope.outline.partnerOf(opener - 1) >= opener - 1) return kNoNode;
  NodeIndex callee = scope.outline.leafOf(opener - 1);
  while (tree.nodes[callee].parent != 0 && tree.nodes[tree.nodes[callee].parent].last == opener)
    callee = tree.nodes[callee].parent;
  // A function has a body, with statements or none.
  uint32_t end = opener - 1;
  while (scope.outline.partnerOf(end - 1) < end - 1 &&
         scope.outline.statementAt(end - 1) == scope.outline.statementAt(opener))
    --end;
  const bool hasBody = scope.outline.partnerOf(end) == end - 1 ||
                       scope.outline.statementAt(end - 1) != scope.outline.statementAt(opener);
  return hasBody && !scope.outline.isStatement(callee) && scope.outline.statementAt(opener) != kNoNode
             ? callee
             : kNoNode;
}

std::optional<Head> headOf(const Scope& scope, uint32_t binding) {
  const Tree& tree = scope.tree;
  const NodeIndex statement = scope.outline.statementAt(binding);
  const std::vector<Symbol>& rules = scopingOf(scope).heads;
  if (statement == kNoNode || rules.empty() || scope.names.isParameter[binding]) return std::nullopt;
  for (NodeIndex node = statement + 1; node < tree.nodes[statement].end && tree.nodes[node].first < binding;
       ++node) {
    const uint32_t first = tree.nodes[node].first;
    if (tree.nodes[node].last <= binding && scope.outline.opensPair(first + 1) &&
        std::ranges::any_of(rules, [&](Symbol rule) { return isSentenceOf(tree, node, rule); }))
      return Head{first, first + 1};
  }
  return std::nullopt;
}

void Substitution::assign(const Parameter& parameter, std::span<const NodeIndex> arguments) {
  const Tree& tree = scope_.tree;
  Bound bound{.isPack = parameter.isPack};
  for (const NodeIndex node : arguments) {
    Argument& argument = bound.arguments.emplace_back(Argument{piecesOf(tree, node)});
    const uint32_t opener = scope_.outline.bracketAround(tree.nodes[node].first);
    if (opener != kNoNode && tree.textOf(opener) == "(" && !hasName(argument.pieces) &&
        argument.pieces[0].role != Role::Open) {
      argument.bracketed = tree.piecesOf(opener, opener + 1);
      append(argument.bracketed, argument.pieces, false);
      append(argument.bracketed, tree.piecesOf(scope_.outline.partnerOf(opener), scope_.outline.skip(opener)),
             false);
    }
    if (packMarkIn(scope_, node) == tree.nodes[node].last - 1 && parameter.isPack) {
      argument.packMark = argument.pieces.back();
      argument.pieces.pop_back();
    }
  }
  if (arguments.size() > 1) separator_ = piecesOf(tree, tree.nodes[arguments[0]].end).front();
  if (parameter.entity != kNoEntity) bound_[parameter.entity] = std::move(bound);
}

void Substitution::bind(const std::vector<Parameter>& parameters, const std::vector<NodeIndex>& arguments) {
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Parameter& parameter = parameters[i];
    if (parameter.entity == kNoEntity) continue;
    bound_.try_emplace(parameter.entity);
    const std::span rest = std::span(arguments).subspan(std::min(i, arguments.size()));
    if (parameter.isPack || !rest.empty()) {
      assign(parameter, parameter.isPack ? rest : rest.first(1));
    } else if (parameter.defaultAt != kNoNode) {
      if (std::optional<Pieces> value = apply(parameter.defaultAt, scope_.tree.nodes[parameter.node].last))
        bound_[parameter.entity] = Bound{.arguments = {{std::move(*value)}}};
    }
  }
}

// The depth of this recursion is that of the pattern. Values are not worked out, so any two may be equal.
bool Substitution::match(const std::vector<Parameter>& parameters, const std::vector<NodeIndex>& pattern,
                         const std::vector<NodeIndex>& arguments) {
  const Tree& tree = scope_.tree;
  for (const Parameter& parameter : parameters) {
    if (parameter.entity != kNoEntity) bound_.try_emplace(parameter.entity);
  }
  for (size_t i = 0; i < pattern.size(); ++i) {
    const Node& form = tree.nodes[pattern[i]];
    const auto parameter = std::ranges::find_if(parameters, [&](const Parameter& other) {
      return other.entity != kNoEntity &&
             std::count(scope_.names.entityAt.begin() + form.first, scope_.names.entityAt.begin() + form.last,
                        other.entity) > 0;
    });
    const std::span rest = std::span(arguments).subspan(std::min(i, arguments.size()));
    if (parameter != parameters.end() && packMarkIn(scope_, pattern[i]) != kNoNode) {
      assign(*parameter, rest);
      return true;
    }
    if (rest.empty() || parameter == parameters.end()) continue;
    const uint32_t inner = argumentsEnding(scope_, pattern[i]);
    const uint32_t given = argumentsEnding(scope_, rest[0]);
    if (inner == kNoNode) {
      assign(*parameter, rest.first(1));
    } else if (given == kNoNode ||
               !match(parameters, argumentsAfter(scope_, inner), argumentsAfter(scope_, given))) {
      return false;
    }
  }
  return arguments.size() <= pattern.size();
}

bool Substitution::bindHead(uint32_t binding, uint32_t use) {
  const std::optional<Head> head = headOf(scope_, binding);
  if (!head) return true;
  const std::vector<Parameter> parameters = parametersAfter(scope_, head->opener);
  const std::vector<NodeIndex> arguments =
      opensLike(scope_, use + 1, *head) ? argumentsAfter(scope_, use + 1) : std::vector<NodeIndex>();
  if (opensLike(scope_, binding + 1, *head))
    return match(parameters, argumentsAfter(scope_, binding + 1), arguments);
  bind(parameters, arguments);
  return true;
}

bool Substitution::repeat(NodeIndex element, size_t turns, Pieces& pieces) const {
  const Node& node = scope_.tree.nodes[element];
  const uint32_t mark = packMarkIn(scope_, element);
  for (size_t turn = 0; turn < turns; ++turn) {
    if (turn > 0 && separator_) pieces.push_back(*separator_);
    if (!copy(node.first, mark, turn, pieces)) return false;
    const bool staysPack = std::ranges::any_of(bound_, [&](const auto& entry) {
      return entry.second && turn < entry.second->arguments.size() && entry.second->arguments[turn].packMark;
    });
    if (staysPack) append(pieces, scope_.tree.piecesOf(mark, mark + 1), false);
    if (!copy(mark + 1, node.last, turn, pieces)) return false;
  }
  return true;
}

/// Within an element that is repeated, `turn` says which argument of each pack it gets.
bool Substitution::copy(uint32_t first, uint32_t last, std::optional<size_t> turn, Pieces& pieces) const {
  const Tree& tree = scope_.tree;
  std::map<uint32_t, std::pair<NodeIndex, size_t>> expansions;  // by their first token
  for (uint32_t token = first; token < last && !turn; ++token) {
    const auto found = bound_.find(scope_.names.entityAt[token]);
    if (found == bound_.end() || !found->second || !found->second->isPack) continue;
    const NodeIndex element = expansionAround(scope_, token);
    if (element != kNoNode && tree.nodes[element].first >= first && tree.nodes[element].last <= last)
      expansions[tree.nodes[element].first] = {element, found->second->arguments.size()};
  }
  for (uint32_t token = first; token < last; ++token) {
    const bool spaced = token > first && !tree.gapBefore(token).empty();
    if (const auto expansion = expansions.find(token); expansion != expansions.end()) {
      const auto [element, turns] = expansion->second;
      if (!repeat(element, turns, pieces)) return false;
      // With an empty pack, the separator before it goes too.
      if (turns == 0 && token > first && tree.isElement(element) && tree.nodes[element].parent + 1 != element)
        pieces.pop_back();
      token = tree.nodes[element].last - 1;
    } else if (const auto found = bound_.find(scope_.names.entityAt[token]); found == bound_.end()) {
      append(pieces, tree.piecesOf(token, token + 1), spaced);
    } else {
      const size_t index = found->second && found->second->isPack ? turn.value_or(0) : 0;
      if (!found->second || index >= found->second->arguments.size()) return false;
      const Argument& argument = found->second->arguments[index];
      const bool selects = isMark(tree, token + 1, &Scoping::accessors) && !argument.bracketed.empty();
      append(pieces, selects ? argument.bracketed : argument.pieces, spaced);
    }
  }
  return true;
}

std::optional<Pieces> Substitution::apply(uint32_t first, uint32_t last) const {
  Pieces pieces;
  if (!copy(first, last, std::nullopt, pieces)) return std::nullopt;
  return pieces;
}

std::optional<Pieces> Substitution::argumentsOf(const std::vector<Parameter>& parameters) const {
  const std::optional<Piece> separator =
      parameters.size() > 1 ? piecesOf(scope_.tree, scope_.tree.nodes[parameters[0].node].end).front()
                            : separator_;
  Pieces pieces;
  for (const Parameter& parameter : parameters) {
    const auto found = bound_.find(parameter.entity);
    if (found == bound_.end() || !found->second) return std::nullopt;
    for (const Argument& argument : found->second->arguments) {
      if (!pieces.empty() && separator) pieces.push_back(*separator);
      append(pieces, argument.pieces, !pieces.empty());
      if (argument.packMark) pieces.push_back(*argument.packMark);
    }
  }
  return pieces;
}

}  // namespace whittle::inline passes
