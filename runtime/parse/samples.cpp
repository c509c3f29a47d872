#include "parse/samples.h"

#include <algorithm>
#include <set>

#include "base/utf8.h"
#include "parse/shortest_paths.h"

namespace whittle::inline parse {
namespace {

/// The first of `liked` that the edge takes, or else any character that it takes.
void appendCharacter(std::string& text, const Edge& edge, std::string_view liked) {
  const auto found = std::find_if(liked.begin(), liked.end(), [&](char c) { return edge.matches(c); });
  if (found != liked.end()) {
    text += *found;
  } else if (!edge.labels.empty() && edge.labels.back().first != kEofLabel) {
    appendUtf8(text,
               edge.type == EdgeType::NotSet ? edge.labels.back().second + 1 : edge.labels.back().first);
  }
}

}  // namespace

std::vector<std::optional<std::string>> sampleTokens(const Tables& tables, Lexer& lexer) {
  constexpr std::string_view kLiked = "a0xq1 \nbcdefghijklmnoprstuvwyz\"";
  const ShortestPaths paths(
      tables, [](const Edge& edge) { return edge.matches('a') || edge.matches('0') ? 10 : 11; });
  std::vector<std::optional<std::string>> samples(tables.maxTokenType + 1);
  for (const RuleInfo& rule : tables.rules) {
    if (rule.tokenType == 0 || samples[rule.tokenType]) continue;
    if (!tables.literals[rule.tokenType].empty()) {
      samples[rule.tokenType] = tables.literals[rule.tokenType];
      continue;
    }
    const auto edges = paths.between(rule.start, rule.stop, true);
    // The first choice of letters may spell a keyword.
    for (size_t skipped = 0; edges && skipped < 4 && !samples[rule.tokenType]; ++skipped) {
      std::string text;
      for (const Edge* edge : *edges) appendCharacter(text, *edge, kLiked.substr(skipped));
      const Lexer::Match match = lexer.matchLike(rule.tokenType, text);
      if (match.type == rule.tokenType && match.length == text.size()) samples[rule.tokenType] = text;
    }
  }
  return samples;
}

std::vector<uint16_t> inferNameTokens(const Tables& tables, Lexer& lexer) {
  std::set<uint16_t> types;
  for (size_t mode = 0; mode < tables.modes.size(); ++mode) {
    for (const std::string word : {"quzk", "Quzk", "QUZK", "$quzk", "%quzk", "?quzk"}) {
      // A token that runs on over the space is free text.
      const Lexer::Match match = lexer.matchInMode(mode, word + " q");
      if (match.type != 0 && !match.hidden && match.length == word.size()) types.insert(match.type);
    }
  }
  return {types.begin(), types.end()};
}

}  // namespace whittle::inline parse
