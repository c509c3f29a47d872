#include "tree/tree.h"

#include <algorithm>
#include <array>

#include "base/utf8.h"
#include "tree/language.h"

namespace whittle::inline tree {

Position positionAt(std::string_view text, size_t offset) {
  Position position;
  for (size_t at = 0; at < std::min(offset, text.size()); at += characterAt(text, at).length) {
    position =
        text[at] == '\n' ? Position{position.line + 1, 1} : Position{position.line, position.column + 1};
  }
  return position;
}

Pieces Tree::piecesOf(uint32_t first, uint32_t last) const {
  Pieces pieces;
  for (uint32_t i = first; i < last; ++i) {
    if (tokens[i].role == Role::Comment || tokens[i].role == Role::Marker) continue;
    pieces.push_back({std::string(textOf(i)), tokens[i].type, tokens[i].role, tokens[i].binds,
                      i > first && !gapBefore(i).empty()});
  }
  return pieces;
}

std::vector<NodeIndex> Tree::childrenOf(NodeIndex node) const {
  std::vector<NodeIndex> children;
  for (NodeIndex child = node + 1; child < nodes[node].end; child = nodes[child].end) {
    if (!nodes[child].separator) children.push_back(child);
  }
  return children;
}

std::string withControlCodes(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string shown;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    shown += code < ' ' ? std::string{'\\', 'x', kDigits[code / 16], kDigits[code % 16]} : std::string(1, c);
  }
  return shown;
}

std::string dumpTree(const Tree& tree) {
  // Deeper levels get a number, or the dump would grow with the square of the depth.
  constexpr size_t kDeepestIndent = 60;
  constexpr std::array<std::string_view, 5> kMarks = {"", "", " ?", " *", " +"};
  std::string dump;
  std::vector<NodeIndex> open;
  for (NodeIndex i = 0; i < tree.nodes.size(); ++i) {
    const Node& node = tree.nodes[i];
    while (!open.empty() && open.back() <= i) open.pop_back();
    dump.append(2 * std::min(open.size(), kDeepestIndent), ' ');
    if (open.size() > kDeepestIndent) dump += "[" + std::to_string(open.size()) + "] ";
    if (node.slot != node.symbol && node.slot != kNoSymbol)
      dump += tree.language->symbolName(node.slot) + " > ";
    dump += tree.language->symbolName(node.symbol);
    dump += kMarks[static_cast<size_t>(node.kind)];
    dump += node.separator ? " separator" : "";
    dump += " weight=" + std::to_string(node.weight);
    if (node.kind == NodeKind::Leaf) {
      dump += " `" + withControlCodes(tree.textOf(node.first)) + '`';
    }
    dump += '\n';
    open.push_back(node.end);
  }
  return dump;
}

template <typename TokenList>
std::vector<uint32_t> matchBrackets(const TokenizedText<TokenList>& source) {
  const TokenList& tokens = source.tokens;
  const auto familyOf = [&](const Token& token) -> size_t {
    if (isVirtual(token.role)) return 0;
    const size_t found =
        std::string_view("()[]{}<>").find(source.text[opens(token.role) ? token.end - 1 : token.begin]);
    return found == std::string_view::npos ? 0 : 1 + found / 2;
  };
  std::vector<uint32_t> partners(tokens.size(), kNoNode);
  std::vector<uint32_t> open;
  std::array<size_t, 5> openCount{};
  for (uint32_t i = 0; i < tokens.size(); ++i) {
    const Role role = tokens[i].role;
    if (role == Role::Marker) {
      open.clear();
      openCount = {};
    } else if (opens(role)) {
      open.push_back(i);
      ++openCount[familyOf(tokens[i])];
    } else if (closes(role) && openCount[familyOf(tokens[i])] > 0) {
      while (partners[i] == kNoNode) {
        const uint32_t opener = open.back();
        open.pop_back();
        --openCount[familyOf(tokens[opener])];
        if (familyOf(tokens[opener]) != familyOf(tokens[i])) continue;
        partners[i] = opener;
        partners[opener] = i;
      }
    }
  }
  return partners;
}

template std::vector<uint32_t> matchBrackets(const Lexed& source);
template std::vector<uint32_t> matchBrackets(const TokenizedText<Tokens>& source);

std::vector<uint32_t> enclosingBrackets(const std::vector<uint32_t>& partners) {
  std::vector<uint32_t> enclosing(partners.size());
  uint32_t open = kNoNode;
  for (uint32_t i = 0; i < partners.size(); ++i) {
    enclosing[i] = open;
    if (partners[i] != kNoNode) open = partners[i] > i ? i : enclosing[partners[i]];
  }
  return enclosing;
}

}  // namespace whittle::inline tree
