#include <doctest/doctest.h>

#include <set>

#include "tree/edit.h"
#include "tree/hoisting.h"
#include "tree/plain_languages.h"

using namespace whittle;

namespace {

/// What one deletion or one hoist makes of a plain text.
std::set<std::string> editsOf(const std::string& text) {
  const LanguagePtr language = textLanguage();
  const Tree tree = language->parse(text);
  std::set<std::string> texts;
  for (NodeIndex node = 1; node < tree.nodes.size(); ++node) {
    if (!tree.isElement(node)) continue;
    texts.insert(print(tree, {.deletions = {node}}));
    for (const Hoist& hoist : nearestHoists(tree, node, 1)) texts.insert(print(tree, {.hoists = {hoist}}));
  }
  return texts;
}

}  // namespace

TEST_CASE("in plain text an indented block goes or is hoisted as one") {
  const auto texts = editsOf("top\n  for a, b in f(\nx):\n    one\n\n      two\n    three\n  later\nend\n");
  CHECK(texts.contains("top\n  later\nend\n"));
  CHECK(texts.contains("end\n"));
  CHECK(texts.contains("top\n  one\n\n    two\n  three\n  later\nend\n"));
  CHECK(editsOf("a\n\tb\n\t\tc\n\td\ne").contains("b\n\tc\nd\ne"));
  CHECK(editsOf("{\n  a:\n    b\n    c}\n  d\ne\n").contains("{\n  }\n  d\ne\n"));
}

TEST_CASE("in plain text a line is a unit before its cells, and a word before its parts") {
  const auto texts = editsOf("a, b c; d\ncc -I x/y -Wl,-z,now\n");
  CHECK(texts.contains("cc -I x/y -Wl,-z,now\n"));
  CHECK(texts.contains("a, d\ncc -I x/y -Wl,-z,now\n"));
  CHECK(texts.contains("a, b c; d\ncc -Wl,-z,now\n"));
  CHECK(texts.contains("a, b c; d\ncc -I x/y\n"));
  CHECK(texts.contains("a, b c; d\ncc -I x/y -Wl,now\n"));
}

TEST_CASE("in plain text a block that words open and close goes or is unwrapped") {
  const auto texts = editsOf("top: DO i\nif (a) then\nif (b) c\nelse if (d) then\ne\nend if\nENDDO\nf\n");
  CHECK(texts.contains("f\n"));
  CHECK(texts.contains("top: DO i\nENDDO\nf\n"));
  CHECK(texts.contains("if (a) then\nif (b) c\nelse if (d) then\ne\nend if\nf\n"));
  CHECK(editsOf("while a; do\n  if b; then\n    c\n  fi\ndone\n").contains("while a; do\n  c\ndone\n"));
  CHECK(editsOf("\\begin{x}\na\n\\end{x}\nb\n").contains("a\nb\n"));
}
