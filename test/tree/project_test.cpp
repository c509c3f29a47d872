#include "project.h"

#include "tree/reparse.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

std::vector<File> mixed() {
  std::vector<File> files = {
      {"named.c", "c", "int kept; // last\n", true}, {"p", "", ""}, {"p/empty", "", ""}};
  for (const Sample& sample : samples())
    files.push_back({"p/" + sample.language, sample.language, sample.text});
  files.push_back({"q", "", ""});
  files.push_back({"q/blob", "binary", std::string("\x1c\0 (\n", 5)});
  files.push_back({"q/none", "c", ""});
  files.push_back({"q/remark", "c", "  /* only */ "});
  return files;
}

void checkShape(const Tree& tree) {
  for (NodeIndex node = 1; node < tree.nodes.size(); ++node) {
    const Node& at = tree.nodes[node];
    const Node& parent = tree.nodes[at.parent];
    REQUIRE(
        (at.first < at.last && at.first >= parent.first && at.last <= parent.last && at.end <= parent.end));
  }
  REQUIRE(std::ranges::count(tree.tokens, Role::Marker, &Token::role) == std::ssize(tree.sections));
}

}  // namespace

TEST_CASE("a project's text gives back its files, and its tree has their tokens") {
  const Project project(mixed());
  uint64_t tokens = 0;
  for (const File& file : mixed()) {
    CHECK(project.after({}).at(file.path) == file.text);
    tokens += 1 + (file.language.empty() ? 0 : parsed(file.language, file.text)->size.tokens);
  }
  CHECK(project.tree->size.tokens == tokens);
  checkShape(*project.tree);
}

TEST_CASE("a file that holds a marker is still one file") {
  const std::string marked = Project({{"a", "text", "x"}, {"b", "text", "y"}}).tree->text;
  const Project project({{"a", "binary", marked}, {"b", "text", "y"}});
  CHECK(project.after({}) == Files{{"a", marked}, {"b", "y"}});
}

TEST_CASE("a file goes with its last comment, a folder with its files, and a named file only empties") {
  const Project project({{"a.c", "c", "int a; // a\n"},
                         {"b.c", "c", "int b;\n", true},
                         {"d", "", ""},
                         {"d/c.c", "c", "int c; // c\n"}});
  const auto without = [&](size_t section) {
    return project.after({.deletions = {project.tree->sections[section].node}});
  };
  CHECK(without(0) == Files{{"b.c", "int b;\n"}, {"d", ""}, {"d/c.c", "int c; // c\n"}});
  CHECK(without(1).at("b.c").empty());
  CHECK(without(2) == Files{{"a.c", "int a; // a\n"}, {"b.c", "int b;\n"}});
  CHECK(without(3).at("d").empty());
}

TEST_CASE("an edit in a project's file prints as it does in that file alone") {
  const Project project(mixed());
  for (const Section& section : project.tree->sections) {
    if (!section.entry->language) continue;
    const Tree alone = section.entry->language->parse(std::string(textOf(*project.tree, section)));
    const NodeIndex root = section.node + 3;  // after the marker and the `?`
    for (NodeIndex node = 1; node < alone.nodes.size(); ++node) {
      if (!alone.isElement(node)) continue;
      Files expected = project.after({});
      expected[section.entry->path] = print(alone, {.deletions = {node}});
      REQUIRE(project.after({.deletions = {root + node}}) == expected);
    }
  }
}

TEST_CASE("no cut moves text from one file to another") {
  const Project project(mixed());
  std::mt19937 random(1);
  for (int run = 0; run < 30; ++run) {
    TreePtr tree = project.tree;
    for (int step = 0; step < 20; ++step) {
      const uint32_t first = random() % tree->tokens.size();
      const uint32_t last = std::min<uint32_t>(first + 1 + random() % 60, tree->tokens.size());
      const Edit edit{.deletions = {static_cast<NodeIndex>(tree->nodes.size() - 1)},
                      .rewrites = {{first, last, random() % 4 == 0 ? Pieces{{.text = "x"}} : Pieces()}}};
      const Files before = project.filesOf(tree->text);
      const Size expected = sizeAfter(*tree, cutsOf(*tree, edit));
      const std::string printed = print(*tree, edit);
      tree = std::make_shared<const Tree>(apply(*tree, edit));
      REQUIRE(tree->text == printed);
      REQUIRE(tree->size == expected);
      checkShape(*tree);
      const Files after = project.filesOf(tree->text);
      REQUIRE(after.contains("named.c"));
      for (const Section& section : tree->sections) {
        const std::string& path = section.entry->path;
        REQUIRE(after.at(path) == textOf(*tree, section));
        REQUIRE(squeezed(after.at(path)).size() <= squeezed(before.at(path)).size() + 1);
        REQUIRE((path.size() == 1 || path == "named.c" || after.contains(path.substr(0, 1))));
      }
      if (step % 5 == 0) tree = reparse(tree);
    }
  }
}

TEST_CASE("every strategy reduces a project, and alike for any number of jobs") {
  const Project project(mixed());
  const auto interesting = [&](const std::string& text) {
    Files files = project.filesOf(text);
    return containing({"goto"})(files["p/c"]) && containing({"OSError"})(files["p/python"]) &&
           files.contains("p/empty");
  };
  for (const StrategyKind kind :
       {StrategyKind::Auto, StrategyKind::Perses, StrategyKind::Hdd, StrategyKind::Tokens}) {
    CAPTURE(static_cast<int>(kind));
    const std::string text = reduceTree(project.tree, interesting, {.kind = kind}).text;
    const Files files = project.filesOf(text);
    CHECK(files.size() == 5);
    CHECK(squeezed(files.at("named.c")).empty());
    CHECK(files.at("p/c").size() + files.at("p/python").size() < 300);
    CHECK(reduceTree(project.tree, interesting, {.kind = kind}, 3).text == text);
  }
}
