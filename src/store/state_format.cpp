#include "store/state_format.h"

#include <algorithm>
#include <charconv>
#include <sstream>

#include "base/error.h"

namespace whittle::inline store {

namespace {

constexpr std::string_view kSignature = "whittle-state ";
// Version 2 has added the lines of traits, and version 3 the validity of a candidate and its errors.
constexpr std::string_view kVersion = "3";
constexpr std::string_view kErrorLabel = "error ";
constexpr std::string_view kTraitsLabel = "habits ";

std::string labelOf(const Verdict& verdict) {
  return verdict.interesting                   ? "1 "
         : verdict.isPlain()                   ? "0 "
         : verdict.validity == Validity::Valid ? "valid "
                                               : "invalid ";
}

/// Takes a line of `label` and a digest off the front of `text`, or leaves `text` alone.
std::optional<Digest> takeLine(std::string_view& text, std::string_view label) {
  constexpr size_t kHalfDigits = 16;
  const size_t length = label.size() + 2 * kHalfDigits;
  if (text.size() <= length || !text.starts_with(label) || text[length] != '\n') return std::nullopt;
  Digest digest;
  const char* digits = text.data() + label.size();
  for (uint64_t* half : {&digest.high, &digest.low}) {
    if (std::from_chars(digits, digits + kHalfDigits, *half, 16).ptr != digits + kHalfDigits)
      return std::nullopt;
    digits += kHalfDigits;
  }
  text.remove_prefix(length + 1);
  return digest;
}

/// Takes a line of traits off the front of `text`, or leaves `text` alone.
std::optional<TestTraits> takeTraits(std::string_view& text) {
  constexpr uint64_t kMostRuns = uint64_t{1} << 48;
  if (!text.starts_with(kTraitsLabel)) return std::nullopt;
  const std::string_view line = text.substr(0, text.find('\n') + 1);
  std::istringstream fields{std::string(line)};
  fields.ignore(kTraitsLabel.size());
  unsigned handover = 0;
  Flakiness rates;
  fields >> handover >> rates.isFlaky >> rates.setbacks;
  for (RunCount* count : {&rates.withBug, &rates.withoutBug, &rates.whenEmpty}) {
    fields >> count->passes >> count->runs;
    if (count->passes > count->runs || count->runs > kMostRuns) return std::nullopt;
  }
  if (!fields || handover > static_cast<unsigned>(Handover::StandardInput)) return std::nullopt;
  text.remove_prefix(line.size());
  return TestTraits{.handover = static_cast<Handover>(handover), .flakiness = rates};
}

std::string oneField(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '\n' || c == '\t'; }, ' ');
  return text;
}

/// Takes a line `error LINE COLUMN FILE<tab>MESSAGE` off the front of `text`, or leaves `text` alone.
std::optional<Diagnostic> takeError(std::string_view& text) {
  if (!text.starts_with(kErrorLabel)) return std::nullopt;
  const std::string_view line = text.substr(0, text.find('\n') + 1);
  std::istringstream fields{std::string(line)};
  Diagnostic error;
  fields.ignore(kErrorLabel.size()) >> error.line >> error.column;
  if (!std::getline(std::getline(fields.ignore(), error.file, '\t'), error.message)) return std::nullopt;
  text.remove_prefix(line.size());
  return error;
}

/// Takes the lines of a candidate's errors and then that of its verdict, or leaves `text` alone.
std::optional<std::pair<Digest, Verdict>> takeOutcome(std::string_view& text) {
  std::string_view rest = text;
  std::vector<Diagnostic> errors;
  while (std::optional<Diagnostic> error = takeError(rest)) errors.push_back(std::move(*error));
  for (Verdict verdict :
       {Verdict{}, {.interesting = true}, {.validity = Validity::Valid}, {.validity = Validity::Invalid}}) {
    const std::optional<Digest> key = takeLine(rest, labelOf(verdict));
    if (!key) continue;
    if (verdict.validity == Validity::Invalid) verdict.errors = std::move(errors);
    text = rest;
    return std::pair(*key, std::move(verdict));
  }
  return std::nullopt;
}

}  // namespace

SavedState parseState(std::string_view text) {
  const size_t size = text.size();
  const size_t lineEnd = text.find('\n');
  if (!text.starts_with(kSignature) || lineEnd == std::string_view::npos) {
    throw InputError("the saved state is damaged");
  }
  const std::string_view version = text.substr(kSignature.size(), lineEnd - kSignature.size());
  if (version != "1" && version != "2" && version != kVersion) {
    throw InputError("the saved state has format version " + std::string(version.substr(0, 20)) +
                     ", and this Whittle reads versions up to " + std::string(kVersion));
  }
  text.remove_prefix(lineEnd + 1);
  const auto input = takeLine(text, "input ");
  const auto property = takeLine(text, "property ");
  if (!input || !property) throw InputError("the saved state is damaged");

  SavedState state{{*input, *property}};
  for (;;) {
    if (const std::optional<TestTraits> traits = version != "1" ? takeTraits(text) : std::nullopt) {
      state.traits = *traits;
      continue;
    }
    auto outcome = takeOutcome(text);
    if (!outcome) break;
    state.outcomes[outcome->first] = std::move(outcome->second);
  }
  state.soundBytes = size - text.size();
  return state;
}

std::string stateHead(const Fingerprint& fingerprint, const TestTraits& traits) {
  return std::string(kSignature).append(kVersion) + "\ninput " + fingerprint.input.hex() + "\nproperty " +
         fingerprint.property.hex() + "\n" + stateLine(traits);
}

std::string stateLine(const TestTraits& traits) {
  const Flakiness& rates = traits.flakiness;
  std::ostringstream line;
  line << kTraitsLabel << static_cast<int>(traits.handover) << ' ' << rates.isFlaky << ' ' << rates.setbacks;
  for (const RunCount& count : {rates.withBug, rates.withoutBug, rates.whenEmpty}) {
    line << ' ' << count.passes << ' ' << count.runs;
  }
  line << '\n';
  return line.str();
}

std::string stateLines(const Digest& key, const Verdict& verdict) {
  std::ostringstream lines;
  for (const Diagnostic& error : verdict.errors) {
    lines << kErrorLabel << error.line << ' ' << error.column << ' ' << oneField(error.file) << '\t'
          << oneField(error.message) << '\n';
  }
  lines << labelOf(verdict) << key.hex() << '\n';
  return lines.str();
}

}  // namespace whittle::inline store
