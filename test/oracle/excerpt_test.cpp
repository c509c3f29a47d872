#include "oracle/excerpt.h"

#include <sys/stat.h>

#include <random>

#include "sandbox.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

std::string excerptOf(std::string_view output, size_t piece = SIZE_MAX) {
  Excerpt excerpt;
  for (; !output.empty(); output.remove_prefix(std::min(piece, output.size())))
    excerpt.append(output.substr(0, piece));
  return excerpt.take();
}

std::string repeatedLine(const std::string& line, int times) {
  std::string lines;
  while (times-- > 0) lines += line + "\n";
  return lines;
}

}  // namespace

TEST_CASE("an excerpt has the start of the output, and later errors with the lines after them") {
  const std::string warnings = repeatedLine("a.c:1:1: warning: unused", 2000);
  const std::string excerpt = excerptOf("first\n" + warnings + "error: lost\n --> a.rs:2:5\n" + warnings);
  CHECK(excerpt.starts_with("first\n"));
  CHECK_HOLDS(excerpt, "\nerror: lost\n --> a.rs:2:5\n");
  CHECK(excerptOf("no line end") == "no line end\n");
}

TEST_CASE("an excerpt is bounded, and does not depend on how the output was cut up") {
  std::mt19937 random(20);
  std::string noise(1 << 20, '\0');
  std::ranges::generate(noise, [&] { return static_cast<char>(random()); });
  for (const std::string& output :
       {noise, std::string(1 << 20, 'x'), repeatedLine("error: again", 100'000)}) {
    const std::string whole = excerptOf(output);
    CHECK(!whole.empty());
    CHECK(whole.size() <= Excerpt::kMostBytes);
    for (const size_t piece : {1, 7, 4096}) CHECK(excerptOf(output, piece) == whole);
  }
}

TEST_CASE_FIXTURE(Sandbox, "a test's log is a new text file of its own that names an input") {
  write("in.c", "in.c:1:1: error: in the input");
  const TestLogs logs(root());
  write("log", "in.c:2:1: error: wanted");
  write("notes", "error: of no input");
  write("a.out", std::string("in.c:3:1: error: binary") + '\0');
  std::ofstream(record("outside")) << "in.c:4:1: error: behind a link";
  fs::create_symlink(record("outside"), root() / "link");
  REQUIRE(::mkfifo((root() / "pipe").c_str(), 0600) == 0);
  CHECK(logs.excerpts() == "in.c:2:1: error: wanted\n");
}
