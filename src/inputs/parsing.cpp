#include "inputs/parsing.h"

#include "base/error.h"
#include "base/utf8.h"
#include "base/wording.h"
#include "inputs/language_choice.h"
#include "oracle/interrupts.h"
#include "tree/plain_languages.h"

namespace whittle::inline inputs {
namespace {

constexpr uint64_t kMostBytesWorthParsing = 8 << 20;
constexpr uint64_t kMostBytesInATree = 1 << 30;
constexpr int64_t kMostNotes = 3;

uint64_t roughTokens(const WorkFile& file) {
  const std::string& text = *file.bytes;
  if (looksBinary(text)) return text.size();
  uint64_t count = 0;
  for (uint32_t at = 0; at < text.size(); ++count) {
    at = plainTokenAt(text, at).end;
    while (at < text.size() && isBlank(text[at])) ++at;
  }
  return count;
}

void parseChosen(Workspace& workspace, const std::function<bool(const WorkFile&)>& chosen,
                 Messages& messages) {
  int64_t notWhole = 0;
  for (WorkFile& file : workspace.files) {
    if (file.tree || !chosen(file)) continue;
    if (isInterrupted()) throw Interrupted();
    file.tree = std::make_shared<const Tree>(file.language->parse(decodeText(*file.bytes).text));
    file.tokens = file.tree->size.tokens;
    if (file.tree->unparsed.empty() || ++notWhole > kMostNotes) continue;
    messages.note(describeUnparsed(file.place.source, *file.tree) +
                  "; what the grammar does not take is reduced by its brackets and tokens");
  }
  if (notWhole > kMostNotes)
    messages.note("the same goes for " + counted(notWhole - kMostNotes, "more file") + "; see --parse");
}

}  // namespace

bool isWorthParsing(const Workspace& workspace) {
  return !workspace.isProject || workspace.amount().bytes <= kMostBytesWorthParsing;
}

void measureFiles(Workspace& workspace, Messages& messages) {
  const bool isSmall = isWorthParsing(workspace);
  parseChosen(
      workspace, [&](const WorkFile& file) { return isSmall && !file.ignored; }, messages);
  for (WorkFile& file : workspace.files) {
    if (!file.tree) file.tokens = roughTokens(file);
  }
}

void parseFiles(Workspace& workspace, Messages& messages) {
  if (workspace.amount().bytes > kMostBytesInATree) {
    throw InputError("the files that the test needs have more than " +
                     std::to_string(kMostBytesInATree >> 30) + " GiB; choose some with --only");
  }
  parseChosen(
      workspace, [](const WorkFile&) { return true; }, messages);
}

}  // namespace whittle::inline inputs
