#pragma once

#include "grammar/manifest.h"
#include "parse/lexer.h"
#include "tree/language.h"

namespace whittle::inline parse {

/// The manifest's keys under `preprocessor` that only parsing needs.
struct PreprocessorSettings {
  uint16_t token = 0;                   // hidden, and holds one directive; 0 if there is no preprocessor
  std::optional<uint32_t> body;         // the rule for whatever a directive or a branch may hold
  std::optional<uint32_t> standIn;      // the rule for a macro in place of a statement
  std::vector<std::string> branchEnds;  // after these, another branch can follow as if there were no `#else`
};

/// A manifest with its names looked up in the grammar.
struct Settings {
  Hints hints;
  LexerHooks hooks;
  PreprocessorSettings preprocessor;
  std::vector<uint16_t> nameTokens;
  TypeSet prose;  // never a bracket, whatever its text

  Role roleOf(uint16_t type, std::string_view text) const;
};

/// Throws InputError for a rule or token that the grammar lacks.
Settings resolveManifest(const Manifest& manifest, const Tables& lexerTables, const Tables& parserTables,
                         Lexer& lexer);

uint32_t ruleNamed(const Tables& parser, const Word& name);

}  // namespace whittle::inline parse
