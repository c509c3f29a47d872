#include "search/branch.h"

namespace whittle::inline search {

Branch::Branch(std::unique_ptr<Strategy> waiting, uint64_t cacheSalt)
    : strategy(std::move(waiting)), salt(cacheSalt), request(strategy->next()), lists(strategy->takeLists()) {
  if (request) digest = request->text->digest(salt);
}

Branch& Branch::assume(bool interesting) {
  std::unique_ptr<Branch>& next = after[interesting];
  if (!next) {
    std::unique_ptr<Strategy> copy = strategy->clone();
    copy->report(interesting);
    next = std::make_unique<Branch>(std::move(copy), salt);
    next->parent = this;
  }
  return *next;
}

std::optional<bool> Branch::outcome(const OutcomeCache& cache) const {
  if (const auto known = cache.find(digest); known != cache.end()) return known->second;
  for (const Branch* child = this; child->parent; child = child->parent) {
    if (child->parent->digest == digest) return child->parent->after[1].get() == child;
  }
  return std::nullopt;
}

}  // namespace whittle::inline search
