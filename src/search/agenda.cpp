#include "search/agenda.h"

#include <algorithm>
#include <utility>

#include "base/digest.h"

namespace whittle {
namespace {

/// Tokens count most. Bytes count enough that a huge comment or string goes early.
double worthOf(const Size& size) {
  constexpr double kName = 0.3;
  constexpr double kByte = 0.05;
  return static_cast<double>(size.tokens) + kName * static_cast<double>(size.names) +
         kByte * static_cast<double>(size.bytes);
}

/// The nodes of at least this weight; an even sample, if a very deep tree has too many.
std::vector<NodeIndex> heavyNodes(const Tree& tree, uint32_t grain) {
  const size_t most = 2000 + 8 * tree.size.tokens / grain;
  std::vector<NodeIndex> nodes;
  for (NodeIndex node = 0; node < tree.nodes.size();) {
    const bool heavy = tree.nodes[node].weight >= grain;
    if (heavy) nodes.push_back(node);
    node = heavy ? node + 1 : tree.nodes[node].end;
  }
  // An odd stride meets every kind of node in a chain of alternating kinds.
  const size_t stride = nodes.size() / most | 1;
  size_t kept = 0;
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (i < 16 || i % stride == 0) nodes[kept++] = nodes[i];
  }
  nodes.resize(kept);
  return nodes;
}

size_t countCut(const std::vector<uint32_t>& tokens, const std::vector<Cut>& cuts) {
  size_t count = 0;
  auto token = tokens.begin();
  for (auto cut = cuts.begin(); token != tokens.end();) {
    cut = std::partition_point(cut, cuts.end(), [&](const Cut& other) { return other.last <= *token; });
    if (cut == cuts.end()) break;
    const auto from = std::lower_bound(token, tokens.end(), cut->first);
    token = std::lower_bound(from, tokens.end(), cut->last);
    count += token - from;
  }
  return count;
}

class Appraiser {
 public:
  explicit Appraiser(const Agenda& agenda)
      : agenda_(agenda), tree_(*agenda.tree), seenBy_(agenda.names.entities.size(), 0) {
    sums_.reserve(tree_.tokens.size() + 1);
    Size size;
    uint32_t mentions = 0;
    for (uint32_t i = 0; i <= tree_.tokens.size(); ++i) {
      sums_.push_back({static_cast<uint32_t>(size.tokens), static_cast<uint32_t>(size.names),
                       static_cast<uint32_t>(size.bytes), mentions});
      if (i == tree_.tokens.size()) break;
      size += tree_.tokens[i];
      if (const EntityIndex entity = agenda.names.entityAt[i]; entity != kNoEntity)
        mentions += agenda.names.entities[entity].uses.size();
    }
  }

  /// False if the edit makes no progress.
  bool appraise(Move& move) {
    const Proposal& proposal = move.proposal;
    const std::vector<Cut> cuts = cutsOf(tree_, proposal.edit);
    Size after = tree_.size;
    uint64_t texts = 0;
    uint64_t mentions = 0;
    for (const Cut& cut : cuts) {
      const Sums& from = sums_[cut.first];
      const Sums& to = sums_[cut.last];
      after = {after.tokens - (to.tokens - from.tokens), after.names - (to.names - from.names),
               after.bytes - (to.bytes - from.bytes)};
      mentions += to.mentions - from.mentions;
      move.cuts.push_back({cut.first, cut.last, proposal.exposure});
      for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i) {
        const Piece& piece = (*cut.pieces)[i];
        after += {.end = static_cast<uint32_t>(piece.text.size()), .role = piece.role};
        texts = mix(texts, piece.role == Role::Name && cut.pieces->size() > 1 ? 0 : digestOf(piece.text).low);
      }
    }
    if (after >= tree_.size) return false;
    move.gain = std::max(0.01, worthOf(tree_.size) - worthOf(after));
    findNeeds(cuts, move);

    const Node& node = tree_.nodes[proposal.node];
    const Symbol hoisted =
        proposal.edit.hoists.empty() ? 0 : tree_.nodes[proposal.edit.hoists[0].descendant].slot;
    move.kinds[0] = mix(mix(0, move.pass - allPasses().data()), proposal.variant);
    move.kinds[1] = mix(mix(mix(move.kinds[0], node.slot), node.symbol), hoisted);
    // Not by pass: two passes can make the same edit. A lone deletion is known without its separator.
    move.key = proposal.anyText ? 1 : texts;
    const bool lone =
        proposal.edit.deletions.size() == 1 && cuts.size() == 1 && proposal.edit.rewrites.empty();
    const Node& deleted = tree_.nodes[lone ? proposal.edit.deletions[0] : 0];
    for (const Cut& cut : lone ? std::vector<Cut>{{deleted.first, deleted.last}} : cuts) {
      move.key = mix(mix(move.key, identityOf(cut.first)), identityOf(cut.last - 1));
    }
    const NodeIndex near = agenda_.outline.statementOf(node.parent == kNoNode ? 0 : proposal.node);
    move.surroundings = mix(mix(1, tree_.nodes[near == kNoNode ? 0 : near].weight), mentions);
    return true;
  }

 private:
  struct Sums {
    uint32_t tokens;
    uint32_t names;
    uint32_t bytes;
    uint32_t mentions;
  };

  /// New tokens can share one origin.
  uint64_t identityOf(uint32_t token) const {
    const uint32_t origin = tree_.tokens[token].origin;
    uint32_t first = token;
    while (first > 0 && tree_.tokens[first - 1].origin == origin) --first;
    return uint64_t{token - first} << 32 | origin;
  }

  /// How often the edit's new text defines this name, and how often it uses it.
  static std::pair<size_t, size_t> countAdded(const std::vector<Cut>& cuts, std::string_view name) {
    std::pair<size_t, size_t> added;
    for (const Cut& cut : cuts) {
      for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i) {
        if ((*cut.pieces)[i].text == name) ++((*cut.pieces)[i].binds ? added.first : added.second);
      }
    }
    return added;
  }

  void findNeeds(const std::vector<Cut>& cuts, Move& move) {
    const Names& names = agenda_.names;
    const bool addsText = std::any_of(cuts.begin(), cuts.end(), [](const Cut& cut) { return cut.pieces; });
    ++stamp_;
    for (const Cut& cut : cuts) {
      for (auto binding = std::lower_bound(names.bindings.begin(), names.bindings.end(), cut.first);
           binding != names.bindings.end() && *binding < cut.last; ++binding) {
        const EntityIndex index = names.entityAt[*binding];
        if (std::exchange(seenBy_[index], stamp_) == stamp_) continue;
        const Entity& entity = names.entities[index];
        const auto [addedBindings, addedUses] =
            addsText ? countAdded(cuts, entity.name) : std::pair<size_t, size_t>();
        const size_t cutUses = countCut(entity.uses, cuts);
        const bool unguessed = tree_.tokens[*binding].binds;
        if (addedBindings > 0 || (!unguessed && addedUses > 0)) continue;
        const bool lastDefinition = countCut(entity.bindings, cuts) == entity.bindings.size();
        if (cutUses < entity.uses.size() || addedUses > 0) {
          move.effect = std::max(move.effect, lastDefinition ? NameEffect::Dangling : NameEffect::Redeclared);
          move.needs.push_back({index, addedUses > 0 ? UINT32_MAX : static_cast<uint32_t>(cutUses)});
        } else if (entity.kept && lastDefinition) {
          move.effect = std::max(move.effect, NameEffect::EntryPoint);
          move.needs.push_back({index, UINT32_MAX});
        }
      }
    }
  }

  const Agenda& agenda_;
  const Tree& tree_;
  std::vector<Sums> sums_;
  std::vector<uint32_t> seenBy_;
  uint32_t stamp_ = 0;
};

}  // namespace

Agenda::Agenda(TreePtr start, const Suspicion& suspicion, uint32_t grain, const StrategyOptions& options)
    : tree(std::move(start)),
      outline(*tree),
      names(resolveNames(*tree, outline, !options.without.contains("names"))),
      waiting(names.entities.size()),
      worth(worthOf(tree->size)) {
  const std::vector<NodeIndex> nodes = heavyNodes(*tree, grain);
  const std::vector<float> cumulative = suspicion.cumulative();
  const Scope scope{*tree, outline, names, nodes, cumulative, grain, options.effort == Effort::Thorough};
  Appraiser appraiser(*this);
  for (const Pass& pass : allPasses()) {
    if (options.without.contains(pass.name) || (pass.stage == Stage::Fine && grain > 1)) continue;
    if (options.keepNames && pass.propose == proposeRenames) continue;
    Proposals proposals;
    pass.propose(scope, proposals);
    for (Proposal& proposal : proposals) {
      Move move{std::move(proposal), &pass};
      if (!appraiser.appraise(move)) continue;
      for (const Move::Need& need : move.needs) waiting[need.entity].push_back(moves.size());
      moves.push_back(std::move(move));
    }
  }
}

}  // namespace whittle
