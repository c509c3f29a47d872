#include "passes/macro_expander.h"

#include <algorithm>
#include <span>
#include <utility>

#include "tree/language.h"

namespace whittle::inline passes {
namespace {

constexpr size_t kDeepestExpansion = 64;
constexpr size_t kWorkPerToken = 16;  // for the steps on the way to a result

/// A piece on its way through the preprocessor.
struct PendingPiece : Piece {
  bool isPainted = false;       // a macro's name that was met in its own expansion, and never expands again
  bool isPlacemarker = false;   // stands for an empty operand of a paste
  const Macro* ends = nullptr;  // it is no piece, but the end of this macro's expansion
};

using PendingPieces = std::vector<PendingPiece>;
using Arguments = std::vector<PendingPieces>;
using PieceSpan = std::span<const PendingPiece>;

PendingPieces pendingOf(const Pieces& pieces) {
  PendingPieces pending;
  for (const Piece& piece : pieces) pending.push_back({piece});
  return pending;
}

/// What the bracket at `at` holds. Moves past it.
PieceSpan readBracket(PieceSpan pieces, size_t& at) {
  if (at >= pieces.size() || pieces[at].text != "(") return {};
  const size_t first = ++at;
  for (int depth = 1; at < pieces.size(); ++at) {
    depth += static_cast<int>(pieces[at].text == "(") - static_cast<int>(pieces[at].text == ")");
    if (depth == 0) return pieces.subspan(first, at++ - first);
  }
  return pieces.subspan(first);
}

PendingPiece stringOf(const PendingPieces& argument) {
  PendingPiece string{{.text = "\""}};
  for (const PendingPiece& piece : argument) {
    if (piece.spaced && !piece.isPlacemarker && string.text.size() > 1) string.text += ' ';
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

  PendingPieces expand(const Macro& macro, Arguments arguments, Expansion expansion) {
    PendingPieces pieces = replacementFor(macro, std::move(arguments), expansion);
    if (expansion != Expansion::Full) return pieces;
    active_.push_back(&macro);
    return rescan(pieces);
  }

 private:
  struct Call {
    const Macro& macro;
    const Arguments& arguments;
    Expansion expansion;
    bool lacksRest = false;  // not even an empty argument was given for the `...`

    const PendingPieces* argumentFor(const Piece& piece) const {
      const size_t index = macro.parameterNamed(piece.text);
      return index < arguments.size() ? &arguments[index] : nullptr;
    }
  };

  /// The body with the arguments put in.
  PendingPieces replacementFor(const Macro& macro, Arguments arguments, Expansion expansion) {
    const bool isBare = arguments.size() == 1 && arguments[0].empty();
    if (isBare && macro.parameters.size() == (macro.variadic ? 1 : 0)) arguments.clear();
    const bool lacksRest = macro.variadic && arguments.size() + 1 == macro.parameters.size();
    if (lacksRest) arguments.emplace_back();
    failed_ = failed_ || arguments.size() != macro.parameters.size();
    PendingPieces pieces = substitute({macro, arguments, expansion, lacksRest},
                                      pendingOf(tree_.piecesOf(macro.body.first, macro.body.last)));
    std::erase_if(pieces, [](const PendingPiece& piece) { return piece.isPlacemarker; });
    return pieces;
  }

  void append(PendingPieces& to, PieceSpan pieces, bool spaced) {
    failed_ = failed_ || pieces.size() >= work_;
    if (failed_) return;
    work_ -= pieces.size() + 1;
    to.insert(to.end(), pieces.begin(), pieces.end());
    if (!pieces.empty()) to[to.size() - pieces.size()].spaced = spaced;
  }

  const Macro* macroOf(const Piece& piece) const { return table_.find(piece.text, use_.range.first); }

  /// `unread` has its next piece last. A macro may expand again once its expansion has been read.
  bool hasMore(PendingPieces& unread) {
    for (; !unread.empty() && unread.back().ends; unread.pop_back()) active_.pop_back();
    return !unread.empty();
  }

  PendingPiece take(PendingPieces& unread) const {
    PendingPiece piece = std::move(unread.back());
    unread.pop_back();
    piece.isPainted = piece.isPainted || std::ranges::count(active_, macroOf(piece)) > 0;
    return piece;
  }

  /// They may begin in an expansion and end after it. Nothing, with nothing taken, if no whole bracket
  /// follows.
  std::optional<Arguments> takeArguments(PendingPieces& unread, const Macro& macro) {
    if (!macro.takesArguments) return Arguments();
    if (!hasMore(unread) || unread.back().text != "(") return std::nullopt;
    int depth = 0;
    const auto closes = [&](const Piece& piece) {
      depth += static_cast<int>(piece.text == "(") - static_cast<int>(piece.text == ")");
      return depth == 0;
    };
    if (std::find_if(unread.rbegin(), unread.rend(), closes) == unread.rend()) return std::nullopt;
    closes(take(unread));
    Arguments arguments(1);
    while (hasMore(unread)) {
      PendingPiece piece = take(unread);
      if (closes(piece)) break;
      if (depth == 1 && piece.text == "," &&
          !(macro.variadic && arguments.size() == macro.parameters.size())) {
        arguments.emplace_back();
      } else {
        arguments.back().push_back(std::move(piece));
      }
    }
    return arguments;
  }

  PendingPieces rescan(PieceSpan pieces) {
    PendingPieces result;
    for (PendingPieces unread(pieces.rbegin(), pieces.rend()); !failed_ && hasMore(unread);) {
      PendingPiece name = take(unread);
      const Macro* macro = name.isPainted ? nullptr : macroOf(name);
      std::optional<Arguments> arguments = macro ? takeArguments(unread, *macro) : std::nullopt;
      if (!arguments) {
        result.push_back(std::move(name));
        continue;
      }
      PendingPieces replacement;
      append(replacement, replacementFor(*macro, std::move(*arguments), Expansion::Full), name.spaced);
      active_.push_back(macro);
      unread.push_back({.ends = macro});
      unread.insert(unread.end(), replacement.rbegin(), replacement.rend());
    }
    return result;
  }

  bool isOptional(const Call& call, const Piece& piece) const {
    return call.macro.variadic && piece.text == words_.ifVariadic;
  }

  /// For the bracket of a `__VA_OPT__`. What counts is whether the arguments expand to anything.
  PendingPieces optionalPart(const Call& call, PieceSpan body, size_t& next) {
    const PieceSpan content = readBracket(body, next);
    PendingPieces pieces =
        rescan(call.arguments.back()).empty() ? PendingPieces() : substitute(call, content);
    if (pieces.empty()) pieces.push_back({.isPlacemarker = true});
    return pieces;
  }

  /// The pieces for the operand at `next`, which it moves past.
  PendingPieces operand(const Call& call, PieceSpan body, size_t& next, bool pasted) {
    const PendingPiece& piece = body[next++];
    if (call.macro.takesArguments && piece.text == words_.stringize && next < body.size()) {
      if (isOptional(call, body[next])) return {stringOf(optionalPart(call, body, ++next))};
      if (const PendingPieces* quoted = call.argumentFor(body[next])) {
        ++next;
        // In another macro's body a name is likely its parameter, which is not known yet.
        if (use_.inBody && quoted->size() == 1 && quoted->front().role == Role::Name)
          return {piece, quoted->front()};
        return {stringOf(*quoted)};
      }
    }
    if (isOptional(call, piece)) return optionalPart(call, body, next);
    const PendingPieces* argument = call.argumentFor(piece);
    if (!argument) return {piece};
    pasted = pasted || (next < body.size() && body[next].text == words_.paste);
    PendingPieces pieces = pasted || call.expansion == Expansion::OneStep ? *argument : rescan(*argument);
    if (pieces.empty()) pieces.push_back({.isPlacemarker = true});
    return pieces;
  }

  void paste(PendingPiece& left, const PendingPiece& right) const {
    if (right.isPlacemarker) return;
    if (left.isPlacemarker) {
      const bool spaced = left.spaced;
      left = right;
      left.spaced = spaced;
      return;
    }
    left.text += right.text;
    left.isPainted = false;
    if (tree_.language->isToken(left.type, left.text)) return;
    const bool likeRight = tree_.language->isToken(right.type, left.text);
    left.type = likeRight ? right.type : kNoSymbol;
    left.role = likeRight ? right.role : Role::Plain;
  }

  PendingPieces substitute(const Call& call, PieceSpan body) {
    failed_ = failed_ || depth_ == kDeepestExpansion;
    ++depth_;
    PendingPieces result;
    for (size_t next = 0; next < body.size() && !failed_;) {
      const PendingPiece& first = body[next];
      const bool pasted = first.text == words_.paste && next + 1 < body.size() && !result.empty();
      next += pasted ? 1 : 0;
      const bool rest = call.macro.variadic && body[next].text == call.macro.standIns.back();
      const PendingPieces pieces = operand(call, body, next, pasted);
      if (!pasted) {
        append(result, pieces, first.spaced);
      } else if (rest && result.back().text == ",") {  // GNU: the comma goes if no argument follows
        if (call.lacksRest) result.pop_back();
        append(result, pieces, true);
      } else if (use_.inBody && !result.back().isPlacemarker && !pieces.front().isPlacemarker) {
        append(result, {&first, 1}, false);
        append(result, pieces, false);
      } else {
        paste(result.back(), pieces.front());
        append(result, PieceSpan(pieces).subspan(1), pieces.size() > 1 && pieces[1].spaced);
      }
    }
    --depth_;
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
    arguments.push_back(pendingOf(tree.piecesOf(argument.first, argument.last)));
  Expander expander(tree, table, use, mostTokens);
  const PendingPieces expanded = expander.expand(macro, std::move(arguments), expansion);
  if (expander.failed() || expanded.size() > mostTokens) return std::nullopt;
  Pieces pieces(expanded.begin(), expanded.end());
  if (!pieces.empty()) pieces[0].spaced = false;
  return pieces;
}

}  // namespace whittle::inline passes
