#include "base/text_form.h"
#include "errors.h"
#include "grammar/manifest.h"
#include "grammar_folder.h"

using namespace whittle;
using namespace whittle::testing;
namespace fs = std::filesystem;

namespace {

const std::string kWords = "grammar Words;\nfile : Word* EOF ;\nWord : [a-z]+ ;\nSpace : [ \\n]+ -> skip ;\n";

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
  Languages catalog({folder.path / "path"}, [&](const std::string& line) { folder.notices += line; });
  CHECK(has(folder.notices, "the key `name` is missing"));
  CHECK(catalog.list()[1].name == "words");
  CHECK(catalog.forFile("A.WRD", "a")->name() == "words");
  CHECK(has(errorOf([&] { catalog.forFile("a.c", "a"); }),
            "language.toml:4:15: the grammar has no rule `line`"));
  CHECK(catalog.forFile("a.unknown", "a")->name() == "text");
  CHECK(catalog.forFile("a.json", std::string(9, '\0'))->name() == "binary");
  CHECK(has(errorOf([&] { catalog.named("cobol"); }), "known: mine words c"));
}
