#include "tree/graft.h"

#include <algorithm>
#include <utility>

#include "tree/builder.h"
#include "tree/directives.h"
#include "tree/language.h"
#include "tree/node_writer.h"

namespace whittle::inline tree {
namespace {

/// A place among a node's children. A leaf has one on each side, and is wrapped to make room.
struct Anchor {
  NodeIndex parent = 0;
  NodeIndex before = 0;  // a child, or the parent's `end`; the leaf itself for the place before it

  bool operator==(const Anchor&) const = default;
};

bool takesElements(const Tree& tree, NodeIndex node) {
  return tree.nodes[node].kind >= NodeKind::Star && !tree.isSeparated(node);
}

bool listsStatements(const Tree& tree, NodeIndex node) {
  if (!takesElements(tree, node)) return false;
  const Symbol slot = tree.nodes[node + 1].slot;
  return slot != kNoSymbol && slot != kLoose &&
         std::ranges::any_of(tree.language->hints().statements,
                             [&](Symbol rule) { return tree.language->derives(slot, rule); });
}

/// Of a leaf's ancestors below `top`, the outermost that fits, or kNoNode.
template <typename Fits>
NodeIndex outermost(const Tree& tree, NodeIndex leaf, NodeIndex top, Fits fits) {
  NodeIndex found = kNoNode;
  for (NodeIndex node = leaf; leaf != kNoNode && node != top; node = tree.nodes[node].parent) {
    if (fits(node)) found = node;
  }
  return found;
}

/// The best place between two leaves, of which either may be kNoNode.
Anchor anchorBetween(const Tree& tree, NodeIndex left, NodeIndex right) {
  NodeIndex top = left == kNoNode || right == kNoNode ? 0 : left;
  while (top != 0 && tree.nodes[top].end <= right) top = tree.nodes[top].parent;
  const NodeIndex before = left == kNoNode ? 1 : left + 1;
  if (takesElements(tree, top)) return {top, before};

  const auto statements = [&](NodeIndex node) { return listsStatements(tree, node); };
  if (const NodeIndex list = outermost(tree, left, top, statements); list != kNoNode) return {list, before};
  if (const NodeIndex list = outermost(tree, right, top, statements); list != kNoNode)
    return {list, list + 1};
  if (tree.nodes[top].kind == NodeKind::Sequence) return {top, before};

  // A list whose shape must stay leaves it to one of its elements.
  const auto hasRoom = [&](NodeIndex node) {
    return !tree.nodes[node].isList() || takesElements(tree, node);
  };
  if (right == kNoNode || tree.nodes[before].separator) return {outermost(tree, left, top, hasRoom), before};
  const NodeIndex element = outermost(tree, right, top, hasRoom);
  return {element, element == right ? right : element + 1};
}

/// Copies the host's nodes in one walk, and the grafts' as it passes their anchors.
class Grafter {
 public:
  Grafter(Tree& host, const std::vector<Graft>& grafts) : host_(host), grafts_(grafts) {}

  void run() {
    findAnchors();
    findChains();
    mergeTokens();
    mergeNodes();
    host_.tokens = std::move(tokens_);
    std::move(nodes_).finish(host_);
  }

 private:
  struct OpenChain {
    size_t depth = 0;  // of its node
    bool hasLaterBranches = false;
  };

  void findAnchors() {
    NodeIndex left = kNoNode;
    for (NodeIndex node = 0; anchors_.size() < grafts_.size(); ++node) {
      const NodeIndex right = node < host_.nodes.size() ? node : kNoNode;
      if (right != kNoNode && host_.nodes[right].kind != NodeKind::Leaf) continue;
      const uint32_t limit = right == kNoNode ? host_.tokens.size() : host_.nodes[right].first;
      size_t count = anchors_.size();
      while (count < grafts_.size() && grafts_[count].token < limit) ++count;
      if (count > anchors_.size()) anchors_.resize(count, anchorBetween(host_, left, right));
      left = right;
    }
  }

  void findChains() {
    std::vector<Directive> lines;
    lines.reserve(grafts_.size());
    for (const Graft& graft : grafts_)
      lines.push_back({.kind = graft.directive.value_or(DirectiveKind::Other)});
    nests_.resize(grafts_.size());
    for (const Chain& chain : chainsOf(lines)) {
      const Anchor first = anchors_[chain.front()];
      const bool nests = std::ranges::all_of(chain, [&](uint32_t line) {
        return takesElements(host_, first.parent) ? anchors_[line].parent == first.parent
                                                  : anchors_[line] == first;
      });
      for (const uint32_t line : chain) nests_[line] = nests;
    }
  }

  void mergeTokens() {
    auto graft = grafts_.begin();
    newIndex_.reserve(host_.tokens.size());
    for (uint32_t i = 0; i < host_.tokens.size(); ++i) {
      newIndex_.push_back(tokens_.size());
      if (graft == grafts_.end() || graft->token != i) {
        tokens_.add(host_.tokens[i]);
        continue;
      }
      for (Token token : (graft++)->tree.tokens) {
        token.origin = token.begin += host_.tokens[i].begin;
        token.end += host_.tokens[i].begin;
        tokens_.add(token);
      }
    }
  }

  void mergeNodes() {
    std::vector<NodeIndex> ancestors;
    for (NodeIndex index = 0;; ++index) {
      for (; !ancestors.empty() && host_.nodes[ancestors.back()].end <= index; ancestors.pop_back()) {
        putGrafts({ancestors.back(), index});
        nodes_.close();
      }
      if (index == host_.nodes.size()) return;
      Node node = host_.nodes[index];
      putGrafts({node.parent, index});
      if (node.kind != NodeKind::Leaf) {
        nodes_.open(node);
        ancestors.push_back(index);
        continue;
      }
      if (next_ < grafts_.size() && anchors_[next_].parent == index) {
        nodes_.open({.slot = node.slot, .symbol = node.slot, .kind = NodeKind::Sequence});
        ancestors.push_back(index);
        putGrafts({index, index});
        node.slot = node.symbol;
      }
      nodes_.addLeaf(node, newIndex_[node.first]);
    }
  }

  void putGrafts(Anchor anchor) {
    if (next_ == grafts_.size() || anchors_[next_] != anchor) return;
    const bool ownList = !takesElements(host_, anchor.parent);
    if (ownList) nodes_.open({.kind = NodeKind::Star});
    // A directive is a statement wherever it stands, so that it owns the name that it defines.
    const std::vector<Symbol>& statements = host_.language->hints().statements;
    const Symbol slot = listsStatements(host_, anchor.parent) ? host_.nodes[anchor.parent + 1].slot
                        : statements.empty()                  ? kNoSymbol
                                                              : statements.front();
    for (; next_ < grafts_.size() && anchors_[next_] == anchor; ++next_) {
      if (nests_[next_]) {
        putChainLine(grafts_[next_], slot);
      } else {
        putTree(grafts_[next_], grafts_[next_].directive ? slot : kNoSymbol);
      }
    }
    if (ownList) nodes_.close();
  }

  /// chain: line element* (line element*)* line
  void putChainLine(const Graft& line, Symbol slot) {
    if (line.directive == DirectiveKind::If) {
      nodes_.open({.slot = slot, .symbol = slot, .kind = NodeKind::Sequence});
      chains_.push_back({.depth = nodes_.depth()});
    }
    OpenChain& chain = chains_.back();
    const bool later = line.directive == DirectiveKind::ElseIf || line.directive == DirectiveKind::Else;
    while (nodes_.depth() > chain.depth + (later && chain.hasLaterBranches ? 1 : 0)) nodes_.close();
    if (later && !std::exchange(chain.hasLaterBranches, true)) nodes_.open({.kind = NodeKind::Star});
    if (later) nodes_.open({.kind = NodeKind::Sequence});
    putTree(line, kNoSymbol);
    if (line.directive == DirectiveKind::EndIf) {
      nodes_.close();
      chains_.pop_back();
    } else {
      nodes_.open({.kind = NodeKind::Star});
    }
  }

  void putTree(const Graft& graft, Symbol slot) {
    const Node& root = graft.tree.nodes[0];
    if (root.first == root.last) return;
    nodes_.addAll(graft.tree.nodes, newIndex_[graft.token], [&](NodeIndex node, Shape shape) {
      if (node == 0 && slot != kNoSymbol) shape.slot = shape.symbol = slot;
      return shape;
    });
  }

  Tree& host_;
  const std::vector<Graft>& grafts_;
  std::vector<Anchor> anchors_;  // by graft
  std::vector<bool> nests_;      // by graft: a line of a chain that becomes one node
  std::vector<uint32_t> newIndex_;
  Tokens tokens_;
  NodeWriter nodes_;
  std::vector<OpenChain> chains_;
  size_t next_ = 0;
};

}  // namespace

void graft(Tree& host, const std::vector<Graft>& grafts) {
  if (!grafts.empty()) Grafter(host, grafts).run();
}

}  // namespace whittle::inline tree
