#include "run/reduction.h"

#include <algorithm>
#include <numeric>

#include "run/interrupts.h"
#include "run/script_tester.h"

namespace whittle {

// Largest file first, round after round, until each has had a turn since any other shrank.
RunEnd Reduction::run(OutcomeCache& outcomes, uint64_t testsLeft) {
  testsLeft_ = testsLeft;
  std::vector<WorkFile>& files = workspace_.files;
  std::vector<size_t> order(files.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](size_t index) { return files[index].bytes->size(); });
  for (size_t turn = 0, settled = 0; settled < files.size(); ++turn) {
    const size_t index = order[turn % order.size()];
    const Size before = files[index].tree->size;
    const SearchEnd end = searchFile(index, outcomes);
    if (isInterrupted()) throw Interrupted();
    if (end != SearchEnd::Finished)
      return end == SearchEnd::TestLimit ? RunEnd::TestLimit : RunEnd::TimeLimit;
    settled = options_.strategy.fixpoint && files[index].tree->size < before ? 1 : settled + 1;
  }
  return RunEnd::Finished;
}

bool Reduction::mayGoOn() {
  observer_.onPulse();
  return !isInterrupted() &&
         !(options_.maxSeconds && secondsBetween(started_, Clock::now()) >= *options_.maxSeconds);
}

SearchEnd Reduction::searchFile(size_t index, OutcomeCache& outcomes) {
  WorkFile& file = workspace_.files[index];
  ScriptTester tester(
      oracle_, options_, workspace_, index, [this] { return mayGoOn(); },
      [this](const TestFiles& candidate) { store_.saveOtherBug(candidate); });
  const SearchHooks hooks{
      [&](const Step& step) { onStep(file, step); },
      [this](const Digest& key, bool interesting) { store_.saveOutcome(key, interesting); },
      [this] { return !mayGoOn(); }};
  const SearchResult result =
      search(file.tree, {options_.strategy, testsLeft_, workspace_.saltFor(index)}, tester, outcomes, hooks);
  file.tree = result.tree;
  return result.end;
}

void Reduction::onStep(WorkFile& file, const Step& step) {
  if (step.interesting) {
    adopt(file, file.form.encode(step.tree->text));
    file.tokens = step.tree->size.tokens;
  }
  if (!step.cached && testsLeft_ > 0) --testsLeft_;
  observer_.onStep(step);
}

void Reduction::adopt(WorkFile& file, std::string bytes) {
  store_.saveGain(file.place, bytes);
  file.bytes = std::make_shared<const std::string>(std::move(bytes));
}

}  // namespace whittle
