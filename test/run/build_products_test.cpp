#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The folder `p`, in which `make` has just made `middle` of `in.txt`, and `app` of that.
struct BuiltProject : Program {
  BuiltProject() {
    write("p/in.txt", "some hay\nneedle\nmore hay\n");
    write("p/Makefile", "app: middle\n\tcp middle app\nmiddle: in.txt\n\tcp in.txt middle\n");
    script("test.sh", "cd p && make -s && grep -q needle app");
    REQUIRE(shell("./test.sh").code == 0);
  }

  /// In a copy, without any product.
  bool showsBugAfresh(const std::string& folder) const {
    return shell("mkdir fresh && cp -r " + folder +
                 " fresh/p && cd fresh && rm -f p/app p/middle && ../test.sh")
               .code == 0;
  }
};

}  // namespace

TEST_CASE_FIXTURE(BuiltProject, "a build's products do not stand in for their sources") {
  std::string flags;
  SUBCASE("with one job") { flags = "-j 1"; }
  SUBCASE("with three") { flags = "-j 3"; }
  SUBCASE("with --only") { flags = "--only '*.txt'"; }
  SUBCASE("on a worker") { flags = "-j 2 --worker-command env"; }
  SUBCASE("whatever their times") { shell("touch -d 2001-01-01 p/*; touch -d 2099-01-01 p/app"); }
  CHECK_HOLDS(run("test.sh p " + flags).err, "leaving out 2 products of an earlier build");
  CHECK_FALSE(has("p.reduced/app"));
  CHECK_FALSE(holds(shell("cat p.reduced/*").out, "hay"));
  CHECK(showsBugAfresh("p.reduced"));
}

TEST_CASE_FIXTURE(BuiltProject,
                  "in place, the products that --only rules out stay on disk but reach no test") {
  const std::string command = "--in-place --only in.txt test.sh p";
  run(command + " --max-tests 9");
  CHECK_FALSE(holds(run(command + " --resume").err, "warning"));
  CHECK_HOLDS(read("p/app"), "hay");
  CHECK_FALSE(holds(read("p/in.txt"), "hay"));
  CHECK(showsBugAfresh("p"));
  CHECK_FALSE(has("p.orig.2"));
}

TEST_CASE_FIXTURE(BuiltProject,
                  "a program that is only built when it is missing goes first, and a needed one stays") {
  write("p/app", "\177ELF needle");
  write("p/library", "\177ELF");
  script("test.sh", "cd p && grep -q ELF library && { [ -f app ] || cp in.txt app; } && grep -q needle app");
  CHECK_HOLDS(run("--effort quick test.sh p").err, "leaving out 1 product of");
  CHECK(showsBugAfresh("p.reduced"));
}

TEST_CASE_FIXTURE(BuiltProject, "products that a shell's * has named reach no test, and stay in the result") {
  write("p/middle", "\177ELF needle");
  script("test.sh",
         "[ ! -d p ] || cd p; make -Bn | grep -q 'cp in.txt middle' && make -s && grep -q needle app");
  run("test.sh p/* -o out --max-tests 12");
  CHECK_HOLDS(run("test.sh p/* -o out --resume").err, "resuming with");
  CHECK(read("out/middle") == read("p/middle"));
  CHECK(showsBugAfresh("out"));
}

TEST_CASE_FIXTURE(BuiltProject,
                  "named products are still known once the saved rules have lost their sources") {
  write("p/middle", "\177ELF needle");
  script("test.sh",
         "[ ! -d p ] || cd p; make -Bn | grep -q 'cp in.txt middle' && make -s && grep -q needle app");
  run("test.sh p/* -o out");
  REQUIRE_FALSE(holds(read("out/Makefile"), "middle: in.txt"));
  CHECK_HOLDS(run("test.sh p/* -o out --resume").err, "leaving out 2 products");
  CHECK(showsBugAfresh("out"));
}

TEST_CASE_FIXTURE(BuiltProject, "a build tool sees an edit, also beside products among the --deps") {
  script("test.sh", "make -s && grep -q needle app");
  run("test.sh p/in.txt --deps p/Makefile --deps p/middle --deps p/app");
  CHECK(read("p/in.reduced.txt") == "needle\n");
}

TEST_CASE_FIXTURE(BuiltProject, "a file that a candidate leaves as it was keeps its time") {
  shell("touch -d 2001-01-01 p/Makefile p/in.txt");
  script("test.sh",
         "grep -q needle in.txt && for file in in.txt Makefile; do date -r $file +%Y; done | xargs >>" +
             record("years"));
  run("-j 1 test.sh p/in.txt --deps p/Makefile");
  const std::vector<std::string> years = linesOf(record("years"));
  CHECK(years.front() == "2001 2001");
  CHECK_FALSE(years.back().starts_with("2001"));
  CHECK(years.back().ends_with(" 2001"));
}
