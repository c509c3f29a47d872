#include "tree/builder.h"

#include <algorithm>
#include <utility>

#include "tree/language.h"
#include "tree/node_writer.h"

namespace whittle::inline tree {
namespace {

using Kind = ParseEvent::Kind;
using DraftIndex = uint32_t;
using Drafts = std::vector<DraftIndex>;

/// A node under construction. Children are linked, so that recursion becomes a list in linear time.
struct Draft {
  uint32_t child = kNoNode;  // or the token of a leaf
  DraftIndex next = kNoNode;
  uint64_t slot : kSymbolBits = kNoSymbol;
  uint64_t symbol : kSymbolBits = kNoSymbol;
  uint64_t below : kSymbolBits =
                       kNoSymbol;  // the slot just under `slot` in a collapsed chain; kLoose if not known
  NodeKind kind : 3 = NodeKind::Sequence;
  bool separator : 1 = false;
  bool suffixes : 1 = false;
  bool rounds : 1 = false;  // a loop's list that no rule has taken as its whole yet

  Shape shape() const {
    return {.slot = static_cast<Symbol>(slot),
            .symbol = static_cast<Symbol>(symbol),
            .kind = kind,
            .separator = separator};
  }
};

static_assert(sizeof(Draft) == 16, "the drafts are most of what a parse holds");

class Builder {
 public:
  explicit Builder(Lexed& lexed) : lexed_(lexed) {}

  void take(const ParseEvent& event) {
    if (event.kind == Kind::Token) {
      Token& token = lexed_.tokens[event.value];
      const Symbol type = token.type;
      const std::vector<uint16_t>& defining = lexed_.language->hints().scoping.definingTokens;
      token.binds = (token.role == Role::Name || std::ranges::count(defining, token.type) > 0) && inBinder();
      done_.push_back(add(Draft{.child = event.value, .slot = type, .symbol = type, .kind = NodeKind::Leaf}));
    } else if (event.kind != Kind::Close) {
      open_.push_back({event, done_.size()});
    } else {
      const auto [opener, base] = open_.back();
      open_.pop_back();
      if (base == done_.size()) return;
      children_.assign(done_.begin() + base, done_.end());
      done_.resize(base);
      done_.push_back(close(opener));
    }
  }

  /// Lays the drafts out in preorder.
  NodeWriter layOut() {
    NodeWriter nodes;
    DraftIndex at = done_.empty() ? kNoNode : done_[0];
    if (at == kNoNode || drafts_[at].kind == NodeKind::Leaf) nodes.open({.kind = NodeKind::Sequence});
    Drafts resume(nodes.depth(), kNoNode);
    while (at != kNoNode || !resume.empty()) {
      if (at == kNoNode) {
        nodes.close();
        at = resume.back();
        resume.pop_back();
        continue;
      }
      const Draft& draft = drafts_[at];
      while (draft.kind == NodeKind::Sequence && drafts_[draft.child].next == kNoNode) absorbChild(at);
      if (draft.kind == NodeKind::Leaf) {
        nodes.addLeaf(draft.shape(), draft.child);
        at = draft.next;
      } else {
        nodes.open(draft.shape());
        resume.push_back(draft.next);
        at = draft.child;
      }
    }
    drafts_.clear();
    return nodes;
  }

 private:
  /// Whether the name is all that a binder rule holds so far, through however many rules.
  bool inBinder() const {
    const std::vector<Symbol>& binders = lexed_.language->hints().binders;
    for (size_t i = open_.size(); i > 0 && open_[i - 1].second == done_.size(); --i) {
      if (std::find(binders.begin(), binders.end(), open_[i - 1].first.value) != binders.end()) return true;
    }
    return false;
  }

  DraftIndex add(const Draft& draft) {
    drafts_.push_back(draft);
    return drafts_.size() - 1;
  }

  DraftIndex make(NodeKind kind, Symbol symbol, const Drafts& children) {
    for (size_t i = 0; i < children.size(); ++i) {
      drafts_[children[i]].next = i + 1 < children.size() ? children[i + 1] : kNoNode;
    }
    return add(Draft{.child = children[0], .slot = symbol, .symbol = symbol, .kind = kind});
  }

  Drafts childrenOf(DraftIndex parent) const {
    Drafts children;
    for (DraftIndex child = drafts_[parent].child; child != kNoNode; child = drafts_[child].next)
      children.push_back(child);
    return children;
  }

  void absorbChild(DraftIndex parent) {
    const Draft child = drafts_[drafts_[parent].child];
    drafts_[parent].child = child.child;
    if (child.symbol != kNoSymbol) drafts_[parent].symbol = child.symbol;
    drafts_[parent].kind = child.kind;
  }

  /// One node for a rule's children. A single child takes the rule as its slot.
  DraftIndex wrap(Symbol rule, const Drafts& children) {
    if (children.size() > 1) return make(NodeKind::Sequence, rule, children);
    Draft& only = drafts_[children[0]];
    only.below = only.rounds ? kLoose : only.slot;
    only.rounds = false;
    only.slot = rule;
    only.next = kNoNode;
    if (only.symbol == kNoSymbol) only.symbol = rule;
    return children[0];
  }

  DraftIndex close(const ParseEvent& opener) {
    const Symbol symbol = opener.value;
    switch (opener.kind) {
      case Kind::Rule:
        if (drafts_[children_.back()].suffixes) return foldLeftRecursion(symbol);
        if (children_.size() > 1) joinSeparatedLists();
        if (children_.size() > 1) foldRightRecursion(symbol);
        if (children_.size() == 1) foldEmptyEndedRecursion(symbol);
        return wrap(symbol, children_);
      case Kind::Group:
        if (children_.size() > 1) joinSeparatedLists();
        return make(NodeKind::Sequence, symbol, children_);
      case Kind::Optional:
        return closeOptional();
      default:
        const DraftIndex list =
            make(opener.kind == Kind::Plus ? NodeKind::Plus : NodeKind::Star, symbol, children_);
        drafts_[list].suffixes = opener.kind == Kind::Suffixes;
        drafts_[list].rounds = symbol != kLoose;
        return list;
    }
  }

  /// `(x+)?` is `x*`, unless the list is a rule of its own, which others may replace.
  DraftIndex closeOptional() {
    const DraftIndex inner = drafts_[children_[0]].child;
    Draft& list = drafts_[inner];
    if (list.next != kNoNode || list.kind != NodeKind::Plus || list.slot != kNoSymbol)
      return make(NodeKind::Optional, kNoSymbol, children_);
    list.kind = NodeKind::Star;
    list.below = kLoose;
    return inner;
  }

  /// The parts of the rounds, if each is `sep x` (or `x sep`, or just `x`) with x in the given slot.
  bool splitRounds(const Drafts& rounds, Symbol slot, bool separatorFirst, Drafts& parts) {
    if (slot == kNoSymbol) return false;
    size_t width = 0;
    for (const DraftIndex round : rounds) {
      if (drafts_[round].kind != NodeKind::Sequence || drafts_[round].symbol == kLoose) return false;
      const DraftIndex first = drafts_[round].child;
      const DraftIndex second = drafts_[first].next;
      const size_t count = second == kNoNode ? 1 : 2;
      if ((count == 2 && drafts_[second].next != kNoNode) || (width != 0 && count != width)) return false;
      width = count;
      if (drafts_[count == 2 && separatorFirst ? second : first].slot != slot) return false;
      if (count == 2 && drafts_[separatorFirst ? first : second].kind != NodeKind::Leaf) return false;
      parts.push_back(first);
      if (count == 2) parts.push_back(second);
    }
    for (size_t i = separatorFirst ? 0 : 1; width == 2 && i < parts.size(); i += 2)
      drafts_[parts[i]].separator = true;
    return true;
  }

  /// `x (sep x)*` and `(x sep)* x` become one list each.
  void joinSeparatedLists() {
    for (size_t i = 0; i + 1 < children_.size(); ++i) {
      for (const bool loopLast : {true, false}) {
        const DraftIndex loop = children_[loopLast ? i + 1 : i];
        const DraftIndex single = children_[loopLast ? i : i + 1];
        Drafts parts;
        if (!drafts_[loop].rounds || drafts_[loop].kind != NodeKind::Star) continue;
        if (!splitRounds(childrenOf(loop), drafts_[single].slot, loopLast, parts)) continue;
        parts.insert(loopLast ? parts.begin() : parts.end(), single);
        children_[i] = make(NodeKind::Plus, kNoSymbol, parts);
        children_.erase(children_.begin() + i + 1);
        break;
      }
    }
  }

  /// Each run of rounds with one operator becomes a list, nested to the left.
  DraftIndex foldLeftRecursion(Symbol rule) {
    const Drafts rounds = childrenOf(children_.back());
    children_.pop_back();
    if (children_.empty()) return make(NodeKind::Star, rule, rounds);
    const auto leadOf = [&](DraftIndex round) { return drafts_[drafts_[round].child].slot; };
    Drafts left = children_;
    for (auto from = rounds.begin(); from != rounds.end();) {
      const auto to =
          std::find_if(from, rounds.end(), [&](DraftIndex round) { return leadOf(round) != leadOf(*from); });
      const Drafts run(from, to);
      from = to;
      Drafts parts;
      if (left.size() == 1 && splitRounds(run, drafts_[left[0]].slot, true, parts)) {
        parts.insert(parts.begin(), left[0]);
      } else if (parts.clear(); splitRounds(run, rule, true, parts)) {
        parts.insert(parts.begin(), wrap(rule, left));
      } else {
        left = {make(NodeKind::Sequence, rule, {wrap(rule, left), make(NodeKind::Star, kNoSymbol, run)})};
        continue;
      }
      left = {make(NodeKind::Plus, rule, parts)};
    }
    return left[0];
  }

  /// `r: x sep r | x` and `r: x (sep r)?`, with or without a separator, become a list of x.
  void foldRightRecursion(Symbol rule) {
    Drafts parts = children_;
    const Draft& last = drafts_[parts.back()];
    if (last.kind == NodeKind::Optional && last.below == kNoSymbol && parts.size() == 2) {
      parts = childrenOf(last.child);
      parts.insert(parts.begin(), children_[0]);
    }
    const DraftIndex tail = parts.back();
    const bool separated = parts.size() == 3;
    if (parts.size() > 3 || drafts_[tail].slot != rule ||
        (separated && drafts_[parts[1]].kind != NodeKind::Leaf))
      return;
    const Symbol element = drafts_[parts[0]].slot;
    if (element == kNoSymbol) return;
    if (drafts_[tail].below == element) {
      drafts_[tail].slot = element;
      drafts_[tail].below = kLoose;
      children_ = {make(NodeKind::Plus, kNoSymbol, parts)};
    } else if (drafts_[tail].below == kNoSymbol && drafts_[tail].kind == NodeKind::Plus &&
               drafts_[drafts_[tail].child].next != kNoNode && drafts_[drafts_[tail].child].slot == element &&
               drafts_[drafts_[drafts_[tail].child].next].separator == separated) {
      parts.back() = drafts_[tail].child;
      for (size_t i = 0; i + 1 < parts.size(); ++i) drafts_[parts[i]].next = parts[i + 1];
      drafts_[tail] = Draft{.child = parts[0], .kind = NodeKind::Plus};
      children_ = {tail};
    } else {
      return;
    }
    if (separated) drafts_[parts[1]].separator = true;
  }

  /// `r: x y r | ;` becomes a list of `x y`.
  void foldEmptyEndedRecursion(Symbol rule) {
    const DraftIndex list = children_[0];
    if (drafts_[list].kind != NodeKind::Optional || drafts_[list].below != kNoSymbol) return;
    Drafts parts = childrenOf(drafts_[list].child);
    const Draft tail = drafts_[parts.back()];
    if (parts.size() < 2 || tail.slot != rule || tail.below != kNoSymbol) return;
    if (tail.kind != NodeKind::Optional && tail.kind != NodeKind::Star) return;
    parts.pop_back();
    const DraftIndex head = parts.size() == 1 ? parts[0] : make(NodeKind::Sequence, kNoSymbol, parts);
    drafts_[head].next = tail.child;
    drafts_[list].child = head;
    drafts_[list].kind = NodeKind::Star;
  }

  Lexed& lexed_;
  std::deque<Draft> drafts_;
  std::vector<std::pair<ParseEvent, size_t>> open_;
  Drafts done_;      // finished children of the open nodes
  Drafts children_;  // of the node being closed
};

}  // namespace

Tree buildTree(Lexed lexed, ParseEvents events) {
  Builder builder(lexed);
  for (; !events.empty(); events.pop_front()) builder.take(events.front());
  Tree tree{
      {.language = lexed.language, .text = std::move(lexed.text), .unparsed = std::move(lexed.unparsed)}};
  for (Token token : std::exchange(lexed.tokens, {})) {
    token.origin = token.begin;
    tree.tokens.add(token);
  }
  builder.layOut().finish(tree);
  return tree;
}

}  // namespace whittle::inline tree
