#include "search/auto.h"

#include <algorithm>

#include "base/digest.h"
#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle {
namespace {

constexpr uint64_t kFirstFineness = 300;
constexpr double kLeastGrains = 0.5;      // a test that is expected to gain less calls for a finer grain
constexpr uint64_t kAlwaysParsed = 2000;  // tokens; a larger file is parsed again when it has halved
constexpr uint32_t kMostFailedGroups = 64;

double leastExpected(Effort effort) {
  return effort == Effort::Quick ? 0.5 : effort == Effort::Normal ? 0.02 : 0;
}

uint64_t keyOf(const Group& group) {
  uint64_t key = 0;
  for (const Member& member : group.members) key += mix(member.move->key, group.members.size());
  return key;
}

std::vector<Exposed> cutsOf(const Group& group) {
  std::vector<Exposed> cuts;
  for (const Member& member : group.members)
    cuts.insert(cuts.end(), member.move->cuts.begin(), member.move->cuts.end());
  std::sort(cuts.begin(), cuts.end(), [](const Exposed& a, const Exposed& b) { return a.first < b.first; });
  // Neighbours in a list can both claim the separator between them.
  for (size_t i = 1; i < cuts.size(); ++i) {
    cuts[i].first = std::max(cuts[i].first, cuts[i - 1].last);
    cuts[i].last = std::max(cuts[i].last, cuts[i].first);
  }
  std::erase_if(cuts, [](const Exposed& cut) { return cut.first == cut.last; });
  return cuts;
}

Candidate describe(const Tree& tree, const Group& group, const Edit& edit) {
  const auto byGain = [](const Member& a, const Member& b) { return a.move->gain < b.move->gain; };
  const Member& largest = *std::max_element(group.members.begin(), group.members.end(), byGain);
  const Move& move = *largest.move;
  constexpr const char* kEffects[] = {"", " redeclared", " entry", " dangling"};
  std::string detail = tree.language->symbolName(tree.nodes[move.proposal.node].symbol) + "/" +
                       std::to_string(move.proposal.variant) + kEffects[static_cast<size_t>(largest.effect)];
  if (group.members.size() > 1) detail += " and " + std::to_string(group.members.size() - 1) + " more";
  return {print(tree, edit), move.pass->name, std::move(detail), group.chance};
}

}  // namespace

Auto::Auto(TreePtr start, const StrategyOptions& options)
    : options_(std::make_shared<const StrategyOptions>(options)),
      tree_(std::move(start)),
      parsedAt_(tree_->size.tokens),
      fineness_(kFirstFineness),
      suspicion_(tree_->tokens.size()),
      experience_(uses("learning"), uses("memory")) {}

uint32_t Auto::grain() const { return std::max<uint64_t>(1, tree_->size.tokens / fineness_); }

/// Every element that has not failed to go since the sweep began, however unlikely.
Group Auto::sweep() {
  if (options_->effort == Effort::Quick || !uses("sweep")) return {};
  if (sweepVersion_ == 0) sweepVersion_ = experience_.version();
  for (const Move& move : agenda_->moves) {
    const bool deletes = move.pass->propose == proposeDeletions || move.pass->propose == proposeComments;
    if (!deletes || move.effect == NameEffect::Dangling ||
        experience_.failedSince({&move, move.effect}, sweepVersion_))
      continue;
    return groupOf(move, experience_, suspicion_);
  }
  return {};
}

Group Auto::bestNewGroup() const {
  // Single edits end the run for certain: each fails at most once on one file.
  size_t mostMembers = uses("grouping") && failedInARow_ < kMostFailedGroups ? SIZE_MAX : 1;
  while (true) {
    Group group =
        bestGroup(*agenda_, experience_, suspicion_, {leastExpected(options_->effort), mostMembers});
    // An expected failure teaches so little that the same group can still be the best.
    if (!failedGroups_.contains(keyOf(group))) return group;
    mostMembers = group.members.size() / 2;
  }
}

Group Auto::choose() {
  while (true) {
    if (!agenda_) agenda_ = std::make_shared<const Agenda>(tree_, suspicion_, grain(), *options_);
    Group group = bestNewGroup();
    if (grain() == 1) return group.members.empty() ? sweep() : group;
    if (group.chance * group.gain >= grain() * kLeastGrains) return group;
    fineness_ *= 2;
    agenda_ = nullptr;
  }
}

std::optional<Candidate> Auto::nextLayout() {
  if (!layouts_) layouts_ = uses("layout") ? layoutsOf(*tree_) : std::vector<std::string>();
  if (layouts_->empty()) return std::nullopt;
  return Candidate{layouts_->front(), "layout", {}, 0.9};
}

std::optional<Candidate> Auto::next() {
  if (!layouts_) group_ = choose();
  if (group_.members.empty()) return nextLayout();
  edit_ = {};
  for (const Member& member : group_.members) edit_.add(member.move->proposal.edit);
  if (group_.members.size() > 1 && sizeAfter(*tree_, cutsOf(*tree_, edit_)) >= tree_->size) {
    group_ = groupOf(*group_.members[0].move, experience_, suspicion_);
    edit_ = group_.members[0].move->proposal.edit;
  }
  return describe(*tree_, group_, edit_);
}

void Auto::accept() {
  experience_.succeeded(group_.members);
  if (uses("suspicion")) suspicion_.succeeded(cutsOf(group_));
  TreePtr edited = std::make_shared<const Tree>(apply(*tree_, edit_));
  if (edited->size.tokens <= std::max(kAlwaysParsed, parsedAt_ / 2)) {
    edited = reparse(edited);
    parsedAt_ = edited->size.tokens;
  }
  suspicion_.move(*tree_, *edited);
  tree_ = std::move(edited);
  group_ = {};
  agenda_ = nullptr;
  failedGroups_.clear();
  failedInARow_ = 0;
}

void Auto::report(bool interesting) {
  if (layouts_) {
    if (interesting) tree_ = std::make_shared<const Tree>(parseKeepingOrigins(*tree_, layouts_->front()));
    layouts_->erase(layouts_->begin(), interesting ? layouts_->end() : layouts_->begin() + 1);
  } else if (interesting) {
    accept();
  } else {
    const double chance = std::min(group_.chance, 0.999);
    experience_.failed(group_.members, chance);
    if (uses("suspicion")) suspicion_.failed(cutsOf(group_), chance);
    const bool grouped = group_.members.size() > 1;
    if (grouped) failedGroups_.insert(keyOf(group_));
    failedInARow_ = grouped ? failedInARow_ + 1 : 0;
  }
}

}  // namespace whittle
