// Reduces one of the paper's C programs as `whittle` would, with the same command line, but asks the script's
// question in this process. `bench run --in-process` starts it.
#include <exception>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "base/error.h"
#include "base/files.h"
#include "cli/options.h"
#include "inputs/language_choice.h"
#include "report/logs.h"
#include "search/search.h"
#include "store/log_file.h"
#include "word_property.h"

namespace whittle {
namespace {

class PropertyTester final : public Tester {
 public:
  explicit PropertyTester(const WordProperty& property) : property_(property) {}

  unsigned slots() const override { return 1; }
  void start(TestId id, const std::string& text) override { finished_ = {id, {property_.holdsFor(text)}}; }
  void cancel(TestId /*id*/) override {}
  std::optional<FinishedTest> wait() override { return finished_; }

 private:
  const WordProperty& property_;
  FinishedTest finished_;
};

struct Counts {
  uint64_t tests = 0;
  uint64_t testedBytes = 0;
  uint64_t cacheHits = 0;

  void add(const Step& step) {
    ++(step.cached ? cacheHits : tests);
    if (!step.cached) testedBytes += step.bytes;
  }
};

void reduce(cli::Options options) {
  if (options.inputs.size() != 1 || options.outputFolder.empty())
    throw InputError("usage: tcc_reducer [FLAG...] -o DIR SCRIPT FILE");
  const fs::path& input = options.inputs.front();
  const WordProperty property(readFile(options.script));
  const std::string text = readFile(input);
  if (!property.holdsFor(text)) throw InputError("the input is not interesting");

  Messages unheard;
  Outputs outputs(unheard);
  LogFile lists(options.listLog, outputs);
  if (lists.isWanted())
    options.strategy.onList = [&](const ListOutcome& list) { lists.write(listLine(list)); };
  const LanguagePtr language = LanguageChoice(options, nullptr).forFile(input, text);
  PropertyTester tester(property);
  OutcomeCache outcomes;
  Counts counts;
  const SearchResult result =
      runSearch(std::make_shared<const Tree>(language->parse(text)),
                {.strategy = options.strategy, .maxTests = options.maxTests.value_or(UINT64_MAX)}, tester,
                outcomes, {.onStep = [&](const Step& step) { counts.add(step); }});

  fs::create_directories(options.outputFolder);
  writeFileAtomically(options.outputFolder / input.filename(), result.tree->text);
  const nlohmann::json stats = {{"end", result.end == SearchEnd::Finished ? "finished" : "max-tests"},
                                {"tests", counts.tests},
                                {"tested_bytes", counts.testedBytes},
                                {"cache_hits", counts.cacheHits}};
  LogFile(options.statsFile, outputs).write(stats.dump() + "\n");
}

}  // namespace
}  // namespace whittle

int main(int argc, char** argv) {
  try {
    whittle::reduce(whittle::cli::parseCommandLine({argv + 1, argv + argc}));
    return whittle::cli::kDone;
  } catch (const std::exception& error) {
    std::cerr << "tcc_reducer: " << error.what() << "\n";
    return whittle::cli::kUnusable;
  }
}
