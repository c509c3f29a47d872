#pragma once

#include "search/analysis.h"

namespace whittle::inline search {

/// What an edit makes of a file, worked out when it is asked for. A small one is parsed again, and keeps the
/// layout of a result if it has it, so that the tests of the last file are known when a search starts afresh.
class EditedFile {
 public:
  EditedFile(const Analysis& analysis, Edit edit)
      : base_(analysis.tree),
        edit_(std::move(edit)),
        harmless_(analysis.harmless),
        isLaidOut_(analysis.isLaidOut) {}

  std::string text() const;
  TreePtr tree() const;
  /// One that the edit has brought into a small file.
  Flaw flaw() const;

 private:
  bool isSmall() const { return harmless_ != nullptr; }

  TreePtr base_;
  Edit edit_;
  std::shared_ptr<const HarmlessFlaws> harmless_;
  bool isLaidOut_;
  mutable TreePtr small_;
  mutable std::optional<Flaw> flaw_;
};

}  // namespace whittle::inline search
