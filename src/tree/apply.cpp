#include <algorithm>

#include "tree/edit.h"
#include "tree/printer.h"
#include "tree/sections.h"

namespace whittle {
namespace {

/// Copies the nodes that survive an edit, in one preorder walk.
class Patcher {
 public:
  Patcher(const Tree& old, const Edit& edit, std::vector<NodeIndex>* moved)
      : old_(old), cuts_(cutsOf(old, edit)), hoists_(edit.hoists), moved_(moved) {
    std::erase_if(hoists_, [&](const Hoist& hoist) {
      return holdsMarker(old, old.nodes[hoist.node].first, old.nodes[hoist.node].last);
    });
    std::sort(hoists_.begin(), hoists_.end(), [](const Hoist& a, const Hoist& b) { return a.node < b.node; });
    if (moved) moved->assign(old.nodes.size(), kNoNode);
  }

  Tree patch() {
    tree_.language = old_.language;
    tree_.unparsed = old_.unparsed;
    tree_.text = printCuts(old_, cuts_, &tree_.tokens);
    tree_.nodes.reserve(old_.nodes.size());
    while (true) {
      while (!open_.empty() && at_ >= open_.back().end) close();
      if (at_ == old_.nodes.size()) break;
      visit();
    }
    assignWeights(tree_);
    keepSections();
    return std::move(tree_);
  }

 private:
  struct Open {
    NodeIndex end;     // in the old tree
    NodeIndex resume;  // where the walk goes on, past what a hoist dropped
    NodeIndex original;
    NodeIndex copy;  // kNoNode for a spliced list, whose children go to `parent`
    NodeIndex parent;
    Symbol spliceSlot;
  };

  void keepSections() {
    nextCut_ = 0;
    for (const Section& section : old_.sections) {
      if (!cutAt(section.marker)) tree_.sections.push_back(section);
    }
    locateSections(tree_);
  }

  const Hoist* hoistOf(NodeIndex node) {
    while (nextHoist_ < hoists_.size() && hoists_[nextHoist_].node < node) ++nextHoist_;
    return nextHoist_ < hoists_.size() && hoists_[nextHoist_].node == node ? &hoists_[nextHoist_] : nullptr;
  }

  /// The cut that holds this old token, if any. Tokens are asked about in rising order.
  const Cut* cutAt(uint32_t token) {
    for (; nextCut_ < cuts_.size() && cuts_[nextCut_].last <= token; ++nextCut_) {
      const Cut& cut = cuts_[nextCut_];
      shift_ += (cut.pieces ? cut.pieces->size() : 0) - (cut.last - cut.first);
    }
    return nextCut_ < cuts_.size() && cuts_[nextCut_].first <= token ? &cuts_[nextCut_] : nullptr;
  }

  bool isReplaced(NodeIndex index) {
    const Cut* cut = cutAt(old_.nodes[index].first);
    return cut && old_.nodes[index].last <= cut->last;
  }

  void visit() {
    const NodeIndex original = at_;
    Node node = old_.nodes[original];
    node.parent = open_.empty() ? kNoNode : open_.back().parent;
    if (!open_.empty() && open_.back().copy == kNoNode && !node.separator)
      node.slot = open_.back().spliceSlot;
    bool splice = false;
    for (const Hoist* hoist = hoistOf(at_); hoist && !splice && !isReplaced(at_); hoist = hoistOf(at_)) {
      at_ = hoist->descendant;
      splice = hoist->splice;
    }
    const Node& source = old_.nodes[at_];
    const NodeIndex resume = node.end;
    if (splice) {
      open_.push_back({source.end, resume, original, kNoNode, node.parent, node.slot});
      ++at_;
      return;
    }
    node.symbol = source.symbol;
    node.kind = source.kind;
    const NodeIndex copy = tree_.nodes.size();
    tree_.nodes.push_back(node);
    open_.push_back({source.end, resume, original, copy, copy, kNoSymbol});
    if (moved_) (*moved_)[original] = (*moved_)[at_] = copy;

    const Cut* cut = source.first < source.last ? cutAt(source.first) : nullptr;
    const bool covered = cut && source.last <= cut->last;
    // A list of one element leaves the replacement to that element, and so stays a list.
    const bool descend =
        !covered || (cut->pieces && source.isList() && old_.nodes[at_ + 1].end == source.end);
    at_ = descend ? at_ + 1 : source.end;
    if (!descend) {
      putPieces(copy, cut->first == source.first ? cut->pieces : nullptr, cut->first + shift_);
    } else if (source.kind == NodeKind::Leaf) {
      tree_.nodes[copy].first = source.first + shift_;
    }
  }

  void putPieces(NodeIndex copy, const Pieces* pieces, uint32_t first) {
    Node& node = tree_.nodes[copy];
    if (pieces && pieces->size() == 1 && copy != 0) {
      node.kind = NodeKind::Leaf;
      node.first = first;
      node.symbol = pieces->front().type;
      return;
    }
    node.kind = NodeKind::Sequence;
    node.symbol = node.slot;
    for (uint32_t i = 0; pieces && i < pieces->size(); ++i) {
      const Symbol type = (*pieces)[i].type;
      const NodeIndex end = tree_.nodes.size() + 1;
      tree_.nodes.push_back({first + i, first + i + 1, copy, end, 0, type, type});
    }
  }

  void close() {
    const Open closed = open_.back();
    open_.pop_back();
    at_ = closed.resume;
    if (closed.copy == kNoNode) return;
    Node& node = tree_.nodes[closed.copy];
    node.end = tree_.nodes.size();
    if (node.kind == NodeKind::Leaf) {
      node.last = node.first + 1;
    } else if (node.end > closed.copy + 1) {
      node.first = tree_.nodes[closed.copy + 1].first;
      node.last = tree_.nodes.back().last;
      if (node.isList()) mendSeparators(closed.copy);
    } else if (closed.copy == 0) {
      node = {.end = 1, .slot = node.slot, .symbol = node.symbol, .kind = NodeKind::Sequence};
    } else {
      tree_.nodes.pop_back();
      for (NodeIndex i = closed.original; moved_ && i < closed.resume; ++i) (*moved_)[i] = kNoNode;
    }
  }

  /// An edit that ignored the grammar can leave separators out of step; then they are plain elements.
  void mendSeparators(NodeIndex list) {
    size_t count = 0;
    bool alternates = true;
    const NodeIndex end = tree_.nodes[list].end;
    for (NodeIndex child = list + 1; child < end; child = tree_.nodes[child].end) {
      alternates = alternates && tree_.nodes[child].separator == (count++ % 2 == 1);
    }
    if (alternates && count % 2 == 1) return;
    for (NodeIndex child = list + 1; child < end; child = tree_.nodes[child].end)
      tree_.nodes[child].separator = false;
  }

  const Tree& old_;
  std::vector<Cut> cuts_;
  std::vector<Hoist> hoists_;
  std::vector<NodeIndex>* moved_;
  Tree tree_;
  std::vector<Open> open_;
  NodeIndex at_ = 0;
  size_t nextHoist_ = 0;
  size_t nextCut_ = 0;
  uint32_t shift_ = 0;  // new index minus old, modulo 2^32, of the tokens before `nextCut_`
};

}  // namespace

Tree apply(const Tree& tree, const Edit& edit, std::vector<NodeIndex>* moved) {
  return Patcher(tree, edit, moved).patch();
}

}  // namespace whittle
