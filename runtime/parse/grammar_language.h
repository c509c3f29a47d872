#pragma once

#include <optional>

#include "grammar/code_host.h"
#include "grammar/generated.h"
#include "parse/derivations.h"
#include "parse/parser.h"
#include "parse/preprocessor.h"
#include "parse/saved_forms.h"
#include "parse/settings.h"
#include "tree/language.h"

namespace whittle::inline parse {

/// How much the grammar did not take. A stretch counts even if it is empty.
size_t unparsedBytes(const Tree& tree);

/// A language that an ANTLR grammar defines.
class GrammarLanguage final : public Language {
 public:
  struct Origin {
    bool builtIn = false;
    bool hasCode = false;
    std::shared_ptr<CodeHost> host;  // if that code is to run
  };

  /// `sample` helps to infer the start rule, if the manifest names none.
  GrammarLanguage(const Generated& generated, Manifest manifest, std::string_view sample, Origin origin);

  std::string name() const override { return name_; }
  Tree parse(std::string text) const override { return parseFrom(startRule_, std::move(text)); }
  std::string symbolName(Symbol symbol) const override;
  bool fuses(uint16_t leftType, std::string_view left, std::string_view right) const override;
  bool isToken(uint16_t type, std::string_view text) const override;
  bool derives(Symbol outer, Symbol inner) const override;
  const std::optional<Pieces>& shortest(Symbol symbol) const override {
    return derivations().shortest(symbol);
  }
  const std::vector<std::vector<Symbol>>& forms(Symbol symbol) const override {
    return derivations().forms(symbol);
  }
  const Hints& hints() const override { return settings_.hints; }

  std::string startRuleName() const { return parserTables_.ruleNames[startRule_]; }
  std::vector<std::string> nameTokenNames() const;
  const std::vector<std::string>& inferredHooks() const { return inferredHooks_; }
  /// Whether the grammar has code that is not run.
  bool skipsCode() const { return origin_.hasCode && !origin_.host; }

 private:
  Tree parseFrom(uint32_t rule, std::string text) const;
  /// Nothing if the grammar's code fails.
  std::optional<Tree> parseHosted(uint32_t rule, const std::string& text, const TextForm& form) const;
  Tree parseGuessing(uint32_t rule, const std::string& text, const TextForm& form) const;
  bool lexesOtherwise(const std::string& text, const TextForm& form) const;
  /// From the tokens of the text in another form.
  Lexed lexedOf(const std::string& text, std::vector<Token> tokens, const PlainOffsets& plain) const;
  uint32_t inferStartRule(std::string_view sample) const;
  Derivations& derivations() const;

  std::string name_;
  bool greedy_;
  Origin origin_;
  Tables lexerTables_;
  Tables parserTables_;
  mutable Lexer lexer_;
  mutable Parser parser_;
  std::vector<std::string> inferredHooks_;
  Settings settings_;
  Preprocessor preprocessor_{{*this, settings_, parserTables_, lexer_, parser_, greedy_}};
  std::vector<TextForm> forms_;
  uint32_t startRule_;
  mutable std::optional<Derivations> derivations_;
};

}  // namespace whittle::inline parse
