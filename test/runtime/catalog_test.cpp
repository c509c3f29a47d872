#include "base/error.h"
#include "base/text_form.h"
#include "runtime/grammar_folder.h"
#include "runtime/manifest.h"

using namespace whittle;
using namespace whittle::testing;
namespace fs = std::filesystem;

namespace {

const std::string kWords = "grammar Words;\nfile : Word* EOF ;\nWord : [a-z]+ ;\nSpace : [ \\n]+ -> skip ;\n";

std::string errorOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("a split grammar with an import, modes, channels and embedded code is taken as it is") {
  GrammarFolder folder;
  folder.write("Letters.g4", "lexer grammar Letters;\nName : [\\p{L}]+ ;\n");
  folder.write("L.g4", R"(lexer grammar L;
options { caseInsensitive = true; superClass = Base; }
import Letters;
channels { Notes }
Say : 'say' { count++; } ;
Open : '"' -> pushMode(Inside) ;
Note : '/*' .*? '*/' -> channel(Notes) ;
Space : ' '+ -> skip ;
mode Inside;
Close : '"' -> popMode ;
Text : ~'"'+ { allowed() }? ;
)");
  folder.write("P.g4", R"(parser grammar P;
options { tokenVocab = L; }
phrase : who = Name # named | Open parts += Text*? Close # quoted ;
script : ({ ready() }? Say phrase)+ EOF ;
)");
  for (const auto& paths : {std::vector{folder.path}, std::vector{folder.path / "P.g4"}}) {
    const LanguagePtr language = folder.load(paths);
    const Tree tree = language->parse("SAY Ünï /* c */ say \"a b\"");
    CHECK(tree.unparsed.empty());
    CHECK(tree.size.tokens == 6);
  }
  CHECK(has(folder.notices, "start rule script, identifier tokens Name"));
  CHECK(has(folder.notices, "are not run"));
  CHECK(has(errorOf([&] { folder.load({folder.path}, "missing"); }), "no rule `missing`"));
  CHECK(has(errorOf([&] { folder.load({folder.path / "L.g4"}); }), "has no parser"));
}

TEST_CASE("the cache serves any saved form of a grammar without Java, and survives damage") {
  GrammarFolder folder;
  const fs::path grammar = folder.write("it's a.G4", kWords);
  CHECK(folder.load({grammar})->parse("a b").size.tokens == 2);
  const fs::path entry = fs::directory_iterator(folder.path / "cache/whittle")->path();
  const std::string intact = readFile(entry);

  const std::string path = std::getenv("PATH");
  ::setenv("PATH", folder.path.c_str(), 1);
  folder.write("it's a.G4",
               TextForm{TextForm::Encoding::Utf16Little, TextForm::LineEnd::CrLf, true}.encode(kWords));
  CHECK(errorOf([&] { folder.load({grammar}); }) == "no error");
  writeFileAtomically(entry, intact.substr(0, intact.size() - 9));
  CHECK(has(errorOf([&] { folder.load({grammar}); }), "install default-jre-headless"));
  ::setenv("PATH", path.c_str(), 1);

  CHECK(folder.load({grammar})->parse("a b").size.tokens == 2);
  CHECK(readFile(entry) == intact);
}

TEST_CASE("a faulty grammar gets the tool's message with its file and line") {
  GrammarFolder folder;
  const fs::path grammar = folder.write("Bad.g4", "grammar Bad;\n\nfile : missing ;\nA : 'a' ;\n");
  CHECK(has(errorOf([&] { folder.load({grammar}); }),
            grammar.string() + ":3:7: reference to undefined rule: missing"));
  CHECK(has(errorOf([&] { folder.load({folder.write("Empty.g4", "")}); }),
            "Empty.g4:1:1: not an ANTLR 4 grammar"));
}

TEST_CASE("a folder with a manifest is a language") {
  GrammarFolder folder;
  folder.write("config/whittle/languages/words/Words.g4", kWords);
  folder.write("config/whittle/languages/words/language.toml",
               "format = 1\nname = \"words\"\nextensions = [\".Wrd\"]\n");
  folder.write("config/whittle/languages/broken/language.toml", "format = 1\n");
  folder.write("path/mine/Words.g4", kWords);
  folder.write("path/mine/language.toml",
               "format = 1\nname = \"mine\"\nextensions = [\"c\"]\nstatements = [\"line\"]\n");
  Catalog catalog({folder.path / "path"}, [&](const std::string& line) { folder.notices += line; });
  CHECK(has(folder.notices, "the key `name` is missing"));
  CHECK(catalog.list()[1].name == "words");
  CHECK(catalog.forFile("A.WRD", "a")->name() == "words");
  CHECK(has(errorOf([&] { catalog.forFile("a.c", "a"); }),
            "language.toml:4:15: the grammar has no rule `line`"));
  CHECK(catalog.forFile("a.unknown", "a")->name() == "text");
  CHECK(catalog.forFile("a.json", std::string(9, '\0'))->name() == "binary");
  CHECK(has(errorOf([&] { catalog.named("cobol"); }), "known: mine words c"));
}

TEST_CASE("a faulty manifest is refused with its place") {
  const auto error = [](const std::string& text) { return errorOf([&] { readManifest(text, "m.toml"); }); };
  CHECK(has(error("name = \"a\""), "needs `format = 1`"));
  CHECK(has(error("format = 2"), "m.toml:1:10: this Whittle reads manifests of format 1 only"));
  CHECK(has(error("format = 1\nname = \"a\"\nextension = []"), "m.toml:3:13: unknown key `extension`"));
  CHECK(has(error("format = 1\nname = 3"), "m.toml:2:8: expected a string"));
  CHECK(has(error("format = 1\nname = \"\""), "m.toml:2:8: the name is empty"));
  CHECK(has(error("format = 1\nname = \"a"), "m.toml:2:"));
  CHECK(has(error("format = 1\nname = \"a\"\n[hooks.regex]\ntoken = \"R\""), "`not_after` is missing"));
}

// Manifests that users have stored must keep opening, so this file never changes.
TEST_CASE("a manifest of format 1 with every key opens whole") {
  const Manifest manifest =
      readManifest(readFile(WHITTLE_SOURCE_DIR "/test/fuzz/seeds/manifest/format-1.toml"), "m.toml");
  CHECK(manifest.extensions == std::vector<std::string>{"toy"});
  CHECK(manifest.grammars == std::vector<std::string>{"Toy.g4"});
  CHECK(manifest.start.text == "file");
  CHECK(manifest.greedy);
  CHECK(manifest.statements.size() + manifest.nameTokens.size() + manifest.keptNames.size() == 3);
  CHECK(manifest.binders.value_or(Words()).size() == 1);
  CHECK(manifest.defaults.at(0).second.size() == 2);
  CHECK(manifest.rewrites.at(0).into.text == "$a");
  CHECK(manifest.hooks.size() == 13);
}
