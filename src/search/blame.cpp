#include "search/blame.h"

#include <algorithm>
#include <numeric>

#include "base/error_text.h"
#include "base/utf8.h"
#include "tree/sections.h"

namespace whittle::inline search {

namespace {

/// The token that the error points to, or kNoNode.
uint32_t tokenAt(const Tree& tree, const Diagnostic& error) {
  std::string_view text = tree.sections.empty() ? std::string_view(tree.text) : std::string_view();
  for (const Section& section : tree.sections) {
    if (section.entry->path == error.file) text = textOf(tree, section);
  }
  if (error.line == 0 || text.empty()) return kNoNode;
  for (uint32_t line = 1; line < error.line && text.find('\n') < text.size() - 1; ++line)
    text.remove_prefix(text.find('\n') + 1);
  const size_t column = std::min({text.find('\n'), text.size(), size_t{error.column}});
  const size_t offset = text.data() - tree.text.data() + std::max<size_t>(column, 1) - 1;
  const auto token = std::partition_point(tree.tokens.begin(), tree.tokens.end(),
                                          [&](const Token& each) { return each.end <= offset; });
  return token - tree.tokens.begin();
}

/// Counts tokens that have weight, since a parse may put the others elsewhere.
ErrorSite siteOf(const Tree& base, const std::vector<Cut>& cuts, const Tree& edited, uint32_t token) {
  int64_t before = 0;
  for (uint32_t i = 0; i < token; ++i) before += edited.tokens[i].weight() > 0 ? 1 : 0;
  ErrorSite site;
  auto cut = cuts.begin();
  for (uint32_t i = 0; i < base.tokens.size() && before >= 0; ++i) {
    const bool isCut = cut != cuts.end() && cut->first == i;
    int64_t count = base.tokens[i].weight() > 0 ? 1 : 0;
    if (isCut)
      count = cut->pieces ? std::ranges::count_if(*cut->pieces,
                                                  [](const Piece& piece) { return !isVirtual(piece.role); })
                          : 0;
    if (count > 0 && base.tokens[i].role != Role::Comment) site = {.token = i, .isNew = isCut};
    before -= count;
    if (isCut) i = (cut++)->last - 1;
  }
  return site;
}

class Blamer {
 public:
  explicit Blamer(const Candidate& candidate)
      : members_(candidate.members), analysis_(*candidate.proposalSet->analysis) {}

  std::vector<size_t> suspectsOf(const ErrorSite& error) const {
    std::vector<size_t> suspects;
    if (error.isNew) suspects = touching({{error.token, error.token + 1}});
    if (suspects.empty()) suspects = touching(namesIn(error));
    const Tree& tree = *analysis_.tree;
    for (NodeIndex statement = error.token == kNoNode ? kNoNode : analysis_.outline.statementAt(error.token);
         suspects.empty() && statement != kNoNode;
         statement = analysis_.outline.statementOf(tree.nodes[statement].parent))
      suspects = touching({{tree.nodes[statement].first, tree.nodes[statement].last}});
    if (!suspects.empty()) return suspects;
    suspects.resize(members_.size());
    std::iota(suspects.begin(), suspects.end(), 0);
    return suspects;
  }

 private:
  /// The definitions of the names that the error is about. At a definition, its uses: it may be unused now.
  std::vector<Cut> namesIn(const ErrorSite& error) const {
    const Names& names = analysis_.names;
    std::vector<Cut> tokens;
    const auto add = [&](std::span<const uint32_t> more) {
      for (const uint32_t token : more) tokens.push_back({token, token + 1});
    };
    if (error.token != kNoNode && names.entityAt[error.token] != kNoEntity)
      add(names.bindsAt[error.token] ? names.of(error.token).uses : names.of(error.token).bindings);
    for (const std::string_view quoted : ErrorText(error.message).quoted) {
      for (const std::string_view word : wordsIn(quoted)) {
        const auto [first, last] = names.spelt(word);
        for (EntityIndex entity = first; entity < last; ++entity) add(names.entities[entity].bindings);
      }
    }
    return tokens;
  }

  /// The members that cut or free any of these tokens.
  std::vector<size_t> touching(const std::vector<Cut>& ranges) const {
    std::vector<size_t> found;
    const auto overlaps = [&](uint32_t first, uint32_t last) {
      return std::ranges::any_of(ranges,
                                 [&](const Cut& range) { return range.first < last && first < range.last; });
    };
    for (size_t index = 0; index < members_.size(); ++index) {
      const WeighedProposal& proposal = *members_[index].proposal;
      const auto cuts = [&](const Exposed& cut) { return overlaps(cut.first, cut.last); };
      const auto frees = [&](StatementIndex freed) {
        return overlaps(analysis_.references.nodeOf(freed).first, analysis_.references.nodeOf(freed).last);
      };
      if (std::ranges::any_of(proposal.cuts, cuts) ||
          (members_[index].takesAlong() && std::ranges::any_of(proposal.freed, frees)))
        found.push_back(index);
    }
    return found;
  }

  const std::vector<RatedProposal>& members_;
  const Analysis& analysis_;
};

}  // namespace

std::vector<ErrorSite> errorSitesOf(const Candidate& candidate, const Verdict& verdict) {
  if (verdict.errors.empty()) return {};
  const Tree& base = candidate.proposalSet->tree();
  const TreePtr edited = candidate.file->tree();
  const std::vector<Cut> cuts = cutsOf(base, candidate.edit);
  std::vector<ErrorSite> sites;
  for (const Diagnostic& error : verdict.errors) {
    const uint32_t token = tokenAt(*edited, error);
    sites.push_back(token == kNoNode ? ErrorSite() : siteOf(base, cuts, *edited, token));
    sites.back().message = error.message;
  }
  return sites;
}

std::vector<std::vector<size_t>> blame(const Candidate& candidate, std::span<const ErrorSite> errors) {
  const Blamer blamer(candidate);
  std::vector<std::vector<size_t>> lists;
  for (const ErrorSite& error : errors) {
    std::vector<size_t> suspects = blamer.suspectsOf(error);
    if (std::ranges::count(lists, suspects) == 0) lists.push_back(std::move(suspects));
  }
  if (lists.empty()) lists.push_back(blamer.suspectsOf({}));
  return lists;
}

}  // namespace whittle::inline search
