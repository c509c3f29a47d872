#pragma once

#include "grammar/manifest.h"
#include "parse/lexer.h"
#include "tree/language.h"

namespace whittle {

/// A manifest with its names looked up in the grammar.
struct Settings {
  Hints hints;
  LexerHooks hooks;
  std::vector<uint16_t> nameTokens;

  Role roleOf(uint16_t type, std::string_view text) const;
};

/// Throws InputError for a rule or token that the grammar lacks.
Settings resolveManifest(const Manifest& manifest, const Tables& lexerTables, const Tables& parserTables,
                         Lexer& lexer);

uint32_t ruleNamed(const Tables& parser, const Word& name);

}  // namespace whittle
