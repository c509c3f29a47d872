#include <set>
#include <string>

#include "program.h"
#include "run/pass_output.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

size_t countOf(const std::string& text, const std::string& part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// A pass that turns each `long_way` into `way`, in all files as one edit.
void writeShortener(const Program& program) {
  program.script("pass.sh", "cat \"$@\" | cksum >>" + program.record("asked") + R"(
for file; do grep -bo long_way "$file" | while IFS=: read -r at _; do
  printf '{"path": "%s", "start": %s, "end": %s, "replacement": "way"},' "$file" "$at" $((at + 8))
done; done | sed 's/^/[/; s/,$/]/')");
}

}  // namespace

TEST_CASE("a pass's lines become edits, up to the first that is none") {
  const std::string_view whole = "..abc..defg";
  const PassInput input{
      .folder = "/in", .whole = whole, .files = {{"a", whole.substr(2, 3)}, {"p/b", whole.substr(7)}}};
  const std::string good = R"([{"path": "/in/p/b", "start": 1, "end": 4, "replacement": "\n"},)"
                           R"( {"path": "./a", "start": 0, "end": 0, "replacement": "x"}])"
                           "\r\n\n[]\n";
  const PassOutput output = readPassOutput(good, input);
  CHECK(output.complaint.empty());
  REQUIRE(output.edits.size() == 1);
  REQUIRE(output.edits[0].size() == 2);
  CHECK(output.edits[0][0].begin == 2);
  CHECK(output.edits[0][1].begin == 8);
  CHECK(output.edits[0][1].end == 11);
  CHECK(output.edits[0][1].text == "\n");

  const std::string first = R"({"path": "a", "start": 0, "end": 2, "replacement": ""})";
  const std::pair<std::string, std::string> mistakes[] = {
      {"hello", "is no JSON object"},
      {std::string(100000, '['), "is no JSON object"},
      {R"({"start": 0, "end": 1, "replacement": ""})", "needs `path`"},
      {R"({"path": "../a", "start": 0, "end": 1, "replacement": ""})", R"(names "../a")"},
      {R"({"path": "a", "start": -1, "end": 1, "replacement": ""})", "needs `start`"},
      {R"({"path": "a", "start": 0, "end": 1.5, "replacement": ""})", "needs `end`"},
      {R"({"path": "a", "start": 2, "end": 1, "replacement": ""})", "has the range 2 to 1"},
      {R"({"path": "a", "start": 0, "end": 4, "replacement": ""})",
       "has the range 0 to 4 in a file of 3 bytes"},
      {R"({"path": "a", "start": 0, "end": 1})", "needs `replacement`"},
      {"[" + first + "," + first + "]", "has ranges that overlap"},
  };
  for (const auto& [line, complaint] : mistakes) {
    const PassOutput partial = readPassOutput(good + line, input);
    CHECK(partial.edits.size() == 1);
    CHECK_HOLDS(partial.complaint, "line 4 " + complaint);
  }
}

TEST_CASE_FIXTURE(Program, "the manual's example pass works, and is the one that it prints") {
  const std::string example = WHITTLE_SOURCE_DIR "/docs/examples/fold.py";
  CHECK_HOLDS(readFile(WHITTLE_SOURCE_DIR "/docs/extending.md"), readFile(example));
  write("sum.c", "\xEF\xBB\xBFint unused;\r\nint a = 2 + 5 * 8;\r\n");
  script("test.sh", R"sh(e=$(sed -n 's/.*a *=\([0-9 +*]*\);.*/\1/p' sum.c) && [ "$(($e))" = 42 ])sh");
  run("--pass " + shellQuoted(example) + " -o out ./test.sh sum.c");
  CHECK_HOLDS(read("out/sum.c"), "42;\r\n");
  CHECK(read("out/sum.c").starts_with("\xEF\xBB\xBF"));
}

TEST_CASE_FIXTURE(Program, "one edit of a pass changes several files, under any strategy and with any jobs") {
  writeShortener(*this);
  write("p/a b.c", input + "int long_way;\n");
  write("p/c.c", "int other, long_way;\n");
  script("test.sh",
         R"sh([ "$(cat p/*.c | grep -cw long_way)" = 2 ] || [ "$(cat p/*.c | grep -cw way)" = 2 ] || exit 1
grep -q way 'p/a b.c' && grep -q way p/c.c)sh");
  std::set<std::vector<std::string>> asked;
  for (const char* jobs : {"1", "4"}) {
    fs::remove(record("asked"));
    run(std::string("--strategy perses --pass ./pass.sh -j ") + jobs + " -o out" + jobs + " ./test.sh p");
    for (const char* name : {"/p/a b.c", "/p/c.c"})
      CHECK_FALSE(holds(read(std::string("out") + jobs + name), "long"));
    asked.insert(linesOf(record("asked")));
  }
  REQUIRE(asked.size() == 1);
  const std::vector<std::string>& texts = *asked.begin();
  CHECK(std::set(texts.begin(), texts.end()).size() == texts.size());
  CHECK(texts.size() <= 8);
}

TEST_CASE_FIXTURE(Program, "a pass that goes wrong gets one warning, and the run goes on") {
  script("grows.sh", R"(printf '{"path": "in.c", "start": 0, "end": 0, "replacement": "int more;"}\n')");
  script("hangs.sh", "echo $$ >" + record("pid") + "; exec sleep 1000");
  const std::string err = run("--pass 'printf %s%s oo ps >&2; exit 3' --pass 'kill -SEGV $$; :' --pass 'echo "
                              "nonsense' --pass ./missing "
                              "--pass yes --pass ./grows.sh -o out ./test.sh in.c")
                              .err;
  CHECK(isReduced("out/in.c"));
  CHECK_MESSAGE(countOf(err, "warning: --pass") == 5, err);
  for (const char* part : {"oops", "line 1 is no JSON", "not found", "more than 64 MiB"})
    CHECK_HOLDS(err, part);

  const std::string waited = run("--pass ./hangs.sh --pass-timeout 0.3 -o late ./test.sh in.c").err;
  CHECK(isReduced("late/in.c"));
  CHECK(countOf(waited, "not run again; see --pass-timeout") == 1);
  for (const std::string& pid : linesOf(record("pid"))) CHECK(eventually([&] { return !isAlive(pid); }));
}
