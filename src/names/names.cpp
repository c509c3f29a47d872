#include "names/names.h"

#include <algorithm>
#include <utility>

#include "names/rule_set.h"
#include "names/scopes.h"
#include "names/spellings.h"

namespace whittle::inline names {
namespace {

/// Gives each scope's definitions of a spelling a draft entity, and then unites drafts as the uses demand.
class Resolver {
 public:
  Resolver(const Tree& tree, const Outline& outline)
      : tree_(tree), outline_(outline), hints_(tree.language->hints()), scopes_(tree, outline) {
    Spellings found(tree);
    names_.affixes = scoping().affixes;
    names_.spellings = std::move(found.indexes);
    groups_ = std::move(found.tokens);
    spellings_.resize(groups_.size());
    names_.entityAt.assign(tree.tokens.size(), kNoEntity);
    names_.bindsAt.resize(tree.tokens.size());
    names_.isParameter.resize(tree.tokens.size());
  }

  Names resolve(bool findBindings) {
    if (findBindings) markBindings();
    for (uint32_t spelling = 0; spelling < groups_.size(); ++spelling) resolveByBrackets(spelling);
    markNamespaces();
    if (findBindings) markExtensions();
    nameBodies();
    std::sort(unsettled_.begin(), unsettled_.end());
    for (const auto& [token, spelling] : unsettled_) settle(token, spelling);
    collect();
    if (findBindings) names_.fileUses = findFileUses(tree_, outline_);
    return std::move(names_);
  }

 private:
  static constexpr int kDeepestBase = 4;

  struct Draft {
    EntityIndex united;  // itself, or a draft of the same entity
    uint32_t scope;
    Entity::Kind kind = Entity::Kind::Plain;
  };

  /// Its drafts are [first, last). The first is for the file's scope, and the second for assigned members.
  struct Spelling {
    EntityIndex first = 0;
    EntityIndex last = 0;
    bool hasGlobal = false;
    bool isModule = false;  // a path defines it
    bool hasAssigned = false;
    EntityIndex anyMember = kNoEntity;  // once a use has united them
    bool allUnited = false;
  };

  const Scoping& scoping() const { return hints_.scoping; }
  bool isAccessed(uint32_t token) const { return isMark(tree_, token - 1, &Scoping::accessors); }
  bool isQualified(uint32_t token) const { return isMark(tree_, token - 1, &Scoping::qualifiers); }
  bool isName(uint32_t token) const {
    return token < tree_.tokens.size() && names_.entityAt[token] != kNoEntity;
  }

  EntityIndex add(uint32_t scope) {
    drafts_.push_back({static_cast<EntityIndex>(drafts_.size()), scope});
    return drafts_.size() - 1;
  }

  EntityIndex find(EntityIndex draft) {
    while (drafts_[draft].united != draft)
      draft = drafts_[draft].united = drafts_[drafts_[draft].united].united;
    return draft;
  }

  /// `into` may be kNoEntity.
  EntityIndex unite(EntityIndex into, EntityIndex draft) {
    if (into != kNoEntity) drafts_[find(draft)].united = find(into);
    return draft;
  }

  /// `a.b.c = ...` at the start of a statement.
  bool isAssignedMember(uint32_t token) const {
    if (!isMark(tree_, token + 1, &Scoping::definers) || !isAccessed(token)) return false;
    while (token >= 2 && isAccessed(token)) token -= 2;
    const NodeIndex statement = outline_.statementAt(token);
    return statement != kNoNode && tree_.nodes[statement].first == token;
  }

  void markBindings() {
    if (hints_.guessesBinders) guessBindings(tree_, outline_, groups_, names_.bindsAt);
    for (uint32_t spelling = 0; spelling < groups_.size(); ++spelling) {
      for (const uint32_t token : groups_[spelling]) {
        if (tree_.tokens[token].binds || isAssignedMember(token)) names_.bindsAt[token] = true;
      }
    }
  }

  void resolveByBrackets(uint32_t index) {
    Spelling& spelling = spellings_[index];
    spelling.first = add(kNoNode);
    const EntityIndex assigned = add(kNoNode);
    std::vector<std::pair<uint32_t, uint32_t>> scoped;  // bracket and binding
    for (const uint32_t token : groups_[index]) {
      names_.entityAt[token] = spelling.first;
      if (!names_.bindsAt[token]) continue;
      if (isAccessed(token)) {
        names_.entityAt[token] = assigned;
        spelling.hasAssigned = true;
      } else if (const uint32_t scope = scopes_.scopeOf(token); scope != kNoNode) {
        scoped.emplace_back(scope, token);
      } else {
        spelling.hasGlobal = true;
        spelling.isModule = tree_.tokens[token].role != Role::Name;
      }
    }
    std::sort(scoped.begin(), scoped.end());
    std::vector<uint32_t> reaches;  // by scoped draft
    for (const auto& [bracket, token] : scoped) {
      if (drafts_.back().scope != bracket) {
        add(bracket);
        reaches.push_back(scopes_.reachOf(bracket, token));
      }
      names_.entityAt[token] = drafts_.size() - 1;
      names_.isParameter[token] = scopes_.isInHeader(bracket, token);
    }
    spelling.last = drafts_.size();

    std::vector<EntityIndex> open;
    EntityIndex next = assigned + 1;
    for (const uint32_t token : groups_[index]) {
      if (names_.bindsAt[token]) continue;
      for (; next < spelling.last && drafts_[next].scope < token; ++next) open.push_back(next);
      while (!open.empty() && reaches[open.back() - assigned - 1] <= token) open.pop_back();
      if (!open.empty()) names_.entityAt[token] = open.back();
      const bool mayBeMember = !spelling.hasGlobal || (!scoped.empty() && !scoping().heads.empty());
      if ((open.empty() && mayBeMember) || isAccessed(token) || isQualified(token))
        unsettled_.emplace_back(token, index);
    }
  }

  Entity::Kind& kindAt(uint32_t token) { return drafts_[names_.entityAt[token]].kind; }

  /// Calls `visit` for each name in [first, last) that is in no bracket there.
  void forOuterNames(uint32_t first, uint32_t last, const auto& visit) const {
    for (uint32_t token = first; token < last; token = outline_.skip(token)) {
      if (isName(token)) visit(token);
    }
  }

  void markNamespaces() {
    names_.bodies = scopes_.bodies();
    for (size_t i = 0; i < names_.bodies.size(); ++i) {
      const Body& body = names_.bodies[i];
      if (!body.isNamespace) continue;
      forOuterNames(scopes_.startOf(i), body.opener, [&](uint32_t token) {
        if (names_.bindsAt[token]) kindAt(token) = Entity::Kind::Namespace;
      });
    }
  }

  void markExtensions() {
    RuleSet extenders(tree_, scoping().extenders);
    for (NodeIndex node = 1; node < tree_.nodes.size() && !scoping().extenders.empty(); ++node) {
      if (!extenders.has(node)) continue;
      uint32_t subject = kNoNode;
      forOuterNames(tree_.nodes[node].first, tree_.nodes[node].last, [&](uint32_t token) {
        if (subject == kNoNode && kindAt(token) != Entity::Kind::Namespace) subject = token;
      });
      // `void s::f() {}` adds to `f`, and only uses `s`.
      const uint32_t last = tree_.nodes[node].last - 1;
      if (subject != kNoNode && isName(last) && isQualified(last) &&
          tree_.textOf(last) != tree_.textOf(subject) && outline_.opensPair(last + 1) &&
          tree_.textOf(last + 1) == "(")
        subject = last;
      if (subject != kNoNode) names_.bindsAt[subject] = true;
    }
  }

  void nameBodies() {
    for (size_t i = 0; i < names_.bodies.size(); ++i) {
      Body& body = names_.bodies[i];
      forOuterNames(scopes_.startOf(i), body.opener, [&](uint32_t token) {
        if (body.name == kNoNode && names_.bindsAt[token]) {
          body.name = token;
          // Only in an extension can a base come first, as in `impl Display for Point`.
          if (tree_.tokens[token].binds) body.bases.clear();
        } else if (!isMark(tree_, afterArguments(token), &Scoping::qualifiers)) {
          body.bases.push_back(token);
        }
      });
      if (body.name == kNoNode) body.bases.clear();
      if (body.isNamespace || body.name == kNoNode) continue;
      kindAt(body.name) = Entity::Kind::Record;
      std::vector<uint32_t>& bases = bases_[names_.entityAt[body.name]];
      bases.insert(bases.end(), body.bases.begin(), body.bases.end());
    }
    for (uint32_t index = 0; index < spellings_.size(); ++index) {
      for (EntityIndex draft = spellings_[index].first; draft < spellings_[index].last; ++draft) {
        const Body* body = scopes_.bodyAt(drafts_[draft].scope);
        const uint32_t owner = body ? names_.bodies[body - scopes_.bodies().data()].name : kNoNode;
        if (owner != kNoNode) members_.emplace(memberKey(names_.entityAt[owner], index), draft);
      }
    }
  }

  static uint64_t memberKey(EntityIndex record, uint32_t spelling) {
    return uint64_t{record} << 32 | spelling;
  }

  /// Adds the record's members of this spelling, and those of its bases. False if it may have unknown ones.
  bool lookUp(EntityIndex record, uint32_t spelling, int depthLeft, std::vector<EntityIndex>& found) {
    if (drafts_[record].kind != Entity::Kind::Record || depthLeft == 0) return false;
    const auto [from, to] = members_.equal_range(memberKey(record, spelling));
    for (auto member = from; member != to; ++member) found.push_back(member->second);
    return std::ranges::all_of(bases_[record], [&](uint32_t base) {
      return names_.entityAt[base] == record || lookUp(names_.entityAt[base], spelling, depthLeft - 1, found);
    });
  }

  /// kNoEntity if the spelling has no member.
  EntityIndex uniteMembers(Spelling& spelling) {
    if (spelling.anyMember != kNoEntity || spelling.allUnited) return spelling.anyMember;
    if (spelling.hasAssigned) spelling.anyMember = spelling.first + 1;
    for (EntityIndex draft = spelling.first; draft < spelling.last; ++draft) {
      if (scopes_.bodyAt(drafts_[draft].scope)) spelling.anyMember = unite(spelling.anyMember, draft);
    }
    if (spelling.anyMember == kNoEntity) spelling.anyMember = spelling.first;
    return spelling.anyMember;
  }

  /// The token after a name and any brackets that follow it, as in `s<T>`.
  uint32_t afterArguments(uint32_t name) const {
    return outline_.opensPair(name + 1) ? outline_.skip(name + 1) : name + 1;
  }

  /// The members that a plain name may mean: those of the bases of a record around it, or of the record whose
  /// member is being defined.
  std::vector<EntityIndex> inheritedAt(uint32_t token, uint32_t spelling) {
    std::vector<EntityIndex> found;
    for (NodeIndex statement = outline_.statementAt(token); statement != kNoNode && found.empty();
         statement = outline_.statementOf(tree_.nodes[statement].parent)) {
      if (outline_.bracketAround(token) == outline_.bracketAround(tree_.nodes[statement].first)) continue;
      forOuterNames(tree_.nodes[statement].first, token, [&](uint32_t name) {
        const uint32_t next = afterArguments(name);
        const bool ownsMember =
            isMark(tree_, next, &Scoping::qualifiers) && isName(next + 1) && names_.bindsAt[next + 1];
        if (names_.bindsAt[name] || ownsMember) lookUp(names_.entityAt[name], spelling, kDeepestBase, found);
      });
    }
    return found;
  }

  /// For a use that no scope around it explains.
  void settle(uint32_t token, uint32_t index) {
    Spelling& spelling = spellings_[index];
    EntityIndex& entity = names_.entityAt[token];
    if (spelling.hasGlobal && !isQualified(token) && !isAccessed(token)) {
      for (const EntityIndex member : inheritedAt(token, index))
        entity = entity == spelling.first ? member : unite(entity, member);
      return;
    }
    if (isQualified(token)) {
      const uint32_t before = token - 2;
      const uint32_t owner = outline_.partnerOf(before) < before ? outline_.partnerOf(before) - 1 : before;
      const bool ofNamespace = !isName(before) ? owner == before : kindAt(before) == Entity::Kind::Namespace;
      if (ofNamespace && spelling.hasGlobal) {
        entity = spelling.first;
        return;
      }
      std::vector<EntityIndex> found;
      if (isName(owner) && lookUp(names_.entityAt[owner], index, kDeepestBase, found) && !found.empty()) {
        entity = found[0];
        for (const EntityIndex member : found) unite(entity, member);
        return;
      }
    }
    const EntityIndex members = uniteMembers(spelling);
    // An accessor may lead to a type too, as in `-> T`.
    if (members == spelling.first && entity != spelling.first && isAccessed(token) &&
        !scopingAt(tree_, token).heads.empty())
      return;
    entity = members;
    // Where one mark serves values and modules, a member may be any module's.
    if (isAccessed(token) && scopingAt(tree_, token).qualifiers.empty() && !spelling.isModule)
      unite(entity, spelling.first);
    const bool mayBeLocal = !isAccessed(token) && !spelling.hasGlobal && entity == spelling.first;
    if ((mayBeLocal || scoping().records.empty()) && !std::exchange(spelling.allUnited, true)) {
      for (EntityIndex draft = spelling.first; draft < spelling.last; ++draft) unite(entity, draft);
    }
  }

  void collect() {
    std::vector<EntityIndex> entityOf(drafts_.size(), kNoEntity);
    std::vector<Entities::Traits> traits;
    names_.firstEntities.reserve(groups_.size() + 1);
    for (uint32_t spelling = 0; spelling < groups_.size(); ++spelling) {
      const bool kept = std::ranges::count(hints_.keptNames, tree_.textOf(groups_[spelling][0])) > 0;
      names_.firstEntities.push_back(traits.size());
      for (const uint32_t token : groups_[spelling]) {
        EntityIndex& index = entityOf[find(names_.entityAt[token])];
        if (index == kNoEntity) {
          index = traits.size();
          traits.push_back({.kept = kept});
        }
        traits[index].kind = std::max(traits[index].kind, kindAt(token));
        names_.entityAt[token] = index;
      }
    }
    names_.firstEntities.push_back(traits.size());
    names_.entities = Entities(tree_, std::move(traits), names_.entityAt, names_.bindsAt);
    for (uint32_t token = 0; token < tree_.tokens.size(); ++token) {
      if (names_.bindsAt[token]) names_.bindings.push_back(token);
    }
  }

  const Tree& tree_;
  const Outline& outline_;
  const Hints& hints_;
  Scopes scopes_;
  Adjacency groups_;                 // the tokens of each spelling
  std::vector<Spelling> spellings_;  // by group
  std::vector<Draft> drafts_;
  std::vector<std::pair<uint32_t, uint32_t>> unsettled_;  // uses, with their spellings
  std::unordered_map<EntityIndex, std::vector<uint32_t>> bases_;
  std::unordered_multimap<uint64_t, EntityIndex> members_;
  Names names_;  // until `collect`, its `entityAt` holds drafts
};

}  // namespace

std::pair<EntityIndex, EntityIndex> Names::spelt(std::string_view name) const {
  const auto spelling = spellings.find(spellingOf(name, affixes));
  if (spelling == spellings.end()) return {0, 0};
  return {firstEntities[spelling->second], firstEntities[spelling->second + 1]};
}

const Body* Names::bodyNamedBy(uint32_t binding) const {
  const auto next = std::partition_point(bodies.begin(), bodies.end(),
                                         [&](const Body& body) { return body.opener < binding; });
  return next != bodies.end() && next->name == binding ? &*next : nullptr;
}

Names resolveNames(const Tree& tree, const Outline& outline, bool findBindings) {
  return Resolver(tree, outline).resolve(findBindings);
}

}  // namespace whittle::inline names
