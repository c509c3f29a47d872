#include "errors.h"
#include "grammar/java_tools.h"
#include "grammar_folder.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// Only code can tell the length of a word, and which alternative is meant.
const std::string kLexer = R"(lexer grammar L;
options { superClass = Base; }
tokens { End }
Word : [0-9] ':' { takeCounted(); } ;
Note : '#' ~'\n'* -> skip ;
Space : [ \n]+ -> channel(HIDDEN) ;
)";

const std::string kParser = R"(parser grammar P;
options { tokenVocab = L; }
file : item* End EOF ;
item : { _input.LT(1).getText().endsWith("!") }? loud | quiet ;
loud : Word Word ;
quiet : Word ;
)";

const std::string kBase = R"(package some.where;
import org.antlr.v4.runtime.*;
public abstract class Base extends Lexer {
  private boolean ended;
  public Base(CharStream input) { super(CharStreams.fromString(input.toString().replace("TWO", "1:x 1:y"))); }
  void takeCounted() {
    for (int left = getText().charAt(0) - '0'; left > 0; --left) getInterpreter().consume(_input);
    System.out.println("noise");
    if (getText().equals("5:throw")) throw new IllegalStateException("no luck");
    if (getText().equals("4:exit")) System.exit(3);
    while (getText().equals("4:hang")) java.util.concurrent.locks.LockSupport.park();
  }
  @Override public Token nextToken() {
    Token token = super.nextToken();
    if (token.getType() != EOF || ended) return token;
    ended = true;
    return new CommonToken(L.End, "end");
  }
}
)";

std::string tokensOf(const Tree& tree) {
  std::string tokens;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    const bool comment = tree.tokens[i].role == Role::Comment;
    tokens.append(comment ? "<" : "").append(tree.textOf(i)).append(comment ? ">" : "|");
  }
  return tokens;
}

}  // namespace

TEST_CASE("a grammar's code runs when asked, and its failures cost one parse each") {
  if (findProgram("javac").empty()) {
    MESSAGE("skipped: running a grammar's code, which needs javac");
    return;
  }
  GrammarFolder folder;
  folder.write("L.g4", kLexer);
  folder.write("P.g4", kParser);
  const auto load = [&] {
    return Languages(
               {}, [&](const std::string& line) { folder.notices += line + "\n"; }, true)
        .fromGrammar({folder.path}, "file", "");
  };
  const auto helper = folder.write("Java/deep/Base.java", kBase + "oops");
  CHECK(has(errorOf(load), helper.string() + ":20: error"));

  const std::string path = std::getenv("PATH");
  std::filesystem::create_symlink(findProgram("java"), folder.path / "java");
  const auto withoutCompiler = [&] {
    ::setenv("PATH", folder.path.c_str(), 1);
    std::string error = errorOf(load);
    ::setenv("PATH", path.c_str(), 1);
    return error;
  };
  folder.write("Java/deep/Base.java", kBase);
  CHECK(has(withoutCompiler(), "install default-jdk-headless"));
  const LanguagePtr language = load();
  CHECK(withoutCompiler() == "no error");

  const Tree tree = language->parse("3:é \xFF # note\n1:a 1:! 1:b");
  CHECK(tree.unparsed.empty());
  CHECK(tokensOf(tree) == "3:é \xFF|<# note>1:a|1:!|1:b||");
  REQUIRE(tree.childrenOf(1).size() == 3);
  CHECK(tree.nodes[tree.childrenOf(1)[2]].weight == 2);
  CHECK(language->parse("1:a ? 1:b").unparsed.at(0).cause == "unexpected '?'");
  CHECK(language->parse("0: 0: 0: TWO 0:").unparsed.empty());
  CHECK(tokensOf(language->parse("0: 0: 0: TWO 0:")) == "0:|0:|0:|||<TWO>0:||");

  CHECK(tokensOf(language->parse("TWO")) == "TWO|");
  CHECK(has(folder.notices, "dropped most of the text"));
  CHECK(tokensOf(language->parse("5:throw")) == "5:|throw|");
  CHECK(has(folder.notices, "threw java.lang.IllegalStateException: no luck (Base.java:9)"));
  CHECK(tokensOf(language->parse("4:exit")) == "4:|exit|");
  CHECK(has(folder.notices, "ended its Java process"));
  CHECK(language->parse("1:a").unparsed.empty());

  ::setenv("WHITTLE_GRAMMAR_CODE_SECONDS", "0.5", 1);
  const LanguagePtr impatient = load();
  ::unsetenv("WHITTLE_GRAMMAR_CODE_SECONDS");
  CHECK(tokensOf(impatient->parse("4:hang")) == "4:|hang|");
  CHECK(has(folder.notices, "gave no answer in 0.50 s"));
}
