#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

enum class Stage { BeforeSearch, AfterSearch };

/// Drops the flags that the failure does not need, each with its value. After the search it also drops the
/// inputs that have become empty. The root stays.
void reduceCommands(Reproducer& reproducer, CopyRunner& runner, Stage stage);

}  // namespace whittle::inline triage
