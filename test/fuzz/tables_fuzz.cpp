#include <string_view>

#include "base/error.h"
#include "parse/atn_loader.h"
#include "parse/lookahead.h"

// Damaged tables are refused or loaded, and nothing else.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    const whittle::Tables tables = whittle::readTables({reinterpret_cast<const char*>(data), size});
    whittle::loadAtn(tables);
    if (!tables.isLexer) whittle::Lookahead{tables};
  } catch (const whittle::InputError&) {
    return 0;
  }
  return 0;
}
