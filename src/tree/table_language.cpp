#include "tree/table_language.h"

#include <algorithm>
#include <map>

#include "tree/builder.h"

namespace whittle::inline tree {
namespace {

enum TableSymbol : uint16_t { kCell = 1, kQuotedCell, kSeparator, kRow, kTable };

struct Dialect {
  char separator = ',';
  char quote = '"';
  bool backslashes = false;  // they escape a quote, which is otherwise doubled
};

/// Cuts a text into cells and separators. Only line ends lie between them, since spaces are data.
class CellLexer {
 public:
  CellLexer(std::string_view text, const Dialect& dialect) : text_(text), dialect_(dialect) {}

  /// Adds the tokens of the next row that has any. False at the end.
  bool addRow(std::vector<Token>& tokens) {
    while (at_ < text_.size() && endsRow(at_)) ++at_;
    if (at_ == text_.size()) return false;
    while (!endsRow(at_)) {
      Token token{.begin = at_, .end = at_ + 1, .type = kSeparator};
      if (text_[at_] != dialect_.separator) {
        token.end = quotedEnd();
        token.type = token.end == at_ ? kCell : kQuotedCell;
        while (!endsCell(token.end)) ++token.end;
      }
      tokens.push_back(token);
      at_ = token.end;
    }
    return true;
  }

 private:
  bool endsRow(size_t at) const { return at == text_.size() || text_[at] == '\n' || text_[at] == '\r'; }
  bool endsCell(size_t at) const { return endsRow(at) || text_[at] == dialect_.separator; }
  size_t skipSpaces(size_t at) const { return std::min(text_.find_first_not_of(' ', at), text_.size()); }

  /// The end of the cell, or its start if it is not well quoted.
  uint32_t quotedEnd() const {
    size_t at = skipSpaces(at_);
    if (at == text_.size() || text_[at] != dialect_.quote) return at_;
    for (++at; at < text_.size(); ++at) {
      if (text_[at] == '\\' && dialect_.backslashes) {
        ++at;
      } else if (text_[at] == dialect_.quote && (++at == text_.size() || text_[at] != dialect_.quote)) {
        return endsCell(skipSpaces(at)) ? at : at_;
      }
    }
    return at_;
  }

  std::string_view text_;
  Dialect dialect_;
  uint32_t at_ = 0;
};

/// How well a dialect reads the start of a text.
struct Fit {
  Dialect dialect;
  size_t rows = 0;
  size_t evenRows = 0;  // of the commonest width above one
  size_t quotedCells = 0;

  double share() const {
    return static_cast<double>(evenRows) / static_cast<double>(std::max<size_t>(rows, 1));
  }
};

Fit fitOf(std::string_view text, const Dialect& dialect) {
  constexpr size_t kBytesRead = 1 << 15;
  CellLexer lexer(text.substr(0, kBytesRead), dialect);
  Fit fit{dialect};
  std::map<size_t, size_t> rowsByWidth;
  for (std::vector<Token> row; lexer.addRow(row); row.clear()) {
    ++fit.rows;
    fit.quotedCells += std::ranges::count(row, kQuotedCell, &Token::type);
    if (const size_t separators = std::ranges::count(row, kSeparator, &Token::type))
      fit.evenRows = std::max(fit.evenRows, ++rowsByWidth[separators]);
  }
  return fit;
}

Fit bestFit(std::string_view text) {
  // Of two that fit as well, the one that is rarer within cells is the separator.
  constexpr std::string_view kSeparators = "\x01\x1F\t;|,:";
  Fit best;
  for (const char separator : kSeparators) {
    if (text.find(separator) == std::string_view::npos) continue;
    // Times of day have colons in each row.
    if (separator == ':' && best.evenRows > 1) continue;
    for (const Dialect& dialect :
         {Dialect{separator}, Dialect{separator, '"', true}, Dialect{separator, '\''}}) {
      const Fit fit = fitOf(text, dialect);
      if (std::pair(fit.share(), fit.quotedCells) > std::pair(best.share(), best.quotedCells)) best = fit;
    }
  }
  return best;
}

class TableLanguage final : public Language {
 public:
  std::string name() const override { return "csv"; }

  Tree parse(std::string text) const override {
    using Kind = ParseEvent::Kind;
    Lexed lexed{.language = this, .text = std::move(text)};
    CellLexer lexer(lexed.text, bestFit(lexed.text).dialect);
    ParseEvents events{{kTable, Kind::Star}};
    for (uint32_t token = 0; lexer.addRow(lexed.tokens);) {
      events.emplace_back(kRow, Kind::Group);
      for (; token < lexed.tokens.size(); ++token) events.emplace_back(token, Kind::Token);
      events.emplace_back(0, Kind::Close);
    }
    events.emplace_back(0, Kind::Close);
    return buildTree(std::move(lexed), std::move(events));
  }

  std::string symbolName(Symbol symbol) const override {
    constexpr const char* kNames[] = {"_", "Cell", "QuotedCell", "Separator", "row", "table"};
    return kNames[symbol <= kTable ? symbol : 0];
  }

  bool fuses(uint16_t /*leftType*/, std::string_view /*left*/, std::string_view /*right*/) const override {
    return false;
  }

  bool isToken(uint16_t type, std::string_view text) const override {
    if (text.empty() || type == kSeparator) return false;
    return type == kCell || std::ranges::count(text, text.back()) % 2 == 0 ||
           text.find('\\') != std::string::npos;
  }

  const Hints& hints() const override {
    static const Hints hints{.cellSeparators = {kSeparator}, .medium = Medium::Lines};
    return hints;
  }
};

}  // namespace

LanguagePtr tableLanguage() { return std::make_shared<TableLanguage>(); }

bool looksLikeTable(std::string_view text) {
  constexpr double kLeastShare = 0.6;  // a title, a header and one row
  const Fit fit = bestFit(text);
  return fit.evenRows > 1 && fit.share() >= kLeastShare;
}

}  // namespace whittle::inline tree
