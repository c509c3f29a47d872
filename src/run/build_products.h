#pragma once

#include <optional>

#include "verify/direct_tester.h"
#include "verify/test_observer.h"

namespace whittle::inline run {

/// A project without the products of an earlier build that its test can make again, if it has any. While
/// they are there, a source could go with no test noticing. What `--only` leaves alone may go too.
/// `input` is what the workspace was reduced from, if it is a saved result.
std::optional<Workspace> withoutBuildProducts(const Workspace& workspace, const Workspace* input,
                                              const Layout& layout, const DirectTester& tester,
                                              Messages& messages);

}  // namespace whittle::inline run
