#include "tree/printer.h"

#include <algorithm>
#include <span>
#include <utility>

#include "tree/outdents.h"
#include "tree/sections.h"

namespace whittle::inline tree {
namespace {

/// What is left of the white space on the two sides of a deletion.
std::string_view joinGaps(char left, std::string_view before, std::string_view after, char right) {
  if (breaksLine(before) && breaksLine(after)) {
    const auto lines = [](std::string_view gap) { return std::count(gap.begin(), gap.end(), '\n'); };
    return lines(before) < lines(after) ? after.substr(after.rfind('\n')) : after;
  }
  if (breaksLine(before) != breaksLine(after)) return breaksLine(before) ? before : after;
  const auto among = [](char c, std::string_view marks) { return marks.find(c) != std::string_view::npos; };
  if (before.empty() && !among(left, "([{<.&*!~-")) return after;
  const bool opensOperand = among(right, "([{") && among(left, "=+-*/%<>&|^,?:");
  if (after.empty() && (opensOperand || !among(right, "()[]{};,.:>/\n"))) return before;
  return before.size() < after.size() ? before : after;
}

/// Where the tokens of a printed text go, if they are wanted.
struct TokenSink {
  Tokens* tokens = nullptr;
  uint32_t shift = 0;  // of their offsets, modulo 2^32

  void add(Token token) const {
    token.begin += shift;
    token.end += shift;
    if (tokens) tokens->add(token);
  }
};

/// Prints one file, which is tokens [first, last) of the tree.
class Printer {
 public:
  Printer(const Tree& tree, uint32_t first, uint32_t last, const Hints& hints, TokenSink sink)
      : tree_(tree),
        first_(first),
        last_(last),
        sink_(sink),
        indented_(hints.indented),
        outdentsBlocks_(hints.outdentsBlocks),
        margin_("\n" + std::string(hints.margin, ' ')) {
    if (first < last) text_.reserve(tree.tokens[last - 1].end - tree.tokens[first].begin + 1);
  }

  std::string print(std::span<const Cut> cuts) {
    gap_ = tree_.gapBefore(first_);
    uint32_t next = first_;
    for (const Cut& cut : cuts) {
      copy(next, cut.first);
      next = cut.last;
      if (cut.pieces) {
        insert(cut);
        gap_ = joinVirtual(tree_.gapBefore(next));
      } else {
        const bool wholeLines = (text_.empty() || breaksLine(gap_)) && breaksLine(tree_.gapBefore(next));
        if (wholeLines && outdentsBlocks_) outdents_.noteDeletion(gap_, tree_.gapBefore(next));
        gap_ = text_.empty() ? gap_ : joinGaps(text_.back(), gap_, tree_.gapBefore(next), startOf(next));
        if (margin_.size() > 1 && (text_.empty() || breaksLine(gap_))) keepMargin(tree_.gapBefore(next));
      }
      seam_ = true;
    }
    copy(next, last_);
    if (!text_.empty()) text_ += tree_.gapBefore(last_);
    return std::move(text_);
  }

 private:
  char startOf(uint32_t token) const {
    return token < last_ && !tree_.textOf(token).empty() ? tree_.textOf(token)[0] : '\n';
  }

  /// A token that started a line keeps its column, and another that now does leaves the margin free.
  void keepMargin(std::string_view oldGap) {
    gap_ = breaksLine(oldGap) ? oldGap.substr(oldGap.rfind('\n')) : margin_;
    if (text_.empty()) gap_.remove_prefix(1);
  }

  /// A token without text leaves the gap before it pending.
  std::string_view joinVirtual(std::string_view gap) const {
    // Where lines are not indented anew, the next one keeps its own indentation.
    if (!indented_ && breaksLine(gap_) && breaksLine(gap)) return gap.substr(gap.rfind('\n'));
    return gap.empty() || breaksLine(gap_) ? gap_ : gap;
  }

  void copy(uint32_t first, uint32_t last) {
    for (uint32_t i = first; i < last; ++i) {
      if (indented_ && tree_.tokens[i].role == Role::Indent) indents_.push_back(indentation() + stepOf(i));
      put(tree_.tokens[i], tree_.textOf(i));
      gap_ = joinVirtual(tree_.gapBefore(i + 1));
      if (!indented_ && !seam_ && !lineEnded_ && !outdents_.any() && i + 2 < last)
        i = copyVerbatim(i + 1, last - 1);
    }
  }

  /// Copies tokens [first, last) in one block, and returns the last of them.
  uint32_t copyVerbatim(uint32_t first, uint32_t last) {
    while (last > first && isVirtual(tree_.tokens[last - 1].role)) --last;
    if (last == first) return first - 1;
    const uint32_t from = tree_.tokens[first - 1].end;
    const uint32_t shift = text_.size() - from;
    text_.append(tree_.text, from, tree_.tokens[last - 1].end - from);
    for (uint32_t i = sink_.tokens ? first : last - 1; i < last; ++i) {
      previous_ = tree_.tokens[i];
      previous_.begin += shift;
      previous_.end += shift;
      sink_.add(previous_);
    }
    gap_ = tree_.gapBefore(last);
    return last - 1;
  }

  void insert(const Cut& cut) {
    uint32_t replaced = cut.first;
    for (const Piece& piece : *cut.pieces) {
      const uint32_t origin = tree_.tokens[std::min(replaced++, cut.last - 1)].origin;
      if (piece.spaced && gap_.empty()) gap_ = " ";
      if (piece.role == Role::Indent) indents_.push_back(indentation() + " ");
      seam_ = true;
      put({0, 0, origin, piece.type, piece.role, piece.binds}, piece.text);
    }
  }

  void put(Token token, std::string_view text) {
    if (token.role == Role::LineEnd) lineEnded_ = true;
    if (token.role == Role::DirectiveEnd) lineEnded_ = directiveEnded_ = true;
    if (token.role == Role::Dedent && !indents_.empty()) indents_.pop_back();
    if (token.role == Role::Indent) blockInLine_ = indented_ && !lineEnded_ && !text_.empty();
    if (!isVirtual(token.role)) putGap(token, text);
    if (token.weight() > 0 && std::exchange(blockInLine_, false) && !indents_.empty())
      indents_.back().assign(text_.size() - (text_.rfind('\n') + 1), ' ');
    token.begin = text_.size();
    text_ += text;
    token.end = text_.size();
    if (!isVirtual(token.role)) previous_ = token;
    brackets_ += static_cast<int>(token.role == Role::Open) - static_cast<int>(token.role == Role::Close);
    sink_.add(token);
  }

  bool wouldFuse(std::string_view text) const {
    return seam_ && gap_.empty() && !text_.empty() &&
           tree_.language->fuses(previous_.type, std::string_view(text_).substr(previous_.begin), text);
  }

  void putGap(const Token& token, std::string_view text) {
    const bool comment = token.role == Role::Comment;
    const bool startsLine = !comment && (lineEnded_ || text_.empty());
    if (seam_ && lineEnded_ && !breaksLine(gap_) && !comment && text != "}") gap_ = "\n";
    const bool bordersDirective =
        directiveEnded_ || (token.role == Role::DirectiveStart && seam_ && !text_.empty());
    if (bordersDirective && !breaksLine(gap_) && !comment) gap_ = "\n";
    // The brackets that allowed this line break are gone.
    const bool strayBreak =
        indented_ && brackets_ == 0 && !comment && previous_.role != Role::Comment && breaksLine(gap_);
    if (indented_ && startsLine) {
      text_ += gap_.substr(0, gap_.rfind('\n') + 1);
      text_ += indentation();
    } else if (strayBreak || wouldFuse(text)) {
      text_ += ' ';
    } else {
      text_ += outdents_.any() && breaksLine(gap_) && !text_.empty() ? outdents_.shifted(gap_) : gap_;
    }
    if (!comment || breaksLine(gap_)) lineEnded_ = lineEnded_ && comment && indented_;
    directiveEnded_ = directiveEnded_ && lineEnded_;
    gap_ = {};
    seam_ = false;
  }

  std::string indentation() const { return indents_.empty() ? "" : indents_.back(); }

  /// The indentation of the logical line, or of the block within a line, that starts at or after a token.
  std::string indentationAt(uint32_t token) const {
    while (token < last_ && tree_.tokens[token].weight() == 0) ++token;
    const std::string_view gap = tree_.gapBefore(token);
    if (breaksLine(gap) || token == last_) return std::string(gap.substr(gap.rfind('\n') + 1));
    const uint32_t fileStart = tree_.tokens[first_].begin - tree_.gapBefore(first_).size();
    const std::string_view before =
        std::string_view(tree_.text).substr(fileStart, tree_.tokens[token].begin - fileStart);
    std::string indentation(before.substr(before.rfind('\n') + 1));
    std::ranges::replace_if(
        indentation, [](char c) { return c != '\t'; }, ' ');
    return indentation;
  }

  /// How much further than its header the block of this Indent token was indented.
  std::string stepOf(uint32_t indent) const {
    // An edit that ignored the grammar can leave several before one line. If each took the step, it would
    // double.
    for (uint32_t i = indent + 1; i < last_ && tree_.tokens[i].weight() == 0; ++i) {
      if (tree_.tokens[i].role == Role::Indent) return {};
    }
    uint32_t header = indent;
    while (header > first_ && tree_.tokens[header - 1].weight() == 0) --header;
    while (header > first_ && !isVirtual(tree_.tokens[header - 1].role)) --header;
    const std::string inner = indentationAt(indent);
    const std::string outer = header == indent ? "" : indentationAt(header);
    return inner.size() > outer.size() ? inner.substr(outer.size()) : " ";
  }

  const Tree& tree_;
  uint32_t first_;
  uint32_t last_;
  TokenSink sink_;
  bool indented_;
  bool outdentsBlocks_;
  std::string margin_;  // a line break and the spaces
  std::string text_;
  std::string_view gap_;  // white space that waits for the next token
  Token previous_;
  bool seam_ = false;  // the next token did not follow the previous one in the old text
  bool lineEnded_ = false;
  bool directiveEnded_ = false;
  bool blockInLine_ = false;  // as after a dash in YAML: the next token's column is the block's indentation
  int brackets_ = 0;          // open ones; counted for indented languages only
  std::vector<std::string> indents_;
  Outdents outdents_;
};

/// Each file is printed by itself, and only if something in it is cut.
std::string printSections(const Tree& tree, const std::vector<Cut>& cuts, Tokens* tokens) {
  std::string text;
  auto cut = cuts.begin();
  for (const Section& section : tree.sections) {
    while (cut != cuts.end() && cut->last <= section.marker) ++cut;
    if (cut != cuts.end() && cut->first <= section.marker) continue;
    const uint32_t last = ownEndOf(tree, section);
    std::vector<Cut> own;
    for (auto at = cut; at != cuts.end() && at->first < last; ++at)
      own.push_back({at->first, std::min(at->last, last), at->pieces});

    const uint32_t copiedUntil = own.empty() ? last : section.marker + 1;
    const TokenSink copies{tokens, static_cast<uint32_t>(text.size()) - tree.tokens[section.marker].begin};
    for (uint32_t i = section.marker; tokens && i < copiedUntil; ++i) copies.add(tree.tokens[i]);
    text += tree.textOf(section.marker);
    if (own.empty()) {
      text += textOf(tree, section);
      continue;
    }
    const TokenSink printed{tokens, static_cast<uint32_t>(text.size())};
    text += Printer(tree, section.marker + 1, last, section.entry->language->hints(), printed).print(own);
  }
  return text;
}

}  // namespace

std::string printCuts(const Tree& tree, const std::vector<Cut>& cuts, Tokens* tokens) {
  if (!tree.sections.empty()) return printSections(tree, cuts, tokens);
  if (!cuts.empty())
    return Printer(tree, 0, tree.tokens.size(), tree.language->hints(), {tokens}).print(cuts);
  if (tokens) *tokens = tree.tokens;
  return tree.text;
}

}  // namespace whittle::inline tree
