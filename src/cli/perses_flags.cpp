#include <algorithm>

#include "base/error.h"
#include "cli/flags.h"
#include "cli/values.h"

namespace whittle::cli {
namespace {

using Value = const std::string&;
using enum MinimizerKind;

struct Algorithm {
  std::string_view name;  // a last `*` stands for any ending
  StrategyKind strategy;
  MinimizerKind minimizer;
  std::string_view meaning;
};

constexpr Algorithm kAlgorithms[] = {
    {"perses_ddmin", StrategyKind::Perses, Ddmin, "--strategy perses --minimizer ddmin"},
    {"perses_wdd", StrategyKind::Perses, Wddmin, "--strategy perses --minimizer wddmin"},
    {"perses_probdd", StrategyKind::Perses, ProbDd, "--strategy perses --minimizer probdd"},
    {"perses_wprobdd", StrategyKind::Perses, WProbDd, "--strategy perses --minimizer wprobdd"},
    {"perses_node_*", StrategyKind::Perses, Ddmin, "--strategy perses --minimizer ddmin"},
    {"hdd", StrategyKind::Hdd, Ddmin, "--strategy hdd --minimizer ddmin"},
    {"pristine_hdd", StrategyKind::Hdd, Ddmin, "--strategy hdd --minimizer ddmin"},
    {"hdd_ddmin", StrategyKind::Hdd, Ddmin, "--strategy hdd --minimizer ddmin"},
    {"hdd_wdd", StrategyKind::Hdd, Wddmin, "--strategy hdd --minimizer wddmin"},
    {"hdd_probdd", StrategyKind::Hdd, ProbDd, "--strategy hdd --minimizer probdd"},
    {"hdd_wprobdd", StrategyKind::Hdd, WProbDd, "--strategy hdd --minimizer wprobdd"},
    {"ddmin", StrategyKind::Tokens, Ddmin, "--strategy tokens --minimizer ddmin"},
};

constexpr std::string_view kIgnored[] = {"append-to-progress-dump-file",
                                         "call-creduce",
                                         "creduce-cmd",
                                         "edit-caching",
                                         "enable-latra",
                                         "enable-lightweight-refreshing",
                                         "enable-line-slicer",
                                         "enable-lpr",
                                         "enable-token-slicer",
                                         "enable-tree-slicer",
                                         "language-ext-jars",
                                         "llm-client-script",
                                         "lpr-fixpoint",
                                         "non-deletion-iteration-limit",
                                         "parser-facade-class-name",
                                         "pass-level-caching",
                                         "profile-actionset",
                                         "profile-delta-debugger",
                                         "profile-query-cache-memory",
                                         "profile-query-cache-time",
                                         "profile-query-cache-time-csv",
                                         "progress-dump-file",
                                         "query-cache-refresh-threshold",
                                         "query-cache-type",
                                         "reparse-each-iteration",
                                         "script-execution-keep-waiting-after-timeout",
                                         "stat-dump-file",
                                         "verbosity",
                                         "vulcan-fixpoint",
                                         "window-size"};

void setScript(Options& options, Value value) {
  options.script = value;
  options.copyScript = true;
}

void addInput(Options& options, Value value) { options.inputs.emplace_back(value); }

void setAlgorithm(Options& options, Value value) {
  const auto* const found = std::ranges::find_if(kAlgorithms, [&](const Algorithm& algorithm) {
    const std::string_view name = algorithm.name;
    return name.ends_with('*') ? value.starts_with(name.substr(0, name.size() - 1)) : value == name;
  });
  if (found == std::end(kAlgorithms)) throw InputError("'" + value + "' is not among those of --list-algs");
  options.strategy.kind = found->strategy;
  options.strategy.minimizer.kind = found->minimizer;
}

void setListMinimizer(Options& options, Value value) {
  if (options.strategy.kind == StrategyKind::Auto) options.strategy.kind = StrategyKind::Perses;
  options.strategy.minimizer.kind = choice<MinimizerKind>(value, {{"PRISTINE", Ddmin},
                                                                  {"PERSES_VARIANT_OF_PRISTINE", Ddmin},
                                                                  {"DFS", Ddmin},
                                                                  {"BFS", Ddmin},
                                                                  {"CDD", ProbDd},
                                                                  {"PROBDD", ProbDd},
                                                                  {"WDD", Wddmin},
                                                                  {"WPROBDD", WProbDd}});
  if (lowerCase(value) == "cdd") options.notices.emplace_back("there is no CDD here; using probdd");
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
  const std::vector<std::string_view> formats = {"ORIG_FORMAT", "PYTHON3_FORMAT", "COMPACT_ORIG_FORMAT",
                                                 "COMPACT_PYTHON3_FORMAT", "SINGLE_TOKEN_PER_LINE"};
  const std::string_view format = formats[indexAmong(value, formats)];
  if (format.starts_with("SINGLE")) {
    options.notices.emplace_back("--code-format " + value + " has no effect; see --format-cmd");
  } else if (!format.starts_with("COMPACT")) {
    options.strategy.without.emplace("layout");
  }
}

Flag ignored(std::string_view name, std::string_view valueName) {
  return {name, 0, valueName, "", [name](Options& options, Value) {
            options.notices.push_back("Perses's --" + std::string(name) + " has no meaning here; ignored");
          }};
}

std::vector<Flag> listFlags() {
  std::vector<Flag> flags = {
      {"test-script", 't', "FILE", "", setScript},
      {"test", 0, "FILE", "", setScript},
      {"input-file", 'i', "FILE", "", addInput},
      {"input", 0, "FILE", "", addInput},
      {"threads", 0, "N", "", [](Options& o, Value v) { o.jobs = jobCount(v); }},
      {"list-algs", 0, "", "", [](Options& o, Value) { o.mode = Mode::ListAlgorithms; }},
      {"alg", 0, "NAME", "", setAlgorithm},
      {"default-delta-debugger-for-kleene", 0, "NAME", "", setListMinimizer},
      {"default-list-minimizer-for-kleene", 0, "NAME", "", setListMinimizer},
      {"enable-vulcan", 0, "BOOL", "", enableExtraEdits},
      {"enable-trec", 0, "BOOL", "", enableTokenEdits},
      {"fixpoint", 0, "BOOL", "", [](Options& o, Value v) { o.strategy.fixpoint = truthValue(v); }},
      {"query-caching", 0, "BOOL", "", setCaching},
      {"code-format", 0, "NAME", "", setCodeFormat},
      {"call-formatter", 0, "BOOL", "", [](Options& o, Value v) { o.callFormatter = truthValue(v); }},
      {"format-cmd", 0, "CMD", "", [](Options& o, Value v) { o.formatCommand = v; }},
      {"script-execution-timeout-in-seconds", 0, "SECONDS", "",
       [](Options& o, Value v) { o.timeout = durationInSeconds(v); }},
      ignored("list-parser-facades", ""),
      ignored("list-verbosity-levels", "")};
  for (const std::string_view name : kIgnored) flags.push_back(ignored(name, "VALUE"));
  return flags;
}

}  // namespace

const std::vector<Flag>& persesFlags() {
  static const std::vector<Flag> flags = listFlags();
  return flags;
}

std::string algorithmList() {
  constexpr size_t kMeaningColumn = 17;
  std::string text;
  for (const Algorithm& algorithm : kAlgorithms) {
    text.append(algorithm.name).append(kMeaningColumn - algorithm.name.size(), ' ');
    text.append(algorithm.meaning).append("\n");
  }
  return text;
}

}  // namespace whittle::cli
