// One small grammar for each kind of fault that a grammar of grammars-v4 has shown.

#include <doctest/doctest.h>
#include <unistd.h>

#include <cstdlib>

#include "base/files.h"
#include "parse/languages.h"
#include "tree/tree.h"

namespace whittle {
namespace {

namespace fs = std::filesystem;

/// Infers the start rule from `sample`.
LanguagePtr plugIn(const std::string& rules, std::string_view sample = "") {
  const fs::path build = fs::read_symlink("/proc/self/exe").parent_path().parent_path();
  ::setenv("WHITTLE_ANTLR_JAR", (build / "antlr.jar").c_str(), 0);
  ::setenv("XDG_CACHE_HOME", (build / "test/cache").c_str(), 0);
  const fs::path file = fs::temp_directory_path() / ("plugged-" + std::to_string(::getpid()) + ".g4");
  writeFileAtomically(file, "grammar Plugged;\n" + rules);
  LanguagePtr language = Languages({}, nullptr).fromGrammar({file}, "", sample);
  fs::remove(file);
  return language;
}

std::string nested(size_t depth) { return std::string(depth, '(') + "0" + std::string(depth, ')'); }

TEST_CASE("the start rule is found where all rules are called by others") {
  const std::string text = "module a { use b; module c { use d; } }";
  const LanguagePtr language = plugIn(R"(
      name: NAME;
      use: 'use' name ';';
      module: 'module' name '{' (use | module)* '}';
      NAME: [a-z]+; BLANK: ' ' -> skip;)",
                                      text);
  CHECK(language->parse(text).unparsed.empty());
}

TEST_CASE("lexer commands may begin with a capital") {
  const LanguagePtr language = plugIn(R"(
      file: (Skip | WORD)* EOF;
      Skip: '!'; WORD: [a-z]+;
      BLANK: ' ' -> Skip;
      NOTE: '#' [a-z]* -> Type(WORD), Channel(HIDDEN);)");
  const Tree tree = language->parse("one #note ! two");
  CHECK(tree.unparsed.empty());
  REQUIRE(tree.tokens.size() == 4);
  CHECK(tree.tokens[1].role == Role::Comment);
}

TEST_CASE("a decision that prediction cannot afford is left to the chart") {
  const LanguagePtr language = plugIn(R"(
      file: line* EOF;
      line: statement (';' | EOF);
      statement: value '!' | value '?' | 'if' statement ('else' statement)?;
      value: '(' value ')' | <assoc=right> value '^' value | value '*' value | value '+' value | DIGIT;
      DIGIT: [0-9]; BLANK: ' ' -> skip;)");
  constexpr size_t kTooDeep = 5000;
  const std::string rest = " ?; if if 1 + 2 * 3 + 4 ! else 5 ^ 6 ^ 7 * 8 ?";

  const Tree charted = language->parse(nested(kTooDeep) + rest);
  CHECK(charted.unparsed.empty());
  const auto afterFirstLine = [](const Tree& tree) {
    const std::string dump = dumpTree(tree);
    return dump.substr(dump.find(';'));
  };
  CHECK(afterFirstLine(charted) == afterFirstLine(language->parse(nested(1) + rest)));

  const Tree faulty = language->parse(nested(kTooDeep) + " !; 1 + + 2 !; 3 ?");
  REQUIRE(faulty.unparsed.size() == 1);
  CHECK(faulty.unparsed[0].begin > 2 * kTooDeep);
}

}  // namespace
}  // namespace whittle
