#include <set>

#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The folder `p` holds `src/in.c`, which the test wants, and more that it does not.
struct Project : Program {
  Project() {
    fs::remove(root() / "in.c");
    write("p/src/in.c", input);
    write("p/src/spare.c", "int spare;\n");
    write("p/doc/notes.txt", "some words\n");
    script("test.sh", "cd p/src && " + std::string(kWanted));
  }

  Finished run(const std::string& arguments, int code = 0) const {
    return Program::run("--effort quick -j 1 " + arguments, code);
  }
  std::string namesIn(const std::string& folder) const {
    return shell("cd " + folder + " && find . -mindepth 1 | cut -c3- | LC_ALL=C sort | tr '\\n' ' '").out;
  }
  uint64_t figure(const std::string& query) const {
    return std::stoul(shell("jq '" + query + "' stats.json").out);
  }
  uint64_t ofPass(const std::string& pass, const std::string& field) const {
    return figure("[.passes[] | select(.name == \"" + pass + "\")." + field + "] | add // 0");
  }
  void addFiles(int count) const {
    for (int i = 0; i < count; ++i)
      write("p/part" + std::to_string(i % 10) + "/unit" + std::to_string(i) + ".c",
            "int unit" + std::to_string(i) + ";\n");
  }
};

}  // namespace

TEST_CASE_FIXTURE(Project, "a project's needless files go in few tests, also if the test reads them all") {
  addFiles(200);
  script("test.sh", "cat p/*/* | grep -q unit77 && grep -q unit103 p/part3/unit103.c");
  run("test.sh p --stats stats.json --report page.html");
  CHECK(namesIn("p.reduced") == "part3 part3/unit103.c part7 part7/unit77.c ");
  CHECK(figure(".tests") < 120);
  CHECK(figure(".files | length") == 2);
  CHECK(figure(".tokens_before - .tokens_after") == figure("[.passes[].tokens_removed] | add"));
  CHECK_HOLDS(read("page.html"), "unit103");
}

TEST_CASE_FIXTURE(Project, "a project's files that the test does not read go at once") {
  if (!notesReads()) return;
  addFiles(100);
  SUBCASE("deleted") {
    run("test.sh p --stats stats.json");
    CHECK(namesIn("p.reduced") == "src src/in.c ");
  }
  SUBCASE("emptied, if one must be there") {
    script("test.sh", "[ -f p/doc/notes.txt ] && cd p/src && " + std::string(kWanted));
    run("test.sh p --stats stats.json");
    CHECK(namesIn("p.reduced") == "doc doc/notes.txt src src/in.c ");
  }
  CHECK(ofPass("unread", "gains") == 1);
  CHECK(ofPass("unread", "tokens_removed") > 300);
}

TEST_CASE_FIXTURE(Project, "a large project loses whole files before any is parsed") {
  for (const std::string name : {"a", "b", "c"}) write("p/big/" + name + ".c", std::string(5 << 20, '@'));
  script("test.sh", "cat p/big/* >/dev/null; cd p/src && " + std::string(kWanted));
  CHECK_FALSE(holds(run("test.sh p").err, "a.c"));
  CHECK(namesIn("p.reduced") == "src src/in.c ");
}

TEST_CASE_FIXTURE(Project, "a project's .gitignore is tried first, and may be wrong") {
  write(".git/HEAD", "");
  write(".gitignore", "*.o\n");
  write("p/.gitignore", "/target/\n!kept.o\n");
  for (const std::string name : {"target/a/b.c", "src/in.o", "src/kept.o"}) write("p/" + name, "built\n");
  run("test.sh p --history gains");
  CHECK(namesIn("gains/000001/p") == ".gitignore doc doc/notes.txt src src/in.c src/kept.o src/spare.c ");

  script("test.sh", "grep -q built p/target/a/b.c");
  run("test.sh p -o out --stats stats.json");
  CHECK(ofPass("ignored", "tests") == 1);
  CHECK(namesIn("out/p") == "target target/a target/a/b.c ");
}

TEST_CASE_FIXTURE(Project, "a project's links, empty folders and run bits reach the test and the result") {
  write("outside/data", "1 2 3\n");
  script("p/run", "exit 0");
  fs::create_directory(root() / "p/obj");
  fs::create_symlink("src", root() / "p/current");
  fs::create_symlink(root() / "p/src/in.c", root() / "p/absolute");
  fs::create_symlink("../p/src/in.c", root() / "p/around");
  fs::create_symlink("../outside", root() / "p/far");
  fs::create_symlink("../outside", root() / "p/needless");
  fs::create_symlink("../outside/data", root() / "p/data");
  fs::create_symlink("nowhere", root() / "p/dangling");
  fs::create_symlink("loop", root() / "p/loop");
  script("test.sh",
         "cd p && [ -x run -a -d obj -a -L dangling -a -s far/data ] && grep -q 2 data &&\n"
         "grep -q 1003 current/in.c && echo spoilt | tee absolute around data far/data");
  const bool inPlace = [] {
    SUBCASE("in place") { return true; }
    SUBCASE("beside it") {}
    return false;
  }();
  Program::run(inPlace ? "test.sh p --in-place" : "test.sh p");
  const std::string result = inPlace ? "p" : "p.reduced";
  CHECK(namesIn(result) == "current dangling data far obj run src src/in.c ");
  CHECK(fs::read_symlink(root() / result / "current") == "src");
  CHECK(shell("cd " + result + " && [ -x run -a -s far/data -a ! -L data ]").code == 0);
  CHECK(read(inPlace ? "p.orig/src/in.c" : "p/src/in.c") == input);
  CHECK(namesIn("outside") == "data ");
  CHECK(read("outside/data") == "1 2 3\n");
}

TEST_CASE_FIXTURE(Project, "a project's earlier result is set aside whole, and its links are not followed") {
  write("outside/in.c", "not ours");
  fs::create_directory(root() / "p.reduced");
  fs::create_symlink("../outside", root() / "p.reduced/src");
  CHECK_HOLDS(run("test.sh p --resume", 2).err, "p.reduced/src: has become a link");
  CHECK_HOLDS(run("test.sh p").err, "is kept as p.reduced.earlier");
  CHECK(read("outside/in.c") == "not ours");
  CHECK(fs::is_symlink(root() / "p.reduced.earlier/src"));
  run("test.sh p");
  CHECK(listing() == "outside p p.reduced p.reduced.earlier test.sh ");
}

TEST_CASE_FIXTURE(Project, "a project that is the current folder may be named either way") {
  const auto reduceBy = [&](const std::string& body, const std::string& flags = "") {
    script("p/check.sh", body);
    const Finished finished = shell("cd p && \"$WHITTLE\" check.sh . --effort quick -j 1 " + flags);
    CHECK_MESSAGE(finished.code == 0, finished.err);
  };
  SUBCASE("from inside") { reduceBy("cd src && " + std::string(kWanted)); }
  SUBCASE("by an argument") { reduceBy("cd \"${1:?}\"/src && " + std::string(kWanted)); }
  SUBCASE("from above") { reduceBy("cd p/src && " + std::string(kWanted)); }
  SUBCASE("by a test that passes where it finds nothing") {
    reduceBy("[ -d p ] || exit 0\ncd p/src && " + std::string(kWanted));
  }
  SUBCASE("with outputs in it") {
    reduceBy("cd src && " + std::string(kWanted), "-o out --stats stats.json --history gains --max-tests 12");
    reduceBy("cd src && " + std::string(kWanted), "-o out --stats stats.json --history gains --resume");
    CHECK_HOLDS(shell("cd p && \"$WHITTLE\" check.sh . --stats src/in.c").err,
                "writing src/in.c would change");
    fs::rename(root() / "p/out/p", root() / "p.reduced");
  }
  CHECK(namesIn("p.reduced") == "src src/in.c ");
  CHECK(isReduced("p.reduced/src/in.c"));
  CHECK(read("p/src/in.c") == input);
}

TEST_CASE_FIXTURE(Project, "a project's --only and --exclude choose what is edited, and the rest stays") {
  for (const std::string flags :
       {"--only '*.c' --exclude spare.c", "--only src/in.c", "--only p/src --exclude 'src/sp*'",
        "--exclude doc/ --exclude '*.c' --exclude '!in.c'"}) {
    CAPTURE(flags);
    run("test.sh p " + flags);
    CHECK(isReduced("p.reduced/src/in.c"));
    CHECK(read("p.reduced/src/spare.c") == read("p/src/spare.c"));
    CHECK(read("p.reduced/doc/notes.txt") == read("p/doc/notes.txt"));
  }
  CHECK_HOLDS(run("test.sh p --only '*.rs'", 2).err, "--only and --exclude leave no file to reduce");
}

TEST_CASE_FIXTURE(Project, "a project's files keep their own encodings, and a named file stays") {
  write("a.py", "\357\273\277if x:\r\n\tdrop()\r\n\tkeep()\r\n");
  write("b.c", "int a;\nint keep;\n");
  write("c.c", "int c;\n");
  script("test.sh", "grep -q 'if x' a.py && grep -q '^.keep()' a.py && grep -q keep b.c");
  run("test.sh a.py b.c c.c -o out");
  CHECK(read("out/a.py").starts_with("\357\273\277if x"));
  CHECK_HOLDS(read("out/a.py"), "\r\n");
  CHECK_FALSE(holds(read("out/b.c"), "\r"));
  CHECK(read("out/c.c").empty());
}

TEST_CASE_FIXTURE(Project, "a project that the test does not look at ends empty") {
  CHECK_HOLDS(run("--command true p --stats stats.json --report page.html").err, "accepts an empty file");
  CHECK(fs::is_empty(root() / "p.reduced"));
}

TEST_CASE_FIXTURE(Project, "a project's run goes on with the files that are left, and each gain is kept") {
  const bool inPlace = [] {
    SUBCASE("in place") { return true; }
    SUBCASE("beside it") {}
    return false;
  }();
  const std::string command = std::string(inPlace ? "--in-place " : "") + "test.sh p --history gains";
  const std::string result = inPlace ? "p" : "p.reduced";
  addFiles(10);
  run(command + " --max-tests 25");
  REQUIRE(namesIn(result).size() < namesIn(inPlace ? "p.orig" : "p").size());
  const std::string said = run(command + " --resume").err;
  CHECK_HOLDS(said, "resuming with");
  CHECK_FALSE(holds(said, "warning"));
  CHECK(namesIn(result) == "src src/in.c ");
  const std::set<fs::path> gains(fs::directory_iterator(root() / "gains"), {});
  for (const fs::path& gain : gains) CHECK(passes(gain / "p/src/in.c"));
  CHECK(shell("diff -r " + gains.rbegin()->string() + "/p " + result).code == 0);
  CHECK(listing() == (inPlace ? "gains p p.orig test.sh " : "gains p p.reduced test.sh "));
}

TEST_CASE_FIXTURE(Project, "a project's gain that a kill has torn is finished by --resume") {
  write("p/a", "long name");
  write("p/b", "long name");
  script("test.sh", "grep -q name p/a && cmp p/a p/b");
  run("test.sh p --max-tests 4");
  write("p.reduced/a", "name");
  write(".p.reduced.whittle-state-gain", "whittle-gain 1\n5 -1\np/doc3 4\np/aname3 4\np/bname4 -1\n../p");
  run("test.sh p --resume --max-tests 2");
  CHECK(namesIn("p.reduced") == "a b src src/in.c src/spare.c ");
  CHECK(read("p.reduced/b") == "name");
  CHECK_FALSE(has(".p.reduced.whittle-state-gain"));
}
