#include <algorithm>
#include <variant>

#include "base/utf8.h"
#include "tree/builder.h"
#include "tree/outdents.h"
#include "tree/word_blocks.h"

namespace whittle::inline tree {
namespace {

using Kind = ParseEvent::Kind;

/// What divides two neighbours, the strongest first. A stretch is a list of what its strongest divides.
enum class Divide : uint8_t {
  Line,
  Clause,  // a semicolon, or a comma that no word has in it
  Word,
  Value,  // the space in `-I include`
  Cell,   // a comma within a word
  Token,
  Nothing,
};

/// A bracket holds a list of lines, and a line may head a block of lines. Nesting has no limit, so the work
/// that is left lies on a stack.
class Nester {
 public:
  Nester(const Lexed& lexed, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
         ParseEvents& events, Nesting nesting)
      : lexed_(lexed),
        partners_(partners),
        first_(first),
        last_(last),
        events_(events),
        isPlainText_(nesting == Nesting::PlainText) {}

  void nest() {
    std::vector<Task> tasks{Lines{{first_, last_}}};
    while (!tasks.empty()) {
      const Task task = tasks.back();
      tasks.pop_back();
      std::visit([this](const auto& each) { expand(each); }, task);
      tasks.insert(tasks.end(), next_.rbegin(), next_.rend());
      next_.clear();
    }
  }

 private:
  struct Lines : TokenRange {};
  struct Stretch : TokenRange {};
  using Task = std::variant<ParseEvent, Lines, Stretch>;

  /// An open block. Either a closing word ends it, or a line that is indented no further than its head.
  struct Block {
    size_t closer = kNoCloser;
    size_t width = 0;
  };

  void open(Kind kind) { next_.emplace_back(ParseEvent(kLoose, kind)); }
  void close() { next_.emplace_back(ParseEvent(0, Kind::Close)); }

  void expand(const ParseEvent& event) { events_.push_back(event); }

  void expand(const Lines& range) {
    const std::vector<TokenRange> lines = split(range, Divide::Line);
    open(Kind::Star);
    if (isPlainText_ && lines.size() > 1) {
      addBlocks(lines);
    } else {
      for (const TokenRange& line : lines) next_.emplace_back(Stretch{line});
    }
    close();
  }

  void expand(const Stretch& stretch) {
    Divide strongest = Divide::Nothing;
    for (uint32_t at = stretch.first, next = after(at); next < stretch.last; next = after(at = next))
      strongest = std::min(strongest, divideAt(at, next));
    open(Kind::Group);
    if (strongest == Divide::Nothing) {
      next_.emplace_back(ParseEvent(stretch.first, Kind::Token));
      if (isPaired(stretch.first)) {
        next_.emplace_back(Lines{{stretch.first + 1, partners_[stretch.first]}});
        next_.emplace_back(ParseEvent(partners_[stretch.first], Kind::Token));
      }
    } else {
      open(Kind::Star);
      for (const TokenRange& part : split(stretch, strongest)) next_.emplace_back(Stretch{part});
      close();
    }
    close();
  }

  void addBlocks(const std::vector<TokenRange>& lines) {
    const std::vector<size_t> closers = findWordBlocks(lexed_, lines);
    std::vector<Block> blocks;
    std::vector<size_t> awaited;  // the closers of those blocks that have one
    const auto closeIndented = [&](size_t width) {
      for (; !blocks.empty() && blocks.back().closer == kNoCloser && width <= blocks.back().width;
           blocks.pop_back()) {
        close();
        close();
      }
    };
    for (size_t i = 0; i < lines.size(); ++i) {
      const bool closes = !awaited.empty() && awaited.back() == i;
      closeIndented(closes ? 0 : widthOf(lines[i]));
      const bool heads =
          !closes && (closers[i] != kNoCloser || (i + 1 < lines.size() && startsLine(lines[i].first) &&
                                                  widthOf(lines[i + 1]) > widthOf(lines[i])));
      if (closes) close();
      if (heads) open(Kind::Group);
      next_.emplace_back(Stretch{lines[i]});
      if (closes) {
        close();
        blocks.pop_back();
        awaited.pop_back();
      } else if (heads) {
        open(Kind::Star);
        blocks.push_back({.closer = closers[i], .width = widthOf(lines[i])});
        if (closers[i] != kNoCloser) awaited.push_back(closers[i]);
      }
    }
    closeIndented(0);
  }

  std::vector<TokenRange> split(const TokenRange& range, Divide divide) const {
    std::vector<TokenRange> parts;
    uint32_t start = skipComments(range.first);
    for (uint32_t at = start; at < range.last;) {
      const uint32_t next = after(at);
      if (next >= range.last || divideAt(at, next) <= divide) {
        parts.push_back({start, endOf(at)});
        start = next;
      }
      at = next;
    }
    return parts;
  }

  /// Between two neighbours, each a token or a pair of brackets.
  Divide divideAt(uint32_t left, uint32_t right) const {
    const uint32_t end = endOf(left) - 1;
    const std::string_view mark = lexed_.textOf(end);
    if (isVirtual(lexed_.tokens[right].role)) return Divide::Token;
    if (isVirtual(lexed_.tokens[end].role)) return Divide::Line;
    for (uint32_t token = end + 1; token <= right; ++token) {
      if (startsLine(token)) return Divide::Line;
    }
    // In code, line breaks mean less than punctuation, and spaces mean nothing.
    if (!isPlainText_) return mark == ";" || mark == "," ? Divide::Line : Divide::Token;
    const bool spaced = !lexed_.gapBefore(right).empty();
    if (mark == ";" || (mark == "," && spaced)) return Divide::Clause;
    if (spaced) return endsOption(end) && lexed_.textOf(right) != "-" ? Divide::Value : Divide::Word;
    return mark == "," ? Divide::Cell : Divide::Token;
  }

  /// Whether the token ends a word such as `-o` or `--max-depth`.
  bool endsOption(uint32_t token) const {
    const std::string_view before = std::string_view(lexed_.text).substr(0, lexed_.tokens[token].end);
    const auto start = std::find_if_not(before.rbegin(), before.rend(),
                                        [](char c) { return isWordCharacter(c) || c == '-'; });
    return isWordCharacter(before.back()) && *start.base() == '-' &&
           (start == before.rend() || isBlank(*start));
  }

  bool isPaired(uint32_t token) const { return partners_[token] > token && partners_[token] < last_; }
  uint32_t endOf(uint32_t token) const { return (isPaired(token) ? partners_[token] : token) + 1; }
  uint32_t after(uint32_t token) const { return skipComments(endOf(token)); }
  uint32_t skipComments(uint32_t token) const {
    while (token < last_ && lexed_.tokens[token].role == Role::Comment) ++token;
    return token;
  }
  bool startsLine(uint32_t token) const { return token == 0 || breaksLine(lexed_.gapBefore(token)); }
  size_t widthOf(const TokenRange& line) const { return indentationOf(lexed_.gapBefore(line.first)).size(); }

  const Lexed& lexed_;
  const std::vector<uint32_t>& partners_;
  uint32_t first_;
  uint32_t last_;
  ParseEvents& events_;
  bool isPlainText_;
  std::vector<Task> next_;  // what the current task has become, in order
};

}  // namespace

void nestByBrackets(const Lexed& lexed, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
                    ParseEvents& events, Nesting nesting) {
  Nester(lexed, partners, first, last, events, nesting).nest();
}

}  // namespace whittle::inline tree
