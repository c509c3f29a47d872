#include <cmath>
#include <nlohmann/json.hpp>

#include "base/utf8.h"
#include "report/statistics.h"

namespace whittle::inline report {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

double rounded(double seconds) { return std::round(seconds * 1e6) / 1e6; }

Json describe(const PassTally& pass) {
  return {{"name", pass.name},
          {"tests", pass.tests},
          {"invalid", pass.invalid},
          {"cache_hits", pass.cacheHits},
          {"gains", pass.gains},
          {"tokens_removed", pass.tokensRemoved},
          {"bytes_removed", pass.bytesRemoved},
          {"seconds_in_tests", rounded(pass.secondsInTests)},
          {"seconds_outside_tests", rounded(pass.secondsOutsideTests)}};
}

Json describe(const std::vector<WorkFile>& files, const RunPaths& paths) {
  Json list = Json::array();
  for (const WorkFile& file : files) {
    list.push_back({{"input", toUtf8((paths.base / file.place.name).string())},
                    {"result", toUtf8(paths.resultOf(file.place).string())},
                    {"language", toUtf8(file.language->name())},
                    {"tokens", file.tokens},
                    {"bytes", file.bytes->size()}});
  }
  return list;
}

Json describe(const SizeSample& sample) {
  return {{"seconds", rounded(sample.seconds)},
          {"tests", sample.tests},
          {"tokens", sample.amount.tokens},
          {"bytes", sample.amount.bytes}};
}

Json describe(const Flakiness& flakiness) {
  return {{"flaky", flakiness.isFlaky},
          {"pass_rate_with_bug", flakiness.isFlaky ? rounded(flakiness.withBug.share()) : 1.0},
          {"pass_rate_without_bug", rounded(flakiness.withoutBug.share())},
          {"setbacks", flakiness.setbacks}};
}

template <typename Item>
Json describe(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(describe(item));
  return list;
}

}  // namespace

std::string statsJson(const Statistics& statistics, const Workspace& workspace, const RunPaths& paths,
                      bool resumed) {
  const Amount before = statistics.sizes().front().amount;
  const Amount after = workspace.amount();
  const Json json = {{"version", kFormatVersion},
                     {"end", nameOf(statistics.end())},
                     {"resumed", resumed},
                     {"tokens_before", before.tokens},
                     {"tokens_after", after.tokens},
                     {"bytes_before", before.bytes},
                     {"bytes_after", after.bytes},
                     {"tests", statistics.oracle().tests()},
                     {"checks", statistics.oracle().checks},
                     {"failed_checks", statistics.oracle().failedChecks},
                     {"tests_not_needed", statistics.testsNotNeeded()},
                     {"cache_hits", statistics.cacheHits()},
                     {"timeouts", statistics.oracle().timeouts},
                     {"seconds", rounded(statistics.seconds())},
                     {"seconds_parsing", rounded(statistics.secondsParsing())},
                     {"seconds_in_tests", rounded(statistics.oracle().busySeconds)},
                     {"seconds_outside_tests", rounded(statistics.secondsOutsideTests())},
                     {"flakiness", describe(statistics.flakiness())},
                     {"files", describe(workspace.files, paths)},
                     {"passes", describe(statistics.passes())},
                     {"sizes", describe(statistics.sizes())}};
  return json.dump(2) + "\n";
}

}  // namespace whittle::inline report
