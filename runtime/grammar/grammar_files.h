#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace whittle::inline grammar {

struct GrammarFile {
  enum class Kind { Combined, Lexer, Parser };

  std::filesystem::path path;
  std::string text;  // as UTF-8 with LF, however it was saved
  std::string name;
  Kind kind = Kind::Combined;
  std::vector<std::string> imports;
  std::string tokenVocab;
  bool hasCode = false;  // actions, predicates or a superClass
  std::string warning;
};

/// The files that make one grammar.
struct GrammarSet {
  std::vector<GrammarFile> files;
  std::vector<std::string> roots;  // names to hand to the tool; the last one has the parser
  std::string lexerName;           // of the generated classes
  std::string parserName;
  bool guessed = false;  // among several parsers
};

/// From files or folders. What they import is looked for beside them. Throws InputError.
GrammarSet collectGrammar(const std::vector<std::filesystem::path>& paths);

}  // namespace whittle::inline grammar
