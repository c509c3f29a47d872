#pragma once

#include <string_view>

namespace whittle::inline base {

/// Takes messages for the user. By itself it ignores them.
class Messages {
 public:
  virtual ~Messages() = default;

  virtual void note(std::string_view /*message*/) {}
  virtual void warn(std::string_view /*message*/) {}
  virtual void error(std::string_view /*message*/) {}
};

}  // namespace whittle::inline base
