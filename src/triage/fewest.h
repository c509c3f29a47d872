#pragma once

#include <algorithm>
#include <vector>

#include "minimize/minimizer.h"

namespace whittle::inline triage {

/// As few of the elements as still `suffice`. All of them together must.
template <typename Element>
std::vector<Element> fewestOf(const std::vector<Element>& elements, const auto& suffice) {
  if (elements.empty() || suffice(std::vector<Element>())) return {};
  const std::unique_ptr<Minimizer> minimizer = makeMinimizer({}, Weights(elements.size(), 1), false);
  const auto keptWithout = [&](const Elements& deleted) {
    std::vector<Element> kept;
    for (const uint32_t index : minimizer->kept()) {
      if (!std::ranges::binary_search(deleted, index)) kept.push_back(elements[index]);
    }
    return kept;
  };
  while (const std::optional<Elements> deleted = minimizer->next())
    minimizer->report(suffice(keptWithout(*deleted)));
  return keptWithout({});
}

}  // namespace whittle::inline triage
