#include "tree/edit.h"

#include "fixtures.h"
#include "tree/hoisting.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The outermost node with this text.
NodeIndex nodeOf(const Tree& tree, const std::string& text, bool element = false) {
  for (NodeIndex node = 1; node < tree.nodes.size(); ++node) {
    const uint32_t begin = tree.tokens[tree.nodes[node].first].begin;
    const bool same = tree.text.substr(begin, tree.tokens[tree.nodes[node].last - 1].end - begin) == text;
    if (same && (!element || tree.isElement(node))) return node;
  }
  FAIL("no node has the text ", text);
  return 0;
}

std::string without(const std::string& name, const std::string& text,
                    const std::vector<std::string>& elements) {
  const TreePtr tree = parsed(name, text);
  Edit edit;
  for (const std::string& element : elements) edit.deletions.push_back(nodeOf(*tree, element, true));
  return print(*tree, edit);
}

void checkSound(const Tree& tree) {
  std::string joined;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) joined.append(tree.gapBefore(i)).append(tree.textOf(i));
  REQUIRE(joined.append(tree.gapBefore(tree.tokens.size())) == tree.text);
  REQUIRE(tree.nodes[0].weight == tree.size.tokens);
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node& node = tree.nodes[index];
    uint32_t recount = 0;
    for (uint32_t i = node.first; i < node.last; ++i) recount += tree.tokens[i].weight();
    REQUIRE(node.weight == recount);
    REQUIRE(node.end <= tree.nodes[node.parent].end);
  }
}

Edit randomEdit(const Tree& tree, std::mt19937& random) {
  Edit edit;
  for (unsigned count = 1 + random() % 3; count > 0; --count) {
    const NodeIndex node = 1 + random() % (tree.nodes.size() - 1);
    const std::vector<Hoist> hoists = nearestHoists(tree, node, 4);
    const std::optional<Pieces>& shortest = tree.language->shortest(tree.nodes[node].slot);
    const uint32_t first = tree.nodes[node].first;
    if (random() % 8 == 0) {
      edit.rewrites.push_back({first, std::min<uint32_t>(first + 3, tree.tokens.size())});
    } else if (tree.isElement(node)) {
      edit.deletions.push_back(node);
    } else if (!hoists.empty() && edit.hoists.empty()) {
      edit.hoists.push_back(hoists[random() % hoists.size()]);
    } else if (shortest) {
      edit.rewrites.push_back({first, tree.nodes[node].last, *shortest});
    }
  }
  return edit;
}

}  // namespace

TEST_CASE("a tree with no edit prints its input exactly, however damaged the input") {
  std::mt19937 random(3);
  for (const Sample& sample : samples()) {
    std::string text = sample.text;
    for (int round = 0; round < 60; ++round) {
      if (round % 10 == 0) text = sample.text;
      const TreePtr tree = parsed(sample.language, text);
      checkSound(*tree);
      REQUIRE(print(*tree, {}) == text);
      if (text == sample.text) CHECK(tree->unparsed.empty());
      const size_t place = random() % text.size();
      const size_t removed = random() % 4;
      text.replace(place, removed, 1, static_cast<char>(random()));
    }
  }
}

TEST_CASE("weights equal a recount after any edits") {
  std::mt19937 random(4);
  for (const Sample& sample : samples()) {
    for (int round = 0; round < 30; ++round) {
      Tree tree = *parsed(sample.language, sample.text);
      for (int step = 0; step < 12 && tree.nodes.size() > 1; ++step) {
        const Edit edit = randomEdit(tree, random);
        Tree edited = apply(tree, edit);
        REQUIRE(edited.text == print(tree, edit));
        REQUIRE((edited.size == sizeAfter(tree, cutsOf(tree, edit))));
        checkSound(edited);
        tree = std::move(edited);
      }
    }
  }
}

TEST_CASE("any elements of a separated list can go, the first too") {
  CHECK(without("json", "[1, 2, 3]", {"1"}) == "[2, 3]");
  CHECK(without("json", "[1, 2, 3]", {"2"}) == "[1, 3]");
  CHECK(without("json", "[1, 2, 3]", {"1", "2"}) == "[3]");
  CHECK(without("json", "[1, 2, 3]", {"1", "3"}) == "[2]");
  CHECK(without("json", "[1, 2, 3]", {"1", "2", "3"}) == "[]");
  CHECK(without("c", "int x = a + b * c + d;", {"a", "d"}) == "int x = b * c;");
}

TEST_CASE("a space comes only where two tokens would fuse") {
  CHECK(without("c", "int*p;", {"*"}) == "int p;");
  CHECK(without("c", "int x=a-b- -c;", {"b"}) == "int x=a- -c;");
  CHECK(without("c", "int x=a/b/ *p;", {"b"}) == "int x=a/ *p;");
  CHECK(without("c", "int*(p);", {"*"}) == "int(p);");
}

TEST_CASE("comments and directives beside a cut stay on their lines") {
  CHECK(without("c", "int a; // one\nint b; int c;\n#pragma x\nint d;\n", {"int b;", "int c;"}) ==
        "int a; // one\n#pragma x\nint d;\n");
  CHECK(without("c", "char*a=\"é\";int b;/* caf\xE9 */", {"int b;"}) == "char*a=\"é\";/* caf\xE9 */");
}

TEST_CASE("a hoisted Python block is indented anew") {
  const TreePtr tree =
      parsed("python", "def f():\n    if a:\n        b\n        for c in d:\n          e\n    g\n");
  const NodeIndex statement = nodeOf(*tree, "if a:\n        b\n        for c in d:\n          e", true);
  const std::vector<Hoist> hoists = nearestHoists(*tree, statement, 6);
  const auto splice =
      std::find_if(hoists.begin(), hoists.end(), [](const Hoist& hoist) { return hoist.splice; });
  REQUIRE((splice != hoists.end()));
  CHECK(print(*tree, {.hoists = {*splice}}) == "def f():\n    b\n    for c in d:\n      e\n    g\n");
}
