#include "passes/layout.h"

#include <algorithm>

#include "base/utf8.h"
#include "names/outline.h"
#include "tree/sections.h"

namespace whittle::inline passes {
namespace {

constexpr size_t kDeepestIndent = 16;

/// By token: whether a line starts there. Each statement starts one, and so does the bracket after the last,
/// or a word such as `end` that started one before.
std::vector<bool> statementStarts(const Tree& tree) {
  const Outline outline(tree);
  std::vector<bool> starts(tree.tokens.size() + 1);
  for (NodeIndex node = 0; node < tree.nodes.size(); ++node) {
    if (!outline.isStatement(node)) continue;
    const uint32_t after = tree.nodes[node].last;
    starts[tree.nodes[node].first] = true;
    if (after == tree.tokens.size()) continue;
    const std::string_view next = tree.textOf(after);
    const bool closingWord = !next.empty() && isWordCharacter(next[0]) && breaksLine(tree.gapBefore(after));
    starts[after] = starts[after] || next == "}" || closingWord;
  }
  return starts;
}

/// White space that was there stays as one space, except next to brackets and before punctuation.
bool keepsSpace(const Tree& tree, uint32_t left, uint32_t right) {
  if (tree.gapBefore(right).empty()) return false;
  const bool hugs = tree.tokens[left].role == Role::Open || tree.tokens[right].role == Role::Close ||
                    tree.textOf(right) == ";" || tree.textOf(right) == ",";
  return !hugs || tree.language->fuses(tree.tokens[left].type, tree.textOf(left), tree.textOf(right));
}

/// `starts` adds line breaks, and with `keepsLines` the old ones stay too.
std::string layOut(const Tree& tree, const std::vector<bool>& starts, bool keepsLines) {
  const bool indented = tree.language->hints().indented;
  std::string text;
  size_t depth = 0;
  bool lineEnded = false;
  bool inDirective = false;
  uint32_t previous = 0;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    const Role role = tree.tokens[i].role;
    const bool block =
        isVirtual(role) || (!indented && !inDirective && (tree.textOf(i) == "{" || tree.textOf(i) == "}"));
    depth -= block && closes(role) && depth > 0;
    lineEnded = lineEnded || role == Role::LineEnd || role == Role::DirectiveEnd;
    if (!isVirtual(role)) {
      const bool comment = role == Role::Comment;
      const bool stays = keepsLines || comment || tree.tokens[previous].role == Role::Comment;
      const bool directive = role == Role::DirectiveStart;
      const bool breaks = directive || (breaksLine(tree.gapBefore(i)) && stays) ||
                          (!comment && (lineEnded || (starts[i] && !indented && !inDirective)));
      if (!text.empty() && breaks) {
        text.append("\n").append(
            comment || directive ? 0 : 2 * (indented ? depth : std::min(depth, kDeepestIndent)), ' ');
      } else if (!text.empty() && keepsSpace(tree, previous, i)) {
        text += ' ';
      }
      text += tree.textOf(i);
      lineEnded = lineEnded && !breaks;
      previous = i;
    }
    depth += block && opens(role);
    inDirective = role == Role::DirectiveStart || (inDirective && role != Role::DirectiveEnd);
  }
  return text.empty() || !breaksLine(tree.gapBefore(tree.tokens.size())) ? text : text + '\n';
}

std::string withoutBlankLines(const Tree& tree) {
  std::string text;
  for (uint32_t i = 0; i <= tree.tokens.size(); ++i) {
    const std::string_view gap = tree.gapBefore(i);
    text += breaksLine(gap) ? gap.substr(gap.rfind('\n') + (text.empty() ? 1 : 0)) : gap;
    if (i < tree.tokens.size()) text += tree.textOf(i);
  }
  return text;
}

}  // namespace

std::vector<std::string> layoutsOf(const Tree& tree) {
  if (!tree.sections.empty()) return variantsByFile(tree, layoutsOf);
  std::vector<std::string> layouts;
  const Hints& hints = tree.language->hints();
  if (hints.margin == 0) {
    if (!hints.statements.empty()) layouts.push_back(layOut(tree, statementStarts(tree), false));
    layouts.push_back(layOut(tree, std::vector<bool>(tree.tokens.size()), true));
  }
  layouts.push_back(withoutBlankLines(tree));
  // A layout that the text already has leaves nothing for the plainer ones to do.
  layouts.erase(std::find(layouts.begin(), layouts.end(), tree.text), layouts.end());
  return layouts;
}

}  // namespace whittle::inline passes
