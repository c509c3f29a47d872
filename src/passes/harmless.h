#pragma once

#include "names/references.h"

namespace whittle::inline passes {

/// By statement: whether it is a record.
std::vector<bool> findRecords(const References& references);

/// Keeps what may be needed without being named, and needs nothing that is dead: a local statement, one that
/// only looks like a definition, and a member of at most this weight, such as a field or an operator.
void keepHarmless(const References& references, Liveness& liveness, uint32_t heaviestMember);

}  // namespace whittle::inline passes
