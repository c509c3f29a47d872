#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tree/directive_words.h"
#include "tree/embedding.h"
#include "tree/file_words.h"
#include "tree/tree.h"

namespace whittle::inline tree {

/// One word of a rewrite template: a token, or a hole for a run of tokens with balanced brackets.
struct TemplateWord {
  Piece piece;
  std::string hole;  // empty for a token
  bool mayBeEmpty = false;
};

struct RewriteTemplate {
  Symbol rule = kNoSymbol;
  std::vector<TemplateWord> match;
  std::vector<TemplateWord> into;
};

/// A text with holes that may stand for a node of `rule`, and holds one of its parts.
struct Wrapper {
  Symbol rule = kNoSymbol;
  Symbol inner = kNoSymbol;  // the rule of that part, whose hole is called `inner`
  std::vector<TemplateWord> words;
};

/// How a language scopes its names, by the manifest's keys under `names`.
struct Scoping {
  // Rules
  std::vector<Symbol> namespaces;  // what its brackets define belongs to the scope around it
  std::vector<Symbol> records;     // what its brackets define are members
  std::vector<Symbol> extenders;   // adds to the definition of its first name
  std::vector<Symbol> heads;       // parameters that stand before the name that has them
  std::vector<Symbol> scopes;      // what it defines outside brackets reaches only to its end
  std::vector<Symbol> unscoped;    // its brackets open no scope
  std::vector<Symbol> mustBeUsed;  // the language refuses what it defines, unless that is used
  std::vector<Symbol> labels;      // defines the target of a jump
  std::vector<Symbol> types;
  std::vector<Symbol> values;
  std::vector<Symbol> declarators;  // a name with its own part of a type; several can share the rest
  // Tokens, by their text
  std::vector<std::string> qualifiers;   // between a namespace or record and a name in it
  std::vector<std::string> accessors;    // between a value and its member
  std::vector<std::string> assignments;  // between a target and its value
  std::vector<std::string> definers;     // assignments that define the member before them
  std::vector<std::string> packs;        // makes a parameter many, and repeats an element for each
  std::vector<std::string> leadIns;      // says what kind of thing the name after it is
  std::vector<std::string> receivers;    // the value that a method was called on
  std::vector<std::string> returns;
  // Others
  std::vector<uint16_t> definingTokens;  // no names, but they spell one where a binder holds them
  std::string affixes;                   // characters at the ends of a token that are no part of its name
  std::vector<TemplateWord> parameter;   // with the holes `name` and `type`
};

/// What a file is made of, besides its tree.
enum class Medium : uint8_t { Code, Lines, Bytes };

/// The lists of rules in a Scoping, by their keys in a manifest.
constexpr std::pair<std::string_view, std::vector<Symbol> Scoping::*> kScopingRules[] = {
    {"namespaces", &Scoping::namespaces},
    {"records", &Scoping::records},
    {"extenders", &Scoping::extenders},
    {"heads", &Scoping::heads},
    {"scopes", &Scoping::scopes},
    {"unscoped", &Scoping::unscoped},
    {"must_be_used", &Scoping::mustBeUsed},
    {"labels", &Scoping::labels},
    {"types", &Scoping::types},
    {"values", &Scoping::values},
    {"declarators", &Scoping::declarators}};

/// What a manifest tells the passes. All of it is optional.
struct Hints {
  std::vector<Symbol> binders;         // rules whose name token defines that name
  std::vector<Symbol> statements;      // rules that start a line in a readable result
  std::vector<Symbol> lenient;         // rules for text that the grammar takes, but the language does not
  std::vector<std::string> keptNames;  // used from outside the file, such as `main`
  std::map<Symbol, std::vector<Pieces>> defaults;
  std::map<Symbol, std::vector<TemplateWord>> recordValues;  // the default whose hole is a record's name
  std::map<Symbol, std::vector<Pieces>> stubs;               // defaults that fit any type
  std::vector<RewriteTemplate> rewrites;
  std::vector<Wrapper> wrappers;
  std::map<std::string, Piece, std::less<>> marks;  // those of `,` `=` `;` `-` that are tokens
  std::vector<std::string> errorForms;              // how its tools print errors, beyond the usual ways
  Scoping scoping;
  DirectiveWords directives;
  FileWords files;
  std::vector<Embedding> embeddings;
  std::vector<Symbol> cellSeparators;  // tokens that divide a line into the columns of a table
  Medium medium = Medium::Code;
  uint32_t margin = 0;          // columns that a statement must leave free
  bool guessesBinders = true;   // the manifest is silent on them
  bool indented = false;        // indentation has meaning
  bool outdentsBlocks = false;  // indentation may have meaning: lines move left when their head goes
};

/// All that trees and passes need to know of a grammar. The defaults suit a language without one.
/// Not thread-safe: parsing and lexing fill caches.
class Language {
 public:
  virtual ~Language() = default;

  virtual std::string name() const = 0;
  /// Takes any text. What the grammar rejects is listed in `unparsed`, and nested by its brackets.
  virtual Tree parse(std::string text) const = 0;
  virtual std::string symbolName(Symbol symbol) const = 0;
  /// Whether `right` directly after `left` would change `left`, and a space would prevent it.
  virtual bool fuses(uint16_t leftType, std::string_view left, std::string_view right) const = 0;
  /// Whether all of `text` is one token of this type.
  virtual bool isToken(uint16_t type, std::string_view text) const = 0;
  /// Whether `inner` alone is a sentence of `outer`.
  virtual bool derives(Symbol outer, Symbol inner) const { return outer == inner; }
  /// The shortest text that the symbol derives, if there is one.
  virtual const std::optional<Pieces>& shortest(Symbol symbol) const;
  /// Each alternative of the symbol, and of all it derives, without the optional parts.
  virtual const std::vector<std::vector<Symbol>>& forms(Symbol symbol) const;
  virtual const Hints& hints() const;
};

using LanguagePtr = std::shared_ptr<const Language>;

}  // namespace whittle::inline tree
