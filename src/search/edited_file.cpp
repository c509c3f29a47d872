#include "search/edited_file.h"

#include <algorithm>
#include <map>

#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle::inline search {

namespace {

/// What can be seen of a large candidate without parsing it.
bool emptiesNeededList(const Tree& tree, const Edit& edit) {
  std::map<NodeIndex, size_t> deleted;  // by list
  for (const NodeIndex node : edit.deletions) {
    if (tree.nodes[tree.nodes[node].parent].kind == NodeKind::Plus) ++deleted[tree.nodes[node].parent];
  }
  const std::vector<Cut> cuts = deleted.empty() ? std::vector<Cut>() : cutsOf(tree, edit);
  return std::ranges::any_of(deleted, [&](const auto& entry) {
    const Node list = tree.nodes[entry.first];
    const auto cut = std::ranges::upper_bound(cuts, list.first, {}, &Cut::last);
    return cut != cuts.end() && cut->first == list.first &&
           entry.second == tree.childrenOf(entry.first).size();
  });
}

}  // namespace

std::string EditedFile::text() const { return isLaidOut_ ? tree()->text : print(*base_, edit_); }

TreePtr EditedFile::tree() const {
  if (small_) return small_;
  TreePtr edited = std::make_shared<const Tree>(apply(*base_, edit_));
  if (!isSmall()) return edited;
  small_ = reparse(edited);
  if (base_->unparsed.empty() && (small_ == edited || !small_->unparsed.empty())) flaw_ = Flaw::Syntax;
  if (!isLaidOut_ || flaw_) return small_;
  if (std::vector<std::string> layouts = layoutsOf(*small_); !layouts.empty()) {
    Tree laidOut = parseKeepingOrigins(*small_, std::move(layouts.front()));
    if (laidOut.size == small_->size && laidOut.unparsed.size() == small_->unparsed.size())
      small_ = std::make_shared<const Tree>(std::move(laidOut));
  }
  return small_;
}

Flaw EditedFile::flaw() const {
  if (!flaw_ && !isSmall()) flaw_ = emptiesNeededList(*base_, edit_) ? Flaw::Syntax : Flaw::None;
  if (flaw_) return *flaw_;
  const TreePtr edited = tree();  // which may find broken syntax
  if (!flaw_) flaw_ = harmless_->flawOf(*edited);
  return *flaw_;
}

}  // namespace whittle::inline search
