#include "search/branch.h"

namespace whittle::inline search {

Branch::Branch(std::unique_ptr<Strategy> waiting, uint64_t cacheSalt)
    : strategy(std::move(waiting)), salt(cacheSalt), request(strategy->next()), lists(strategy->takeLists()) {
  if (request) digest = request->text->digest(salt);
}

Branch& Branch::assume(const Verdict& verdict) {
  std::unique_ptr<Branch>& next = after[verdict.interesting];
  if (!next || next->assumed != verdict) {
    std::unique_ptr<Strategy> copy = strategy->clone();
    copy->report(verdict);
    next = std::make_unique<Branch>(std::move(copy), salt);
    next->parent = this;
    next->assumed = verdict;
  }
  return *next;
}

const Verdict* Branch::verdict(const OutcomeCache& cache) const {
  if (const auto known = cache.find(digest); known != cache.end()) return &known->second;
  for (const Branch* child = this; child->parent; child = child->parent) {
    if (child->parent->digest == digest) return &child->assumed;
  }
  return nullptr;
}

void Branch::keepOnly(const Verdict& known) {
  for (std::unique_ptr<Branch>& next : after) {
    if (next && next->assumed != known) next.reset();
  }
}

}  // namespace whittle::inline search
