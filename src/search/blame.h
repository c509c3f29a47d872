#pragma once

#include "passes/repairs.h"
#include "search/candidate.h"

namespace whittle::inline search {

/// Where in its tree a candidate's errors come from. They point into the verdict.
std::vector<ErrorSite> errorSitesOf(const Candidate& candidate, const Verdict& verdict);

/// For each error, the indexes of the members that may have caused it: those that wrote its place or cut a
/// name in it, or else the nearest to it, or else all. No two lists are the same.
std::vector<std::vector<size_t>> blame(const Candidate& candidate, std::span<const ErrorSite> errors);

}  // namespace whittle::inline search
