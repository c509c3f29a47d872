#pragma once

#include <memory>

#include "grammar/tables.h"

namespace antlr4::atn {
class ATN;
}

namespace whittle::inline parse {

enum class Predicates { True, Asked };

/// The tables as the C++ runtime's own objects. They are built directly, because runtime 4.9 reads
/// only ATN format 3, whose 16-bit fields cannot hold the largest grammars.
std::shared_ptr<antlr4::atn::ATN> loadAtn(const Tables& tables, Predicates predicates = Predicates::True);

}  // namespace whittle::inline parse
