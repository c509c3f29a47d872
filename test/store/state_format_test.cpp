#include "store/state_format.h"

#include <doctest/doctest.h>

using namespace whittle;

TEST_CASE("a state gives back each verdict with its errors, or loses it whole if it was torn") {
  const std::vector<Verdict> verdicts{
      {.interesting = true},
      {},
      {.validity = Validity::Valid},
      {.validity = Validity::Invalid},
      {.validity = Validity::Invalid,
       .errors = {{" my dir/a.c", 3, 4, " expected ‘;’ "}, {"", 0, 0, std::string("no place \0\xff", 11)}}}};
  std::string text = stateHead({}, {});
  OutcomeCache before;
  for (const Verdict& verdict : verdicts) {
    const Digest key = digestOf(text);
    const std::string lines = stateLines(key, verdict);
    for (size_t length = 0; length < lines.size(); ++length) {
      const SavedState torn = parseState(text + lines.substr(0, length));
      REQUIRE(torn.outcomes == before);
      REQUIRE(torn.soundBytes == text.size());
    }
    text += lines;
    before[key] = verdict;
    CHECK(parseState(text).outcomes == before);
  }
}
