#include "triage/signature.h"

#include <algorithm>
#include <csignal>
#include <cstring>

#include "base/utf8.h"

namespace whittle::inline triage {
namespace {

using Lines = std::vector<std::string_view>;

constexpr size_t kMostClueBytes = 240;
// Of a flood of output, only the lines at both ends are looked at.
constexpr size_t kLinesAtEachEnd = 5000;

/// A stretch of a clue. Once it has a pattern, it is not looked at again.
struct Stretch {
  std::string text;
  std::optional<std::string> pattern;
  bool varies = false;
};

/// Gives `mask` the whole words that it matches.
void applyMask(std::vector<Stretch>& stretches, const VolatileText& mask) {
  std::vector<Stretch> masked;
  for (const Stretch& stretch : stretches) {
    const std::string_view text = stretch.text;
    size_t done = 0;
    for (size_t from = 0; !stretch.pattern && from < text.size();) {
      const std::optional<std::string_view> match = mask.text.find(text.substr(from));
      if (!match) break;
      const size_t start = match->data() - text.data();
      from = start + 1;
      if (match->empty() || !isWholeWords(text, *match)) continue;
      masked.push_back({std::string(text.substr(done, start - done))});
      masked.push_back(
          {std::string(*match), mask.becomes.value_or(escapedForPattern(*match)), mask.becomes.has_value()});
      from = done = start + match->size();
    }
    masked.push_back({std::string(text.substr(done)), stretch.pattern, stretch.varies});
  }
  stretches = std::move(masked);
}

std::string_view shortenedClue(std::string_view text) {
  if (text.size() <= kMostClueBytes) return text;
  const size_t space = text.rfind(' ', kMostClueBytes);
  return text.substr(0, space == std::string_view::npos ? kMostClueBytes : space);
}

class SignatureReader {
 public:
  SignatureReader(const InputWords& input, const TriageRules& rules) : input_(input), rules_(rules) {}

  /// Empty if the rule does not fit.
  std::vector<Clue> cluesOf(const SignatureRule& rule, const Lines& lines) const {
    const auto isWanted = [&](std::string_view line) { return rule.when.matches(line); };
    if (rule.when.isSet() ? std::ranges::none_of(lines, isWanted) : pick(rule.clues[0], lines).empty())
      return {};
    std::vector<Clue> clues;
    for (const ClueRule& clueRule : rule.clues) {
      for (const std::string_view line : pick(clueRule, lines)) {
        std::string_view text = clueRule.line.find(line, clueRule.group).value_or("");
        if (clueRule.until.matches(text)) break;
        if (const auto end = clueRule.cut.find(text)) text = text.substr(0, end->data() - text.data());
        const bool isNew = std::ranges::count(clues, text, &Clue::found) == 0;
        if (text.empty() || !isNew || (clueRule.frames > 0 && isInInput(line, text))) continue;
        clues.push_back(generalized(clueRule, line, text));
      }
    }
    return clues;
  }

 private:
  static Lines pick(const ClueRule& rule, const Lines& lines) {
    Lines picked;
    const size_t wanted = std::max<size_t>(1, rule.frames);
    for (size_t count = 0; count < lines.size() && picked.size() < wanted; ++count) {
      const size_t i = rule.position == ClueRule::Position::Last ? lines.size() - 1 - count : count;
      if (rule.after.isSet() && (i == 0 || !rule.after.matches(lines[i - 1]))) continue;
      if (rule.line.matches(lines[i]) && !rule.skip.matches(lines[i])) picked.push_back(lines[i]);
    }
    return picked;
  }

  /// The input's own frames go as it shrinks.
  bool isInInput(std::string_view line, std::string_view function) const {
    return std::ranges::any_of(input_.fileNames, [&](const auto& name) { return mentions(line, name); }) ||
           std::ranges::any_of(input_.names, [&](const auto& name) { return mentions(function, name); });
  }

  std::vector<VolatileText> masksFor(std::string_view text) const {
    std::vector<VolatileText> masks;
    const auto add = [&](const Strings& words, const char* before, const char* after, const char* becomes) {
      for (const std::string& word : words) {
        if (text.find(word) == std::string_view::npos) continue;
        const bool isName = std::ranges::all_of(word, isWordCharacter);
        masks.push_back({Pattern(before + escapedForPattern(word) + after), isName ? becomes : ".*"});
      }
    };
    add(input_.fileNames, "([^ '\"`(]*/)?", "(:[0-9]+)*", ".*");
    add(input_.folders, "", "[^ '\":)]*", ".*");
    add(input_.names, "", "", "\\w+");
    masks.insert(masks.end(), rules_.volatileTexts.begin(), rules_.volatileTexts.end());
    return masks;
  }

  Clue generalized(const ClueRule& rule, std::string_view line, std::string_view text) const {
    std::vector<Stretch> stretches{{std::string(shortenedClue(text))}};
    for (const VolatileText& mask : masksFor(text)) applyMask(stretches, mask);
    Clue clue{.rule = &rule, .found = std::string(text), .pattern = text.data() == line.data() ? "^" : ""};
    for (const Stretch& stretch : stretches) {
      clue.pattern += stretch.pattern.value_or(escapedForPattern(stretch.text));
      if (stretch.pattern == "") continue;
      clue.shown += stretch.varies ? "*" : stretch.text;
      clue.isLiteral = clue.isLiteral && !stretch.varies;
    }
    if (rule.frames > 0 && isWordCharacter(text.back()) && text.size() <= kMostClueBytes)
      clue.pattern += "\\b";
    return clue;
  }

  const InputWords& input_;
  const TriageRules& rules_;
};

Lines linesToSearch(std::string_view output) {
  Lines lines = splitLines(output);
  if (lines.size() > 2 * kLinesAtEachEnd)
    lines.erase(lines.begin() + kLinesAtEachEnd, lines.end() - kLinesAtEachEnd);
  return lines;
}

Strings patternsOf(const Signature& signature, bool ofFrames) {
  Strings patterns;
  for (const Clue& clue : signature.clues) {
    if (clue.isFrame() == ofFrames) patterns.push_back(clue.pattern);
  }
  return patterns;
}

}  // namespace

bool Signature::isSignal() const {
  return status > kSignalStatusBase && status <= kSignalStatusBase + SIGSYS;
}

bool Signature::isSameAs(const Signature& other) const {
  if (rule != other.rule || status != other.status || patternsOf(*this, false) != patternsOf(other, false))
    return false;
  const Strings frames = patternsOf(*this, true);
  const Strings otherFrames = patternsOf(other, true);
  const bool hasOneFrameAtMost = frames.size() <= 1 && !patternsOf(*this, false).empty();
  return frames.empty() || hasOneFrameAtMost ||
         std::ranges::find_first_of(frames, otherFrames) != frames.end();
}

void Signature::keepFramesSharedWith(const Signature& other) {
  const Strings otherFrames = patternsOf(other, true);
  std::erase_if(clues, [&](const Clue& clue) {
    return clue.isFrame() && std::ranges::count(otherFrames, clue.pattern) == 0;
  });
}

std::string Signature::describe() const {
  const std::string ending =
      isSignal() ? "signal " + signalName(status - kSignalStatusBase) : "exit code " + std::to_string(status);
  if (rule == nullptr) return isSignal() ? ending : ending + " with no error message";
  Strings parts;
  Strings frames;
  for (const Clue& clue : clues) (clue.isFrame() ? frames : parts).push_back(clue.shown);
  if (!frames.empty()) {
    parts.push_back((frames[0].starts_with("in ") ? "" : "in ") + joinedBy(frames, ", called by "));
  }
  std::string clueText = joinedBy(parts, "; ");
  const bool namesItself =
      !rule->isGeneral && clueText.starts_with(rule->name.substr(rule->name.find(' ') + 1));
  if (namesItself) return clueText;
  return rule->name + (rule->isGeneral && status != 0 ? " with " + ending : "") + ": " + clueText;
}

Signature signatureOf(const Printed& printed, const InputWords& input, const TriageRules& rules) {
  const std::string err = withoutColours(printed.err);
  const std::string out = withoutColours(printed.out);
  const Lines errLines = linesToSearch(err);
  const Lines outLines = linesToSearch(out);
  Signature signature{.status = printed.status,
                      .isColoured = err.size() + out.size() < printed.err.size() + printed.out.size(),
                      .isSilent = printed.err.empty()};
  const SignatureReader reader(input, rules);
  for (const SignatureRule& rule : rules.signatures) {
    if (rule.isGeneral && signature.isSignal()) continue;
    for (const bool isInOutput : {false, true}) {
      if (isInOutput && rule.errorsOnly) continue;
      signature.clues = reader.cluesOf(rule, isInOutput ? outLines : errLines);
      if (signature.clues.empty()) continue;
      signature.rule = &rule;
      signature.isInOutput = isInOutput;
      return signature;
    }
  }
  return signature;
}

Strings errorKindsIn(std::string_view output) {
  static const Pattern errorLine(std::string(kErrorLine) + "(.*)");
  static const VolatileText masks[] = {{Pattern("[.;]? [Dd]id you mean.*"), ""},
                                       {Pattern("‘[^’]*’|'[^']*'|`[^`]*`|\"[^\"]*\""), ".*"},
                                       {Pattern("[0-9]+|[[:cntrl:]]+"), ".*"}};
  Strings kinds;
  const std::string plain = withoutColours(output);
  for (const std::string_view line : linesToSearch(plain)) {
    const std::optional<std::string_view> message = errorLine.find(line, errorLine.groups());
    if (!message) continue;
    std::string kind = ": ";
    std::vector<Stretch> stretches{{std::string(shortenedClue(*message))}};
    for (const VolatileText& mask : masks) applyMask(stretches, mask);
    for (const Stretch& stretch : stretches)
      kind += stretch.pattern.value_or(escapedForPattern(stretch.text));
    if (std::ranges::count(kinds, kind) == 0) kinds.push_back(std::move(kind));
  }
  return kinds;
}

std::string withoutColours(std::string_view text) {
  std::string plain;
  for (size_t at = 0; (at = text.find("\033[")) != std::string_view::npos;) {
    const size_t end = text.find_first_not_of("0123456789;", at + 2);
    const bool isColour = end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K');
    plain += text.substr(0, isColour ? at : at + 2);
    text.remove_prefix(isColour ? end + 1 : at + 2);
  }
  return plain.append(text);
}

std::string signalName(int signal) {
  const char* const name = ::sigabbrev_np(signal);
  return name != nullptr ? name : std::to_string(signal);
}

}  // namespace whittle::inline triage
