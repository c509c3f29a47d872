#pragma once

#include <doctest/doctest.h>

#include <initializer_list>
#include <string>
#include <vector>

#include "parse/languages.h"

namespace whittle {

using Texts = std::vector<std::string>;

inline LanguagePtr languageNamed(const std::string& name) {
  return Languages({}, [](const std::string&) {}).named(name);
}

inline void checkWhole(const std::string& name, std::initializer_list<std::string> snippets) {
  const LanguagePtr language = languageNamed(name);
  for (const std::string& snippet : snippets)
    CHECK_MESSAGE(language->parse(snippet).unparsed.empty(), snippet);
}

inline std::string textOf(const Tree& tree, const Node& node) {
  const uint32_t begin = tree.tokens[node.first].begin;
  return tree.text.substr(begin, tree.tokens[node.last - 1].end - begin);
}

/// The text of each node that fills a place for this rule, outer nodes first.
inline Texts nodesOf(const std::string& name, const std::string& rule, const std::string& text) {
  const LanguagePtr language = languageNamed(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  Texts found;
  for (const Node& node : tree.nodes) {
    if (language->symbolName(node.slot) == rule || language->symbolName(node.symbol) == rule)
      found.push_back(textOf(tree, node));
  }
  return found;
}

/// The text of each token of this type.
inline Texts tokensOf(const std::string& name, const std::string& type, const std::string& text) {
  const LanguagePtr language = languageNamed(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  Texts found;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (language->symbolName(tree.tokens[i].type) == type) found.emplace_back(tree.textOf(i));
  }
  return found;
}

inline Texts boundNames(const std::string& name, const std::string& text) {
  const LanguagePtr language = languageNamed(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  Texts found;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].binds) found.emplace_back(tree.textOf(i));
  }
  return found;
}

}  // namespace whittle
