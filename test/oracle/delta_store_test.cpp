#include "oracle/delta_store.h"

#include <doctest/doctest.h>

namespace whittle {
namespace {

TEST_CASE("a store holds no copy of a large candidate, and gives it back whole") {
  std::string input;
  for (int line = 0; input.size() < 2 * DeltaStore::kLeastBytes; ++line) input += std::to_string(line) + "\n";
  const std::string edited = "new" + input.substr(100, 5000) + input.substr(9000);
  const auto filesWith = [](const std::string& text) -> TestFiles {
    return {{.name = "folder"},
            {.name = "large", .bytes = std::make_shared<const std::string>(text), .executable = true},
            {.name = "small", .bytes = std::make_shared<const std::string>("small")}};
  };
  DeltaStore store(2);
  const StoredFiles first = store.put(filesWith(input));
  TestFiles candidate = filesWith(edited);
  const StoredFiles second = store.put(candidate);
  CHECK(candidate[1].bytes.use_count() == 1);
  CHECK(second.restore()[1].bytes.get() == candidate[1].bytes.get());

  candidate.clear();
  const TestFiles restored = second.restore();
  REQUIRE(restored.size() == 3);
  CHECK(restored[0].kind() == TestFile::Kind::Folder);
  CHECK((*restored[1].bytes == edited && restored[1].executable));
  CHECK(*restored[2].bytes == "small");
  CHECK((*first.restore()[1].bytes == input));
}

}  // namespace
}  // namespace whittle
