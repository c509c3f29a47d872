#include "parse/grammar_language.h"

#include "base/error.h"
#include "grammar/start_rule.h"
#include "parse/samples.h"
#include "parse/symbols.h"

namespace whittle {
namespace {

Tables readTablesOf(std::string_view interp, bool lexer) {
  Tables tables = readTables(interp);
  if (tables.isLexer != lexer) throw InputError("damaged grammar tables: lexer and parser are mixed up");
  return tables;
}

}  // namespace

size_t unparsedBytes(const Tree& tree) {
  size_t bytes = 0;
  for (const Unparsed& stretch : tree.unparsed) bytes += 1 + stretch.end - stretch.begin;
  return bytes;
}

GrammarLanguage::GrammarLanguage(const Generated& generated, const Manifest& manifest,
                                 std::string_view sample)
    : name_(manifest.name),
      greedy_(manifest.greedy),
      lexerTables_(readTablesOf(generated.lexer, true)),
      parserTables_(readTablesOf(generated.parser, false)),
      lexer_(lexerTables_),
      parser_(parserTables_),
      settings_(resolveManifest(manifest, lexerTables_, parserTables_, lexer_)),
      startRule_(manifest.start.text.empty() ? inferStartRule(sample)
                                             : ruleNamed(parserTables_, manifest.start)) {}

Tree GrammarLanguage::parseFrom(uint32_t rule, std::string text) const {
  Tree tree{.language = this, .text = std::move(text)};
  tree.tokens = lexer_.tokenize(tree.text, settings_.hooks.regex);
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].role == Role::Plain)
      tree.tokens[i].role = settings_.roleOf(tree.tokens[i].type, tree.textOf(i));
  }
  applyHooks(settings_.hooks, tree.text, tree.tokens);
  buildTree(tree, parser_.parse(tree, rule, greedy_));
  return tree;
}

uint32_t GrammarLanguage::inferStartRule(std::string_view sample) const {
  const std::vector<uint32_t> rules = likelyStartRules(parserTables_);
  if (rules.size() == 1 || sample.empty()) return rules[0];
  std::pair<size_t, uint32_t> best{SIZE_MAX, 0};
  for (size_t i = 0; i < rules.size() && best.first > 0; ++i) {
    const size_t lost = unparsedBytes(parseFrom(rules[i], std::string(sample)));
    if (lost < best.first) best = {lost, rules[i]};
  }
  return best.second;
}

std::vector<std::string> GrammarLanguage::nameTokenNames() const {
  std::vector<std::string> names;
  names.reserve(settings_.nameTokens.size());
  for (const uint16_t type : settings_.nameTokens) names.push_back(symbolName(type));
  return names;
}

std::string GrammarLanguage::symbolName(Symbol symbol) const {
  if (symbol == kLoose) return "unparsed";
  if (symbol == kNoSymbol) return "_";
  if (symbol < ruleSymbol(parserTables_, 0)) {
    const std::string& name = parserTables_.tokenNames[symbol];
    return name.empty() ? "'" + parserTables_.literals[symbol] + "'" : name;
  }
  const StateIndex start = statesOf(parserTables_, symbol).first;
  if (start == kNoState) return "_";
  const std::string& rule = parserTables_.ruleNames[parserTables_.states[start].rule];
  return symbol < blockSymbol(parserTables_, 0) ? rule : "(" + rule + ")";
}

bool GrammarLanguage::fuses(uint16_t leftType, std::string_view left, std::string_view right) const {
  right = right.substr(0, 8);
  const Lexer::Match joined = lexer_.matchLike(leftType, std::string(left).append(right));
  if (joined.length == left.size() && joined.scanned == left.size()) return false;
  const Lexer::Match spaced = lexer_.matchLike(leftType, std::string(left).append(" ").append(right));
  return spaced.length == left.size() && (joined.length != left.size() || spaced.scanned == left.size());
}

bool GrammarLanguage::isToken(uint16_t type, std::string_view text) const {
  const Lexer::Match match = lexer_.matchLike(type, text);
  return !text.empty() && match.type == type && match.length == text.size();
}

bool GrammarLanguage::derives(Symbol outer, Symbol inner) const {
  return outer == kLoose || derivations().derives(outer, inner);
}

Derivations& GrammarLanguage::derivations() const {
  if (derivations_) return *derivations_;
  std::vector<std::optional<std::string>> texts = sampleTokens(lexerTables_, lexer_);
  texts.resize(parserTables_.maxTokenType + 1);
  std::vector<std::optional<Piece>> samples(texts.size());
  const LexerHooks& hooks = settings_.hooks;
  for (size_t index = 1; index < texts.size(); ++index) {
    const auto type = static_cast<uint16_t>(index);
    if (type == hooks.angles.open || type == hooks.angles.close)
      texts[type] = type == hooks.angles.open ? "<" : ">";
    if (isVirtual(settings_.roleOf(type, ""))) texts[type] = "";
    if (texts[type]) samples[type] = {*texts[type], type, settings_.roleOf(type, *texts[type])};
  }
  return derivations_.emplace(parserTables_, parser_.lookahead(), std::move(samples));
}

}  // namespace whittle
