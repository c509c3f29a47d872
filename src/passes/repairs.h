#pragma once

#include <span>
#include <string_view>

#include "passes/passes.h"

namespace whittle::inline passes {

/// An error of a candidate, at the place in the tree that it came from.
struct ErrorSite {
  uint32_t token = kNoNode;  // kNoNode if the tool named no place
  bool isNew = false;        // it is in text that the edit has put there
  std::string_view message;
};

/// The failed edit, with a type that the error names in place of one that it has guessed.
void proposeOtherTypes(const Scope& scope, const Edit& failed, const ErrorSite& error, Proposals& proposals);

/// Edits that add to the failed one, and may mend its errors. Their subkind is the kind of the first error.
void proposeRepairs(const Scope& scope, const Edit& failed, std::span<const ErrorSite> errors,
                    Proposals& proposals);

}  // namespace whittle::inline passes
