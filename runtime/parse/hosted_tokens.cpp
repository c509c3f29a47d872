#include "parse/hosted_tokens.h"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "base/digest.h"
#include "base/utf8.h"
#include "parse/lexer.h"

namespace whittle::inline parse {
namespace {

class Placer {
 public:
  Placer(std::string_view text, const HostedParse& parse, const IndentationHook& indentation)
      : text_(text),
        parse_(parse),
        indentation_(indentation),
        nextExact_(parse.tokens.size() + 1, text.size()) {
    for (size_t i = parse.tokens.size(); i-- > 0;) {
      const HostedParse::Token& token = parse.tokens[i];
      nextExact_[i] = token.exact && !marksLayout(token) ? token.begin : nextExact_[i + 1];
    }
  }

  HostedTokens place() {
    std::vector<uint32_t> positions;
    for (size_t i = 0; i < parse_.tokens.size(); ++i) {
      const HostedParse::Token& token = parse_.tokens[i];
      const auto type = static_cast<uint16_t>(token.type);
      const uint32_t begin = std::max(token.begin, covered_);
      const uint32_t end = token.exact ? token.end : std::min(token.end, nextExact_[i + 1]);
      const bool hasText = begin < end && !marksLayout(token);
      if (hasText) fillGap(begin);
      positions.push_back(visible_);
      if (hasText && token.hidden) {
        addComment(text_, {.begin = begin, .end = end, .type = type}, placed_.tokens);
      } else if (hasText) {
        addVisible({.begin = begin, .end = end, .type = type});
      } else if (!token.hidden) {
        addMadeUp(token);
      }
      if (hasText) covered_ = end;
    }
    fillGap(text_.size());
    positions.push_back(visible_);
    for (const HostedParse::Decision& decision : parse_.decisions) {
      placed_.decisions.push_back(
          {.position = positions[std::min<size_t>(decision.token, positions.size() - 1)],
           .number = decision.number,
           .alternative = decision.alternative});
    }
    return std::move(placed_);
  }

 private:
  bool marksLayout(const HostedParse::Token& token) const {
    return indentation_.newline != 0 &&
           (token.type == indentation_.newline || token.type == indentation_.indent ||
            token.type == indentation_.dedent);
  }

  void addVisible(const Token& token) {
    placed_.tokens.push_back(token);
    afterVisible_ = placed_.tokens.size();
    ++visible_;
  }

  /// Directly after the last token that the parser saw, as a hook would put it.
  void addMadeUp(const HostedParse::Token& made) {
    std::vector<Token>& tokens = placed_.tokens;
    const uint32_t at = afterVisible_ == 0 ? 0 : tokens[afterVisible_ - 1].end;
    Token token{.begin = at, .end = at, .type = static_cast<uint16_t>(made.type)};
    // Of the roles without weight, this one changes the printed text least, unless lines are indented anew.
    if (indentation_.newline == 0) token.role = Role::LineEnd;
    tokens.insert(tokens.begin() + static_cast<ptrdiff_t>(afterVisible_++), token);
    ++visible_;
  }

  /// The lexer has skipped or refused the text up to `end`.
  void fillGap(uint32_t end) {
    for (; refused_ < parse_.refused.size() && parse_.refused[refused_].first < end; ++refused_) {
      Token stray{.begin = std::max(parse_.refused[refused_].first, covered_),
                  .end = std::min(parse_.refused[refused_].second, end)};
      while (stray.begin < stray.end && isBlank(text_[stray.end - 1])) --stray.end;
      if (stray.begin >= stray.end) continue;
      addComment(text_, {.begin = covered_, .end = stray.begin}, placed_.tokens);
      addVisible(stray);
      covered_ = stray.end;
    }
    addComment(text_, {.begin = covered_, .end = end}, placed_.tokens);
  }

  std::string_view text_;
  const HostedParse& parse_;
  const IndentationHook& indentation_;
  std::vector<uint32_t> nextExact_;  // from each token on, where the first exact one begins
  HostedTokens placed_;
  uint32_t covered_ = 0;
  uint32_t visible_ = 0;
  size_t afterVisible_ = 0;
  size_t refused_ = 0;
};

/// The tokens that a parser sees, by their spelling, the last first.
struct Spellings {
  static constexpr size_t kRun = 3;  // so many equal tokens in a row are taken to be the same place

  void add(size_t index, std::string_view text) {
    indices.push_back(index);
    hashes.push_back(digestOf(text).low);
  }
  uint64_t runAt(size_t at) const {
    uint64_t key = 0;
    for (size_t i = at; i < std::min(at + kRun, hashes.size()); ++i) key = mix(key, hashes[i]);
    return key;
  }

  std::vector<size_t> indices;
  std::vector<uint64_t> hashes;
};

}  // namespace

HostedTokens placeTokens(std::string_view text, const HostedParse& parse,
                         const IndentationHook& indentation) {
  return Placer(text, parse, indentation).place();
}

// From the end, since what a preprocessor includes mostly comes first.
bool alignWithText(std::string_view text, const std::vector<Token>& plain, HostedParse& parse) {
  Spellings ours;
  for (size_t i = plain.size(); i-- > 0;) {
    if (plain[i].role != Role::Comment)
      ours.add(i, text.substr(plain[i].begin, plain[i].end - plain[i].begin));
  }
  Spellings theirs;
  for (size_t i = parse.tokens.size(); i-- > 0;) {
    HostedParse::Token& token = parse.tokens[i];
    if (!token.hidden && token.exact)
      theirs.add(i, std::string_view(parse.rewritten).substr(token.begin, token.end - token.begin));
    token = {.type = token.type, .hidden = token.hidden};
  }
  parse.refused.clear();
  std::unordered_map<uint64_t, std::vector<size_t>> runs;
  for (size_t at = 0; at < theirs.hashes.size(); ++at) runs[theirs.runAt(at)].push_back(at);

  constexpr size_t kMostSkipped = 200;
  size_t matched = 0;
  for (size_t our = 0, their = 0; our < ours.hashes.size() && their < theirs.hashes.size();) {
    if (ours.hashes[our] == theirs.hashes[their]) {
      const Token& place = plain[ours.indices[our++]];
      HostedParse::Token& token = parse.tokens[theirs.indices[their++]];
      token = {.type = token.type, .begin = place.begin, .end = place.end, .exact = true};
      ++matched;
      continue;
    }
    // Goes on at the nearest run that both have.
    size_t least = SIZE_MAX;
    std::pair next(our + kMostSkipped, their);
    for (size_t skipped = 0; skipped < std::min({least, kMostSkipped, ours.hashes.size() - our}); ++skipped) {
      const std::vector<size_t>& places = runs[ours.runAt(our + skipped)];
      const auto found = std::ranges::lower_bound(places, their);
      if (found == places.end() || skipped + *found - their >= least) continue;
      least = skipped + *found - their;
      next = {our + skipped, *found};
    }
    std::tie(our, their) = next;
  }
  return 2 * matched >= ours.hashes.size();
}

}  // namespace whittle::inline parse
