#include "search/detours.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/digest.h"

namespace whittle::inline search {

Detours::Detours(const Descent& stuck, const std::vector<Digest>& known, uint64_t tests,
                 std::shared_ptr<const StrategyOptions> options)
    : options_(std::move(options)),
      deadEnd_(stuck.tree()),
      base_(stuck),
      known_(std::make_shared<const std::unordered_set<Digest, DigestHash>>(known.begin(), known.end())),
      testsLeft_(tests) {
  listDetours();
}

// The kinds take turns, the likeliest first, and the seed orders those of one kind.
void Detours::listDetours() {
  const Analysis analysis(base_.tree(), *options_);
  const Tree& tree = *analysis.tree;
  std::vector<NodeIndex> nodes(tree.nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  const Scope scope{tree,
                    analysis.outline,
                    analysis.names,
                    analysis.references,
                    nodes,
                    1,
                    options_->effort == Effort::Thorough,
                    true};
  using Rank = std::tuple<size_t, Odds, uint64_t>;
  std::vector<std::pair<Rank, Detour>> ranked;
  const uint64_t seed = digestOf(tree.text, options_->minimizer.seed).low;
  for (const Pass& pass : allPasses()) {
    Proposals proposals;
    if (options_->uses(pass.name)) pass.propose(scope, proposals);
    std::multimap<uint64_t, const Proposal*> shuffled;
    for (const Proposal& proposal : proposals) shuffled.emplace(mix(seed, shuffled.size()), &proposal);
    std::map<std::string_view, size_t> turns;
    for (const auto& [order, proposal] : shuffled) {
      const Size size = sizeAfter(tree, cutsOf(tree, proposal->edit));
      if (size < tree.size || size.tokens > deadEnd_->size.tokens + model::kMostGrowth ||
          !proposal->variant.isDetour)
        continue;
      const auto file = std::make_shared<const EditedFile>(analysis, proposal->edit);
      ranked.emplace_back(Rank(turns[proposal->variant.name]++, proposal->variant.odds, order),
                          Detour{pass.name, proposal->variant.name, file,
                                 std::make_shared<LazyText>([file] { return file->text(); })});
    }
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& each) { return each.first; });
  std::vector<Detour> detours;
  detours.reserve(ranked.size());
  for (auto& [rank, detour] : ranked) detours.push_back(std::move(detour));
  detours_ = std::make_shared<const std::vector<Detour>>(std::move(detours));
  next_ = 0;
}

// A thorough run takes the next detour from where this one has led.
void Detours::endSearch() {
  if (options_->effort == Effort::Thorough && search_->tree()->text != base_.tree()->text) {
    base_ = *search_;
    listDetours();
  }
  search_.reset();
}

std::optional<TestRequest> Detours::next() {
  while (testsLeft_ > 0) {
    if (search_) {
      std::optional<TestRequest> request = searchTestsLeft_ > 0 ? search_->next() : std::nullopt;
      if (!request) {
        endSearch();
      } else if (const std::string text = request->text->take();
                 text == base_.tree()->text || known_->contains(digestOf(text))) {
        search_->report({.validity = Validity::Invalid});  // it would only lead back, or to a known failure
      } else {
        return request;
      }
    } else if (next_ == detours_->size()) {
      break;
    } else if (const Detour& detour = (*detours_)[next_];
               detour.file->flaw() != Flaw::None || detour.file->text() == base_.tree()->text) {
      ++next_;
    } else {
      return TestRequest{detour.text, "detour", std::string(detour.pass).append(": ").append(detour.variant),
                         model::kOdds[static_cast<size_t>(Odds::Doubtful)], Turn::OpensRound};
    }
  }
  return std::nullopt;
}

void Detours::showProspects(const ProspectViewer& view) const {
  if (search_) return search_->showProspects(view);
  const size_t last = std::min<size_t>(detours_->size(), next_ + testsLeft_);
  for (size_t index = next_ + 1; index < last; ++index) {
    if (!view((*detours_)[index].text, model::kOdds[static_cast<size_t>(Odds::Even)])) return;
  }
}

std::optional<Descent> Detours::report(const Verdict& verdict) {
  --testsLeft_;
  if (search_) {
    --searchTestsLeft_;
    search_->report(verdict);
    return verdict.interesting && search_->tree()->size < deadEnd_->size ? search_ : std::nullopt;
  }
  const Detour& detour = (*detours_)[next_++];
  if (!verdict.interesting) return std::nullopt;
  search_ = base_;
  search_->moveTo(detour.file->tree(), true);
  searchTestsLeft_ =
      options_->effort == Effort::Thorough ? model::kTestsAfterDetourIfThorough : model::kTestsAfterDetour;
  return std::nullopt;
}

}  // namespace whittle::inline search
