#include "search/edited_file.h"

#include "passes/layout.h"
#include "search/model.h"
#include "tree/reparse.h"

namespace whittle::inline search {

bool EditedFile::isSmall() const { return base_->size.tokens <= model::kEndFile; }

std::string EditedFile::text() const { return isLaidOut_ ? tree()->text : print(*base_, edit_); }

TreePtr EditedFile::tree() const {
  if (small_) return small_;
  TreePtr edited = std::make_shared<const Tree>(apply(*base_, edit_));
  if (!isSmall()) return edited;
  small_ = reparse(edited);
  breaksSyntax_ = base_->unparsed.empty() && (small_ == edited || !small_->unparsed.empty());
  if (!isLaidOut_ || breaksSyntax_) return small_;
  if (std::vector<std::string> layouts = layoutsOf(*small_); !layouts.empty()) {
    Tree laidOut = parseKeepingOrigins(*small_, std::move(layouts.front()));
    if (laidOut.size == small_->size && laidOut.unparsed.size() == small_->unparsed.size())
      small_ = std::make_shared<const Tree>(std::move(laidOut));
  }
  return small_;
}

bool EditedFile::breaksSyntax() const { return isSmall() && tree() && breaksSyntax_; }

}  // namespace whittle::inline search
