#include "tree/node_writer.h"

namespace whittle {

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

void NodeWriter::finish(Tree& tree) && {
  Nodes nodes;
  uint32_t weight = 0;
  NodeIndex firstLeaf = 0;
  const bool hasLeaves = isLeaf(nextIndex() - 1);
  for (NodeIndex node = 0; node < nextIndex(); ++node) {
    while (!open_.empty() && written_[open_.back()].tokenOrEnd <= node) open_.pop_back();
    while (hasLeaves && (firstLeaf < node || !isLeaf(firstLeaf))) ++firstLeaf;
    const NodeIndex end = endOf(node);
    const uint32_t first = hasLeaves ? written_[firstLeaf].tokenOrEnd : 0;
    const uint32_t last = hasLeaves ? written_[end - 1].tokenOrEnd + 1 : 0;
    nodes.rows_.add({.shape = written_[node].shape,
                     .first = first,
                     .tokens = last - first,
                     .toParent = node - (open_.empty() ? kNoNode : open_.back()),
                     .toEnd = end - node,
                     .extraWeightBefore = weight - first});
    if (isLeaf(node)) {
      weight += tree.tokens[first].weight();
    } else {
      open_.push_back(node);
    }
  }
  nodes.rows_.add({.extraWeightBefore = weight});
  nodes.size_ = written_.size();
  nodes.shapes_ = std::move(shapes_);
  tree.nodes = std::move(nodes);
  tree.size = {};
  for (uint32_t token = 0; token < tree.tokens.size(); ++token) tree.size += tree.tokens[token];
}

}  // namespace whittle
