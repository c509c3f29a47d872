#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "tree/tree.h"

namespace whittle::inline tree {

/// Takes a tree's nodes in preorder, and works out all that follows from their nesting.
class NodeWriter {
 public:
  NodeIndex nextIndex() const { return written_.size(); }
  /// The number of open nodes.
  size_t depth() const { return open_.size(); }

  void addLeaf(const Shape& shape, uint32_t token) { written_.push_back({indexOf(shape), token}); }
  void open(const Shape& shape);
  /// A node that got no children goes, and then this is false. The root stays, as a sequence.
  bool close();
  /// Adds all of another tree's nodes, with the shapes that `reshape(index, shape)` gives.
  void addAll(const Nodes& nodes, uint32_t tokensBefore, const auto& reshape) {
    const NodeIndex nodesBefore = nextIndex();
    for (NodeIndex index = 0; index < nodes.size(); ++index) {
      const Node node = nodes[index];
      written_.push_back({indexOf(reshape(index, node)),
                          node.kind == NodeKind::Leaf ? tokensBefore + node.first : nodesBefore + node.end});
    }
  }
  /// If a closed list's separators are out of step, they become plain elements.
  void mendSeparators(NodeIndex list);

  /// Sets the nodes and the size of a tree that has its tokens. All nodes must be closed.
  void finish(Tree& tree) &&;

 private:
  struct Written {
    uint32_t shape = 0;
    uint32_t tokenOrEnd = 0;  // a leaf's token, or another node's end
  };
  struct ShapeHash {
    size_t operator()(const Shape& shape) const noexcept;
  };

  uint32_t indexOf(const Shape& shape);
  const Written& nextLeaf() const;
  const Shape& shapeOf(NodeIndex node) const { return shapes_[written_[node].shape]; }
  bool isLeaf(const Written& node) const { return shapes_[node.shape].kind == NodeKind::Leaf; }
  NodeIndex endOf(NodeIndex node) const {
    return isLeaf(written_[node]) ? node + 1 : written_[node].tokenOrEnd;
  }

  std::deque<Written> written_;  // shrinks as they are packed
  std::vector<NodeIndex> open_;
  std::vector<Shape> shapes_;
  std::unordered_map<Shape, uint32_t, ShapeHash> shapeIndexes_;
};

}  // namespace whittle::inline tree
