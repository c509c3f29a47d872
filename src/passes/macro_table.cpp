#include "passes/macro_table.h"

#include <algorithm>

#include "tree/sections.h"

namespace whittle::inline passes {

size_t Macro::parameterNamed(std::string_view word) const {
  return std::ranges::find(standIns, word) - standIns.begin();
}

MacroTable::MacroTable(const Tree& tree) : tree_(tree), words_(tree.language->hints().directives) {
  const std::vector<Directive> directives = directivesOf(tree);
  if (std::ranges::count(directives, DirectiveKind::Define, &Directive::kind) == 0) return;
  partners_ = matchBrackets(tree);
  for (const Directive& line : directives) {
    if (line.kind == DirectiveKind::Define) define(line);
    uint32_t name = line.operands - 1;
    if (line.kind == DirectiveKind::Undefine) undefinitions_[neighbour(name, 1)].push_back(line.first);
  }
  findUses(directives);
}

std::string_view MacroTable::neighbour(uint32_t& token, int step) const {
  do {
    token += step;
  } while (token < tree_.tokens.size() && tree_.tokens[token].role == Role::Comment);
  return token < tree_.tokens.size() ? tree_.textOf(token) : "";
}

std::optional<std::vector<TokenRange>> MacroTable::split(uint32_t bracket, size_t most) const {
  const uint32_t closer = partners_[bracket];
  if (closer == kNoNode) return std::nullopt;
  std::vector<TokenRange> parts{{bracket + 1, closer}};
  for (uint32_t i = bracket + 1; i < closer; ++i) {
    if (tree_.tokens[i].role == Role::DirectiveStart) return std::nullopt;
    if (tree_.textOf(i) == "(" && partners_[i] != kNoNode) i = partners_[i];
    if (tree_.textOf(i) != "," || parts.size() >= most) continue;
    parts.back().last = i;
    parts.push_back({i + 1, closer});
  }
  return parts;
}

void MacroTable::define(const Directive& line) {
  Macro macro{.line = line, .name = line.operands - 1};
  const std::string_view name = neighbour(macro.name, 1);
  if (name.empty() || macro.name >= line.last) return;
  const bool ended = tree_.tokens[line.last - 1].role == Role::DirectiveEnd;
  macro.body = {macro.name + 1, ended ? line.last - 1 : line.last};
  const uint32_t bracket = macro.name + 1;
  macro.takesArguments =
      bracket < line.last && tree_.textOf(bracket) == "(" && tree_.gapBefore(bracket).empty();
  if (macro.takesArguments) {
    if (partners_[bracket] >= macro.body.last) return;
    macro.body.first = partners_[bracket] + 1;
    for (const TokenRange& parameter : split(bracket, SIZE_MAX).value_or(std::vector<TokenRange>())) {
      uint32_t first = parameter.first - 1;
      uint32_t last = parameter.last;
      const std::string_view word = neighbour(first, 1);
      if (first >= parameter.last) continue;
      macro.parameters.push_back(parameter);
      macro.standIns.push_back(word == words_.variadic ? words_.variadicName : word);
      macro.variadic = neighbour(last, -1) == words_.variadic;
    }
  }
  definitions_[name].push_back(macros_.size());
  macros_.push_back(std::move(macro));
}

std::optional<size_t> MacroTable::indexOf(std::string_view name, uint32_t token, bool inBody) const {
  if (!name.starts_with(words_.useMark)) return std::nullopt;
  name.remove_prefix(words_.useMark.size());
  const auto found = definitions_.find(name);
  if (found == definitions_.end()) return std::nullopt;
  const std::vector<size_t>& all = found->second;
  const Section* section = sectionAt(tree_, token);
  if (section && section->entry->language->hints().directives.mark.empty()) return std::nullopt;
  const auto here = [&](size_t index) { return sectionAt(tree_, macros_[index].name) == section; };
  const auto later =
      std::ranges::partition_point(all, [&](size_t index) { return macros_[index].name < token; });
  if (later != all.begin() && here(*(later - 1))) {
    const uint32_t defined = macros_[*(later - 1)].name;
    const auto ends = undefinitions_.find(name);
    const bool undefined = ends != undefinitions_.end() && std::ranges::upper_bound(ends->second, defined) !=
                                                               std::ranges::upper_bound(ends->second, token);
    if (!undefined) return *(later - 1);
  }
  // A body is expanded where it is used, which may be after more definitions.
  if (inBody && later != all.end()) return *later;
  if (!here(all.front())) return all.front();
  return here(all.back()) ? std::nullopt : std::optional(all.back());
}

const Macro* MacroTable::find(std::string_view name, uint32_t token) const {
  const std::optional<size_t> index = indexOf(name, token, false);
  return index ? &macros_[*index] : nullptr;
}

void MacroTable::noteUse(uint32_t token, const Directive* line, const Macro* within) {
  const std::optional<size_t> index = indexOf(tree_.textOf(token), token, within != nullptr);
  if (!index || &macros_[*index] == within) return;
  if (within && within->parameterNamed(tree_.textOf(token)) < within->standIns.size()) return;
  Macro& macro = macros_[*index];
  uint32_t previous = token;
  uint32_t next = token;
  const std::string_view before = neighbour(previous, -1);
  const std::string_view after = neighbour(next, 1);
  if (line && std::ranges::count(words_.tests, before == "(" ? neighbour(previous, -1) : before) > 0) {
    macro.tested = true;
    return;
  }
  if (within && !words_.paste.empty() && (before == words_.paste || after == words_.paste)) return;
  MacroUse use{.range = {token, token + 1}, .inBody = within != nullptr};
  if (macro.takesArguments) {
    auto arguments =
        after == "(" ? split(next, macro.variadic ? macro.parameters.size() : SIZE_MAX) : std::nullopt;
    if (!arguments) return;
    use.range.last = partners_[next] + 1;
    use.arguments = std::move(*arguments);
  }
  macro.uses.push_back(std::move(use));
}

void MacroTable::findUses(const std::vector<Directive>& directives) {
  const auto scan = [&](uint32_t first, uint32_t last, const Directive* line, const Macro* within) {
    for (uint32_t i = first; i < last; ++i) {
      if (tree_.tokens[i].role == Role::Name || tree_.tokens[i].role == Role::Plain) noteUse(i, line, within);
    }
  };
  uint32_t next = 0;
  auto macro = macros_.begin();
  for (const Directive& line : directives) {
    scan(next, line.first, nullptr, nullptr);
    next = line.last;
    if (macro != macros_.end() && macro->line.first == line.first) {
      scan(macro->body.first, macro->body.last, &line, &*macro);
      ++macro;
    } else if (line.kind != DirectiveKind::Define && line.kind != DirectiveKind::Undefine) {
      scan(line.operands, line.last, &line, nullptr);
    }
  }
  scan(next, tree_.tokens.size(), nullptr, nullptr);
}

}  // namespace whittle::inline passes
