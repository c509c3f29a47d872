#pragma once

#include <string_view>
#include <vector>

namespace whittle::inline tree {

/// Of a gap that starts a line.
inline std::string_view indentationOf(std::string_view gap) { return gap.substr(gap.rfind('\n') + 1); }

/// In plain text, a block whose head is deleted moves left to where the head stood. All gaps are those of
/// the old text, and start lines.
class Outdents {
 public:
  bool any() const { return !blocks_.empty(); }

  /// For a deletion with these gaps on its two sides.
  void noteDeletion(std::string_view before, std::string_view after) {
    const size_t head = indentationOf(before).size();
    const size_t block = indentationOf(after).size();
    if (block <= head) return;
    const size_t outer = shiftAt(head);
    blocks_.push_back({.width = block, .shift = outer + block - head});
  }

  std::string_view shifted(std::string_view gap) {
    gap.remove_suffix(shiftAt(indentationOf(gap).size()));
    return gap;
  }

 private:
  struct Block {
    size_t width = 0;
    size_t shift = 0;
  };

  size_t shiftAt(size_t width) {
    while (any() && width < blocks_.back().width) blocks_.pop_back();
    return any() ? blocks_.back().shift : 0;
  }

  std::vector<Block> blocks_;
};

}  // namespace whittle::inline tree
