#include "tree/word_blocks.h"

#include <algorithm>

#include "base/words.h"
#include "tree/outdents.h"

namespace whittle::inline tree {
namespace {

struct WordPair {
  std::string_view closer;
  std::string_view openers;  // each between spaces
};

// Closers such as `end if`, `endif` and `</p>` name their opener, and need no entry.
constexpr WordPair kWordPairs[] = {
    {"end",
     " begin block case class def do for function if let loop macro module program record struct subroutine"
     " switch try unless until while "},
    {"fi", " if "},
    {"esac", " case "},
    {"done", " for while until select "},
    {"od", " do for while "},
    {"next", " for "},
    {"wend", " while "},
    {"loop", " do "},
    {"until", " repeat "},
    {"qed", " proof "},
};

/// The words of a line that can open or close a block, in lower case.
struct KeyWords {
  std::vector<std::string> first;
  std::string last;
  bool isEndTag = false;

  bool has(std::string_view word) const {
    return last == word || std::ranges::find(first, word) != first.end();
  }
};

class BlockFinder {
 public:
  BlockFinder(const Lexed& lexed, const std::vector<TokenRange>& lines) : lexed_(lexed), lines_(lines) {}

  std::vector<size_t> find() {
    std::vector<size_t> closers(lines_.size(), kNoCloser);
    for (size_t line = 0; line < lines_.size(); ++line) {
      const std::string openers = openersClosedBy(keyWordsOf(line));
      const size_t place = openers.empty() ? kNoCloser : findHead(openers, widthOf(line));
      if (place == kNoCloser) {
        unclosed_.push_back(line);
      } else {
        closers[unclosed_[place]] = line;
        unclosed_.resize(place);
      }
    }
    return closers;
  }

 private:
  size_t widthOf(size_t line) const { return indentationOf(lexed_.gapBefore(lines_[line].first)).size(); }

  KeyWords keyWordsOf(size_t line) const {
    constexpr size_t kMostWords = 4;
    constexpr uint32_t kMostTokens = 12;
    const auto [first, last] = lines_[line];
    KeyWords words{.isEndTag = std::string_view(lexed_.text).substr(lexed_.tokens[first].begin, 2) == "</"};
    for (uint32_t i = first; i < std::min(last, first + kMostTokens) && words.first.size() < kMostWords;
         ++i) {
      if (lexed_.tokens[i].role == Role::Name) words.first.push_back(lowerCase(lexed_.textOf(i)));
    }
    if (lexed_.tokens[last - 1].role == Role::Name) words.last = lowerCase(lexed_.textOf(last - 1));
    return words;
  }

  /// Each between spaces. Empty if the line closes nothing.
  static std::string openersClosedBy(const KeyWords& words) {
    if (words.first.empty()) return {};
    const std::string& word = words.first[0];
    if (words.isEndTag) return " " + word + " ";
    if (word == "end" && words.first.size() > 1) return " " + words.first[1] + " ";
    const auto* pair = std::ranges::find(kWordPairs, word, &WordPair::closer);
    if (pair != std::end(kWordPairs)) return std::string(pair->openers);
    if (word == "endif") return " if ifdef ifndef ifeq ifneq ";
    return word.starts_with("end") ? " " + word.substr(word[3] == '_' ? 4 : 3) + " " : "";
  }

  /// The place in `unclosed_` of the nearest line that one of the words opens.
  size_t findHead(const std::string& openers, size_t width) {
    size_t fallback = kNoCloser;
    for (size_t place = unclosed_.size(); place-- > 0 && stepsLeft_ > 0; --stepsLeft_) {
      const size_t line = unclosed_[place];
      if (widthOf(line) > width) continue;
      const KeyWords words = keyWordsOf(line);
      const auto opens = [&](const std::string& word) {
        return openers.find(" " + word + " ") != std::string::npos;
      };
      const bool isWholeBlock = words.last == "fi" || words.last == "done" || words.last == "end";
      const bool isBranch = !words.first.empty() && words.first[0].starts_with("els");
      if (!isWholeBlock && !isBranch && (std::ranges::any_of(words.first, opens) || opens(words.last))) {
        // Where `then` starts a block, an `if` without it governs one statement.
        if (!words.has("if") || words.has("then") || isHeadOfLines(line)) return place;
        if (fallback == kNoCloser) fallback = place;
      }
      if (widthOf(line) < width) break;
    }
    return fallback;
  }

  bool isHeadOfLines(size_t line) const {
    const uint32_t last = lines_[line].last - 1;
    return widthOf(line + 1) > widthOf(line) || lexed_.textOf(lines_[line + 1].first) == "then" ||
           lexed_.tokens[last].role == Role::Close || lexed_.tokens[lines_[line].first].role != Role::Name;
  }

  static constexpr size_t kStepsPerLine = 8;  // so that closers without an opener cost linear time

  const Lexed& lexed_;
  const std::vector<TokenRange>& lines_;
  std::vector<size_t> unclosed_;  // the lines that are in no block yet
  size_t stepsLeft_ = kStepsPerLine * lines_.size();
};

}  // namespace

std::vector<size_t> findWordBlocks(const Lexed& lexed, const std::vector<TokenRange>& lines) {
  return BlockFinder(lexed, lines).find();
}

}  // namespace whittle::inline tree
