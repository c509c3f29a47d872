#include <algorithm>
#include <charconv>
#include <map>

#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kRewrite{.name = "rewrite", .odds = Odds::Even, .isDetour = true};
constexpr Variant kWithNumber{"with a number", Odds::Even};
constexpr int kMostNumbers = 10;

/// Matches a template against a node's tokens. Each hole takes as few as it can.
class Matcher {
 public:
  Matcher(const Scope& scope, const std::vector<TemplateWord>& words, uint32_t last)
      : scope_(scope), words_(words), last_(last) {}

  // The depth of this recursion is the length of the template.
  bool match(size_t index, uint32_t at) {
    const Tree& tree = scope_.tree;
    while (at < last_ && tree.tokens[at].role == Role::Comment) ++at;
    if (index == words_.size() || --patience_ < 0) return index == words_.size() && at == last_;
    const TemplateWord& word = words_[index];
    if (word.hole.empty()) return at < last_ && is(at, word.piece) && match(index + 1, at + 1);
    if (const auto known = holes_.find(word.hole); known != holes_.end()) {
      for (const Piece& piece : tree.piecesOf(known->second.first, known->second.second)) {
        if (at == last_ || !is(at++, piece)) return false;
      }
      return match(index + 1, at);
    }
    for (uint32_t end = at; end <= last_ && patience_ >= 0;) {
      holes_[word.hole] = {at, end};
      if ((end > at || word.mayBeEmpty) && match(index + 1, end)) return true;
      if (end == last_ || scope_.outline.partnerOf(end) < end) break;
      end = (scope_.outline.opensPair(end) ? scope_.outline.partnerOf(end) : end) + 1;
    }
    holes_.erase(word.hole);
    return false;
  }

  bool has(const std::string& hole) const { return holes_.contains(hole); }

  /// What `$index` stands for in turn: the numbers below that in `$limit`, if it is a small one.
  std::vector<Piece> indexes() const {
    const auto limit = holes_.find("limit");
    if (limit == holes_.end() || limit->second.second != limit->second.first + 1) return {};
    Piece number = scope_.tree.piecesOf(limit->second.first, limit->second.second)[0];
    int count = 0;
    std::from_chars(number.text.data(), number.text.data() + number.text.size(), count);
    std::vector<Piece> numbers;
    for (int index = 0; index < count && count <= kMostNumbers; ++index) {
      number.text = std::to_string(index);
      numbers.push_back(number);
    }
    return numbers;
  }

  /// The tokens of the holes that the new text has, in order.
  std::vector<Cut> carriedInto(const std::vector<TemplateWord>& into) const {
    std::vector<Cut> carried;
    for (const auto& [hole, range] : holes_) {
      if (std::ranges::count(into, hole, &TemplateWord::hole) > 0)
        carried.push_back({range.first, range.second});
    }
    std::ranges::sort(carried, {}, &Cut::first);
    return carried;
  }

  Pieces fill(const std::vector<TemplateWord>& into, const Piece* index = nullptr) const {
    Pieces pieces;
    for (const TemplateWord& word : into) {
      const Pieces more = word.hole.empty() ? Pieces{word.piece}
                          : !holes_.contains(word.hole)
                              ? Pieces{*index}
                              : scope_.tree.piecesOf(holes_.at(word.hole).first, holes_.at(word.hole).second);
      appendWord(pieces, more);
    }
    return pieces;
  }

 private:
  bool is(uint32_t token, const Piece& piece) const {
    return scope_.tree.textOf(token) == piece.text &&
           (!piece.text.empty() || scope_.tree.tokens[token].type == piece.type);
  }

  const Scope& scope_;
  const std::vector<TemplateWord>& words_;
  uint32_t last_;
  std::map<std::string, std::pair<uint32_t, uint32_t>> holes_;
  int patience_ = 2000;
};

}  // namespace

/// The manifest's rewrites.
void proposeTemplates(const Scope& scope, Proposals& proposals) {
  constexpr size_t kHeaviest = 1000;
  const std::vector<RewriteTemplate>& templates = scope.tree.language->hints().rewrites;
  for (const NodeIndex index : scope.nodes) {
    const Node& node = scope.tree.nodes[index];
    for (uint32_t i = 0; i < templates.size() && node.weight <= kHeaviest; ++i) {
      if (!standsFor(scope.tree, index, templates[i].rule)) continue;
      Matcher matcher(scope, templates[i].match, node.last);
      if (!matcher.match(0, node.first)) continue;
      const std::vector<TemplateWord>& into = templates[i].into;
      const auto propose = [&](const Variant& variant, const Piece* number) {
        proposals.push_back({.edit = {.rewrites = {rewriteOf(scope.tree, index, matcher.fill(into, number))}},
                             .variant = variant,
                             .node = index,
                             .subkind = i,
                             .carried = matcher.carriedInto(into)});
      };
      if (matcher.has("index") || std::ranges::count(into, "index", &TemplateWord::hole) == 0) {
        propose(kRewrite, nullptr);
      } else if (scope.grain == 1) {
        for (const Piece& number : matcher.indexes()) propose(kWithNumber, &number);
      }
    }
  }
}

}  // namespace whittle::inline passes
