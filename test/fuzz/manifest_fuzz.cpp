#include <string_view>

#include "base/error.h"
#include "grammar/generated.h"
#include "parse/settings.h"

using namespace whittle;

// A manifest is refused or resolved, here against the first built-in grammar, and nothing else.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const Tables lexerTables = readTables(builtInLanguages()[0].lexer);
  static const Tables parserTables = readTables(builtInLanguages()[0].parser);
  static Lexer lexer(lexerTables);
  try {
    resolveManifest(readManifest({reinterpret_cast<const char*>(data), size}, "fuzz"), lexerTables,
                    parserTables, lexer);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
