#include "parse/open_choices.h"

#include <algorithm>
#include <optional>
#include <set>

#include "base/digest.h"

namespace whittle::inline parse {
namespace {

using Reach = Guess::Reach;
using Questions = std::vector<Question>;

// In the predictor's steps, of some tens of nanoseconds.
constexpr int64_t kBudget = 100'000'000;
constexpr int64_t kStepsPerByte = 10;
constexpr int64_t kStepsPerOpenToken = 2000;
constexpr int64_t kStepsPerReading = 100'000;

constexpr size_t kMostLastingErrors = 3;  // then the text is taken to be at fault
constexpr size_t kMostTokensAsked = 50;
constexpr size_t kMostSuspects = 8;
constexpr size_t kMostQuestionsPerToken = 3;

bool applies(const Guess& guess, const Question& question) {
  if (guess.model.predicate != question.predicate) return false;
  switch (guess.reach) {
    case Reach::SameColumn:
      return guess.model.midLine == question.midLine;
    case Reach::Everywhere:
      return true;
    case Reach::SameNextCharacter:
      return guess.model.nextCharacter == question.nextCharacter;
    case Reach::SamePreviousType:
      return guess.model.previousType == question.previousType;
    case Reach::Here:
      return guess.model.offset == question.offset;
  }
  return false;
}

std::string digestOfTokens(const Lexed& lexed) {
  std::string bytes;
  for (const Token& token : lexed.tokens) {
    for (const uint32_t number : {token.end, uint32_t{token.type}})
      bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
  }
  return digestOf(bytes).hex();
}

class Search {
 public:
  explicit Search(const Reader& reader) : reader_(reader), best_(reader.lex({})) { reader.parse(best_); }

  Tree run() {
    while (lasting_ < std::min(best_.lexed.unparsed.size(), kMostLastingErrors) &&
           !best_.openTokens.empty() && stepsLeft_ > 0) {
      tried_ = {digestOfTokens(best_.lexed)};
      if (!mendError()) ++lasting_;
    }
    return buildTree(std::move(best_.lexed), std::move(best_.events));
  }

 private:
  /// Where the first error stands that is not given up.
  uint32_t progressOf(const Reading& reading) const {
    return lasting_ < reading.lexed.unparsed.size() ? reading.lexed.unparsed[lasting_].at : UINT32_MAX;
  }

  /// The open tokens at the error and before it, the nearest first. Then the one after it, which may have
  /// misled the lookahead.
  std::vector<size_t> tokensNearError() const {
    const auto end =
        std::ranges::upper_bound(best_.openTokens, progressOf(best_), {}, &OpenToken::plainOffset);
    const size_t count = end - best_.openTokens.begin();
    std::vector<size_t> indices;
    for (size_t back = 1; back <= std::min(count, kMostTokensAsked); ++back) indices.push_back(count - back);
    if (end != best_.openTokens.end()) indices.insert(indices.begin() + (count > 0 ? 1 : 0), count);
    return indices;
  }

  /// The sets of answers to turn round: each of a token's last few, and then all of them.
  std::vector<Questions> suspects() const {
    std::vector<Questions> suspects;
    for (const size_t index : tokensNearError()) {
      const Questions asked = reader_.questionsAt(best_.openTokens[index], guesses_);
      for (size_t back = 1; back <= std::min(asked.size(), kMostQuestionsPerToken); ++back)
        suspects.push_back({asked[asked.size() - back]});
      Questions distinct;
      for (const Question& question : asked) {
        if (std::ranges::count(distinct, question.predicate, &Question::predicate) == 0)
          distinct.push_back(question);
      }
      if (distinct.size() > 1) suspects.push_back(std::move(distinct));
      if (suspects.size() >= kMostSuspects) break;
    }
    return suspects;
  }

  /// Nothing if the tokens are those of an earlier try.
  std::optional<Reading> readWith(const std::vector<Guess>& guesses) {
    Reading reading = reader_.lex(guesses);
    stepsLeft_ -= kStepsPerReading + kStepsPerByte * std::ssize(reading.lexed.text) +
                  kStepsPerOpenToken * std::ssize(reading.openTokens);
    if (!tried_.insert(digestOfTokens(reading.lexed)).second) return std::nullopt;
    stepsLeft_ -= reader_.parse(reading);
    return reading;
  }

  bool mendError() {
    const std::vector<Guess> settled = guesses_;
    for (const Questions& questions : suspects()) {
      for (const Reach reach : {Reach::SameColumn, Reach::Everywhere, Reach::SameNextCharacter,
                                Reach::SamePreviousType, Reach::Here}) {
        if (stepsLeft_ <= 0 || progressOf(best_) == UINT32_MAX) break;
        // A slash that is read wrongly seldom gives an error, so a wider guess would go unchecked.
        if (questions[0].predicate == kRegexPredicate && reach != Reach::Here) continue;
        std::vector<Guess> guesses = settled;
        for (Question question : questions) {
          question.answer = !question.answer;
          guesses.push_back({.model = question, .reach = reach});
        }
        std::optional<Reading> reading = readWith(guesses);
        if (!reading || progressOf(*reading) <= progressOf(best_)) continue;
        best_ = std::move(*reading);
        guesses_ = std::move(guesses);
      }
      if (guesses_.size() > settled.size()) return true;
    }
    return false;
  }

  const Reader& reader_;
  Reading best_;
  std::vector<Guess> guesses_;
  std::set<std::string> tried_;
  size_t lasting_ = 0;  // the first errors, which no guess mends
  int64_t stepsLeft_ = kBudget;
};

}  // namespace

bool answerTo(const Question& question, const std::vector<Guess>& guesses) {
  const auto last = std::find_if(guesses.rbegin(), guesses.rend(),
                                 [&](const Guess& guess) { return applies(guess, question); });
  return last == guesses.rend() ? question.answer : last->model.answer;
}

Tree settleOpenChoices(const Reader& reader) { return Search(reader).run(); }

}  // namespace whittle::inline parse
