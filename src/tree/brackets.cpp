#include <utility>

#include "tree/builder.h"
#include "tree/outdents.h"

namespace whittle::inline tree {
namespace {

using Kind = ParseEvent::Kind;

/// A level is a list of lines. A line is a list of tokens and bracketed levels, and may head a level of
/// lines that are indented further.
class Nester {
 public:
  Nester(const Lexed& lexed, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
         ParseEvents& events)
      : lexed_(lexed), partners_(partners), first_(first), last_(last), events_(events) {}

  void nest(Indentation indentation) {
    openLevel({});
    for (uint32_t i = first_; i < last_; ++i) {
      const Role role = lexed_.tokens[i].role;
      if (isPaired(i) && closes(role)) {
        closeLevel();
        events_.emplace_back(i, Kind::Token);
        close(1);
      } else if (role != Role::Comment) {
        if (indentation == Indentation::Nests && startsLine(i)) levels_.back().head = headAt(i);
        open(Kind::Group);
        events_.emplace_back(i, Kind::Token);
        if (isPaired(i)) {
          openLevel({});
          continue;
        }
        close(1);
      }
      if (endsLine(i)) endLine(i + 1);
    }
    closeLevel();
  }

 private:
  static constexpr size_t kNoHead = SIZE_MAX;

  struct Level {
    size_t under = kNoHead;  // the indentation of the line that heads it, unless a bracket does
    size_t head = kNoHead;   // that of its current line, if a level follows it
  };

  void open(Kind kind) { events_.emplace_back(kLoose, kind); }
  void close(int count) { events_.insert(events_.end(), count, {0, Kind::Close}); }
  void openLine() {
    open(Kind::Group);
    open(Kind::Star);
  }
  void openLevel(const Level& level) {
    levels_.push_back(level);
    open(Kind::Star);
    openLine();
  }
  /// With the indented levels in it.
  void closeLevel() {
    close(2);
    for (; levels_.back().under != kNoHead; levels_.pop_back()) close(2);
    levels_.pop_back();
    close(1);
  }

  bool isPaired(uint32_t token) const { return partners_[token] >= first_ && partners_[token] < last_; }
  bool startsLine(uint32_t token) const { return token == 0 || breaksLine(lexed_.gapBefore(token)); }
  bool endsLevel(uint32_t token) const {
    return token == last_ || (isPaired(token) && partners_[token] < token);
  }
  size_t widthAt(uint32_t token) const { return indentationOf(lexed_.gapBefore(token)).size(); }

  size_t headAt(uint32_t start) const {
    uint32_t next = start;
    do {
      next = (isPaired(next) ? partners_[next] : next) + 1;
    } while (!endsLevel(next) && !startsLine(next));
    return !endsLevel(next) && widthAt(next) > widthAt(start) ? widthAt(start) : kNoHead;
  }

  bool endsLine(uint32_t token) const {
    if (token + 1 < last_ && isVirtual(lexed_.tokens[token + 1].role)) return false;
    const bool separates = lexed_.textOf(token) == ";" || lexed_.textOf(token) == ",";
    return isVirtual(lexed_.tokens[token].role) || (separates && levels_.back().head == kNoHead) ||
           startsLine(token + 1);
  }

  void endLine(uint32_t next) {
    if (const size_t head = std::exchange(levels_.back().head, kNoHead); head != kNoHead) {
      close(1);
      return openLevel({.under = head});
    }
    close(2);
    while (levels_.back().under != kNoHead && startsLine(next) && widthAt(next) <= levels_.back().under) {
      levels_.pop_back();
      close(2);
    }
    openLine();
  }

  const Lexed& lexed_;
  const std::vector<uint32_t>& partners_;
  uint32_t first_;
  uint32_t last_;
  ParseEvents& events_;
  std::vector<Level> levels_;
};

}  // namespace

void nestByBrackets(const Lexed& lexed, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
                    ParseEvents& events, Indentation indentation) {
  Nester(lexed, partners, first, last, events).nest(indentation);
}

}  // namespace whittle::inline tree
