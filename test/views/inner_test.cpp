#include "parse/languages.h"
#include "views/escapes.h"
#include "views/reduced.h"
#include "views/views.h"

namespace whittle {
namespace {

using Found = std::vector<std::pair<std::string, std::string>>;

/// The language and the text of each inner view. Each must give back what it was made from.
Found innerTexts(const std::string& language, const std::string& text) {
  static Languages languages({}, nullptr);
  const Tree tree = languages.named(language)->parse(text);
  Found found;
  for (const View& view : viewsAfterSearch(tree, std::bind_front(&Languages::forInnerText, &languages))) {
    if (view.kind != View::Kind::Inner) continue;
    CHECK(view.encode(view.text) == view.stretch);
    found.emplace_back(view.language()->name(), view.text);
  }
  return found;
}

TEST_CASE("a token's text is decoded, and gets its language from its place or its content") {
  CHECK(innerTexts("python", "q = '''\n    with a as (select 1)\n      select * from a\n    '''") ==
        Found{{"sql", "with a as (select 1)\n  select * from a"}});
  CHECK(innerTexts("c", R"(char *s = "{\"name\": \"a\\tb\",\n"  "\"size\": 2}";)") ==
        Found{{"json", "{\"name\": \"a\\tb\",\n\"size\": 2}"}});
  CHECK(innerTexts("json", R"j({"source": ["if a:\n", "  b(\"c\")"]})j") ==
        Found{{"python", "if a:\n  b(\"c\")"}});
  CHECK(innerTexts("html", "<style>a{b:c}</style><script>\n  f(1)\n</script><p onclick='g(1 &lt; 2)'>") ==
        Found{{"css", "a{b:c}"}, {"javascript", "f(1)"}, {"javascript", "g(1 < 2)"}});
  CHECK(innerTexts("markdown", "- a\n  ```rs\n  fn main() { let b = 1 + 2; }\n  ```\n") ==
        Found{{"rust", "fn main() { let b = 1 + 2; }"}});
  CHECK(innerTexts("shell", "python3 - <<'E' >log\nprint(sum([1, 2, 3]) / 0)\nE\n") ==
        Found{{"python", "print(sum([1, 2, 3]) / 0)"}});
  CHECK(innerTexts("yaml", "- run: |\n    if a; then\n      b\n    fi\n") ==
        Found{{"shell", "if a; then\n  b\nfi"}});
  CHECK(innerTexts("sql", "select 'it''s a sentence of no language'") ==
        Found{{"text", "it's a sentence of no language"}});
  CHECK(innerTexts("python", "a = 'a short one'").empty());
}

TEST_CASE("a character keeps the spelling that it had") {
  const Escaping mixed("a\\n\nb \\d \\\\ \\u003c", Escapes::Backslashes, '"');
  CHECK(mixed.decode("a\\n\nb \\d \\\\ \\u003c") == "a\\n\nb \\d \\\\ <");
  CHECK(mixed.encode("<\"\n") == "\\u003c\\\"\n");
}

TEST_CASE("code within code within data is reduced as a tree") {
  Languages languages({}, nullptr);
  const auto parses = [&](const char* language, const std::string& text) {
    return languages.named(language)->parse(text).unparsed.empty();
  };
  const auto isInteresting = [&](const std::string& text) {
    const size_t first = text.find('\'');
    const size_t last = text.rfind('\'');
    return parses("json", text) && contains(text, "\"source\"") && contains(text, "sql('") && first < last &&
           parses("json", text.substr(first + 1, last - first - 1)) &&
           contains(text.substr(first, last - first), "[7,7]");
  };
  const std::string input = R"j({"cells": [{"source": ["for a in b:\n", )j"
                            R"j("  print(json.sql('[[1, [2, [[3], [[7,7], 4]], 5]], [6, 8, 9]]'), 2)"]}]})j";
  const std::string result = reducedAs("json", input, isInteresting);
  CHECK(result.starts_with(R"({"source":)"));
  CHECK(contains(result, "sql('[7,7]')"));
  for (const char* word : {"for", "print", "2"}) CHECK_FALSE(contains(result, word));
}

TEST_CASE("a fenced block is reduced as code, though its last line is not needed") {
  const LanguagePtr c = Languages({}, nullptr).named("c");
  const auto isInteresting = [&](const std::string& text) {
    if (!text.starts_with("```c\n")) return false;
    const std::string code = text.substr(5, text.find("```", 5) - 5);
    return contains(code, "/ 0") && contains(code, "return") && c->parse(code).unparsed.empty();
  };
  const std::string result = reducedAs(
      "markdown", "```c\nint f(int n) { for (;;) { if (n > 1) { return n / 0; } } }\n```\n", isInteresting);
  CHECK_FALSE(contains(result, "for"));
  CHECK_FALSE(contains(result, ">"));
}

}  // namespace
}  // namespace whittle
