#include <algorithm>
#include <charconv>
#include <map>

#include "passes/parts.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kFolded{.name = "folded", .odds = Odds::Likely, .loss = Loss::Little, .isDetour = true};
constexpr uint32_t kHeaviestConstant = 200;
constexpr int kDeepestConstant = 40;

using Number = std::optional<int64_t>;

/// Decimal or hexadecimal, with any letters for its type after it.
Number integerOf(std::string_view text) {
  const bool isHex = text.starts_with("0x") || text.starts_with("0X");
  if (!isHex && text.size() > 1 && text[0] == '0' && std::isdigit(static_cast<unsigned char>(text[1])) != 0)
    return std::nullopt;
  int64_t value = 0;
  const auto [end, error] =
      std::from_chars(text.data() + (isHex ? 2 : 0), text.data() + text.size(), value, isHex ? 16 : 10);
  if (error != std::errc() || text.find_first_not_of("uUlL", end - text.data()) != std::string_view::npos)
    return std::nullopt;
  return value;
}

Number unary(std::string_view sign, int64_t value) {
  if (sign == "-" && value != INT64_MIN) return -value;
  if (sign == "+") return value;
  if (sign == "~") return ~value;
  return sign == "!" ? Number(value == 0) : std::nullopt;
}

Number binary(int64_t left, std::string_view sign, int64_t right) {
  constexpr int64_t kLongestShift = 62;
  int64_t value = 0;
  const auto unless = [&](bool overflows) { return overflows ? Number() : value; };
  if (sign == "+") return unless(__builtin_add_overflow(left, right, &value));
  if (sign == "-") return unless(__builtin_sub_overflow(left, right, &value));
  if (sign == "*") return unless(__builtin_mul_overflow(left, right, &value));
  if ((sign == "/" || sign == "%") && right > 0) return sign == "/" ? left / right : left % right;
  if (sign == "<<" && right >= 0 && right <= kLongestShift) return binary(left, "*", int64_t{1} << right);
  if (sign == ">>" && right >= 0 && right <= kLongestShift) return left >> right;
  const std::map<std::string_view, int64_t> others = {{"&", left & right},
                                                      {"|", left | right},
                                                      {"^", left ^ right},
                                                      {"<", left < right},
                                                      {">", left > right},
                                                      {"<=", left <= right},
                                                      {">=", left >= right},
                                                      {"==", left == right},
                                                      {"!=", left != right},
                                                      {"&&", left != 0 && right != 0},
                                                      {"||", left != 0 || right != 0}};
  const auto found = others.find(sign);
  return found == others.end() ? Number() : found->second;
}

/// Works out integers. The tree has the precedence, so each node is read from left to right.
class Evaluator {
 public:
  explicit Evaluator(const Scope& scope) : scope_(scope), tree_(scope.tree) {}

  Number valueOf(NodeIndex node, int depth = kDeepestConstant) {
    const Node at = tree_.nodes[node];
    if (depth == 0 || at.weight > kHeaviestConstant) return std::nullopt;
    const auto [known, isNew] = values_.try_emplace(node);
    if (!isNew) return known->second;
    if (at.kind == NodeKind::Leaf)
      return known->second = scope_.names.entityAt[at.first] == kNoEntity ? integerOf(tree_.textOf(at.first))
                                                                          : valueOfName(at.first, depth - 1);
    Sum sum;
    return known->second = read(node, depth - 1, sum) && sum.signs.empty() ? sum.value : std::nullopt;
  }

 private:
  struct Sum {
    Number value;
    std::vector<std::string_view> signs;  // since the last operand
  };

  bool read(NodeIndex parent, int depth, Sum& sum) {
    const Node whole = tree_.nodes[parent];
    const bool isBracketed = tree_.textOf(whole.first) == "(" &&
                             scope_.outline.partnerOf(whole.first) == whole.last - 1 && !sum.value;
    for (NodeIndex child = parent + 1; child < whole.end; child = tree_.nodes[child].end) {
      const Node part = tree_.nodes[child];
      if (isBracketed && part.weight == 1 && (part.first == whole.first || part.last == whole.last)) continue;
      // After an operand comes an operator, though `- 1` is a number too.
      const bool wantsOperand = !sum.value || !sum.signs.empty();
      if (Number operand = wantsOperand ? valueOf(child, depth) : std::nullopt) {
        for (; operand && sum.signs.size() > (sum.value ? 1U : 0U); sum.signs.pop_back())
          operand = unary(sum.signs.back(), *operand);
        sum.value = operand && sum.value ? binary(*sum.value, sum.signs[0], *operand) : operand;
        sum.signs.clear();
        if (!sum.value) return false;
      } else if (part.kind == NodeKind::Leaf) {
        sum.signs.push_back(tree_.textOf(part.first));
      } else if (depth == 0 || !read(child, depth - 1, sum)) {
        return false;
      }
    }
    return true;
  }

  /// That of its initializer, or for an enumerator one more than the one before.
  Number valueOfName(uint32_t use, int depth) {
    const Entity entity = scope_.names.of(use);
    if (entity.bindings.size() != 1 || scope_.names.isParameter[entity.bindings[0]] ||
        scope_.names.bindsAt[use])
      return std::nullopt;
    return valueOfBinding(entity.bindings[0], depth);
  }

  Number valueOfBinding(uint32_t binding, int depth) {
    const std::optional<NodeIndex> owner = ownerOf(scope_, binding);
    if (!owner || depth == 0) return std::nullopt;
    const uint32_t bracket = scope_.outline.bracketAround(binding);
    const std::vector<Body>& bodies = scope_.names.bodies;
    const auto body = std::ranges::lower_bound(bodies, bracket, {}, &Body::opener);
    if (body == bodies.end() || body->opener != bracket || !body->isNamespace ||
        scope_.outline.statementAt(bracket) != scope_.outline.statementAt(binding))
      return initializerOf(*owner, binding, depth);
    Number value = -1;
    for (const NodeIndex element : argumentsAfter(scope_, bracket)) {
      const Node node = tree_.nodes[element];
      value = node.weight > 1 ? initializerOf(element, node.first, depth)
              : value         ? binary(*value, "+", 1)
                              : value;
      if (holds(tree_, element, binding)) return value;
    }
    return std::nullopt;
  }

  Number initializerOf(NodeIndex owner, uint32_t binding, int depth) {
    const uint32_t end = contentEnd(tree_, owner);
    for (uint32_t token = binding; token + 1 < end; token = scope_.outline.skip(token)) {
      if (!isMark(tree_, token, &Scoping::assignments)) continue;
      const bool startsWithComment = scope_.outline.leafOf(token + 1) == kNoNode;
      return startsWithComment ? std::nullopt : valueOf(nodeOver(scope_, token + 1, end), depth);
    }
    return std::nullopt;
  }

  const Scope& scope_;
  const Tree& tree_;
  std::map<NodeIndex, Number> values_;
};

/// A token that is a number, or nothing if the language has none.
std::optional<Piece> numberLike(const Tree& tree, NodeIndex node) {
  for (const Pieces* text : defaultsFor(tree, node)) {
    if (text->size() == 1 && integerOf(text->front().text)) return text->front();
  }
  for (uint32_t token = tree.nodes[node].first; token < tree.nodes[node].last; ++token) {
    if (integerOf(tree.textOf(token)) &&
        tree.language->derives(tree.nodes[node].slot, tree.tokens[token].type))
      return Piece{.type = tree.tokens[token].type};
  }
  return std::nullopt;
}

}  // namespace

/// Puts its value in place of arithmetic on integers, constants and enumerators.
void proposeFolding(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  Evaluator evaluator(scope);
  for (const NodeIndex node : scope.nodes) {
    const Number value =
        node == 0 || tree.nodes[node].slot == kLoose ? std::nullopt : evaluator.valueOf(node);
    std::optional<Piece> number = value && *value != INT64_MIN ? numberLike(tree, node) : std::nullopt;
    if (!number) continue;
    Pieces pieces = *value < 0 ? markOf(tree, "-") : Pieces();
    number->text = std::to_string(pieces.empty() ? *value : -*value);
    pieces.push_back(*number);
    proposals.push_back({{.rewrites = {rewriteOf(tree, node, std::move(pieces))}}, kFolded, node});
  }
}

}  // namespace whittle::inline passes
