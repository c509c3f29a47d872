#include <fnmatch.h>

#include <algorithm>

#include "base/error.h"
#include "cli/peers.h"
#include "cli/values.h"

namespace whittle::cli {
namespace {

using Value = const std::string&;

struct Algorithm {
  const char* name;  // `*` stands for any text
  const char* strategy;
  const char* minimizer;
  bool isStandIn = false;  // Whittle has no such algorithm
};

constexpr bool kStandIn = true;

constexpr Algorithm kAlgorithms[] = {
    {"perses_ddmin", "perses", "ddmin"},
    {"perses_wdd", "perses", "wddmin"},
    {"perses_probdd", "perses", "probdd"},
    {"perses_wprobdd", "perses", "wprobdd"},
    {"perses_node_*", "perses", "ddmin"},
    {"node_*", "perses", "ddmin"},
    {"hdd", "hdd", "cdd"},
    {"pristine_hdd", "hdd", "ddmin"},
    {"hdd_ddmin", "hdd", "ddmin"},
    {"hdd_wdd", "hdd", "wddmin"},
    {"hdd_probdd", "hdd", "probdd"},
    {"hdd_wprobdd", "hdd", "wprobdd"},
    {"ddmin", "tokens", "ddmin"},
    {"concurrent_state_ddmin", "tokens", "ddmin"},
    {"*slicer", "auto", "wprobdd", kStandIn},
    {"token_*", "auto", "wprobdd", kStandIn},
    {"subtree_replacer", "auto", "wprobdd", kStandIn},
    {"*topformflat*", "auto", "wprobdd", kStandIn},
};

struct ListMinimizer {
  std::string_view name;
  const char* minimizer;
  bool isStandIn = false;
};

constexpr ListMinimizer kListMinimizers[] = {
    {"PRISTINE", "ddmin"},
    {"PRISTINE_DDMIN", "ddmin"},
    {"PERSES_VARIANT_OF_PRISTINE", "ddmin"},
    {"DFS", "ddmin"},
    {"BFS", "ddmin"},
    {"WDD", "wddmin"},
    {"PROBDD", "probdd"},
    {"WPROBDD", "wprobdd"},
    {"CDD", "cdd"},
    {"CDD_ONE_MINIMAL", "cdd", kStandIn},
    {"DFS_ONE_MINIMAL", "ddmin", kStandIn},
    {"WEIGHTED_DFS", "wddmin", kStandIn},
    {"WEIGHTED_BFS", "wddmin", kStandIn},
    {"DRDD", "cdd", kStandIn},
    {"PRISTINE_DRDD", "cdd", kStandIn},
    {"WDRDD", "wddmin", kStandIn},
    {"PRISTINE_WDRDD", "wddmin", kStandIn},
    {"LITHIUM_MINIMIZE", "cdd", kStandIn},
    {"ADAPTIVE_GAIN_DRIVEN", "wprobdd", kStandIn},
    {"ONE_BY_ONE", "ddmin", kStandIn},
    {"WINDOWED_SLICER", "ddmin", kStandIn},
    {"LOCAL_EXHAUSTIVE_PATTERN_ENUMERATION", "ddmin", kStandIn},
};

std::string flagsOf(const Algorithm& algorithm) {
  return std::string("--strategy ") + algorithm.strategy + " --minimizer " + algorithm.minimizer;
}

std::string listLine(std::string_view name, const std::string& flags, bool isStandIn) {
  constexpr size_t kMeaningColumn = 38;
  std::string line(name);
  line.resize(kMeaningColumn, ' ');
  return line + flags + (isStandIn ? " (a stand-in)\n" : "\n");
}

void setScript(Options& options, Value value) {
  options.script = value;
  options.copyScript = true;
}

void addInput(Options& options, Value value) { options.inputs.emplace_back(value); }

void setAlgorithm(Options& options, Value value) {
  const auto* const found = std::ranges::find_if(kAlgorithms, [&](const Algorithm& algorithm) {
    return ::fnmatch(algorithm.name, value.c_str(), 0) == 0;
  });
  if (found == std::end(kAlgorithms)) throw InputError("'" + value + "' is not among those of --list-algs");
  options.strategy.kind = strategyNamed(found->strategy).value();
  options.strategy.minimizer.kind = minimizerNamed(found->minimizer).value();
  if (found->isStandIn) options.notices.push_back("there is no " + value + " here; using " + flagsOf(*found));
}

void setListMinimizer(Options& options, Value value) {
  std::vector<std::string_view> names;
  for (const ListMinimizer& known : kListMinimizers) names.push_back(known.name);
  const ListMinimizer& found = kListMinimizers[indexAmong(value, names)];
  if (options.strategy.kind == StrategyKind::Auto) options.strategy.kind = StrategyKind::Perses;
  options.strategy.minimizer.kind = minimizerNamed(found.minimizer).value();
  if (found.isStandIn) options.notices.push_back("there is no " + value + " here; using " + found.minimizer);
}

/// Vulcan's and T-Rec's kinds of edit belong to the default strategy.
void enableExtraEdits(Options& options, Value value) {
  if (!truthValue(value) || options.strategy.kind == StrategyKind::Auto) return;
  options.strategy.kind = StrategyKind::Auto;
  options.notices.emplace_back("edits like Vulcan's and T-Rec's belong to --strategy auto; using that");
}

void enableTokenEdits(Options& options, Value value) {
  enableExtraEdits(options, value);
  options.strategy.keepNames = !truthValue(value);
}

void setCaching(Options& options, Value value) {
  if (indexAmong(value, {"false", "true", "auto"}) == 0) {
    options.notices.emplace_back("--query-caching false has no effect: no candidate is tested twice");
  }
}

void setCodeFormat(Options& options, Value value) {
  const std::vector<std::string_view> formats = {"ORIG_FORMAT",           "PYTHON3_FORMAT",
                                                 "COMPACT_ORIG_FORMAT",   "COMPACT_PYTHON3_FORMAT",
                                                 "SINGLE_TOKEN_PER_LINE", "YAML_FORMAT"};
  const std::string_view format = formats[indexAmong(value, formats)];
  if (format.starts_with("SINGLE")) {
    options.notices.emplace_back("--code-format " + value + " has no effect; see --format-cmd");
  } else if (!format.starts_with("COMPACT")) {
    options.strategy.without.emplace("layout");
  }
}

std::vector<PeerRow> honouredRows() {
  return {{{"test-script", "test"}, 't', "FILE", "`TEST`", setScript},
          {{"input-file", "input"}, 'i', "FILE", "`INPUT`", addInput},
          {{"threads"}, 0, "N", "`--jobs`", [](Options& o, Value v) { o.jobs = jobCount(v); }},
          {{"script-execution-timeout-in-seconds"},
           0,
           "SECONDS",
           "`--timeout`",
           [](Options& o, Value v) { o.timeout = durationInSeconds(v); }},
          {{"alg"}, 0, "NAME", "A `--strategy` and a `--minimizer`. A stand-in gets a notice.", setAlgorithm},
          {{"list-algs"},
           0,
           "",
           "Lists what `--alg` takes, and what each name gives.",
           [](Options& o, Value) { o.listing = algorithmList(); }},
          {{"default-list-minimizer-for-kleene", "default-delta-debugger-for-kleene"},
           0,
           "NAME",
           "`--minimizer`, with `--strategy perses` unless `--alg` says otherwise. A stand-in gets a notice.",
           setListMinimizer},
          {{"list-list-minimizers"},
           0,
           "",
           "Lists the names that those take, and what each gives.",
           [](Options& o, Value) { o.listing = listMinimizerList(); }},
          {{"enable-vulcan"},
           0,
           "BOOL",
           "`true` gives `--strategy auto`, which has edits of that kind.",
           enableExtraEdits},
          {{"enable-trec"}, 0, "BOOL", "The same, and `false` gives `--keep-names`.", enableTokenEdits},
          {{"fixpoint"},
           0,
           "BOOL",
           "`false` gives one round of `perses`, `hdd` or `tokens`.",
           [](Options& o, Value v) { o.strategy.fixpoint = truthValue(v); }},
          {{"global-fixpoint"},
           0,
           "BOOL",
           "`true` gives rounds until nothing goes, whatever `--fixpoint` says.",
           [](Options& o, Value v) { o.strategy.fixpoint = truthValue(v) || o.strategy.fixpoint; }},
          {{"query-caching"}, 0, "BOOL", "The cache is always on, so `false` gets a notice.", setCaching},
          {{"code-format"},
           0,
           "NAME",
           "The compact formats are what `auto` does anyway. `SINGLE_TOKEN_PER_LINE` gets a notice. "
           "The others give `--without layout`.",
           setCodeFormat},
          {{"call-formatter"},
           0,
           "BOOL",
           "`true` formats the result with `--format-cmd`. There is no default.",
           [](Options& o, Value v) { o.callFormatter = truthValue(v); }},
          {{"format-cmd"},
           0,
           "CMD",
           "Runs as `CMD FILE` on a copy of the result. It may rewrite the file or print the new text, "
           "which is kept only if the test passes.",
           [](Options& o, Value v) { o.formatCommand = v; }}};
}

PeerRow ignored(std::string_view advice, std::vector<std::string_view> names) {
  return {.names = std::move(names), .valueName = "VALUE", .meaning = advice};
}

std::vector<PeerRow> ignoredRows() {
  return {
      ignored("See `--effort` and `--without`.",
              {"cleanup-alg", "enable-latra", "latra-fixpoint", "latra-transformation-list-minimizer",
               "enable-sfc", "sfc-fixpoint", "sfc-subtree-token-count-limit", "sfc-candidate-limit",
               "enable-line-slicer", "line-slicer", "enable-token-slicer", "enable-tree-slicer",
               "min-slicing-window-size", "max-slicing-window-size", "dyck-node-reducer",
               "non-deletion-iteration-limit", "vulcan-fixpoint", "window-size", "reparse-each-iteration"}),
      ignored("Run the other tool on the result.",
              {"call-creduce", "creduce-cmd", "enable-lpr", "lpr-fixpoint", "llm-client-script"}),
      ignored("A test is killed at its `--timeout`.", {"script-execution-keep-waiting-after-timeout"}),
      ignored("The cache needs no tuning.",
              {"edit-caching", "pass-level-caching", "global-caching", "query-cache-type",
               "query-cache-refresh-threshold", "enable-lightweight-refreshing", "default-sha-alg-type"}),
      ignored("Parsing always goes on after an error.", {"enable-error-tolerant-grammar"}),
      ignored("See `--grammar`.", {"language-ext-jars", "parser-facade-class-name"}),
      ignored("See `--history`.", {"keep-reduction-history"}),
      ignored("The page of `--report` follows the run.", {"enable-web-ui", "web-ui-port"}),
      ignored(
          "See `--stats` and `--trace`.",
          {"stat-dump-file", "progress-dump-file", "append-to-progress-dump-file", "actionset-effect-profile",
           "profile-actionset", "profile-delta-debugger", "profile-list-minimizer",
           "profile-program-size-trend", "profile-query-cache-memory", "profile-query-cache-time",
           "profile-query-cache-time-csv", "profile-for-reduction-progress-differential-analysis"}),
      ignored("See `--log-lists`.",
              {"list-minimizer-microbenchmarking-mode", "list-minimizer-microbenchmark-output",
               "min-list-size-to-record", "max-microbenchmarks-to-record", "evaluation-microbenchmark",
               "evaluation-minimizer", "list-minimizers-to-evaluate", "evaluation-output"}),
      ignored("", {"verbosity", "hide-timestamps"}),
      {.names = {"list-parser-facades", "list-verbosity-levels", "help-completion"}}};
}

}  // namespace

Peer perses() {
  Peer peer{.name = "Perses",
            .sameFlags = {"output-dir", "deps", "lang", "list-langs", "version", "help"},
            .rows = honouredRows()};
  for (PeerRow& row : ignoredRows()) peer.rows.push_back(std::move(row));
  return peer;
}

std::string algorithmList() {
  std::string text;
  for (const Algorithm& known : kAlgorithms) text += listLine(known.name, flagsOf(known), known.isStandIn);
  return text;
}

std::string listMinimizerList() {
  std::string text;
  for (const ListMinimizer& known : kListMinimizers) {
    text += listLine(known.name, std::string("--minimizer ") + known.minimizer, known.isStandIn);
  }
  return text;
}

}  // namespace whittle::cli
