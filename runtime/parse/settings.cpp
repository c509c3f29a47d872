#include "parse/settings.h"

#include <algorithm>
#include <sstream>

#include "base/error.h"
#include "base/utf8.h"
#include "parse/samples.h"
#include "parse/symbols.h"
#include "tree/plain_languages.h"

namespace whittle::inline parse {
namespace {

[[noreturn]] void fail(const Word& word, const std::string& message) {
  throw InputError((word.place.empty() ? "" : word.place + ": ") + message);
}

size_t indexIn(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) - names.begin();
}

class Resolver {
 public:
  Resolver(const Manifest& manifest, const Tables& lexerTables, const Tables& parser, Lexer& lexer)
      : manifest_(manifest), lexerTables_(lexerTables), parser_(parser), lexer_(lexer) {}

  Settings resolve() {
    settings_.hooks = hooks();
    for (const Word& name : manifest_.nameTokens) settings_.nameTokens.push_back(typeNamed(name));
    if (manifest_.nameTokens.empty()) settings_.nameTokens = inferNameTokens(lexerTables_, lexer_);
    Hints& hints = settings_.hints;
    hints.indented = settings_.hooks.indentation.newline != 0;
    hints.errorForms = manifest_.errorForms;
    hints.guessesBinders = !manifest_.binders;
    for (const Word& name : manifest_.binders.value_or(Words())) hints.binders.push_back(symbolNamed(name));
    for (const Word& name : manifest_.statements) hints.statements.push_back(symbolNamed(name));
    for (const Word& name : manifest_.lenient) hints.lenient.push_back(symbolNamed(name));
    for (const Word& name : manifest_.keptNames) hints.keptNames.push_back(name.text);
    hints.scoping = {.qualifiers = marks("qualifiers"),
                     .accessors = marks("accessors"),
                     .assignments = marks("assignments"),
                     .definers = marks("definers"),
                     .packs = marks("packs"),
                     .leadIns = marks("lead_ins"),
                     .receivers = marks("receivers"),
                     .returns = marks("returns")};
    for (const auto& [key, list] : kScopingRules) hints.scoping.*list = rules(std::string(key));
    for (const Word& name : scoping("defining_tokens"))
      hints.scoping.definingTokens.push_back(typeNamed(name));
    for (const Word& affix : scoping("affixes")) hints.scoping.affixes += affix.text;
    for (const Word& text : scoping("parameter")) hints.scoping.parameter = wordsOf(text, {"name", "type"});
    for (const char* mark : {",", "=", ";", "-"}) {
      if (const uint16_t type = findType(mark); type != 0) hints.marks[mark] = {mark, type};
    }
    if (!manifest_.scoping.contains("assignments")) hints.scoping.assignments = {"="};
    for (const auto& [rule, texts] : manifest_.defaults) {
      for (const Word& text : texts) {
        const std::vector<TemplateWord> words = wordsOf(text);
        Pieces pieces;
        for (const TemplateWord& word : words) {
          if (word.hole.empty()) {
            pieces.push_back(word.piece);
          } else if (word.hole != "record") {
            fail(text, "a default cannot have the hole $" + word.hole + ", only $record");
          }
        }
        if (pieces.size() == words.size()) {
          hints.defaults[symbolNamed(rule)].push_back(std::move(pieces));
        } else {
          hints.recordValues[symbolNamed(rule)] = words;
        }
      }
    }
    for (const auto& [rule, texts] : manifest_.stubs) {
      for (const Word& text : texts) {
        Pieces& pieces = hints.stubs[symbolNamed(rule)].emplace_back();
        for (const TemplateWord& word : wordsOf(text, {})) pieces.push_back(word.piece);
      }
    }
    for (const auto& [rule, texts] : manifest_.wrappers) {
      for (const Word& text : texts) hints.wrappers.push_back(wrapperOf(rule, text));
    }
    for (const Manifest::Rewrite& rewrite : manifest_.rewrites) hints.rewrites.push_back(templateOf(rewrite));
    hints.files = {.after = manifest_.files.after,
                   .anywhere = manifest_.files.anywhere,
                   .separator = manifest_.files.separator,
                   .index = manifest_.files.index,
                   .inPlace = manifest_.files.inPlace};
    resolveTextKeys();
    if (!manifest_.preprocessor.empty()) resolvePreprocessor();
    return std::move(settings_);
  }

 private:
  LexerHooks hooks() const {
    return {
        .indentation = {.newline = type("indentation.newline"),
                        .indent = type("indentation.indent"),
                        .dedent = type("indentation.dedent"),
                        .markers = types("indentation.markers"),
                        .text = type("indentation.text"),
                        .textAfter = types("indentation.text_after")},
        .blocks = {.indent = type("blocks.indent"),
                   .dedent = type("blocks.dedent"),
                   .after = types("blocks.after")},
        .semicolons = {.token = type("semicolons.token"),
                       .after = types("semicolons.after"),
                       .notBefore = types("semicolons.not_before"),
                       .continuation = type("semicolons.continuation")},
        .heredocs = {.token = type("heredocs.token"), .text = type("heredocs.text")},
        .regex = {.tokens = types("regex.token"),
                  .notAfter = types("regex.not_after"),
                  .spacedAfter = types("regex.spaced_after")},
        .angles = {.open = type("angles.open"),
                   .close = type("angles.close"),
                   .after = types("angles.after"),
                   .notAround = types("angles.not_around"),
                   .notBefore = types("angles.not_before")},
        .tags = {.open = type("tags.open"), .close = type("tags.close"), .notWords = texts("tags.not_words")},
        .endTags = {.start = type("end_tags.start"),
                    .end = type("end_tags.end"),
                    .loneStart = type("end_tags.lone_start"),
                    .loneEnd = type("end_tags.lone_end"),
                    .empty = type("end_tags.empty")},
    };
  }

  Symbol symbolNamed(const Word& name) const { return ruleSymbol(parser_, ruleNamed(parser_, name)); }

  void resolveTextKeys() {
    Hints& hints = settings_.hints;
    hints.medium = manifest_.lines ? Medium::Lines : Medium::Code;
    hints.margin = manifest_.margin;
    settings_.hooks.startsAfterLineBreak = manifest_.margin > 0;
    for (const Word& name : manifest_.prose) settings_.prose.add(typeNamed(name));
    for (const Word& name : manifest_.columns) hints.cellSeparators.push_back(typeNamed(name));
    for (const Manifest::Inner& inner : manifest_.inner) {
      for (const Word& name : inner.tokens) {
        hints.embeddings.push_back({typeNamed(name), inner.open, inner.close, escapesNamed(inner.escapes),
                                    inner.after, inner.languages});
      }
    }
  }

  static Escapes escapesNamed(const Word& name) {
    if (name.text.empty() || name.text == "backslashes") return Escapes::Backslashes;
    if (name.text == "entities") return Escapes::Entities;
    if (name.text != "none") fail(name, "expected `backslashes`, `entities` or `none`");
    return Escapes::None;
  }

  void resolvePreprocessor() {
    std::map<std::string, Words> keys = manifest_.preprocessor;
    const auto text = [&](const char* key) { return keys[key].empty() ? "" : keys[key][0].text; };
    const auto rule = [&](const char* key) {
      return keys[key].empty() ? std::nullopt : std::optional(ruleNamed(parser_, keys[key][0]));
    };
    PreprocessorSettings& parsing = settings_.preprocessor;
    parsing = {.token = typeNamed(keys["token"].at(0)), .body = rule("body"), .standIn = rule("stand_in")};
    for (const Word& end : keys["branch_ends"]) parsing.branchEnds.push_back(end.text);
    DirectiveWords& words = settings_.hints.directives;
    words = {.mark = text("mark"),
             .useMark = text("use_mark"),
             .paste = text("paste"),
             .stringize = text("stringize"),
             .variadic = text("variadic"),
             .variadicName = text("variadic_name"),
             .ifVariadic = text("if_variadic")};
    for (const Word& test : keys["tests"]) words.tests.push_back(test.text);
    using enum DirectiveKind;
    for (const auto& [key, kind] : {std::pair("define", Define),
                                    {"undefine", Undefine},
                                    {"include", Include},
                                    {"line", LineMarker},
                                    {"if", If},
                                    {"else_if", ElseIf},
                                    {"else", Else},
                                    {"end_if", EndIf}}) {
      for (const Word& word : keys[key]) words.kinds[word.text] = kind;
    }
  }

  Words scoping(const std::string& key) const {
    return manifest_.scoping.contains(key) ? manifest_.scoping.at(key) : Words();
  }

  std::vector<Symbol> rules(const std::string& key) const {
    std::vector<Symbol> symbols;
    for (const Word& name : scoping(key)) symbols.push_back(symbolNamed(name));
    return symbols;
  }

  std::vector<std::string> marks(const std::string& key) const {
    std::vector<std::string> texts;
    for (const Word& mark : scoping(key)) texts.push_back(pieceOf(mark.text, mark).text);
    return texts;
  }

  /// By its name or its literal text; 0 if there is none.
  uint16_t findType(const std::string& name) const {
    for (const auto* names :
         {&parser_.tokenNames, &lexerTables_.tokenNames, &parser_.literals, &lexerTables_.literals}) {
      if (!name.empty() && indexIn(*names, name) < names->size()) return indexIn(*names, name);
    }
    return 0;
  }

  uint16_t typeNamed(const Word& name) const {
    const uint16_t type = findType(name.text);
    if (type == 0) fail(name, "the grammar has no token `" + name.text + "`");
    return type;
  }

  uint16_t type(const std::string& key) const {
    const auto found = manifest_.hooks.find(key);
    return found == manifest_.hooks.end() || found->second.empty() ? 0 : typeNamed(found->second[0]);
  }

  std::vector<std::string> texts(const std::string& key) const {
    std::vector<std::string> all;
    if (!manifest_.hooks.contains(key)) return all;
    for (const Word& word : manifest_.hooks.at(key)) all.push_back(word.text);
    return all;
  }

  TypeSet types(const std::string& key) const {
    TypeSet set;
    if (!manifest_.hooks.contains(key)) return set;
    for (const Word& name : manifest_.hooks.at(key)) set.add(typeNamed(name));
    return set;
  }

  /// `<NAME>` is a token that a hook makes; any other word is the text of one token.
  Piece pieceOf(const std::string& word, const Word& source) const {
    if (word.size() > 2 && word.front() == '<' && word.back() == '>' && isWordCharacter(word[1])) {
      const uint16_t type = typeNamed({word.substr(1, word.size() - 2), source.place});
      const AngleHook& angles = settings_.hooks.angles;
      const std::string text = type == angles.open ? "<" : type == angles.close ? ">" : "";
      return {text, type, settings_.roleOf(type, text)};
    }
    for (size_t mode = 0; mode < lexerTables_.modes.size(); ++mode) {
      const Lexer::Match match = lexer_.matchInMode(mode, word);
      const size_t literal = indexIn(lexerTables_.literals, word);
      const auto type = static_cast<uint16_t>(literal < lexerTables_.literals.size() ? literal : match.type);
      if (type == literal || (type != 0 && match.length == word.size()))
        return {word, type, settings_.roleOf(type, word)};
    }
    fail(source, "`" + word + "` is not one token; put spaces between tokens");
  }

  std::vector<TemplateWord> wordsOf(const Word& source) const {
    std::vector<TemplateWord> words;
    std::istringstream stream(source.text);
    for (std::string word; stream >> word;) {
      if (word.size() > 1 && word[0] == '$' && isWordCharacter(word[1])) {
        const bool mayBeEmpty = word.ends_with('?');
        words.push_back({{}, word.substr(1, word.size() - (mayBeEmpty ? 2 : 1)), mayBeEmpty});
      } else {
        words.push_back({pieceOf(word, source)});
      }
    }
    return words;
  }

  /// With no holes but these.
  std::vector<TemplateWord> wordsOf(const Word& source, const std::vector<std::string>& holes) const {
    std::vector<TemplateWord> words = wordsOf(source);
    for (const TemplateWord& word : words) {
      if (!word.hole.empty() && indexIn(holes, word.hole) == holes.size())
        fail(source, "this text cannot have the hole $" + word.hole);
    }
    return words;
  }

  Wrapper wrapperOf(const Word& rule, const Word& source) const {
    const std::vector<std::string> filled = {"", "name", "parameters", "definitions", "type", "defined"};
    Wrapper wrapper{.rule = symbolNamed(rule), .words = wordsOf(source)};
    size_t inners = 0;
    for (TemplateWord& word : wrapper.words) {
      if (indexIn(filled, word.hole) < filled.size()) continue;
      wrapper.inner = symbolNamed({std::exchange(word.hole, "inner"), source.place});
      ++inners;
    }
    if (inners != 1) fail(source, "a wrapper needs one hole that is named after a rule");
    return wrapper;
  }

  RewriteTemplate templateOf(const Manifest::Rewrite& rewrite) const {
    RewriteTemplate made{symbolNamed(rewrite.rule), wordsOf(rewrite.match), wordsOf(rewrite.into)};
    for (const TemplateWord& word : made.into) {
      const auto fills = [&](const TemplateWord& other) {
        return other.hole == word.hole || (word.hole == "index" && other.hole == "limit");
      };
      if (!word.hole.empty() && std::none_of(made.match.begin(), made.match.end(), fills)) {
        fail(rewrite.into, "$" + word.hole + " is not in `match`");
      }
    }
    return made;
  }

  const Manifest& manifest_;
  const Tables& lexerTables_;
  const Tables& parser_;
  Lexer& lexer_;
  Settings settings_;
};

}  // namespace

Role Settings::roleOf(uint16_t type, std::string_view text) const {
  if (type != 0 && text.empty()) {
    if (type == hooks.indentation.indent || type == hooks.blocks.indent) return Role::Indent;
    if (type == hooks.indentation.dedent || type == hooks.blocks.dedent) return Role::Dedent;
    if (type == hooks.indentation.newline || type == hooks.semicolons.token) return Role::LineEnd;
  }
  if (type != 0 && (type == hooks.angles.open || type == hooks.angles.close)) {
    return type == hooks.angles.open ? Role::Open : Role::Close;
  }
  if (prose.has(type) || (type != 0 && type == hooks.indentation.text)) return Role::Plain;
  if (std::find(nameTokens.begin(), nameTokens.end(), type) != nameTokens.end()) return Role::Name;
  return text == "${" || text == "#{" ? Role::Open : bracketRole(text);
}

uint32_t ruleNamed(const Tables& parser, const Word& name) {
  const size_t rule = indexIn(parser.ruleNames, name.text);
  if (rule == parser.ruleNames.size()) fail(name, "the grammar has no rule `" + name.text + "`");
  return rule;
}

Settings resolveManifest(const Manifest& manifest, const Tables& lexerTables, const Tables& parserTables,
                         Lexer& lexer) {
  return Resolver(manifest, lexerTables, parserTables, lexer).resolve();
}

}  // namespace whittle::inline parse
