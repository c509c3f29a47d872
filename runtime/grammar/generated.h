#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline grammar {

/// What the ANTLR tool generated: the text of two `.interp` files.
struct Generated {
  std::string lexer;
  std::string parser;
};

struct BuiltInLanguage {
  std::string_view manifest;
  std::string_view lexer;
  std::string_view parser;
};

/// The folders of `grammars/`, generated and embedded at build time.
std::vector<BuiltInLanguage> builtInLanguages();

/// The text of `WhittleHost.java`, embedded at build time.
std::string_view javaHostSource();

}  // namespace whittle::inline grammar
