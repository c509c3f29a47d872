#pragma once

#include <functional>
#include <string>

#include "base/error.h"

namespace whittle::testing {

inline std::string errorOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace whittle::testing
