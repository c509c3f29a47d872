#pragma once

#include <stdexcept>

namespace whittle::inline base {

/// A file, grammar, manifest or option that cannot be used. The message is meant for the user.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace whittle::inline base
