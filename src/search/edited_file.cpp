#include "search/edited_file.h"

#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle::inline search {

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
  if (!isSmall()) return Flaw::None;
  const TreePtr edited = tree();
  if (!flaw_) flaw_ = usage_->flawOf(*edited);
  return *flaw_;
}

}  // namespace whittle::inline search
