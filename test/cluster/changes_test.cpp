#include "cluster/changes.h"

#include <random>

#include "cluster/wire.h"
#include "program.h"

using namespace whittle;
using namespace whittle::cluster;
using namespace whittle::testing;

namespace {

TestFile fileOf(const std::string& name, const std::string& text) {
  return {.name = name, .bytes = std::make_shared<const std::string>(text)};
}

std::string listed(const TestFiles& files) {
  std::ostringstream text;
  for (const TestFile& file : files) {
    text << file.name << file.executable << file.copyOf << file.linkTo
         << (file.bytes ? "=" + *file.bytes : "") << '\n';
  }
  return text.str();
}

/// Sends the files as a change of the base, checks that they arrive, and returns the bytes that it took.
size_t bytesToSend(Base& base, const TestFiles& files) {
  const Line line = encodeOrder(Rebase{base.changeTo(files)});
  const Order order = decodeOrder(std::string_view(*line).substr(0, line->size() - 1)).value();
  CHECK(listed(applyChange(base.files(), std::get<Rebase>(order).change)) == listed(files));
  return line->size();
}

}  // namespace

TEST_CASE("any text comes back from its delta") {
  std::mt19937 random(11);
  const auto noise = [&](size_t length, unsigned letters) {
    std::string text(length, '\0');
    for (char& c : text) c = static_cast<char>(random() % letters);
    return text;
  };
  for (int round = 0; round < 500; ++round) {
    const unsigned letters = round % 2 == 0 ? 256 : 1 + random() % 2;
    const std::string model = noise(random() % (round % 3 == 0 ? 40 : 2000), letters);
    DeltaMaker maker(model);
    std::string text = model;
    for (int edit = 0; edit < 5; ++edit) {
      REQUIRE(applyDelta(model, maker.deltaTo(text)) == text);
      const std::string moved = model.substr(random() % (model.size() + 1), random() % 200);
      text.replace(random() % (text.size() + 1), random() % 300, edit % 2 == 0 ? moved : noise(9, letters));
    }
  }
  CHECK_THROWS_AS(applyDelta("short", {{.from = 3, .length = 3}}), std::out_of_range);
}

TEST_CASE("a change costs what was edited, however far apart the edits are") {
  std::string text = functions(5000);
  Base base({fileOf("in.c", text)});
  text.erase(text.size() - 900, 500).replace(100'000, 3, "renamed").erase(50, 20'000);
  CHECK(bytesToSend(base, {fileOf("in.c", text)}) < 400);
}

TEST_CASE("in a project only the entries that differ cross") {
  TestFiles files;
  for (int i = 0; i < 3000; ++i) files.push_back(fileOf("src/" + std::to_string(i), functions(3)));
  files.push_back({.name = "link", .linkTo = "src/1"});
  files.push_back({.name = "folder"});
  files.push_back({.name = "dep", .copyOf = "/some/where"});
  Base nothing;
  CHECK(bytesToSend(nothing, files) > 3000 * functions(3).size());
  Base base(files);
  CHECK(bytesToSend(base, files) < 150);

  SUBCASE("gone") { files.erase(files.begin() + 10, files.begin() + 2000); }
  SUBCASE("all gone") { files.clear(); }
  SUBCASE("emptied") { files[7] = fileOf("src/7", ""); }
  SUBCASE("equal but made anew") {
    for (int i = 0; i < 3000; ++i) files[i] = fileOf(files[i].name, functions(3));
  }
  SUBCASE("new") { files.insert(files.begin(), fileOf("new\nname", "text")); }
  SUBCASE("moved") { std::swap(files[0], files[2500]); }
  SUBCASE("executable") { files[5].executable = true; }
  SUBCASE("of another kind") {
    files[3000] = fileOf("link", "");
    files[0] = {.name = "src/0"};
  }
  SUBCASE("leading elsewhere") {
    files[3000].linkTo = "src/2";
    files[3002].copyOf = "/else/where";
  }
  CHECK(bytesToSend(base, files) < 600);
}
