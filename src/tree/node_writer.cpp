#include "tree/node_writer.h"

#include <utility>

namespace whittle::inline tree {

size_t NodeWriter::ShapeHash::operator()(const Shape& shape) const noexcept {
  return size_t{shape.slot} << 20 ^ shape.symbol << 4 ^ static_cast<uint32_t>(shape.kind) << 1 ^
         static_cast<uint32_t>(shape.separator);
}

uint32_t NodeWriter::indexOf(const Shape& shape) {
  const auto [known, fresh] = shapeIndexes_.try_emplace(shape, shapes_.size());
  if (fresh) shapes_.push_back(shape);
  return known->second;
}

void NodeWriter::open(const Shape& shape) {
  open_.push_back(nextIndex());
  written_.push_back({.shape = indexOf(shape)});
}

bool NodeWriter::close() {
  const NodeIndex node = open_.back();
  open_.pop_back();
  written_[node].tokenOrEnd = nextIndex();
  if (nextIndex() > node + 1) return true;
  if (node != 0) {
    written_.pop_back();
    return false;
  }
  written_[0].shape =
      indexOf({.slot = shapeOf(0).slot, .symbol = shapeOf(0).symbol, .kind = NodeKind::Sequence});
  return true;
}

void NodeWriter::mendSeparators(NodeIndex list) {
  size_t count = 0;
  bool alternates = true;
  for (NodeIndex child = list + 1; child < endOf(list); child = endOf(child))
    alternates = alternates && shapeOf(child).separator == (count++ % 2 == 1);
  if (alternates && count % 2 == 1) return;
  for (NodeIndex child = list + 1; child < endOf(list); child = endOf(child)) {
    Shape shape = shapeOf(child);
    if (std::exchange(shape.separator, false)) written_[child].shape = indexOf(shape);
  }
}

const NodeWriter::Written& NodeWriter::nextLeaf() const {
  auto node = written_.begin();
  while (!isLeaf(*node)) ++node;
  return *node;
}

void NodeWriter::finish(Tree& tree) && {
  struct Ancestor {
    NodeIndex node;
    NodeIndex end;
    uint32_t asFar = 0;  // what its far children call it
  };
  std::vector<Ancestor> ancestors{{.node = kNoNode, .end = kNoNode}};
  Nodes nodes;
  nodes.size_ = written_.size();
  uint32_t weight = 0;
  uint32_t first = 0;
  bool startsAnew = isLeaf(written_.back());  // or else it starts where its parent does; an empty root at 0
  for (NodeIndex node = 0; node < nodes.size_; ++node, written_.pop_front()) {
    const Written written = written_.front();
    if (startsAnew) first = nextLeaf().tokenOrEnd;
    startsAnew = isLeaf(written);
    const NodeIndex descendants = isLeaf(written) ? 0 : written.tokenOrEnd - node - 1;
    const uint32_t last = descendants > 0   ? written_[descendants].tokenOrEnd + 1
                          : isLeaf(written) ? first + 1
                                            : first;
    while (ancestors.back().end <= node) ancestors.pop_back();
    Ancestor& parent = ancestors.back();
    const bool isFar = node - parent.node >= Nodes::kFar;
    if (isFar && parent.asFar == 0) {
      parent.asFar = Nodes::kFar + nodes.farParents_.size();
      nodes.farParents_.push_back(parent.node);
    }
    nodes.rows_.add({.shape = written.shape,
                     .first = first,
                     .tokens = last - first,
                     .parent = isFar ? parent.asFar : node - parent.node,
                     .toEnd = descendants + 1,
                     .extraWeightBefore = weight - first});
    if (isLeaf(written)) {
      weight += tree.tokens[first].weight();
    } else {
      ancestors.push_back({.node = node, .end = written.tokenOrEnd});
    }
  }
  nodes.rows_.add({.extraWeightBefore = weight});
  nodes.shapes_ = std::move(shapes_);
  tree.nodes = std::move(nodes);
  tree.size = {};
  for (uint32_t token = 0; token < tree.tokens.size(); ++token) tree.size += tree.tokens[token];
}

}  // namespace whittle::inline tree
