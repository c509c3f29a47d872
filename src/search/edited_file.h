#pragma once

#include "search/analysis.h"

namespace whittle::inline search {

/// What an edit makes of a file, worked out when it is asked for. A small one is parsed again, and keeps the
/// layout of a result if it has it, so that the tests of the last file are known when a search starts afresh.
class EditedFile {
 public:
  EditedFile(const Analysis& analysis, Edit edit)
      : base_(analysis.tree), edit_(std::move(edit)), isLaidOut_(analysis.isLaidOut) {}

  std::string text() const;
  TreePtr tree() const;
  /// Whether a small file has parsed whole before the edit, and does not after it.
  bool breaksSyntax() const;

 private:
  bool isSmall() const;

  TreePtr base_;
  Edit edit_;
  bool isLaidOut_;
  mutable TreePtr small_;
  mutable bool breaksSyntax_ = false;
};

}  // namespace whittle::inline search
