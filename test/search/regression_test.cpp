#include "fixtures.h"
#include "whittle/whittle.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct Trouble {
  std::string language;
  std::string input;
  std::string needed;  // byte for byte
};

}  // namespace

TEST_CASE("what trips other reducers stays byte for byte, and the rest goes") {
  const std::vector<Trouble> troubles = {
      {"c", "int f() {\n  other();\n#ifdef X\n  g();\n#endif\n  other();\n}\n", "#ifdef X\n  g();\n#endif"},
      {"c", "char *u = \"http://x\"; int other;\n", "\"http://x\""},
      {"c", "# 1 \"other.h\"\nint other;\n# 7 \"a.h\" 3\nint a;\n", "# 7 \"a.h\" 3\nint a"},
      {"java", "class A { int other; List<List<T>> a = f(1<<2); }\n", "List<List<T>> a = f(1<<2)"},
      {"c", "int other; /* caf\xE9 */ int a; // other\n", "/* caf\xE9 */"},
      {"python", "other = 1\nprint(other,\"é\",größe,other)\n", "\"é\",größe"},
  };
  for (const Trouble& trouble : troubles) {
    const auto keeps = [&](const std::string& text) {
      return text.find(trouble.needed) != std::string::npos;
    };
    for (const char* strategy : {"auto", "perses", "hdd"}) {
      const Options options{.language = trouble.language, .strategy = strategy};
      const std::string result = reduce(trouble.input, keeps, options).text;
      INFO(strategy, ": ", result);
      CHECK(keeps(result));
      CHECK(result.find("other") == std::string::npos);
    }
  }
}

TEST_CASE("a group that has failed is not offered again and again") {
  std::string text;
  for (int i = 0; i < 2000; ++i)
    text += "int f" + std::to_string(i) + "() { return f" + std::to_string(i / 2) + "(); }\n";
  int emptyFiles = 0;
  const auto count = [&](const Step& step) { emptyFiles += step.bytes == 0 && step.tree->text == text; };
  CHECK(squeezed(reduceTree(parsed("c", text), containing({"f1500"}), {}, 1, count).text) == "f1500");
  CHECK(emptyFiles < 5);
}
