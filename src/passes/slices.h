#pragma once

#include "passes/passes.h"

namespace whittle::inline passes {

// The *slice* of a statement is the statement with all that it reaches by names.

/// Whether the node is a statement of the file, a namespace or a record.
bool standsAlone(const Scope& scope, NodeIndex node);

/// The clauses that name the record's bases from libraries.
std::vector<NodeIndex> libraryBasesOf(const Scope& scope, const Body& body);

/// Adds to the edit the deletion of all that is not in the statement's slice, once the edit is made.
void keepOnlySliceOf(const Scope& scope, NodeIndex statement, Edit& edit);

/// A template does nothing until something uses it, so its slice seldom shows a bug.
bool isInTemplate(const Scope& scope, NodeIndex node);

/// How much of the focus lies in tokens [first, last), for their number.
double promiseOf(const Scope& scope, uint32_t first, uint32_t last);

}  // namespace whittle::inline passes
