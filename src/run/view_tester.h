#pragma once

#include <map>

#include "search/search.h"
#include "views/view.h"

namespace whittle::inline run {

/// Passes all on to another tester, and knows which test has finished last.
class TesterRelay : public Tester {
 public:
  explicit TesterRelay(Tester& tester) : tester_(tester) {}

  TestId lastFinished() const { return lastFinished_; }

  unsigned slots() const override { return tester_.slots(); }
  bool isCrowded() const override { return tester_.isCrowded(); }
  void start(TestId id, const std::string& text) override { tester_.start(id, text); }
  void cancel(TestId id) override { tester_.cancel(id); }
  std::optional<FinishedTest> wait() override;

 private:
  Tester& tester_;
  TestId lastFinished_ = 0;
};

/// Tests the texts that a view's candidates stand for. Different candidates may stand for one text, so
/// outcomes are kept by that text, among those of the subject's own search.
class ViewTester final : public TesterRelay {
 public:
  using OutcomeHandler = std::function<void(const Digest&, const Verdict&)>;

  ViewTester(Tester& tester, const Encoder& encode, uint64_t salt, OutcomeCache& outcomes,
             OutcomeHandler onOutcome)
      : TesterRelay(tester),
        encode_(encode),
        salt_(salt),
        outcomes_(outcomes),
        onOutcome_(std::move(onOutcome)) {}

  /// Makes the step one of the subject's. Its outcome counts as known only from here on, so that the count
  /// of tests is the same for any number of jobs.
  void commit(Step& step);

  void start(TestId id, const std::string& text) override;
  void cancel(TestId id) override;
  std::optional<FinishedTest> wait() override;

 private:
  struct Asked {
    std::optional<Digest> key;  // nothing if the view has refused it
    size_t bytes = 0;
    Verdict verdict;
  };

  const Encoder& encode_;
  uint64_t salt_;
  OutcomeCache& outcomes_;
  OutcomeHandler onOutcome_;
  std::map<TestId, Asked> asked_;
  std::vector<TestId> answered_;  // without a test, and not yet reported
};

}  // namespace whittle::inline run
