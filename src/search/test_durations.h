#pragma once

#include <algorithm>
#include <deque>

namespace whittle::inline search {

/// How long the latest tests took. It steers running ahead, and so never a result.
class TestDurations {
 public:
  void note(double seconds) {
    latest_.push_back(seconds);
    if (latest_.size() > kFollowed) latest_.pop_front();
  }

  /// The share of a usual test's time that one which has run so long is expected to go on, at most 1.
  double shareLeftAfter(double seconds) const {
    double all = 0;
    double left = 0;
    double longer = 0;
    for (const double taken : latest_) {
      all += taken;
      left += std::max(0.0, taken - seconds);
      longer += taken > seconds ? 1 : 0;
    }
    if (latest_.empty()) return 1;
    const double usual = all / static_cast<double>(latest_.size());
    // A test that has outlasted all others may go on for as long as it is overdue.
    const double expected = longer > 0 ? left / longer : seconds - usual;
    return expected < usual ? expected / usual : 1;
  }

 private:
  static constexpr size_t kFollowed = 64;
  std::deque<double> latest_;
};

}  // namespace whittle::inline search
