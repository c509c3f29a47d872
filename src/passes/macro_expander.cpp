#include "passes/macro_expander.h"

#include <algorithm>
#include <span>
#include <utility>

#include "tree/language.h"

namespace whittle::inline passes {
namespace {

constexpr size_t kDeepestExpansion = 64;
constexpr size_t kWorkPerToken = 16;  // for the steps on the way to a result

using Arguments = std::vector<Pieces>;
using PieceSpan = std::span<const Piece>;

/// Reads the arguments in the bracket at `at`, and moves past it.
std::optional<Arguments> readArguments(PieceSpan pieces, size_t& at, size_t most) {
  if (at >= pieces.size() || pieces[at].text != "(") return std::nullopt;
  Arguments arguments(1);
  int depth = 1;
  for (size_t i = at + 1; i < pieces.size(); ++i) {
    depth += static_cast<int>(pieces[i].text == "(") - static_cast<int>(pieces[i].text == ")");
    if (depth == 0) {
      at = i + 1;
      return arguments;
    }
    if (depth == 1 && pieces[i].text == "," && arguments.size() < most) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(pieces[i]);
    }
  }
  return std::nullopt;
}

Piece stringOf(const Pieces& argument) {
  Piece string{.text = "\""};
  for (const Piece& piece : argument) {
    if (piece.spaced && &piece != argument.data()) string.text += ' ';
    for (const char c : piece.text)
      string.text.append(c == '"' || (c == '\\' && piece.text.size() > 1) ? 1 : 0, '\\') += c;
  }
  string.text += '"';
  return string;
}

// NOLINTBEGIN(misc-no-recursion): no deeper than kDeepestExpansion
class Expander {
 public:
  Expander(const Tree& tree, const MacroTable& table, const MacroUse& use, size_t mostTokens)
      : tree_(tree),
        words_(tree.language->hints().directives),
        table_(table),
        use_(use),
        work_(mostTokens * kWorkPerToken) {}

  bool failed() const { return failed_; }

  Pieces expand(const Macro& macro, Arguments arguments, Expansion expansion) {
    if (macro.parameters.empty() && arguments.size() == 1 && arguments[0].empty()) arguments.clear();
    if (macro.variadic && arguments.size() + 1 == macro.parameters.size()) arguments.emplace_back();
    failed_ = failed_ || arguments.size() != macro.parameters.size() || depth_ == kDeepestExpansion;
    if (failed_) return {};
    ++depth_;
    Pieces pieces =
        substitute({macro, arguments, expansion}, tree_.piecesOf(macro.body.first, macro.body.last));
    if (expansion == Expansion::Full) {
      active_.push_back(&macro);
      pieces = rescan(pieces);
      active_.pop_back();
    }
    --depth_;
    return pieces;
  }

 private:
  struct Call {
    const Macro& macro;
    const Arguments& arguments;
    Expansion expansion;

    const Pieces* argumentFor(const Piece& piece) const {
      const size_t index = macro.parameterNamed(piece.text);
      return index < arguments.size() ? &arguments[index] : nullptr;
    }
  };

  const Macro* macroOf(const Piece& piece) const {
    const Macro* macro = table_.find(piece.text, use_.range.first);
    return std::ranges::count(active_, macro) > 0 ? nullptr : macro;
  }

  void append(Pieces& to, PieceSpan pieces, bool spaced) {
    failed_ = failed_ || pieces.size() >= work_;
    if (failed_) return;
    work_ -= pieces.size() + 1;
    to.insert(to.end(), pieces.begin(), pieces.end());
    if (!pieces.empty()) to[to.size() - pieces.size()].spaced = spaced;
  }

  Pieces rescan(PieceSpan pieces) {
    Pieces result;
    for (size_t next = 0; next < pieces.size() && !failed_;) {
      Piece name = pieces[next++];
      const Macro* macro = macroOf(name);
      result.push_back(name);
      // An expansion may end in the name of a macro whose arguments follow it.
      while (macro) {
        const size_t most = macro->variadic ? macro->parameters.size() : SIZE_MAX;
        auto arguments = macro->takesArguments ? readArguments(pieces, next, most) : Arguments();
        if (!arguments) break;
        result.pop_back();
        const Pieces expanded = expand(*macro, std::move(*arguments), Expansion::Full);
        append(result, expanded, name.spaced);
        const Macro* last = expanded.empty() || failed_ ? nullptr : macroOf(name = result.back());
        macro = last && last->takesArguments && last != macro ? last : nullptr;
      }
    }
    return result;
  }

  /// The pieces for the operand at `next`, which it moves past.
  Pieces operand(const Call& call, PieceSpan body, size_t& next, bool pasted) {
    const Piece& piece = body[next++];
    const Pieces* quoted =
        piece.text == words_.stringize && next < body.size() ? call.argumentFor(body[next]) : nullptr;
    if (quoted) {
      ++next;
      // In another macro's body a name is likely its parameter, which is not known yet.
      if (use_.inBody && quoted->size() == 1 && quoted->front().role == Role::Name)
        return {piece, quoted->front()};
      return {stringOf(*quoted)};
    }
    if (call.macro.variadic && piece.text == words_.ifVariadic) {
      const std::optional<Arguments> optional = readArguments(body, next, 1);
      return optional && !call.arguments.back().empty() ? nested(call, optional->front()) : Pieces();
    }
    const Pieces* argument = call.argumentFor(piece);
    if (!argument) return {piece};
    pasted = pasted || (next < body.size() && body[next].text == words_.paste);
    return pasted || call.expansion == Expansion::OneStep ? *argument : rescan(*argument);
  }

  Pieces nested(const Call& call, PieceSpan body) {
    failed_ = failed_ || depth_ == kDeepestExpansion;
    if (failed_) return {};
    ++depth_;
    Pieces pieces = substitute(call, body);
    --depth_;
    return pieces;
  }

  void paste(Piece& left, const Piece& right) const {
    left.text += right.text;
    if (tree_.language->isToken(left.type, left.text)) return;
    const bool likeRight = tree_.language->isToken(right.type, left.text);
    left.type = likeRight ? right.type : kNoSymbol;
    left.role = likeRight ? right.role : Role::Plain;
  }

  Pieces substitute(const Call& call, PieceSpan body) {
    Pieces result;
    size_t operandStart = 0;  // of the last one; an empty operand takes no part in a paste
    for (size_t next = 0; next < body.size() && !failed_;) {
      const Piece& first = body[next];
      const bool pasted = first.text == words_.paste && next + 1 < body.size();
      if (!pasted) operandStart = result.size();
      next += pasted ? 1 : 0;
      const bool rest = call.macro.variadic && body[next].text == call.macro.standIns.back();
      const Pieces pieces = operand(call, body, next, pasted);
      const bool joins = pasted && result.size() > operandStart;
      if (joins && rest && result.back().text == ",") {  // GNU: the comma goes if nothing follows
        if (pieces.empty()) result.pop_back();
        append(result, pieces, true);
      } else if (joins && !pieces.empty() && use_.inBody) {
        append(result, {&first, 1}, false);
        append(result, pieces, false);
      } else if (joins && !pieces.empty()) {
        paste(result.back(), pieces.front());
        append(result, PieceSpan(pieces).subspan(1), pieces.size() > 1 && pieces[1].spaced);
      } else {
        append(result, pieces, first.spaced);
      }
    }
    return result;
  }

  const Tree& tree_;
  const DirectiveWords& words_;
  const MacroTable& table_;
  const MacroUse& use_;
  std::vector<const Macro*> active_;  // not expanded again in their own expansion
  size_t work_;
  size_t depth_ = 0;
  bool failed_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::optional<Pieces> expand(const Tree& tree, const MacroTable& table, const Macro& macro,
                             const MacroUse& use, Expansion expansion, size_t mostTokens) {
  Arguments arguments;
  for (const TokenRange& argument : use.arguments)
    arguments.push_back(tree.piecesOf(argument.first, argument.last));
  Expander expander(tree, table, use, mostTokens);
  Pieces pieces = expander.expand(macro, std::move(arguments), expansion);
  if (expander.failed() || pieces.size() > mostTokens) return std::nullopt;
  if (!pieces.empty()) pieces[0].spaced = false;
  return pieces;
}

}  // namespace whittle::inline passes
