#include "triage/bug_change.h"

#include <algorithm>

#include "base/utf8.h"
#include "oracle/output_watch.h"
#include "triage/signature.h"

namespace whittle::inline triage {
namespace {

Signature signatureOfPass(const BugWatch::Pass& pass, const TriageRules& rules) {
  const Run& run = pass.outcome.run;
  // Only the start and the end of a long output are known, and the end may begin within a line.
  std::string output = pass.outcome.output;
  if (output.size() >= OutputWatch::kTailBytes)
    output = pass.outcome.excerpt + output.substr(output.find('\n') + 1);
  InputWords words;
  for (const TestFile& file : pass.files) {
    if (file.bytes) words.fileNames.push_back(file.name.filename().string());
  }
  return signatureOf(
      {.err = output, .status = run.code + (run.ending == Ending::Signalled ? kSignalStatusBase : 0)}, words,
      rules);
}

std::string headlineOf(const Signature& signature) {
  if (signature.clues.empty()) return signature.isSignal() ? signature.describe() : "";
  return signature.clues[0].shown;
}

/// Words, and each other character by itself.
Strings piecesOf(std::string_view text) {
  Strings pieces;
  for (size_t at = 0; at < text.size(); at += pieces.back().size()) {
    const auto isInWord = [](char c) { return isWordCharacter(c) && static_cast<unsigned char>(c) < 0x80; };
    const size_t length = std::find_if_not(text.begin() + at, text.end(), isInWord) - (text.begin() + at);
    pieces.emplace_back(text.substr(at, std::max<size_t>(1, length)));
  }
  return pieces;
}

bool isInFiles(const std::string& word, const TestFiles& files) {
  return isWordCharacter(word[0]) && std::ranges::any_of(files, [&](const TestFile& file) {
           return file.bytes && mentions(*file.bytes, word);
         });
}

/// Whether two messages differ only in names that the files have. The first word is the kind of failure.
bool differInNamesOnly(const std::string& before, const TestFiles& input, const std::string& after,
                       const TestFiles& result) {
  const Strings old = piecesOf(before);
  const Strings now = piecesOf(after);
  return old.size() == now.size() && (old.empty() || old[0] == now[0]) &&
         std::ranges::equal(old, now, [&](const std::string& a, const std::string& b) {
           return a == b || (isInFiles(a, input) && (isInFiles(b, result) || b == "*"));
         });
}

std::string flagFor(const Clue& clue) {
  return clue.isLiteral ? "--expect " + shellQuoted(clue.shown)
                        : "--expect-regex " + shellQuoted(clue.pattern);
}

}  // namespace

void BugWatch::start(uint64_t id, const TestFiles& files, const Terms& terms) {
  Terms watched = terms;
  if (terms.patient) {
    running_[id] = files;
    watched.keepOutput = true;
  }
  oracle_.start(id, files, watched);
}

void BugWatch::cancel(uint64_t id) {
  running_.erase(id);
  oracle_.cancel(id);
}

std::optional<Outcome> BugWatch::wait(std::chrono::milliseconds patience) {
  std::optional<Outcome> outcome = oracle_.wait(patience);
  auto test = outcome ? running_.extract(outcome->id) : decltype(running_)::node_type();
  if (test && outcome && outcome->interesting)
    (first_ ? last_ : first_) = Pass{std::move(test.mapped()), *outcome};
  return outcome;
}

std::string BugWatch::warning(const TriageRules& rules) const {
  if (!first_ || !last_) return "";
  const Signature before = signatureOfPass(*first_, rules);
  const Signature after = signatureOfPass(*last_, rules);
  // What a script that passes says last need be no failure at all.
  const bool isFailure =
      before.rule == nullptr ? before.isSignal() : !before.rule->errorsOnly || before.status != 0;
  if (!isFailure) return "";

  std::string flag;
  if (!differInNamesOnly(headlineOf(before), first_->files, headlineOf(after), last_->files)) {
    flag = before.clues.empty() ? "--expect-signal " + signalName(before.status - kSignalStatusBase)
                                : flagFor(before.clues[0]);
  }
  for (size_t i = 1; flag.empty() && i < before.clues.size(); ++i) {
    const Clue& clue = before.clues[i];
    const auto isKept = [&](const Clue& other) {
      return other.rule == clue.rule &&
             differInNamesOnly(clue.shown, first_->files, other.shown, last_->files);
    };
    const bool isOwnFrame =
        clue.isFrame() && std::ranges::any_of(piecesOf(clue.shown), [&](const std::string& word) {
          return word != "in" && isInFiles(word, first_->files);
        });
    if (!isOwnFrame && std::ranges::none_of(after.clues, isKept)) flag = flagFor(clue);
  }
  if (flag.empty()) return "";
  return "the bug has changed on the way, so the result may show another one.\n  The input:  " +
         before.describe() + "\n  The result: " + after.describe() + "\nTo keep the first, run again with " +
         flag;
}

}  // namespace whittle::inline triage
