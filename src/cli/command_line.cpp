#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <numeric>

#include "base/error.h"
#include "base/utf8.h"
#include "cli/peers.h"
#include "cli/values.h"

namespace whittle::cli {
namespace {

namespace po = boost::program_options;

constexpr double kHangSeconds = 10;

std::vector<const Flag*> flagsInOrder() {
  std::vector<const Flag*> flags;
  for (const Flag& flag : peerFlags()) flags.push_back(&flag);
  for (const FlagGroup& group : ownFlags()) {
    for (const Flag& flag : group.flags) flags.push_back(&flag);
  }
  return flags;
}

size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t best = std::min({row[i] + 1, row[i - 1] + 1, diagonal + (c == to[i - 1] ? 0 : 1)});
      diagonal = std::exchange(row[i], best);
    }
  }
  return row.back();
}

std::string unknownFlagMessage(const std::string& given) {
  const std::string typed = given.substr(0, given.find('='));
  const std::string word = lowerCase(typed.substr(std::min(typed.find_first_not_of('-'), typed.size())));
  std::string_view closest;
  size_t least = std::max<size_t>(2, word.size() / 3) + 1;
  for (const Flag* flag : flagsInOrder()) {
    const bool isPrefix = word.size() >= 3 && flag->name.starts_with(word);
    const size_t distance = isPrefix ? 1 : editDistance(word, flag->name);
    if (distance > least || (distance == least && closest.empty()) || distance >= word.size()) continue;
    least = distance;
    closest = flag->name;
  }
  return "unknown option " + typed +
         (closest.empty() ? "; see whittle --help" : "; did you mean --" + std::string(closest) + "?");
}

bool hasOptionalValue(const Flag& flag) { return flag.valueName.starts_with('['); }

bool takesTheRest(const Flag& flag) { return flag.valueName.ends_with("..."); }

/// Such a flag is given once for each of the words that follow it.
std::vector<po::option> takeTheRest(std::vector<std::string>& words) {
  std::vector<po::option> options;
  for (const Flag* flag : flagsInOrder()) {
    const std::string name(flag->name);
    const bool hasFirstValue = words.front().starts_with("--" + name + "=");
    if (!takesTheRest(*flag) || (words.front() != "--" + name && !hasFirstValue)) continue;
    if (hasFirstValue) options.emplace_back(name, std::vector{words.front().substr(name.size() + 3)});
    const bool skipsDashes = !hasFirstValue && words.size() > 1 && words[1] == "--";
    for (size_t i = skipsDashes ? 2 : 1; i < words.size(); ++i)
      options.emplace_back(name, std::vector{words[i]});
    if (options.empty()) throw InputError("--" + name + ": a command must follow");
    words.clear();
    break;
  }
  return options;
}

/// Such a flag takes the next word if that looks like a number and names no file.
std::vector<po::option> takeOptionalValue(std::vector<std::string>& words) {
  for (const Flag* flag : flagsInOrder()) {
    if (!hasOptionalValue(*flag) || words.front() != "--" + std::string(flag->name)) continue;
    std::error_code error;
    const bool isGiven = words.size() > 1 && isDigit(words[1][0]) && !fs::exists(words[1], error);
    const po::option option(std::string(flag->name), {isGiven ? words[1] : ""});
    words.erase(words.begin(), words.begin() + (isGiven ? 2 : 1));
    return {option};
  }
  return {};
}

std::vector<po::option> takeUnusualValues(std::vector<std::string>& words) {
  const std::vector<po::option> rest = takeTheRest(words);
  return rest.empty() ? takeOptionalValue(words) : rest;
}

std::vector<po::option> splitArguments(const std::vector<std::string>& arguments) {
  po::options_description description;
  for (const Flag* flag : flagsInOrder()) {
    std::string names(flag->name);
    if (flag->letter != 0) names.append({',', flag->letter});
    description.add_options()(names.c_str(), new po::untyped_value(flag->valueName.empty()));
  }
  // Abbreviations would break whenever a flag is added.
  const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(arguments)
        .options(description)
        .style(style)
        .extra_style_parser(takeUnusualValues)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    throw InputError(unknownFlagMessage(error.get_option_name()));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

void applyFlag(const Flag& flag, const po::option& given, Options& options) {
  const std::string value = given.value.empty() ? "" : given.value.front();
  // Perses spells out some defaults as empty strings.
  const bool mayBeEmpty = flag.valueName.empty() || hasOptionalValue(flag) || takesTheRest(flag) ||
                          flag.name == "lang" || flag.name == "format-cmd" ||
                          flag.name == "parser-facade-class-name";
  try {
    if (value.empty() && !mayBeEmpty) throw InputError("the value is empty");
    flag.apply(options, value);
  } catch (const InputError& error) {
    throw InputError("--" + std::string(flag.name) + ": " + error.what());
  }
}

void refuseBoth(bool first, bool second, const std::string& names) {
  if (first && second) throw InputError(names + " cannot be used together");
}

void takeTestAndInputs(Options& options, std::vector<fs::path> operands) {
  if (!options.inputs.empty() && options.outputFolder.empty() && !options.inPlace) {
    options.outputFolder = options.inputs.front().parent_path() / "perses_result";
  }
  if (options.script.empty() && options.command.empty() && !operands.empty()) {
    options.script = operands.front();
    operands.erase(operands.begin());
  }
  options.inputs.insert(options.inputs.end(), operands.begin(), operands.end());
  if (options.inputs.empty() || (options.script.empty() && options.command.empty())) {
    throw InputError(
        "a test and an input are needed: whittle TEST INPUT, whittle --command CMD INPUT, or "
        "whittle --failing CMD; see whittle --help");
  }
  std::error_code foundLater;
  if (options.handover == Handover::StandardInput &&
      (options.inputs.size() > 1 || fs::is_directory(options.inputs.front(), foundLater))) {
    throw InputError("--input-as stdin takes one input file");
  }
}

void completeReduction(Options& options, std::vector<fs::path> operands) {
  refuseBoth(!options.script.empty(), !options.command.empty(), "--test-script and --command");
  refuseBoth(options.inPlace, !options.outputFolder.empty(), "--in-place and --output-dir");
  refuseBoth(options.expected.exitCode.has_value(), options.expected.signal.has_value(),
             "--expect-exit and --expect-signal");
  refuseBoth(options.expected.timeout, options.expected.exitCode || options.expected.signal,
             "--expect-timeout and --expect-exit or --expect-signal");
  completeJobs(options);
  if (options.expected.timeout && !options.timeout) options.timeout = kHangSeconds;
  if (!completeTriage(options, operands)) takeTestAndInputs(options, std::move(operands));
  for (const fs::path& file : {options.statsFile, options.reportFile, options.traceFile, options.listLog}) {
    if (!file.empty()) options.otherOutputs.push_back(file);
  }
  if (options.callFormatter && options.formatCommand.empty()) {
    options.notices.emplace_back("--call-formatter has no effect without --format-cmd");
  } else if (!options.callFormatter && !options.formatCommand.empty()) {
    options.notices.emplace_back("--format-cmd has no effect without --call-formatter true");
  }
}

}  // namespace

Options parseCommandLine(const std::vector<std::string>& arguments) {
  const std::vector<po::option> given = splitArguments(arguments);
  Options options;
  options.jobs = jobCount("auto");
  options.commandLine = "whittle";
  for (const std::string& argument : arguments) options.commandLine += " " + shellQuoted(argument);
  for (const Flag* flag : flagsInOrder()) {
    for (const po::option& option : given) {
      if (option.string_key == flag->name) applyFlag(*flag, option, options);
    }
  }
  std::vector<fs::path> operands;
  for (const po::option& option : given) {
    if (option.position_key >= 0) operands.emplace_back(option.value.front());
  }
  refuseBoth(!options.language.empty(), !options.grammar.empty(), "--lang and --grammar");
  if (options.mode == Mode::Reduce && !options.listing.empty()) {
    options.mode = Mode::Listing;
  } else if (options.mode == Mode::Reduce) {
    completeReduction(options, std::move(operands));
  } else if (options.mode == Mode::Parse || options.mode == Mode::DumpTree) {
    options.inputs.insert(options.inputs.end(), operands.begin(), operands.end());
    if (options.inputs.empty()) throw InputError("a file to parse is needed");
  }
  return options;
}

}  // namespace whittle::cli
