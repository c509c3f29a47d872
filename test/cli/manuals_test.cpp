// Holds --help, the manuals and the completion file to the tables of flags.

#include <iterator>
#include <set>

#include "cli/peers.h"
#include "program.h"

using namespace whittle;
using namespace whittle::cli;
using namespace whittle::testing;

namespace {

using Words = std::set<std::string>;

const fs::path kDocs = fs::path(WHITTLE_SOURCE_DIR) / "docs";

/// The words of `text`, without the signs of Markdown and roff.
std::vector<std::string> wordsOf(std::string text) {
  std::erase(text, '\\');
  std::ranges::replace_if(
      text, [](char c) { return holds("`\",*|", std::string(1, c)); }, ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// The flags in headings such as `-j, --jobs N`, each as `-j --jobs N`.
Words synopsesIn(const std::string& headings) {
  Words synopses;
  std::string synopsis;
  for (const std::string& word : wordsOf(headings)) {
    if (word.starts_with('-') && holds(synopsis, "--")) synopses.insert(std::exchange(synopsis, ""));
    synopsis += (synopsis.empty() ? "" : " ") + word;
  }
  synopses.insert(synopsis);
  return synopses;
}

std::string synopsisOf(const Flag& flag) {
  std::string text = flag.letter == 0 ? "--" : std::string{'-', flag.letter} + " --";
  return text.append(flag.name).append(flag.valueName.empty() ? "" : " ").append(flag.valueName);
}

void checkAgainstTable(const std::string& headings) {
  Words found = synopsesIn(headings);
  for (const FlagGroup& group : ownFlags()) {
    for (const Flag& flag : group.flags) CHECK_MESSAGE(found.erase(synopsisOf(flag)) == 1, synopsisOf(flag));
  }
  for (const std::string& synopsis : found) FAIL_CHECK("no such flag: ", synopsis);
}

struct Completion : Program {
  Words complete(const std::string& words) const {
    const std::vector<std::string> replies =
        wordsOf(shell("bash -c '. \"$0\"; COMP_WORDS=(\"$WHITTLE\" " + words +
                      "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _whittle; echo \"${COMPREPLY[@]}\"' " +
                      shellQuoted(WHITTLE_SOURCE_DIR "/src/cli/completion.bash"))
                    .out);
    return {replies.begin(), replies.end()};
  }
};

/// The choices that a flag names when it refuses a value.
Words choicesOf(const std::string& flag) {
  try {
    parseCommandLine({flag, "?"});
  } catch (const std::runtime_error& error) {
    const std::vector<std::string> words = wordsOf(error.what());
    Words choices(std::ranges::find(words, "expected"), std::ranges::find(words, "not"));
    choices.erase("expected");
    choices.erase("or");
    return choices;
  }
  return {};
}

}  // namespace

TEST_CASE("the help begins with examples, and fits a page") {
  const std::string help = helpText();
  CHECK(help.starts_with("Examples:"));
  CHECK(std::ranges::count(help, '\n') <= 66);
}

TEST_CASE("options.md has a row for each flag, with its letter and its value, and for no other") {
  std::string headings;
  for (const std::string& line : linesOf(kDocs / "options.md")) {
    if (line == "## Flags of other reducers") break;
    if (line.starts_with("| `-")) headings += line.substr(0, line.find(" | "));
  }
  checkAgainstTable(headings);
}

TEST_CASE("the man page has an entry for each flag, with its letter and its value, and for no other") {
  const std::vector<std::string> lines = linesOf(kDocs / "whittle.1");
  std::string headings;
  for (size_t i = 1; i < lines.size(); ++i) {
    if (lines[i - 1] == ".TP" && holds(lines[i], "\\-\\-")) headings += lines[i].substr(lines[i].find(' '));
  }
  checkAgainstTable(headings);
}

TEST_CASE("options.md has the tables that --list-peer-flags prints") {
  for (const Peer& peer : {perses(), cvise()}) {
    CHECK_MESSAGE(holds(readFile(kDocs / "options.md"), tablesOf(peer)), peer.name);
  }
}

TEST_CASE("no name or letter stands for two flags, and what a peer shares with Whittle exists") {
  std::vector<Flag> flags = peerFlags();
  for (const FlagGroup& group : ownFlags()) flags.insert(flags.end(), group.flags.begin(), group.flags.end());
  std::set<std::string_view> names;
  std::set<char> letters;
  for (const Flag& flag : flags) {
    CHECK_MESSAGE(names.insert(flag.name).second, flag.name);
    CHECK_MESSAGE((flag.letter == 0 || letters.insert(flag.letter).second), flag.name);
  }
  for (const Peer& peer : {perses(), cvise()}) {
    for (const std::string_view name : peer.sameFlags) CHECK_MESSAGE(names.contains(name), name);
  }
}

TEST_CASE_FIXTURE(Completion, "bash completes just the flags of the table, which it takes from --help") {
  Words names;
  for (const FlagGroup& group : ownFlags()) {
    for (const Flag& flag : group.flags) names.insert("--" + std::string(flag.name));
  }
  CHECK(complete("--") == names);
  CHECK(complete("--max-t") == Words{"--max-tests", "--max-time"});
}

TEST_CASE_FIXTURE(Completion, "bash completes just the values that a flag takes") {
  for (const std::string flag : {"--strategy", "--minimizer", "--effort", "--input-as"}) {
    CHECK_MESSAGE(complete(flag + " \"\"") == choicesOf(flag), flag);
  }
  CHECK(complete("--minimizer = wp") == Words{"wprobdd"});
  CHECK(complete("--lang jso") == Words{"json"});
}
