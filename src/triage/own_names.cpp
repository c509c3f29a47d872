#include "triage/own_names.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline triage {
namespace {

constexpr size_t kMostNamesTried = 16;
// A message that quotes so much of the input would keep it all in the result.
constexpr size_t kLongQuotation = 24;

bool isLetterOrDigit(char c) { return isWordCharacter(c) && static_cast<unsigned char>(c) < 0x80; }

/// Strings stay as they are, since the words of a message are no names.
std::string renamedOutsideStrings(std::string_view text, std::string_view name, std::string_view newName) {
  std::string renamed;
  for (size_t at = 0; at < text.size();) {
    size_t end = std::find_if_not(text.begin() + at, text.end(), isLetterOrDigit) - text.begin();
    if (text[at] == '"' || text[at] == '\'' || text[at] == '`') {
      const size_t close = text.find_first_of(std::string{text[at], '\n'}, at + 1);
      if (close != std::string_view::npos && text[close] != '\n') end = close + 1;
    }
    const std::string_view piece = text.substr(at, std::max<size_t>(1, end - at));
    renamed += piece == name ? newName : piece;
    at += piece.size();
  }
  return renamed;
}

Strings candidateNames(const Signature& signature) {
  Strings names;
  for (const Clue& clue : signature.clues) {
    const std::string& text = clue.shown;
    // The first word says what kind of failure it is, even if the input has defined that kind.
    auto at = clue.isFrame() ? text.begin() : std::ranges::find(text, ' ');
    while ((at = std::find_if(at, text.end(), isLetterOrDigit)) != text.end()) {
      const std::string word(at, std::find_if_not(at, text.end(), isLetterOrDigit));
      if (!isDigit(word[0]) && std::ranges::count(names, word) == 0) names.push_back(word);
      at += std::ssize(word);
    }
  }
  return names;
}

Strings longQuotations(const Signature& signature, const Reproducer& reproducer) {
  Strings quotations;
  for (const Clue& clue : signature.clues) {
    const std::string& text = clue.found;
    for (size_t open = 0; (open = text.find_first_of("'\"", open)) != std::string::npos;) {
      const size_t close = std::min(text.find(text[open], open + 1), text.size());
      const std::string quoted = text.substr(open + 1, close - open - 1);
      const auto holdsIt = [&](const fs::path& input) {
        return mentions(*reproducer.files.at(input).bytes, quoted);
      };
      if (quoted.size() >= kLongQuotation && std::ranges::any_of(reproducer.inputs(), holdsIt))
        quotations.push_back(quoted);
      open = close + 1;
    }
  }
  return quotations;
}

}  // namespace

Strings findOwnNames(const Reproducer& reproducer, CopyRunner& runner, const Printed& failure,
                     const InputWords& words) {
  const Strings quotations = longQuotations(signatureOf(failure, words, runner.rules()), reproducer);
  const auto signatureWithout = [&](const Printed& printed, const std::string& name) {
    InputWords more = words;
    more.names = quotations;
    if (!name.empty()) more.names.push_back(name);
    return signatureOf(printed, more, runner.rules());
  };
  Strings own = quotations;
  size_t tried = 0;
  for (const std::string& name : candidateNames(signatureWithout(failure, ""))) {
    const std::string newName = name + "q";
    Reproducer renamed = reproducer;
    bool isInInputs = false;
    for (auto& [path, file] : renamed.files) {
      if (!file.isInput) continue;
      std::string text = renamedOutsideStrings(*file.bytes, name, newName);
      isInInputs = isInInputs || text.size() != file.bytes->size();
      file.bytes = std::make_shared<const std::string>(std::move(text));
    }
    if (!isInInputs) continue;
    if (++tried > kMostNamesTried) break;
    CopyRun run = runner.run(renamed, renamed.command);
    for (unsigned tries = 1; run.succeeded() && tries < runner.experience.tries; ++tries)
      run = runner.run(renamed, renamed.command);
    const bool showsNewName = std::ranges::count(candidateNames(signatureWithout(run, "")), newName) > 0;
    if (showsNewName && signatureWithout(failure, name).isSameAs(signatureWithout(run, newName)))
      own.push_back(name);
  }
  return own;
}

}  // namespace whittle::inline triage
