#include <sys/stat.h>

#include "base/text_form.h"
#include "program.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Program, "a script that wants an argument or standard input gets it, after --resume too") {
  std::string how = "argument";
  SUBCASE("argument") { script("test.sh", R"(cd / && grep -q 1003 "$1" && grep -q 1007 "$1")"); }
  SUBCASE("argument, without which it accepts anything") {
    script("test.sh", R"(! grep -L 1003 "$1" | grep -q . && ! grep -L 1007 "$1" | grep -q .)");
  }
  SUBCASE("standard input") {
    how = "stdin";
    script("test.sh", "[ $(grep -o '100[37]' | sort -u | wc -l) = 2 ]");
  }
  CHECK_HOLDS(run("--stop-at 100 test.sh in.c").err, "--input-as " + how);
  CHECK_FALSE(holds(run("--resume --stop-at 30 test.sh in.c").err, "warning"));
  CHECK(isReduced("in.reduced.c"));
  CHECK_FALSE(holds(run("-o told --max-tests 5 --input-as " + how + " test.sh in.c").err, "--input-as"));
}

TEST_CASE_FIXTURE(Program, "--input-as name tries nothing else, and the command to repeat follows the flag") {
  run("--input-as name --command 'grep -q 1003' in.c", 1);
  const std::string message = run("--input-as stdin --command 'wc -l; false' in.c", 1).err;
  CHECK(shell(message.substr(message.find("(cd "))).out == "36\nexit code 1\n");
}

TEST_CASE_FIXTURE(Program, "a first test that hangs is named within seconds") {
  script("test.sh", "sleep 987");
  const pid_t process = start("test.sh in.c");
  CHECK(eventually([&] { return !linesOf(record("err")).empty(); }));
  ::kill(process, SIGTERM);
  const std::string message = finish(process).err;
  CHECK_HOLDS(message, "waiting for the first run of test.sh");
  CHECK_HOLDS(message, "`sleep 987`");
  CHECK_HOLDS(run("--timeout 0.1 test.sh in.c", 1).err, "use --expect-timeout");
}

TEST_CASE_FIXTURE(Program, "--expect-regex and a literal {} reach the test") {
  write("in.c", input + "void g() {}\n");
  run(R"(--command 'grep -F "{{}}" {} && cat {}' --expect-regex '10\d7' --expect-exit 0 in.c)");
  CHECK_HOLDS(read("in.reduced.c"), "1007");
  CHECK_HOLDS(read("in.reduced.c"), "{}");
  CHECK(read("in.reduced.c").size() < 40);
}

TEST_CASE_FIXTURE(Program, "--stop-at ends the run at the first result that is small enough") {
  const auto stopsBetween = [&](const std::string& size, const std::string& field, int most) {
    CHECK_HOLDS(run("--stats stats.json test.sh in.c --stop-at " + size).out, "Stopped at --stop-at");
    const std::string limit = std::to_string(most);
    return shell("jq -j '.end, ([.sizes[] | select(." + field + " <= " + limit + ")] | length)' stats.json")
        .out;
  };
  CHECK(stopsBetween("60", "tokens", 60) == "stop-at1");
  CHECK(stopsBetween("100B", "bytes", 100) == "stop-at1");
  CHECK(stopsBetween("50%", "bytes", static_cast<int>(input.size() / 2)) == "stop-at1");
}

TEST_CASE_FIXTURE(Program, "a marked region stays byte for byte, and costs no tests") {
  std::string region =
      "/* whittle-keep-begin */\nint   precious (void) { return 5 + 6; }\n// whittle-keep-end";
  std::string text = input + region + "\nconst char* s = \"whittle-keep-begin\";\n";
  SUBCASE("with LF") {}
  SUBCASE("with CRLF") {
    region = TextForm{.lineEnd = TextForm::LineEnd::CrLf}.encode(region);
    text = TextForm{.lineEnd = TextForm::LineEnd::CrLf}.encode(text);
  }
  write("in.c", text);
  script("test.sh", "[ -s in.c ] && ! grep -q precious in.c && touch " + record("spoilt") + "\n" + kWanted);
  run("-j 2 --stats stats.json test.sh in.c");
  CHECK_HOLDS(read("in.reduced.c"), region);
  CHECK(read("in.reduced.c").size() < region.size() + 60);
  CHECK_FALSE(fs::exists(record("spoilt")));
  CHECK(shell("jq -j '.tests_not_needed >= 0' stats.json").out == "true");
}

TEST_CASE_FIXTURE(Program, "markers that do not pair up are refused") {
  write("in.c", "int a;\n// whittle-keep-begin\n" + input);
  CHECK_HOLDS(run("test.sh in.c", 2).err, "in.c:2: this whittle-keep-begin has no whittle-keep-end");
  write("in.c", "# whittle-keep-end");
  CHECK_HOLDS(run("test.sh in.c", 2).err, "in.c:1: this whittle-keep-end has no whittle-keep-begin");
}

TEST_CASE_FIXTURE(Program, "--in-place keeps the mode and the owner, and never empties the input") {
  CHECK_HOLDS(run("--in-place --command true in.c", 2).err, "would empty the input");
  CHECK(read("in.c") == input);
  CHECK(listing() == "in.c test.sh ");

  if (::geteuid() == 0) REQUIRE(::chown((root() / "in.c").c_str(), 1234, 5678) == 0);
  REQUIRE(::chmod((root() / "in.c").c_str(), 0454) == 0);
  const std::string before = shell("stat -c '%a %u %g' in.c").out;
  run("--in-place test.sh in.c");
  CHECK(isReduced("in.c"));
  CHECK(shell("stat -c '%a %u %g' in.c").out == before);
}

TEST_CASE_FIXTURE(Program, "a project's first copy that a kill cut short is no result, and goes") {
  write("p/a.txt", "needle\n");
  write("p/b.txt", "hay\n");
  write(draftOf("p.reduced") / "b.txt", "hay\n");
  run("--resume --max-tests 4 --command 'grep -r needle {}' p");
  CHECK(has("p.reduced/a.txt"));
  CHECK(listing() == ".p.reduced.whittle-state in.c p p.reduced test.sh ");
}
