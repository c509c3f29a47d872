#include "report/inspection.h"

#include <algorithm>
#include <iostream>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "base/wording.h"
#include "inputs/language_choice.h"
#include "inputs/layout.h"

namespace whittle::inline report {
namespace {

LanguageChoice languagesOf(const RunOptions& options, Console& console) {
  return {options, [&console](const std::string& line) { console.note(line); }};
}

struct ParseTotals {
  int64_t files = 0;
  int64_t whole = 0;
  uint64_t tokens = 0;
  double seconds = 0;
};

bool reprintsExactly(const Tree& tree, std::string_view text) {
  std::string printed;
  uint32_t end = 0;
  for (uint32_t token = 0; token < tree.tokens.size(); ++token) {
    if (tree.tokens[token].begin < end || tree.tokens[token].end > tree.text.size()) return false;
    end = tree.tokens[token].end;
    printed.append(tree.gapBefore(token)).append(tree.textOf(token));
  }
  return printed.append(tree.gapBefore(tree.tokens.size())) == text;
}

void parseFile(const fs::path& file, const std::string& text, const Language& language, Inspection mode,
               ParseTotals& totals) {
  const auto start = Clock::now();
  const Tree tree = language.parse(text);
  const double seconds = secondsBetween(start, Clock::now());

  std::string fault;
  if (!reprintsExactly(tree, text)) {
    fault = shownPath(file) + ": its tokens do not give back the input";
  } else if (!tree.unparsed.empty()) {
    fault = describeUnparsed(file, tree);
  }
  totals.whole += fault.empty() ? 1 : 0;
  totals.tokens += tree.size.tokens;
  totals.seconds += seconds;
  if (mode == Inspection::DumpTree) std::cout << printable(dumpTree(tree));
  (mode == Inspection::DumpTree ? std::cerr : std::cout)
      << printable(fault.empty() ? shownPath(file) + ": ok" : fault) << "; " << language.name() << ", "
      << tree.size.tokens << " tokens, " << decimal(seconds, 3) << " s" << std::endl;
}

std::vector<fs::path> withFoldersOpened(const std::vector<fs::path>& inputs) {
  std::vector<fs::path> files;
  for (const fs::path& input : inputs) {
    std::error_code error;
    if (!fs::is_directory(input, error)) {
      files.push_back(input);
      continue;
    }
    for (const fs::path& file : filesUnder(input)) files.push_back(input / file);
  }
  return files;
}

}  // namespace

bool parseFiles(const RunOptions& options, Inspection mode, Console& console) {
  LanguageChoice languages = languagesOf(options, console);
  ParseTotals totals;
  for (const fs::path& file : withFoldersOpened(options.inputs)) {
    ++totals.files;
    std::string text;
    try {
      text = decodeText(readFile(file)).text;
    } catch (const InputError& error) {
      console.error(error.what());
      continue;
    }
    parseFile(file, text, *languages.forFile(file, text), mode, totals);
  }
  // On standard error, so that standard output has exactly a line a file.
  if (mode == Inspection::Parse && console.verbosity() != Verbosity::Quiet) {
    const double rate = static_cast<double>(totals.tokens) / std::max(totals.seconds, 1e-9);
    std::cerr << "total: " << totals.whole << " of " << totals.files << " files whole, " << totals.tokens
              << " tokens, " << decimal(totals.seconds, 3) << " s, " << decimal(rate, 0) << " tokens/s\n";
  }
  return totals.whole == totals.files;
}

void listLanguages(const RunOptions& options, Console& console) {
  constexpr size_t kExtensionColumn = 12;
  for (const LanguageListing& language : languagesOf(options, console).list()) {
    std::string line = language.name;
    line.resize(std::max(line.size(), kExtensionColumn - 1), ' ');
    for (const std::string& extension : language.extensions) line.append(" .").append(extension);
    for (const std::string& name : language.filenames) line.append(" ").append(name);
    std::cout << printable(line + " (" + language.origin + ")") << "\n";
  }
}

}  // namespace whittle::inline report
