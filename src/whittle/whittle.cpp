#include "whittle/whittle.h"

#include "base/error.h"
#include "base/text_form.h"
#include "runtime/catalog.h"
#include "search/search.h"

namespace whittle {
namespace {

class PredicateTester final : public Tester {
 public:
  PredicateTester(const Predicate& interesting, const TextForm& form)
      : interesting_(interesting), form_(form) {}

  unsigned slots() const override { return 1; }
  void start(TestId id, const std::string& text) override {
    ++calls_;
    finished_ = {id, interesting_(form_.encode(text))};
  }
  void cancel(TestId /*id*/) override {}
  std::optional<FinishedTest> wait() override { return finished_; }
  uint64_t calls() const { return calls_; }

 private:
  const Predicate& interesting_;
  TextForm form_;
  FinishedTest finished_;
  uint64_t calls_ = 0;
};

template <typename Value>
Value required(const std::optional<Value>& value, const std::string& option, const std::string& word) {
  if (!value) throw InputError("unknown " + option + " `" + word + "`");
  return *value;
}

SearchOptions searchOptionsOf(const Options& options) {
  SearchOptions search{.maxTests = options.maxTests};
  search.strategy.kind = required(strategyNamed(options.strategy), "strategy", options.strategy);
  search.strategy.minimizer = {required(minimizerNamed(options.minimizer), "minimizer", options.minimizer),
                               options.seed};
  search.strategy.effort = required(effortNamed(options.effort), "effort", options.effort);
  search.strategy.keepNames = options.keepNames;
  return search;
}

}  // namespace

Result reduce(const std::string& input, const Predicate& interesting, const Options& options) {
  const SearchOptions searchOptions = searchOptionsOf(options);
  DecodedText decoded = decodeText(input);
  Catalog catalog({options.languagePath.begin(), options.languagePath.end()}, nullptr);
  const LanguagePtr language = options.grammar.empty()
                                   ? catalog.named(options.language, options.startRule)
                                   : catalog.fromGrammar({options.grammar.begin(), options.grammar.end()},
                                                         options.startRule, decoded.text);
  if (!interesting(input)) throw InputError("the input is not interesting");
  const auto start = std::make_shared<const Tree>(language->parse(std::move(decoded.text)));
  PredicateTester tester(interesting, decoded.form);
  OutcomeCache cache;
  const TreePtr reduced = search(start, searchOptions, tester, cache).tree;
  return {decoded.form.encode(reduced->text), start->size.tokens, reduced->size.tokens, tester.calls() + 1};
}

}  // namespace whittle
