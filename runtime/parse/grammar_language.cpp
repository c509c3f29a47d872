#include "parse/grammar_language.h"

#include <algorithm>

#include "base/error.h"
#include "grammar/start_rule.h"
#include "parse/hosted_tokens.h"
#include "parse/inferred_hooks.h"
#include "parse/samples.h"
#include "parse/symbols.h"

namespace whittle::inline parse {
namespace {

Tables readTablesOf(std::string_view interp, bool lexer) {
  Tables tables = readTables(interp);
  if (tables.isLexer != lexer) throw InputError("damaged grammar tables: lexer and parser are mixed up");
  if (!lexer && blockSymbol(tables, tables.states.size()) > kLoose)
    throw InputError("the grammar is too large: its tokens, rules and states are more than " +
                     std::to_string(kLoose));
  return tables;
}

}  // namespace

size_t unparsedBytes(const Tree& tree) {
  size_t bytes = 0;
  for (const Unparsed& stretch : tree.unparsed) bytes += 1 + stretch.end - stretch.begin;
  return bytes;
}

GrammarLanguage::GrammarLanguage(const Generated& generated, Manifest manifest, std::string_view sample,
                                 Origin origin)
    : name_(manifest.name),
      greedy_(manifest.greedy),
      origin_(std::move(origin)),
      lexerTables_(readTablesOf(generated.lexer, true)),
      parserTables_(readTablesOf(generated.parser, false)),
      lexer_(lexerTables_),
      parser_(parserTables_),
      inferredHooks_(origin_.builtIn ? std::vector<std::string>()
                                     : inferHooks(lexerTables_, parserTables_, lexer_, manifest)),
      settings_(resolveManifest(manifest, lexerTables_, parserTables_, lexer_)),
      forms_(origin_.builtIn ? std::vector<TextForm>(1) : formsToTry(lexerTables_, lexer_)),
      startRule_(manifest.start.text.empty() ? inferStartRule(sample)
                                             : ruleNamed(parserTables_, manifest.start)) {}

Tree GrammarLanguage::parseFrom(uint32_t rule, std::string text) const {
  if (settings_.preprocessor.token != 0) return preprocessor_.parse(std::move(text), rule);
  // A text that has a CR mixes its line ends, and is read as it is.
  const bool mixed = text.find('\r') != std::string::npos;
  bool runsCode = origin_.host != nullptr;
  std::optional<Tree> best;
  for (const TextForm& form : forms_) {
    if ((mixed && form.lineEnd != TextForm::LineEnd::AsIs) || (best && !lexesOtherwise(text, form))) continue;
    std::optional<Tree> hosted = runsCode ? parseHosted(rule, text, form) : std::nullopt;
    runsCode = hosted.has_value();
    Tree tree = hosted ? std::move(*hosted) : parseGuessing(rule, text, form);
    if (tree.unparsed.empty()) return tree;
    if (!best || unparsedBytes(tree) < unparsedBytes(*best)) best = std::move(tree);
  }
  return std::move(best).value();
}

bool GrammarLanguage::lexesOtherwise(const std::string& text, const TextForm& form) const {
  const auto tokensIn = [&](const TextForm& saved) {
    std::vector<OpenToken> open;
    return lexer_.tokenize(saved.encode(text), settings_.hooks, {}, open);
  };
  return !std::ranges::equal(tokensIn(form), tokensIn(forms_[0]), {}, &Token::type, &Token::type);
}

Lexed GrammarLanguage::lexedOf(const std::string& text, std::vector<Token> tokens,
                               const PlainOffsets& plain) const {
  Lexed lexed{.language = this, .text = text, .tokens = std::move(tokens)};
  for (uint32_t i = 0; i < lexed.tokens.size(); ++i) {
    Token& token = lexed.tokens[i];
    token.begin = plain(token.begin);
    token.end = plain(token.end);
    if (token.role == Role::Plain) token.role = settings_.roleOf(token.type, lexed.textOf(i));
  }
  std::erase_if(lexed.tokens,
                [](const Token& token) { return token.role == Role::Comment && token.begin == token.end; });
  return lexed;
}

std::optional<Tree> GrammarLanguage::parseHosted(uint32_t rule, const std::string& text,
                                                 const TextForm& form) const {
  const std::string seen = form.encode(text);
  std::optional<HostedParse> hosted = origin_.host->parse(rule, seen);
  if (!hosted) return std::nullopt;
  if (!hosted->rewritten.empty()) {
    std::vector<OpenToken> open;
    if (!alignWithText(seen, lexer_.tokenize(seen, settings_.hooks, {}, open), *hosted)) {
      origin_.host->tell(CodeHost::Failure::LostText,
                         "dropped most of the text before lexing, as a preprocessor does that fails");
      return std::nullopt;
    }
  }
  HostedTokens placed = placeTokens(seen, *hosted, settings_.hooks.indentation);
  Lexed lexed = lexedOf(text, std::move(placed.tokens), PlainOffsets(form, seen));
  ParseEvents events = parser_.parse(lexed, rule, greedy_, placed.decisions).events;
  return buildTree(std::move(lexed), std::move(events));
}

Tree GrammarLanguage::parseGuessing(uint32_t rule, const std::string& text, const TextForm& form) const {
  const bool isPlain = form.lineEnd == TextForm::LineEnd::AsIs && !form.byteOrderMark;
  const std::string encoded = isPlain ? "" : form.encode(text);
  const std::string_view seen = isPlain ? text : encoded;
  const PlainOffsets plain(form, seen);
  const LexerHooks& hooks = settings_.hooks;
  const auto lex = [&](const std::vector<Guess>& guesses) {
    Reading reading;
    reading.lexed = lexedOf(text, lexer_.tokenize(seen, hooks, guesses, reading.openTokens), plain);
    for (OpenToken& token : reading.openTokens) token.plainOffset = plain(token.offset);
    applyHooks(hooks, text, reading.lexed.tokens);
    return reading;
  };
  const auto parse = [&](Reading& reading) {
    Parser::Parse parsed = parser_.parse(reading.lexed, rule, greedy_);
    reading.events = std::move(parsed.events);
    return parsed.steps;
  };
  const auto questionsAt = [&](const OpenToken& token, const std::vector<Guess>& guesses) {
    return lexer_.questionsAt(seen, hooks, guesses, token);
  };
  return settleOpenChoices({.lex = lex, .parse = parse, .questionsAt = questionsAt});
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
    // The file's form adds these again.
    if (texts[type]) texts[type] = decodeText(*texts[type]).text;
    if (texts[type]) samples[type] = {*texts[type], type, settings_.roleOf(type, *texts[type])};
  }
  return derivations_.emplace(parserTables_, parser_.lookahead(), std::move(samples));
}

}  // namespace whittle::inline parse
