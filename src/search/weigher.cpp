#include "search/weigher.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/digest.h"
#include "passes/parts.h"
#include "search/type_effects.h"

namespace whittle::inline search {
namespace {

size_t countCut(std::span<const uint32_t> tokens, const std::vector<Cut>& cuts) {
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

/// How often the edit's new text defines this name, and how often it uses it.
std::pair<size_t, size_t> countAdded(const std::vector<Cut>& cuts, std::string_view name,
                                     std::span<const std::string> notAfter = {}) {
  std::pair<size_t, size_t> added;
  for (const Cut& cut : cuts) {
    for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i) {
      if ((*cut.pieces)[i].text != name ||
          (i > 0 && std::ranges::count(notAfter, (*cut.pieces)[i - 1].text) > 0))
        continue;
      ++((*cut.pieces)[i].binds ? added.first : added.second);
    }
  }
  return added;
}

void addExposed(const Cut& cut, WeighedProposal& proposal) {
  uint32_t at = cut.first;
  const auto addUpTo = [&](uint32_t end, Loss loss) {
    if (at < end) proposal.cuts.push_back({std::exchange(at, end), end, model::shareOf(loss)});
  };
  for (const Cut& carried : proposal.carried) {
    addUpTo(std::min(carried.first, cut.last), proposal.variant.loss);
    addUpTo(std::min(carried.last, cut.last), Loss::Little);
  }
  addUpTo(cut.last, proposal.variant.loss);
}

}  // namespace

Weigher::Weigher(const Analysis& analysis, bool frees)
    : analysis_(analysis), tree_(*analysis.tree), frees_(frees), seenBy_(analysis.names.entities.size(), 0) {
  Size size;
  uint32_t mentions = 0;
  for (uint32_t i = 0; i <= tree_.tokens.size(); ++i) {
    sums_.add({static_cast<uint32_t>(size.tokens), static_cast<uint32_t>(size.names),
               static_cast<uint32_t>(size.bytes), mentions});
    if (i == tree_.tokens.size()) break;
    size += tree_.tokens[i];
    if (const EntityIndex entity = analysis.names.entityAt[i]; entity != kNoEntity)
      mentions += analysis.names.entities[entity].uses.size();
  }
  retainedWorth_ = analysis.retention.retained(
      [&](uint32_t first, uint32_t last) { return model::worthOf(sizeOf(first, last)); });
  retainedTokens_ = analysis.retention.retained(
      [&](uint32_t first, uint32_t last) { return static_cast<double>(sizeOf(first, last).tokens); });
  if (frees) findEntry();
}

void Weigher::findEntry() {
  const References& references = analysis_.references;
  for (EntityIndex entity = 0; entity < references.definitions.size(); ++entity) {
    if (!analysis_.names.entities[entity].kept) continue;
    for (const StatementIndex definition : references.definitions[entity]) {
      const Node& node = references.nodeOf(definition);
      if (references.statements[definition].isNamespace || node.weight > model::kLightEntry) continue;
      if (!entry_ || node.weight > entry_->weight) entry_ = node;
    }
  }
}

double Weigher::drivenBy(uint32_t first, uint32_t last, double tokens) const {
  if (!entry_ || first <= entry_->first || last >= entry_->last) return 0;
  return model::kRunShare * static_cast<double>(tree_.size.tokens - entry_->weight) * tokens / entry_->weight;
}

Size Weigher::sizeOf(uint32_t first, uint32_t last) const {
  const Sums& from = sums_[first];
  const Sums& to = sums_[last];
  return {to.tokens - from.tokens, to.names - from.names, to.bytes - from.bytes};
}

double Weigher::weightOf(NodeIndex node) const {
  std::vector<StatementIndex> freed;
  if (frees_) analysis_.retention.addFreed(tree_.nodes[node].first, tree_.nodes[node].last, freed);
  double weight = tree_.nodes[node].weight;
  for (const StatementIndex definition : freed) weight += retainedTokens_[definition];
  const Node& own = tree_.nodes[node];
  return weight + drivenBy(own.first, own.last, own.weight);
}

bool Weigher::weigh(WeighedProposal& proposal) {
  const Variant& variant = proposal.variant;
  const std::vector<Cut> cuts = cutsOf(tree_, proposal.edit);
  Size after = tree_.size;
  for (const Cut& cut : cuts) {
    const Size gone = sizeOf(cut.first, cut.last);
    after = {after.tokens - gone.tokens, after.names - gone.names, after.bytes - gone.bytes};
    addExposed(cut, proposal);
    for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i)
      after += {.end = static_cast<uint32_t>((*cut.pieces)[i].text.size()), .role = (*cut.pieces)[i].role};
  }
  if (frees_ && !variant.isSlice) findFreed(cuts, proposal);
  const double worth = model::worthOf(tree_.size);
  proposal.gain = worth - model::worthOf(after);
  if (after < tree_.size) proposal.gain = proposal.ownGain = std::max(model::kByteWorth, proposal.gain);
  for (const StatementIndex definition : proposal.freed) proposal.gain += retainedWorth_[definition];
  if (proposal.ownGain == 0 && (proposal.freed.empty() || proposal.gain <= 0)) return false;
  if (proposal.ownGain > 0 && after.tokens < tree_.size.tokens && variant.loss != Loss::None) {
    const double driven = drivenBy(cuts.front().first, cuts.back().last, tree_.size.tokens - after.tokens);
    proposal.ownGain += driven;
    proposal.gain = std::max(proposal.gain, proposal.ownGain);
  }
  if (variant.opensTheWay)
    proposal.gain = proposal.ownGain = std::max(proposal.gain, model::kRunShare * worth);
  if (variant.buildsUp && worth <= model::kEndFile)
    proposal.gain = std::max(proposal.gain, model::kBuildShare * worth);
  proposal.gain = std::min(proposal.gain, worth);
  proposal.effect = effectOf(cuts, proposal.carried);
  if (!variant.isSlice) {
    proposal.effect =
        std::max(proposal.effect,
                 effectOnTypes(analysis_, cuts, proposal.carried.empty() ? variant.loss : Loss::Little));
  } else if (proposal.effect < model::Effect::EntryPoint) {
    proposal.effect = model::Effect::None;
  }
  identify(cuts, proposal);
  return true;
}

void Weigher::findFreed(const std::vector<Cut>& cuts, WeighedProposal& proposal) const {
  for (const Cut& cut : cuts) analysis_.retention.addFreed(cut.first, cut.last, proposal.freed);
  const bool addsText = std::ranges::any_of(cuts, [](const Cut& cut) { return cut.pieces; });
  std::erase_if(proposal.freed, [&](StatementIndex definition) {
    const uint32_t first = analysis_.references.nodeOf(definition).first;
    const auto cut =
        std::partition_point(cuts.begin(), cuts.end(), [&](const Cut& other) { return other.last <= first; });
    return (cut != cuts.end() && cut->first <= first) ||
           (addsText && countAdded(cuts, analysis_.retention.nameOf(definition)).second > 0);
  });
}

/// Its uses may then mean the global, as they do if it is a label.
bool Weigher::hidesGlobal(uint32_t binding) const {
  const Names& names = analysis_.names;
  const EntityIndex first = names.spelt(names.of(binding).name).first;
  const std::span<const uint32_t> bindings = names.entities[first].bindings;
  return first != names.entityAt[binding] && !names.isParameter[binding] && !bindings.empty() &&
         !isMember(tree_, analysis_.outline, names, binding) &&
         analysis_.outline.bracketAround(bindings[0]) == kNoNode;
}

model::Effect Weigher::effectOf(const std::vector<Cut>& cuts, const std::vector<Cut>& carried) {
  using enum model::Effect;
  const Names& names = analysis_.names;
  const bool addsText = std::ranges::any_of(cuts, [](const Cut& cut) { return cut.pieces; });
  if (leavesFileUse(tree_, names.fileUses, cuts)) return Dangling;
  model::Effect effect = None;
  ++stamp_;
  for (const Cut& cut : cuts) {
    for (auto binding = std::lower_bound(names.bindings.begin(), names.bindings.end(), cut.first);
         binding != names.bindings.end() && *binding < cut.last && effect != Dangling; ++binding) {
      if (countCut({&*binding, 1}, carried) > 0 ||
          std::exchange(seenBy_[names.entityAt[*binding]], stamp_) == stamp_)
        continue;
      const Entity& entity = names.of(*binding);
      // What follows an accessor is no variable of this spelling.
      const std::vector<std::string> none;
      const auto [addedBindings, addedUses] =
          addsText ? countAdded(cuts, entity.name,
                                isMember(tree_, analysis_.outline, names, *binding)
                                    ? none
                                    : tree_.language->hints().scoping.accessors)
                   : std::pair<size_t, size_t>();
      // New text may mean another parameter of this spelling, or hold a definition that was only guessed.
      const bool isSure = tree_.tokens[*binding].binds && !names.isParameter[*binding];
      if (addedBindings > 0 || (!tree_.tokens[*binding].binds && addedUses > 0)) continue;
      const auto [first, last] = names.spelt(entity.name);
      const bool isOnlyOne = last - first == 1;
      const size_t cutBindings = countCut(entity.bindings, cuts);
      const bool lastDefinition = cutBindings == entity.bindings.size();
      if (entity.kind == Entity::Kind::Namespace && !lastDefinition) continue;
      if (countCut(entity.uses, cuts) < entity.uses.size() || (addedUses > 0 && (isSure || isOnlyOne))) {
        // The other definitions of a record build on its first.
        const bool isOneOfMany = cutBindings * model::kManyDefinitions <= entity.bindings.size() &&
                                 (entity.kind == Entity::Kind::Plain || *binding != entity.bindings.front());
        effect = std::max(effect, lastDefinition && !hidesGlobal(*binding) ? Dangling
                                  : isOneOfMany                            ? Overloaded
                                                                           : Redeclared);
      } else if (entity.kept && lastDefinition && entity.kind != Entity::Kind::Namespace) {
        effect = std::max(effect, EntryPoint);
      }
    }
  }
  return effect;
}

/// New tokens can share one origin.
uint64_t Weigher::identityOf(uint32_t token) const {
  const uint32_t origin = tree_.tokens[token].origin;
  uint32_t first = token;
  while (first > 0 && tree_.tokens[first - 1].origin == origin) --first;
  return uint64_t{token - first} << 32 | origin;
}

uint64_t Weigher::placeOf(const std::vector<Cut>& cuts, const WeighedProposal& proposal) const {
  if (proposal.node == 0) return 0;
  // Whatever takes a value's place mostly fails for the same reason, whichever pass has put it there.
  const auto replaced = std::find_if(cuts.rbegin(), cuts.rend(), [](const Cut& cut) { return cut.pieces; });
  if (replaced != cuts.rend() && proposal.variant.loss <= Loss::Part && !proposal.variant.buildsUp &&
      proposal.carried.empty())
    return mix(identityOf(replaced->first), identityOf(replaced->last - 1));
  const Node node = tree_.nodes[proposal.node];
  return mix(mix(digestOf(proposal.pass->name).low, identityOf(node.first)), node.slot);
}

void Weigher::identify(const std::vector<Cut>& cuts, WeighedProposal& proposal) const {
  uint64_t texts = 0;
  uint64_t mentions = 0;
  for (const Cut& cut : cuts) {
    mentions += sums_[cut.last].mentions - sums_[cut.first].mentions;
    for (size_t i = 0; cut.pieces && i < cut.pieces->size(); ++i) {
      const Piece& piece = (*cut.pieces)[i];
      texts = mix(texts, piece.role == Role::Name && cut.pieces->size() > 1 ? 0 : digestOf(piece.text).low);
    }
  }
  const Node& node = tree_.nodes[proposal.node];
  const Symbol hoisted =
      proposal.edit.hoists.empty() ? 0 : tree_.nodes[proposal.edit.hoists[0].descendant].slot;
  proposal.kinds[0] = digestOf(proposal.variant.name, digestOf(proposal.pass->name).low).low;
  proposal.kinds[1] =
      mix(mix(mix(mix(proposal.kinds[0], proposal.subkind), node.slot), node.symbol), hoisted);
  if (proposal.identity != 0) {
    proposal.key = proposal.identity;
    return;
  }
  proposal.place = placeOf(cuts, proposal);
  // Not by pass: two passes can make the same edit. A lone deletion is known without its separator.
  proposal.key = texts;
  const bool lone = proposal.edit.deletions.size() == 1 && cuts.size() == 1 && proposal.edit.rewrites.empty();
  const Node& deleted = tree_.nodes[lone ? proposal.edit.deletions[0] : 0];
  for (const Cut& cut : lone ? std::vector<Cut>{{deleted.first, deleted.last}} : cuts) {
    proposal.key = mix(mix(proposal.key, identityOf(cut.first)), identityOf(cut.last - 1));
  }
  const NodeIndex near = analysis_.outline.statementOf(node.parent == kNoNode ? 0 : proposal.node);
  proposal.surroundings = mix(mix(std::bit_width(tree_.size.tokens / model::kTinyFile),
                                  tree_.nodes[near == kNoNode ? 0 : near].weight),
                              mentions);
}

}  // namespace whittle::inline search
