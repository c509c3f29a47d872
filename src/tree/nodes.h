#pragma once

#include <vector>

#include "base/index_iterator.h"
#include "base/packed.h"
#include "tree/token.h"

namespace whittle::inline tree {

using NodeIndex = uint32_t;
constexpr NodeIndex kNoNode = UINT32_MAX;

enum class NodeKind : uint8_t {
  Leaf,
  Sequence,
  Optional,  // its one child can go
  Star,      // any children can go
  Plus,      // all children but one can go
};

/// What the grammar says of a node. A tree has few different ones.
struct Shape {
  // A chain of single children is one node. It may be replaced by whatever `slot` derives,
  // and it may stand wherever `symbol` is derived.
  Symbol slot = kNoSymbol;
  Symbol symbol = kNoSymbol;
  NodeKind kind = NodeKind::Leaf;
  bool separator = false;  // stands between two elements of its parent

  bool operator==(const Shape&) const = default;
  bool isList() const { return kind >= NodeKind::Optional; }
};

struct Node : Shape {
  uint32_t shapeIndex = 0;  // among its tree's shapes
  uint32_t first = 0;       // tokens [first, last)
  uint32_t last = 0;
  NodeIndex parent = kNoNode;
  NodeIndex end = 0;  // descendants are the nodes after this one and before `end`
  uint32_t weight = 0;
};

/// A tree's nodes in preorder, packed into about six bytes each. A NodeWriter makes them.
class Nodes {
 public:
  size_t size() const { return size_; }
  size_t shapeCount() const { return shapes_.size(); }
  IndexIterator<Nodes, Node> begin() const { return {*this, 0}; }
  IndexIterator<Nodes, Node> end() const { return {*this, size()}; }

  WHITTLE_INLINE Node operator[](NodeIndex index) const {
    const Row row = rows_[index];
    Node node{shapes_[row.shape]};
    node.shapeIndex = row.shape;
    node.first = row.first;
    node.last = row.first + row.tokens;
    node.parent = row.parent < kFar ? index - row.parent : farParents_[row.parent - kFar];
    node.end = index + row.toEnd;
    node.weight = rows_[node.end].weightBefore() - row.weightBefore();
    return node;
  }

 private:
  friend class NodeWriter;

  /// Distances are smaller than indexes, and so pack better.
  struct Row {
    uint32_t shape;
    uint32_t first;
    uint32_t tokens;
    uint32_t parent;  // the distance to it, or else kFar and more for one of `farParents_`
    uint32_t toEnd;
    uint32_t extraWeightBefore;  // of the leaves before it, beyond one for each token

    uint32_t weightBefore() const { return first + extraWeightBefore; }
  };

  static constexpr uint32_t kFar = 128;

  std::vector<Shape> shapes_;
  std::vector<NodeIndex> farParents_;  // few, where one long distance would widen all the rows beside it
  Packed<Row> rows_;                   // one more than there are nodes, for the weight before the end
  size_t size_ = 0;
};

}  // namespace whittle::inline tree
