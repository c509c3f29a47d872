#include <algorithm>

#include "tree/edit.h"
#include "tree/node_writer.h"
#include "tree/printer.h"
#include "tree/sections.h"

namespace whittle::inline tree {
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
    while (true) {
      while (!open_.empty() && at_ >= open_.back().end) close();
      if (at_ == old_.nodes.size()) break;
      visit();
    }
    std::move(nodes_).finish(tree_);
    keepSections();
    return std::move(tree_);
  }

 private:
  struct Open {
    NodeIndex end;     // in the old tree
    NodeIndex resume;  // where the walk goes on, past what a hoist dropped
    NodeIndex original;
    NodeIndex copy;  // kNoNode for a spliced list, whose children join the list around it
    Shape shape;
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
    Node source = old_.nodes[original];
    const NodeIndex resume = source.end;
    Shape shape = source;
    if (!open_.empty() && open_.back().copy == kNoNode && !shape.separator)
      shape.slot = open_.back().shape.slot;
    for (const Hoist* hoist = hoistOf(at_); hoist && !isReplaced(at_); hoist = hoistOf(at_)) {
      at_ = hoist->descendant;
      source = old_.nodes[at_];
      if (!hoist->splice) continue;
      open_.push_back({source.end, resume, original, kNoNode, shape});
      ++at_;
      return;
    }
    shape.symbol = source.symbol;
    shape.kind = source.kind;
    const NodeIndex copy = nodes_.nextIndex();
    if (moved_) (*moved_)[original] = (*moved_)[at_] = copy;

    const Cut* cut = source.first < source.last ? cutAt(source.first) : nullptr;
    const bool covered = cut && source.last <= cut->last;
    // A list of one element leaves the replacement to that element, and so stays a list.
    if (covered && !(cut->pieces && source.isList() && old_.nodes[at_ + 1].end == source.end)) {
      if (!putPieces(shape, cut->first == source.first ? cut->pieces : nullptr, cut->first + shift_))
        forget(original, resume);
      at_ = resume;
    } else if (source.kind == NodeKind::Leaf) {
      nodes_.addLeaf(shape, source.first + shift_);
      at_ = resume;
    } else {
      nodes_.open(shape);
      open_.push_back({source.end, resume, original, copy, shape});
      ++at_;
    }
  }

  /// In the place of a node of this shape. False if that leaves no node.
  bool putPieces(Shape shape, const Pieces* pieces, uint32_t first) {
    if (pieces && pieces->size() == 1 && nodes_.nextIndex() != 0) {
      shape.kind = NodeKind::Leaf;
      shape.symbol = pieces->front().type;
      nodes_.addLeaf(shape, first);
      return true;
    }
    shape.kind = NodeKind::Sequence;
    shape.symbol = shape.slot;
    nodes_.open(shape);
    for (uint32_t i = 0; pieces && i < pieces->size(); ++i)
      nodes_.addLeaf({.slot = (*pieces)[i].type, .symbol = (*pieces)[i].type}, first + i);
    return nodes_.close();
  }

  void close() {
    const Open closed = open_.back();
    open_.pop_back();
    at_ = closed.resume;
    if (closed.copy == kNoNode) return;
    if (!nodes_.close()) {
      forget(closed.original, closed.resume);
    } else if (closed.shape.isList()) {
      nodes_.mendSeparators(closed.copy);  // for an edit that ignored the grammar
    }
  }

  void forget(NodeIndex first, NodeIndex end) {
    if (moved_) std::fill(moved_->begin() + first, moved_->begin() + end, kNoNode);
  }

  const Tree& old_;
  std::vector<Cut> cuts_;
  std::vector<Hoist> hoists_;
  std::vector<NodeIndex>* moved_;
  Tree tree_;
  NodeWriter nodes_;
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

}  // namespace whittle::inline tree
