#include "grammar/code_pages.h"

#include <doctest/doctest.h>

#include "errors.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("bytes of a code page are named with their line, unless they stand in a comment") {
  const std::pair<std::string, std::string> words[] = {{"\xE5\xF1\xEB\xE8", "CP1251"},
                                                       {"\xC8\xE7\xB9\xFB\xD4\xF2", "GBK"},
                                                       {"\xB8\xB8\xBE\xE0", "CP949"},
                                                       {"caf\xE9", "CP1252"}};
  for (const auto& [word, page] : words) {
    const std::string inBlock = "\n/* " + word;
    const std::string afterRule = "\n*/ A : '\\'' ; // " + word;
    const std::string comments = ("// it's " + word).append(inBlock).append(afterRule).append("\n");
    const std::string rule = ("B : '//' '" + word).append("' ;");
    CHECK(codePageWarning("G.g4", comments + "B : 'если' ;", kGrammarSyntax).empty());
    const std::string warning = codePageWarning("G.g4", comments + rule, kGrammarSyntax);
    CHECK(
        has(warning, "G.g4:4: this line is not UTF-8, and is read as Latin-1; the file looks like " + page));
    CHECK(codePageWarning("m", "a = '#' # " + word, kManifestSyntax).empty());
    CHECK(has(codePageWarning("m", "\na = \"#" + word + "\"", kManifestSyntax), "m:2: "));
  }
}
