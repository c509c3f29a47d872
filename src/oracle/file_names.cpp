// Puts file names in place of the `{}` of a shell command. A name that a shell could take for code goes into
// a variable, and the command only refers to that. So the scan below decides how the reference is quoted, and
// a mistake in it cannot make a name run.

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"
#include "oracle/property.h"

namespace whittle::inline oracle {
namespace {

constexpr char kGap = '\0';  // stands for a `{}`, since no command can hold it

enum class Quoting { None, Single, Double, Document, LiteralDocument };

/// How a gap is quoted for the shell that runs the command, then for a shell that this one starts, and so on.
using Quotings = std::vector<Quoting>;

bool isShell(const std::string& word) {
  constexpr std::array<std::string_view, 6> kShells{"sh", "bash", "dash", "ash", "ksh", "zsh"};
  return std::ranges::count(kShells, word.substr(word.rfind('/') + 1)) > 0;
}

/// Finds out how each gap of some shell code is quoted.
class GapScanner {
 public:
  explicit GapScanner(std::string_view code) : rest_(code) {}

  std::vector<Quotings> scan() && {
    scanCommands(std::nullopt);
    return std::move(gaps_);
  }

 private:
  /// What a program gets, without the quotes and substitutions.
  struct Word {
    std::string text;
    std::vector<size_t> gaps;
    bool hasQuotes = false;
  };

  struct Document {
    Word end;
    bool isCode = false;
  };

  char take() {
    const char next = rest_.front();
    rest_.remove_prefix(1);
    return next;
  }

  bool skip(std::string_view text) {
    const bool isNext = rest_.starts_with(text);
    if (isNext) rest_.remove_prefix(text.size());
    return isNext;
  }

  void add(Word& word, char c, Quoting quoting) {
    word.text += c;
    if (c != kGap) return;
    word.gaps.push_back(gaps_.size());
    gaps_.push_back({quoting});
  }

  void scanCommands(std::optional<char> closer) {
    std::vector<Word> words;
    std::vector<Document> documents;
    const auto hasShell = [&] { return std::ranges::any_of(words, isShell, &Word::text); };
    while (!rest_.empty() && rest_.front() != closer) {
      if (skip("<<<") || skip(" ") || skip("\t") || skip("<&") || skip(">&") || skip(">")) continue;
      if (skip("<<-") || skip("<<")) {
        while (skip(" ")) {
        }
        documents.push_back({.end = scanWord(closer), .isCode = hasShell()});
      } else if (skip("#")) {
        for (Word comment; !rest_.empty() && rest_.front() != '\n';) add(comment, take(), Quoting::None);
      } else if (skip("\n")) {
        endCommand(words);
        for (const Document& document : std::exchange(documents, {})) scanDocument(document);
      } else if (skip("(")) {
        scanCommands(')');
      } else if (skip(";") || skip("&") || skip("|") || skip(")")) {
        endCommand(words);
      } else if (!skip("<")) {
        words.push_back(scanWord(closer));
      }
    }
    if (!rest_.empty()) take();
    endCommand(words);
  }

  Word scanWord(std::optional<char> closer) {
    Word word;
    while (!rest_.empty() && rest_.front() != closer &&
           std::string_view(" \t\n;&|()<>").find(rest_.front()) == std::string_view::npos) {
      word.hasQuotes |= std::string_view("'\"\\").find(rest_.front()) != std::string_view::npos;
      if (skip("'")) {
        while (!rest_.empty() && !skip("'")) add(word, take(), Quoting::Single);
      } else if (skip("\"")) {
        while (!rest_.empty() && !skip("\"")) scanPiece(word, Quoting::Double);
      } else {
        scanPiece(word, Quoting::None);
      }
    }
    return word;
  }

  /// A character, an escape or a substitution.
  void scanPiece(Word& word, Quoting quoting) {
    if (skip("$(")) return scanCommands(')');
    if (skip("`")) return scanCommands('`');
    if (rest_.size() > 1 && rest_.front() == '\\' &&
        (quoting == Quoting::None || std::string_view("$`\"\\").find(rest_[1]) != std::string_view::npos))
      take();
    add(word, take(), quoting);
  }

  void scanDocument(const Document& document) {
    Word body;
    while (!rest_.empty()) {
      while (skip("\t")) {
      }
      if (rest_ == document.end.text || skip(document.end.text + "\n")) break;
      while (!rest_.empty() && !skip("\n")) {
        if (document.end.hasQuotes) {
          add(body, take(), Quoting::LiteralDocument);
        } else {
          scanPiece(body, Quoting::Document);
        }
      }
      body.text += '\n';
    }
    if (document.isCode) scanAsCode(body);
  }

  /// The arguments of `eval`, and the one after `sh -c`, are read by a shell once more.
  void endCommand(std::vector<Word>& words) {
    const auto isOption = [](const Word& word) { return word.text.starts_with('-'); };
    const auto asksForCode = [&](const Word& word) {
      return isOption(word) && !word.text.starts_with("--") && word.text.find('c') != std::string::npos;
    };
    const auto flag =
        std::find_if(std::ranges::find_if(words, isShell, &Word::text), words.end(), asksForCode);
    if (auto word = std::ranges::find(words, "eval", &Word::text);
        word != words.end() && opensCommand(words, word)) {
      Word code;
      while (++word != words.end()) {
        code.text += word->text + " ";
        code.gaps.insert(code.gaps.end(), word->gaps.begin(), word->gaps.end());
      }
      scanAsCode(code);
    } else if (const auto code = std::find_if_not(flag, words.end(), isOption); code != words.end()) {
      scanAsCode(*code);
    }
    words.clear();
  }

  static bool opensCommand(const std::vector<Word>& words, std::vector<Word>::const_iterator word) {
    constexpr std::array<std::string_view, 9> kLeads{"!",    "{",     "if",    "then", "else",
                                                     "elif", "while", "until", "do"};
    return std::all_of(words.begin(), word, [&](const Word& lead) {
      return std::ranges::count(kLeads, lead.text) > 0 || lead.text.find('=') != std::string::npos;
    });
  }

  void scanAsCode(const Word& code) {
    if (code.gaps.empty()) return;
    const std::vector<Quotings> inner = GapScanner(code.text).scan();
    for (size_t i = 0; i < inner.size(); ++i) {
      Quotings& quotings = gaps_[code.gaps[i]];
      quotings.insert(quotings.end(), inner[i].begin(), inner[i].end());
    }
  }

  std::string_view rest_;
  std::vector<Quotings> gaps_;
};

std::string variableFor(size_t index) { return "whittle_file" + std::to_string(index + 1); }

bool isPlainWord(const std::string& name) { return shellQuoted(name) == name; }

/// What makes a shell see the names, each as one word.
std::string referenceTo(const std::vector<std::string>& names, Quoting quoting) {
  std::string words;
  for (size_t i = 0; i < names.size(); ++i) {
    if (i > 0) words += ' ';
    if (quoting == Quoting::LiteralDocument && names[i].find('\n') != std::string::npos)
      throw InputError("a file name with a line end cannot stand in a quoted here-document; rename the file");
    if (isPlainWord(names[i]) || quoting == Quoting::LiteralDocument) {
      words += names[i];
    } else {
      words += quoting == Quoting::Document ? "${" + variableFor(i) + "}" : "\"$" + variableFor(i) + "\"";
    }
  }
  // It steps out of the user's own quotes.
  const std::string quote = quoting == Quoting::Single ? "'" : quoting == Quoting::Double ? "\"" : "";
  return quote + words + quote;
}

/// What makes a shell hand `code` on as it is.
std::string escapedFor(const std::string& code, Quoting quoting) {
  if (quoting == Quoting::None) return shellQuoted(code);
  const std::string_view special = quoting == Quoting::Double     ? "$`\\\""
                                   : quoting == Quoting::Document ? "$`\\"
                                                                  : "";
  std::string escaped;
  for (const char c : code) {
    if (special.find(c) != std::string_view::npos) escaped += '\\';
    escaped += c == '\'' && quoting == Quoting::Single ? "'\\''" : std::string(1, c);
  }
  return escaped;
}

std::string withGaps(std::string_view command) {
  std::string code;
  while (!command.empty()) {
    size_t length = 1;
    if (command.starts_with("{{}}")) {
      code += "{}";
      length = 4;
    } else if (command.starts_with("{}")) {
      code += kGap;
      length = 2;
    } else {
      length = command.starts_with("\\{}") || command.starts_with("\\\\") ? 2 : 1;
      code += command.substr(0, length);
    }
    command.remove_prefix(length);
  }
  return code;
}

}  // namespace

std::string withFileNames(std::string_view command, const std::vector<std::string>& names) {
  std::string code = withGaps(command);
  const std::vector<Quotings> gaps = GapScanner(code).scan();
  if (gaps.empty()) return code;

  std::vector<std::string> words;
  std::string result;
  for (const std::string& name : names) {
    const std::string& word = words.emplace_back(name.starts_with('-') ? "./" + name : name);
    if (!isPlainWord(word))
      result += "export " + variableFor(words.size() - 1) + "=" + shellQuoted(word) + "; ";
  }
  const auto fill = [&](const Quotings& quotings) {
    if (words.size() == 1 && isPlainWord(words[0])) return words[0];
    std::string text = referenceTo(words, quotings.back());
    std::for_each(quotings.rbegin() + 1, quotings.rend(),
                  [&](Quoting outer) { text = escapedFor(text, outer); });
    return text;
  };
  auto gap = gaps.begin();
  for (const char c : code) result += c == kGap ? fill(*gap++) : std::string(1, c);
  return result;
}

}  // namespace whittle::inline oracle
