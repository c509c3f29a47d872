#include "store/state_format.h"

#include <charconv>
#include <sstream>

#include "base/error.h"

namespace whittle::inline store {

namespace {

constexpr std::string_view kSignature = "whittle-state ";
constexpr std::string_view kPlainVersion = "1";
constexpr std::string_view kVersion = "2";  // adds lines of traits
constexpr std::string_view kTraitsLabel = "habits ";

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

}  // namespace

SavedState parseState(std::string_view text) {
  const size_t size = text.size();
  const size_t lineEnd = text.find('\n');
  if (!text.starts_with(kSignature) || lineEnd == std::string_view::npos) {
    throw InputError("the saved state is damaged");
  }
  const std::string_view version = text.substr(kSignature.size(), lineEnd - kSignature.size());
  if (version != kVersion && version != kPlainVersion) {
    throw InputError("the saved state has format version " + std::string(version.substr(0, 20)) +
                     ", and this Whittle reads versions up to " + std::string(kVersion));
  }
  text.remove_prefix(lineEnd + 1);
  const auto input = takeLine(text, "input ");
  const auto property = takeLine(text, "property ");
  if (!input || !property) throw InputError("the saved state is damaged");

  SavedState state{{*input, *property}};
  for (;;) {
    if (const std::optional<TestTraits> traits = version == kVersion ? takeTraits(text) : std::nullopt) {
      state.traits = *traits;
      continue;
    }
    const bool interesting = text.starts_with("1");
    const auto key = takeLine(text, interesting ? "1 " : "0 ");
    if (!key) break;
    state.outcomes[*key] = interesting;
  }
  state.soundBytes = size - text.size();
  return state;
}

std::string stateHead(const Fingerprint& fingerprint, const TestTraits& traits) {
  return std::string(kSignature).append(traits.areUsual() ? kPlainVersion : kVersion) + "\ninput " +
         fingerprint.input.hex() + "\nproperty " + fingerprint.property.hex() + "\n" +
         (traits.areUsual() ? "" : stateLine(traits));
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

std::string stateLine(const Digest& key, bool interesting) {
  return (interesting ? "1 " : "0 ") + key.hex() + "\n";
}

}  // namespace whittle::inline store
