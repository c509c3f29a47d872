#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "report/console.h"
#include "report/statistics.h"

namespace whittle::inline report {

/// Tells the user how the run goes: live on a terminal, and in occasional lines elsewhere.
class Progress {
 public:
  Progress(Console& console, const Statistics& statistics, const RunPaths& paths)
      : console_(console), statistics_(statistics), paths_(paths) {}

  void setActivity(std::string_view activity) { activity_ = activity; }
  void noteGain(const Step& step);
  /// Cheap enough to call at every step.
  void refresh(const Workspace& workspace);
  /// Ends the live display. Prints the figures, and the result itself if it is small.
  void summarize(const Workspace& workspace);

 private:
  std::string sizeLine() const;
  std::string paceLine();
  std::vector<std::string> liveLines(const Workspace& workspace);

  Console& console_;
  const Statistics& statistics_;
  const RunPaths& paths_;
  std::string activity_;
  double shownAt_ = 0;
  size_t sizesShown_ = 1;
  std::deque<std::pair<double, uint64_t>> recentRuns_{{0, 0}};  // seconds, and tests until then
};

}  // namespace whittle::inline report
