#include <numeric>

#include "passes/passes.h"
#include "project.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// Each as `from>to`.
std::string usesIn(const std::vector<File>& files) {
  const Project project(files);
  const Tree& tree = *project.tree;
  std::string found;
  for (const FileUse& use : findFileUses(tree, Outline(tree)))
    found += tree.sections[use.from].entry->path + ">" + tree.sections[use.to].entry->path + " ";
  return found;
}

/// What the pass can make of the project, without white space.
std::set<Files> outcomes(void (*propose)(const Scope&, Proposals&), const std::vector<File>& files) {
  const Project project(files);
  const Tree& tree = *project.tree;
  const Outline outline(tree);
  const Names names = resolveNames(tree, outline, true);
  Proposals proposals;
  std::vector<NodeIndex> nodes(tree.nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  propose({tree, outline, names, References(tree, outline, names), nodes}, proposals);
  std::set<Files> made;
  for (const Proposal& proposal : proposals) {
    Files after = project.after(proposal.edit);
    for (auto& [path, text] : after) text = squeezed(text);
    made.insert(after);
  }
  return made;
}

}  // namespace

TEST_CASE("a file is used by the words that the manifest points to") {
  CHECK(usesIn({{"a/b.h", "c", ""},
                {"a/m.c", "c", "#include \"b.h\"\n#include <c/b.h>\n#include <m.h>\nchar *s = \"x.h\";\n"},
                {"b.h", "c", "#include \"../x.h\" // b.h\n"},
                {"i/c/b.h", "c", ""},
                {"x.h", "c", ""}}) == "a/m.c>a/b.h a/m.c>i/c/b.h b.h>x.h ");
  CHECK(usesIn({{"i/debug/vector", "cpp", ""},
                {"i/vector", "cpp", ""},
                {"m.cpp", "cpp", "#include <vector>\n"}}) == "m.cpp>i/vector ");
  CHECK(usesIn({{"m.py", "python", "import p.a\nfrom .p import b\nc = 1\n"},
                {"p/__init__.py", "python", ""},
                {"p/a.py", "python", ""},
                {"p/b.py", "python", ""},
                {"p/c.py", "python", ""}}) ==
        "m.py>p/a.py m.py>p/__init__.py m.py>p/__init__.py m.py>p/b.py ");
  CHECK(usesIn({{"a.rs", "rust", ""},
                {"b/mod.rs", "rust", ""},
                {"lib.rs", "rust", "mod a; pub mod b; mod c { fn a() {} }"}}) ==
        "lib.rs>a.rs lib.rs>b/mod.rs ");
  CHECK(usesIn({{"Makefile", "make", "all: s/a.o\n\tcat in.txt\n"},
                {"in.txt", "text", ""},
                {"s/a.c", "c", ""}}) == "Makefile>s/a.c Makefile>in.txt ");
  CHECK(usesIn({{"l/index.js", "javascript", ""}, {"m.js", "javascript", "const l = require('./l');"}}) ==
        "m.js>l/index.js ");
}

TEST_CASE("a use goes with the files that only it needs, and a file with its uses") {
  const std::set<Files> made =
      outcomes(proposeFiles, {{"a.h", "c", "#include \"b.h\"\n#include \"both.h\"\n"},
                              {"b.h", "c", "#include \"a.h\"\n"},
                              {"both.h", "c", "int c;"},
                              {"m.c", "c", "#include \"a.h\"\n#include \"both.h\"\n"}});
  CHECK(made.contains({{"both.h", "intc;"}, {"m.c", "#include\"both.h\""}}));
  CHECK(made.contains({{"a.h", "#include\"b.h\""}, {"b.h", "#include\"a.h\""}, {"m.c", "#include\"a.h\""}}));
}

TEST_CASE("a file can take the place of its use") {
  CHECK(outcomes(proposeIncludes,
                 {{"a.h", "c", "int a; // a"}, {"m.cpp", "cpp", "int l;\n#include \"a.h\"\nint m;"}}) ==
        std::set<Files>{{{"m.cpp", "intl;inta;intm;"}}});
  CHECK(outcomes(proposeIncludes, {{"a.rs", "rust", "fn f() {}"}, {"lib.rs", "rust", "mod a;"}}) ==
        std::set<Files>{{{"lib.rs", "moda{fnf(){}}"}}});
  const Project project(
      {{"a.py", "python", "def f():\n    g()\n    h()"}, {"m.py", "python", "from a import f\nf()\n"}});
  const auto works = [&](const std::string& text) {
    Files files = project.filesOf(text);
    const std::string& main = files["m.py"];
    return parsed("python", main)->unparsed.empty() &&
           containing({"g()h()"})(main.find("from a") == 0 ? files["a.py"] : main);
  };
  CHECK(project.filesOf(reduceTree(project.tree, works).text).size() == 1);
}

TEST_CASE("a module's file moves into its declaration, which keeps its visibility") {
  for (const std::string head : {"mod a", "pub(crate) mod a"}) {
    const Project project({{"a.rs", "rust", "struct S;\n"}, {"lib.rs", "rust", head + ";\n"}});
    const auto works = [&](const std::string& text) {
      Files files = project.filesOf(text);
      const bool isInline = files["lib.rs"].find('{') != std::string::npos;
      return files["lib.rs"].starts_with(head) &&
             files[isInline ? "lib.rs" : "a.rs"].find("struct S") != std::string::npos;
    };
    CHECK_FALSE(project.filesOf(reduceTree(project.tree, works).text).contains("a.rs"));
  }
}

TEST_CASE("a run does not end before an empty file has failed to go") {
  const Project project({{"m.py", "python", "import p.a\n"},
                         {"p", "", ""},
                         {"p/__init__.py", "python", ""},
                         {"p/a.py", "python", "x\n"}});
  const auto works = [&](const std::string& text) {
    Files files = project.filesOf(text);
    return files["m.py"] == "import p.a\n" && files["p/a.py"] == "x\n";
  };
  CHECK_FALSE(project.filesOf(reduceTree(project.tree, works).text).contains("p/__init__.py"));
}

TEST_CASE("a cut that leaves the use of a deleted file is known") {
  const Project project({{"a.h", "c", "int a;"}, {"m.c", "c", "#include \"a.h\"\n"}});
  const Tree& tree = *project.tree;
  const std::vector<FileUse> uses = findFileUses(tree, Outline(tree));
  REQUIRE(uses.size() == 1);
  CHECK(leavesFileUse(tree, uses, cutsOf(tree, {.deletions = {tree.sections[0].node}})));
  CHECK_FALSE(leavesFileUse(tree, uses, cutsOf(tree, {.deletions = {tree.sections[0].node, uses[0].node}})));
}

TEST_CASE("a project keeps each language's value of a record") {
  const std::set<Files> made = outcomes(
      proposeTypes, {{"a.py", "python", "x\n"}, {"b.cpp", "cpp", "struct s {}; int g(); int v = f(g());"}});
  CHECK(made.contains({{"a.py", "x"}, {"b.cpp", "structs{};intg();intv=f(s());"}}));
}
