#include <cstdlib>
#include <random>

#include "base/text_form.h"
#include "parse/languages.h"
#include "search/strategy.h"

using namespace whittle;

// The first byte picks a language, the fallback lexer's most often, and the outcomes of a few edits.
// Any text must parse into a tree that covers all its tokens, and keep doing so.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static Languages catalog({}, nullptr);
  static const std::vector<LanguageListing> languages = catalog.list();
  if (size == 0) return 0;
  const std::string bytes(data + 1, data + size);
  const DecodedText decoded = decodeText(bytes);
  if (decoded.form.encode(decoded.text) != bytes) std::abort();
  const size_t pick = data[0] % 32;
  const LanguagePtr language = catalog.named(pick < languages.size() ? languages[pick].name : "text");
  const auto strategy = makeStrategy(std::make_shared<const Tree>(language->parse(decoded.text)), {});
  std::minstd_rand outcomes(data[0]);
  for (int step = 0; step < 24; ++step) {
    if (strategy->tree()->nodes[0].weight != strategy->tree()->size.tokens) std::abort();
    const std::optional<TestRequest> candidate = strategy->next();
    if (!candidate) break;
    const bool interesting = outcomes() % 3 == 0;
    // Only a later winner of a round may have to wait.
    const bool mayWait = candidate->turn == Turn::InRound;
    const TreePtr before = strategy->tree();
    strategy->report({interesting});
    if (mayWait && strategy->tree() == before) continue;
    if (interesting && strategy->tree()->text != candidate->text->take()) std::abort();
  }
  return 0;
}
