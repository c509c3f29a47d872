#include "grammar/grammar_files.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "base/utf8.h"
#include "base/words.h"
#include "grammar/code_pages.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;
using Kind = GrammarFile::Kind;

/// A grammar's words and marks, without its comments, literals and sets.
std::vector<std::string_view> wordsOf(std::string_view text) {
  std::vector<std::string_view> words;
  const auto after = [&](std::string_view end, size_t from) {
    return std::min(text.find(end, from), text.size()) + end.size();
  };
  for (size_t at = 0; at < text.size();) {
    const size_t begin = at++;
    if (text.substr(begin, 2) == "//") {
      at = after("\n", begin);
    } else if (text.substr(begin, 2) == "/*") {
      at = after("*/", begin + 2);
    } else if (text[begin] == '\'' || text[begin] == '[') {
      const char closer = text[begin] == '[' ? ']' : '\'';
      while (at < text.size() && text[at] != closer && text[at] != '\n') at += text[at] == '\\' ? 2 : 1;
      ++at;
      if (!words.empty() && words.back() == "=" && at <= text.size())
        words.push_back(text.substr(begin + 1, at - begin - 2));
    } else if (!isBlank(text[begin])) {
      while (isWordCharacter(text[begin]) && at < text.size() && isWordCharacter(text[at])) ++at;
      words.push_back(text.substr(begin, at - begin));
    }
  }
  return words;
}

/// The tool takes `-> Skip` too, but makes target code of it, which would not be run.
void lowerLexerCommands(std::string& text) {
  static const std::set<std::string_view> kCommands = {"Channel",  "Mode", "More", "PopMode",
                                                       "PushMode", "Skip", "Type"};
  const std::vector<std::string_view> words = wordsOf(text);
  bool inCommands = false;
  for (size_t i = 2; i < words.size(); ++i) {
    const bool afterArrow = words[i - 2] == "-" && words[i - 1] == ">";
    inCommands = afterArrow || (inCommands && words[i] != ";");
    if ((afterArrow || (inCommands && words[i - 1] == ",")) && kCommands.contains(words[i]))
      text[words[i].data() - text.data()] += 'a' - 'A';
  }
}

GrammarFile readGrammar(const fs::path& path) {
  const std::string text = decodeText(readFile(path)).text;
  GrammarFile file{
      .path = path, .text = toUtf8(text), .warning = codePageWarning(path, text, kGrammarSyntax)};
  lowerLexerCommands(file.text);
  std::vector<std::string_view> words = wordsOf(file.text);
  words.resize(words.size() + 3);
  const size_t keyword = words[0] == "grammar" ? 0 : 1;
  if (words[keyword] != "grammar" || words[keyword + 1].empty() || !isWordCharacter(words[keyword + 1][0])) {
    throw InputError(path.string() + ":1:1: not an ANTLR 4 grammar: it must begin with `grammar NAME;`");
  }
  file.name = words[keyword + 1];
  file.kind = keyword == 0 ? Kind::Combined : words[0] == "lexer" ? Kind::Lexer : Kind::Parser;
  bool importing = false;
  for (size_t i = keyword + 2; i + 2 < words.size(); ++i) {
    const std::string_view word = words[i];
    const std::string_view before = words[i - 1];
    if (importing && (word == "," || word == ";")) file.imports.emplace_back(before);
    importing = word == "import" || (importing && word != ";");
    if (word == "tokenVocab" && words[i + 1] == "=") file.tokenVocab = words[i + 2];
    const bool code = word == "{" && before != "options" && before != "tokens" && before != "channels";
    file.hasCode = file.hasCode || code || word == "superClass";
  }
  return file;
}

std::vector<fs::path> grammarsIn(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
    if (lowerCase(entry.path().extension().string()) == ".g4")
      paths.push_back(folder / entry.path().filename());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

const GrammarFile* find(const std::vector<GrammarFile>& files, const std::string& name) {
  const auto found =
      std::find_if(files.begin(), files.end(), [&](const GrammarFile& file) { return file.name == name; });
  return found == files.end() ? nullptr : &*found;
}

/// The largest grammar with a parser that no other imports.
const GrammarFile& mainGrammar(const std::vector<GrammarFile>& given, bool& guessed) {
  std::set<std::string> imported;
  for (const GrammarFile& file : given) imported.insert(file.imports.begin(), file.imports.end());
  const GrammarFile* main = nullptr;
  for (const GrammarFile& file : given) {
    if (file.kind == Kind::Lexer || imported.contains(file.name)) continue;
    guessed = main != nullptr;
    if (!main || file.text.size() > main->text.size()) main = &file;
  }
  if (!main)
    throw InputError(given[0].path.string() + ": this grammar has no parser; name its parser grammar too");
  return *main;
}

/// Adds the named grammar, if it is given or lies beside the one that needs it. Else the tool will complain.
void require(const std::string& name, const fs::path& folder, const std::vector<GrammarFile>& given,
             GrammarSet& set) {
  if (name.empty() || find(set.files, name)) return;
  if (const GrammarFile* file = find(given, name)) return set.files.push_back(*file);
  for (const fs::path& path : grammarsIn(folder)) {
    if (path.stem() == name) return set.files.push_back(readGrammar(path));
  }
}

}  // namespace

GrammarSet collectGrammar(const std::vector<fs::path>& paths) {
  std::vector<GrammarFile> given;
  for (const fs::path& path : paths) {
    std::error_code error;
    const std::vector<fs::path> inside = fs::is_directory(path, error) ? grammarsIn(path) : std::vector{path};
    if (inside.empty()) throw InputError(path.string() + ": no .g4 file in this folder");
    for (const fs::path& file : inside) given.push_back(readGrammar(file));
  }
  if (given.empty()) throw InputError("no grammar file was named");
  GrammarSet set;
  const GrammarFile& main = mainGrammar(given, set.guessed);
  set.files.push_back(main);
  for (size_t i = 0; i < set.files.size(); ++i) {
    std::vector<std::string> needed = set.files[i].imports;
    needed.push_back(set.files[i].tokenVocab);
    const fs::path folder = set.files[i].path.parent_path();
    for (const std::string& name : needed) require(name, folder, given, set);
  }
  set.roots = {main.name};
  for (const GrammarFile* file = find(set.files, main.tokenVocab);
       file && set.roots.size() < set.files.size(); file = find(set.files, file->tokenVocab)) {
    set.roots.insert(set.roots.begin(), file->name);
  }
  const GrammarFile* lexer = main.kind == Kind::Combined ? &main : find(set.files, main.tokenVocab);
  if (!lexer) {
    throw InputError(main.path.string() + ":1:1: " +
                     (main.tokenVocab.empty()
                          ? "a parser grammar must name its lexer with `options { tokenVocab = NAME; }`"
                          : "its lexer grammar " + main.tokenVocab + ".g4 was not found"));
  }
  set.lexerName = lexer->kind == Kind::Combined ? lexer->name + "Lexer" : lexer->name;
  set.parserName = main.kind == Kind::Combined ? main.name + "Parser" : main.name;
  return set;
}

}  // namespace whittle::inline grammar
