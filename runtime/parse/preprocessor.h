#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parse/parser.h"
#include "parse/settings.h"
#include "tree/graft.h"

namespace whittle::inline parse {

/// Makes trees of the directives that a grammar hides, so that they may stand anywhere.
class Preprocessor {
 public:
  struct Grammar {
    const Language& language;
    const Settings& settings;
    const Tables& parserTables;
    Lexer& lexer;
    Parser& parser;
    bool greedy = false;
  };

  explicit Preprocessor(const Grammar& grammar);

  Tree parse(std::string text, uint32_t rule) const { return parseLines(std::move(text), rule, 0); }

 private:
  /// Without a rule, the text is nested by its brackets.
  Tree parseLines(std::string text, std::optional<uint32_t> rule, int depth) const;
  /// Tokens with their roles, before any hook.
  std::vector<Token> tokenize(std::string_view text) const;
  /// `preprocessed` is the guess that no macro is left.
  Tree build(Lexed lexed, std::optional<uint32_t> rule, bool preprocessed) const;
  /// Nothing for a token that is no directive, or a line marker. `text` is all that was lexed.
  std::optional<DirectiveKind> kindOf(std::string_view text, const Token& token) const;
  void hideAlternatives(Lexed& lexed) const;
  /// Keeps a fragment's unmatched brackets from matching any outside it. True if it has none.
  static bool disarmLoneBrackets(Lexed& lexed);

  Tree parseDirective(std::string_view text, DirectiveKind kind) const;
  std::vector<Token> tokenizeDirective(std::string_view text) const;
  Tree parseOperands(Lexed operands, DirectiveKind kind) const;

  /// The grammar without its stand-in rule, which makes prediction take twice as long.
  struct Lean {
    Tables tables;
    Parser parser{tables};
  };

  Grammar grammar_;
  const PreprocessorSettings& settings_;
  const DirectiveWords& words_;
  mutable std::unique_ptr<Lean> lean_;
};

}  // namespace whittle::inline parse
