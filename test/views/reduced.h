#pragma once

#include <doctest/doctest.h>

#include <string>

#include "whittle/whittle.h"

namespace whittle {

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The result, which must pass, and on which a second run gains nothing.
inline std::string reducedAs(const std::string& language, const std::string& input,
                             const Predicate& interesting) {
  std::string result = reduce(input, interesting, {.language = language}).text;
  CHECK(interesting(result));
  CHECK(reduce(result, interesting, {.language = language}).text.size() == result.size());
  return result;
}

}  // namespace whittle
