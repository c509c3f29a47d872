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

/// How a language scopes its names, by the manifest's keys under `names`.
struct Scoping {
  // Rules
  std::vector<Symbol> namespaces;  // what its brackets define belongs to the scope around it
  std::vector<Symbol> records;     // what its brackets define are members
  std::vector<Symbol> extenders;   // adds to the definition of its first name
  std::vector<Symbol> heads;       // parameters that stand before the name that has them
  // Tokens, by their text
  std::vector<std::string> qualifiers;   // between a namespace or record and a name in it
  std::vector<std::string> accessors;    // between a value and its member
  std::vector<std::string> assignments;  // between a target and its value
  std::vector<std::string> definers;     // assignments that define the member before them
  std::vector<std::string> packs;        // makes a parameter many, and repeats an element for each
  std::vector<std::string> leadIns;      // says what kind of thing the name after it is
};

/// What a file is made of, besides its tree.
enum class Medium : uint8_t { Code, Lines, Bytes };

/// What a manifest tells the passes. All of it is optional.
struct Hints {
  std::vector<Symbol> binders;         // rules whose name token defines that name
  std::vector<Symbol> statements;      // rules that start a line in a readable result
  std::vector<std::string> keptNames;  // used from outside the file, such as `main`
  std::map<Symbol, std::vector<Pieces>> defaults;
  std::map<Symbol, std::vector<TemplateWord>> recordValues;  // the default whose hole is a record's name
  std::vector<RewriteTemplate> rewrites;
  std::vector<std::string> errorForms;  // how its tools print errors, beyond the usual ways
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
