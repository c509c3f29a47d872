#include "report/logs.h"

#include <algorithm>

#include "base/wording.h"

namespace whittle::inline report {
namespace {

template <typename Number>
std::string jsonList(const std::vector<Number>& numbers) {
  std::string text = "[";
  for (const Number number : numbers) text.append(text.size() > 1 ? "," : "").append(std::to_string(number));
  return text + "]";
}

/// One field of a line, which a spreadsheet takes neither for a formula nor for a quotation.
std::string traceField(std::string_view text) {
  std::string field = printable(text);
  std::ranges::replace_if(
      field, [](char c) { return c == '\t' || c == '\n'; }, ' ');
  if (field.find_first_of("=+-@\"") == 0) field.insert(0, 1, '\'');
  return field;
}

}  // namespace

std::string traceLine(uint64_t number, const Step& step) {
  std::string line = std::to_string(number);
  std::string detail(step.detail);
  if (step.invalid) detail.append("; invalid").append(step.error.empty() ? "" : ": ").append(step.error);
  for (const std::string& field :
       {traceField(step.pass), traceField(detail), std::to_string(step.bytes), decimal(step.chance, 3),
        std::to_string(int{step.interesting}), std::to_string(int{step.cached}),
        std::to_string(step.tree->size.tokens)}) {
    line.append("\t").append(field);
  }
  return line + "\n";
}

std::string listLine(const ListOutcome& list) {
  return "{\"weights\":" + jsonList(list.weights) + ",\"kept\":" + jsonList(list.kept) + "}\n";
}

}  // namespace whittle::inline report
