#pragma once

#include "grammar/code_host.h"
#include "parse/lexer_hooks.h"
#include "parse/parser.h"

namespace whittle::inline parse {

struct HostedTokens {
  std::vector<Token> tokens;
  std::vector<Parser::Decision> decisions;
};

/// Lays the tokens of a grammar's own lexer over the text. Those that its code made up get no text, and
/// the text that none covers becomes comments.
HostedTokens placeTokens(std::string_view text, const HostedParse& parse, const IndentationHook& indentation);

/// For a lexer that rewrote its input, as by a preprocessor: moves each token to its like among `plain`,
/// the tokens of the text itself. One that has none there counts as made up.
/// False if most of the text is lost.
bool alignWithText(std::string_view text, const std::vector<Token>& plain, HostedParse& parse);

}  // namespace whittle::inline parse
