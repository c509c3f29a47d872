#include "triage/report_text.h"

#include <algorithm>

#include "base/text_form.h"
#include "base/utf8.h"
#include "base/wording.h"
#include "triage/compilation.h"
#include "triage/first_runs.h"
#include "triage/scripts.h"

namespace whittle::inline triage {
namespace {

// Trackers take about 64 KB of text.
constexpr size_t kMostCodeBytes = 32 << 10;
constexpr size_t kFirstOutputLines = 45;
constexpr size_t kLastOutputLines = 15;
constexpr size_t kMostOutputLineBytes = 400;

/// More backticks than `text` has in a row.
std::string fenceFor(std::string_view text, size_t least) {
  std::string fence(least, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

std::string codeSpan(std::string_view raw) {
  const std::string text = replacedAll(printable(raw), "\n", "\\n");
  const std::string fence = fenceFor(text, 1);
  const char* const padding = text.starts_with('`') || text.ends_with('`') ? " " : "";
  return fence + padding + text + padding + fence;
}

std::string codeBlock(std::string_view raw, std::string_view language) {
  const std::string text = printable(raw);
  const std::string fence = fenceFor(text, 3);
  return fence + std::string(language) + "\n" + text + (text.empty() || text.ends_with('\n') ? "" : "\n") +
         fence + "\n";
}

std::string languageTag(const fs::path& file) {
  const std::string extension = file.extension().string();
  if (extension == ".i" || extension == ".ii") return extension == ".i" ? "c" : "cpp";
  const std::string tag = extension.empty() ? "" : extension.substr(1);
  return std::ranges::all_of(tag, [](unsigned char c) { return std::isalnum(c) != 0; }) ? tag : "";
}

std::string abridged(const std::string& output) {
  const std::string plain = withoutColours(output);
  const std::vector<std::string_view> lines = splitLines(plain);
  std::string text;
  for (size_t i = 0; i < lines.size(); ++i) {
    if (i == kFirstOutputLines && lines.size() > i + kLastOutputLines + 1) {
      text += "[" + counted(lines.size() - i - kLastOutputLines, "line") + " left out]\n";
      i = lines.size() - kLastOutputLines;
    }
    text.append(lines[i].substr(0, kMostOutputLineBytes))
        .append(lines[i].size() > kMostOutputLineBytes ? "[...]\n" : "\n");
  }
  return text;
}

std::string filesSection(const Reproducer& reproducer) {
  std::string text;
  Strings attached;
  size_t room = kMostCodeBytes;
  for (const auto& [path, file] : reproducer.files) {
    const std::string name = codeSpan(reproducer.nameOf(path).string());
    if (!file.isInput || !file.isText || file.bytes->size() > room) {
      attached.push_back(name);
    } else if (file.bytes->empty()) {
      text += "\n" + name + " is empty.\n";
    } else {
      room -= file.bytes->size();
      text += "\n" + name + ":\n\n" + codeBlock(decodeText(*file.bytes).text, languageTag(path));
    }
  }
  if (!attached.empty()) text += "\nAlso needed, and not shown here: " + joinedBy(attached, ", ") + ".\n";
  return text;
}

std::string runSection(const Reproducer& reproducer, const Command& command, const CopyRun& run) {
  const std::string ending = run.timedOut ? "It is still running after " + shownSeconds(run.seconds)
                             : Signature{.status = run.status}.isSignal()
                                 ? "It dies of signal " + signalName(run.status - kSignalStatusBase)
                                 : "It exits with code " + std::to_string(run.status);
  const std::string output = abridged(run.out) + abridged(run.err);
  return "\n" + codeBlock(folderSetup(reproducer) + command.text(reproducer.root), "sh") + "\n" + ending +
         (output.empty() ? ", and prints nothing.\n" : ", and prints:\n\n" + codeBlock(output, "text"));
}

std::string validitySection(const Reproducer& reproducer, const TriageRules& rules) {
  std::string text;
  if (const std::string check = checkScript(reproducer, rules); !check.empty())
    text += "\nThis command accepts the code:\n\n" + codeBlock(check, "sh");
  Strings guards;
  for (const Checker& guard : reproducer.guards)
    guards.push_back(guard.guard->name + " (" + guard.program + ")");
  if (!guards.empty()) text += "\nThese find no undefined behaviour in it: " + joinedBy(guards, ", ") + ".\n";
  return text.empty() ? "" : "\n## Validity\n" + text;
}

}  // namespace

std::string reportText(const Reproducer& reproducer, const Evidence& evidence, const TriageRules& rules) {
  std::string text = "# " + codeSpan(summaryOf(reproducer.failure)) + "\n";
  if (!evidence.isOfResult)
    text += "\nThe reduction has not finished. The output below is that of the input before it.\n";
  text += "\n## Input\n" + filesSection(reproducer);
  if (reproducer.good && evidence.good)
    text += "\n## Good command\n" + runSection(reproducer, *reproducer.good, *evidence.good);
  text += (reproducer.good ? "\n## Bad command\n" : "\n## Command\n") +
          runSection(reproducer, reproducer.command, evidence.failing);
  text += validitySection(reproducer, rules);
  return text + "\n## Versions\n\n" + codeBlock(joinedBy(evidence.versions, "\n"), "text");
}

}  // namespace whittle::inline triage
