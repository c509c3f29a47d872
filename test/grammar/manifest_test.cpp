#include "grammar/manifest.h"

#include <doctest/doctest.h>

#include "base/files.h"
#include "errors.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("a faulty manifest is refused with its place") {
  const auto error = [](const std::string& text) { return errorOf([&] { readManifest(text, "m.toml"); }); };
  CHECK(has(error("name = \"a\""), "needs `format = 1`"));
  CHECK(has(error("format = 2"), "m.toml:1:10: this Whittle reads manifests of format 1 only"));
  CHECK(has(error("format = 1\nname = \"a\"\nextension = []"), "m.toml:3:13: unknown key `extension`"));
  CHECK(has(error("format = 1\nname = é"), "m.toml:2:"));
  CHECK(has(error("format = 1\nж"), "m.toml:2:"));
  CHECK(has(error("format = 1\nname = 3"), "m.toml:2:8: expected a string"));
  CHECK(has(error("format = 1\nname = \"\""), "m.toml:2:8: the name is empty"));
  CHECK(has(error("format = 1\nname = \"a"), "m.toml:2:"));
  CHECK(has(error("format = 1\nname = \"a\"\n[hooks.regex]\ntoken = \"R\""), "`not_after` is missing"));
}

// Manifests that users have stored must keep opening, so this file never changes.
TEST_CASE("a manifest of format 1 with every key opens whole") {
  const Manifest manifest =
      readManifest(readFile(WHITTLE_SOURCE_DIR "/test/fuzz/seeds/manifest/format-1.toml"), "m.toml");
  CHECK(manifest.extensions == std::vector<std::string>{"toy"});
  CHECK(manifest.grammars == std::vector<std::string>{"Toy.g4"});
  CHECK(manifest.start.text == "file");
  CHECK(manifest.greedy);
  CHECK(manifest.statements.size() + manifest.nameTokens.size() + manifest.keptNames.size() == 3);
  CHECK(manifest.binders.value_or(Words()).size() == 1);
  CHECK(manifest.defaults.at(0).second.size() == 2);
  CHECK(manifest.rewrites.at(0).into.text == "$a");
  CHECK(manifest.hooks.size() == 13);
}
