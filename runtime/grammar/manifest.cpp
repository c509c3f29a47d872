#include "grammar/manifest.h"

#include <toml++/toml.h>

#include <algorithm>
#include <cctype>

#include "base/error.h"
#include "base/text_form.h"
#include "base/utf8.h"
#include "base/words.h"

namespace whittle::inline grammar {
namespace {

constexpr int64_t kFormat = 1;

using Keys = std::vector<std::string_view>;

constexpr std::string_view kScopingKeys[] = {
    "namespaces",   "records",         "extenders", "heads",    "qualifiers",  "accessors",
    "assignments",  "definers",        "packs",     "lead_ins", "scopes",      "unscoped",
    "must_be_used", "labels",          "types",     "values",   "declarators", "receivers",
    "returns",      "defining_tokens", "affixes",   "parameter"};

struct HookKeys {
  std::string_view name;
  Keys required;
  Keys optional;
};

const HookKeys kHooks[] = {
    {"indentation", {"newline", "indent", "dedent"}, {"markers", "text", "text_after"}},
    {"blocks", {"indent", "dedent", "after"}, {}},
    {"heredocs", {"token"}, {"text"}},
    {"semicolons", {"token", "after"}, {"not_before", "continuation"}},
    {"regex", {"token", "not_after"}, {"spaced_after"}},
    {"angles", {"open", "close", "after"}, {"not_around", "not_before"}},
    {"tags", {"open", "close"}, {"not_words"}},
    {"end_tags", {"start", "end", "lone_start", "lone_end"}, {"empty"}},
};

class Reader {
 public:
  explicit Reader(const std::string& path) : path_(path) {}

  std::string placeOf(const toml::source_region& source) const {
    return path_ + ":" + std::to_string(source.begin.line) + ":" + std::to_string(source.begin.column);
  }

  Manifest read(const toml::table& root) const {
    const toml::node* format = root.get("format");
    if (!format || !format->is_integer()) fail(root, "the manifest needs `format = 1`");
    if (format->value<int64_t>() != kFormat) fail(*format, "this Whittle reads manifests of format 1 only");
    checkKeys(root, {"name"},
              {"format", "extensions", "filenames", "interpreters", "signs",    "grammars", "start",
               "greedy", "statements", "errors",    "names",        "defaults", "rewrites", "preprocessor",
               "files",  "hooks",      "reader",    "lines",        "margin",   "prose",    "columns",
               "inner",  "stubs",      "wrappers",  "lenient"});
    Manifest manifest;
    manifest.name = word(*root.get("name")).text;
    if (manifest.name.empty()) fail(*root.get("name"), "the name is empty");
    for (const Word& extension : words(root, "extensions")) {
      manifest.extensions.push_back(
          lowerCase(std::string_view(extension.text).substr(extension.text.starts_with('.') ? 1 : 0)));
    }
    manifest.filenames = texts(root, "filenames");
    manifest.interpreters = texts(root, "interpreters");
    manifest.signs = texts(root, "signs");
    manifest.errorForms = texts(root, "errors");
    manifest.grammars = texts(root, "grammars");
    if (const toml::node* start = root.get("start")) manifest.start = word(*start);
    manifest.greedy = flag(root, "greedy");
    readTextKeys(root, manifest);
    manifest.statements = words(root, "statements");
    manifest.lenient = words(root, "lenient");
    if (const toml::node* node = root.get("names")) {
      const toml::table& names = table(*node);
      Keys known = {"tokens", "binders", "keep"};
      for (const std::string_view key : kScopingKeys) {
        known.push_back(key);
        if (names.contains(key)) manifest.scoping[std::string(key)] = words(names, key);
      }
      checkKeys(names, {}, known);
      manifest.nameTokens = words(names, "tokens");
      if (names.contains("binders")) manifest.binders = words(names, "binders");
      manifest.keptNames = words(names, "keep");
    }
    manifest.defaults = textsByRule(root, "defaults");
    manifest.stubs = textsByRule(root, "stubs");
    manifest.wrappers = textsByRule(root, "wrappers");
    if (const toml::node* rewrites = root.get("rewrites")) readRewrites(*rewrites, manifest);
    if (const toml::node* keys = root.get("preprocessor")) readPreprocessor(table(*keys), manifest);
    if (const toml::node* keys = root.get("files")) manifest.files = readFiles(table(*keys));
    if (const toml::node* hooks = root.get("hooks")) readHooks(table(*hooks), manifest);
    return manifest;
  }

 private:
  [[noreturn]] void fail(const toml::node& node, const std::string& message) const {
    throw InputError(placeOf(node.source()) + ": " + message);
  }

  const toml::table& table(const toml::node& node) const {
    if (!node.is_table()) fail(node, "expected a table");
    return *node.as_table();
  }

  Word word(const toml::node& node) const {
    if (!node.is_string()) fail(node, "expected a string");
    return {node.as_string()->get(), placeOf(node.source())};
  }

  /// A string or an array of strings.
  Words words(const toml::table& table, std::string_view key) const {
    const toml::node* node = table.get(key);
    if (!node) return {};
    if (!node->is_array()) return {word(*node)};
    Words all;
    for (const toml::node& element : *node->as_array()) all.push_back(word(element));
    return all;
  }

  std::vector<std::string> texts(const toml::table& table, std::string_view key) const {
    std::vector<std::string> all;
    for (Word& word : words(table, key)) all.push_back(std::move(word.text));
    return all;
  }

  Manifest::TextsByRule textsByRule(const toml::table& root, std::string_view key) const {
    const toml::node* node = root.get(key);
    if (!node) return {};
    Manifest::TextsByRule all;
    for (const auto& [rule, texts] : table(*node))
      all.emplace_back(Word{std::string(rule.str()), placeOf(texts.source())},
                       words(table(*node), rule.str()));
    return all;
  }

  void checkKeys(const toml::table& table, const Keys& required, const Keys& optional) const {
    Keys known = required;
    known.insert(known.end(), optional.begin(), optional.end());
    for (const auto& [key, value] : table) {
      if (std::find(known.begin(), known.end(), key.str()) != known.end()) continue;
      std::string message = "unknown key `" + std::string(key.str()) + "`; known here:";
      for (const std::string_view name : known) message.append(" ").append(name);
      fail(value, message);
    }
    for (const std::string_view key : required) {
      if (!table.contains(key)) fail(table, "the key `" + std::string(key) + "` is missing");
    }
  }

  bool flag(const toml::table& table, std::string_view key) const {
    const toml::node* node = table.get(key);
    if (node && !node->is_boolean()) fail(*node, "expected true or false");
    return node && node->value_or(false);
  }

  /// The keys for what a grammar cannot say of a text.
  void readTextKeys(const toml::table& root, Manifest& manifest) const {
    constexpr int64_t kWidestMargin = 80;
    if (const toml::node* node = root.get("reader")) {
      const std::string name = word(*node).text;
      if (name != "table" && name != "diff") fail(*node, "expected `table` or `diff`");
      manifest.reader = name == "table" ? Manifest::Reader::Table : Manifest::Reader::Diff;
    }
    if (const toml::node* node = root.get("margin")) {
      const int64_t columns = node->value_exact<int64_t>().value_or(-1);
      if (columns < 0 || columns > kWidestMargin) fail(*node, "expected a number of columns, from 0 to 80");
      manifest.margin = columns;
    }
    manifest.lines = flag(root, "lines");
    manifest.prose = words(root, "prose");
    manifest.columns = words(root, "columns");
    const toml::node* inner = root.get("inner");
    if (!inner) return;
    if (!inner->is_array()) fail(*inner, "expected an array of tables");
    for (const toml::node& node : *inner->as_array()) manifest.inner.push_back(readInner(table(node)));
  }

  Manifest::Inner readInner(const toml::table& keys) const {
    checkKeys(keys, {"token"}, {"open", "close", "escapes", "after", "language"});
    Manifest::Inner inner{
        .tokens = words(keys, "token"), .after = texts(keys, "after"), .languages = texts(keys, "language")};
    if (const toml::node* open = keys.get("open")) inner.open = word(*open).text;
    if (const toml::node* close = keys.get("close")) inner.close = word(*close).text;
    if (const toml::node* escapes = keys.get("escapes")) inner.escapes = word(*escapes);
    return inner;
  }

  Manifest::Files readFiles(const toml::table& keys) const {
    checkKeys(keys, {}, {"after", "anywhere", "separator", "index", "in_place"});
    Manifest::Files files{
        .after = texts(keys, "after"), .anywhere = flag(keys, "anywhere"), .index = texts(keys, "index")};
    if (const toml::node* separator = keys.get("separator")) {
      files.separator = word(*separator).text;
      if (files.separator.size() != 1) fail(*separator, "expected one character");
    }
    if (const toml::node* text = keys.get("in_place")) {
      files.inPlace = word(*text).text;
      if (files.inPlace.find("$file") == std::string::npos) fail(*text, "expected a text with $file in it");
    }
    return files;
  }

  void readRewrites(const toml::node& rewrites, Manifest& manifest) const {
    if (!rewrites.is_array()) fail(rewrites, "expected an array of tables");
    for (const toml::node& node : *rewrites.as_array()) {
      const toml::table& rewrite = table(node);
      checkKeys(rewrite, {"rule", "match", "into"}, {});
      manifest.rewrites.push_back(
          {word(*rewrite.get("rule")), word(*rewrite.get("match")), word(*rewrite.get("into"))});
    }
  }

  void readPreprocessor(const toml::table& keys, Manifest& manifest) const {
    const Keys required = {"token", "mark"};
    checkKeys(keys, required,
              {"body", "stand_in", "use_mark", "branch_ends", "define", "undefine", "include", "line", "if",
               "else_if", "else", "end_if", "tests", "paste", "stringize", "variadic", "variadic_name",
               "if_variadic"});
    for (const std::string_view key : required) {
      if (word(*keys.get(key)).text.empty()) fail(*keys.get(key), "`" + std::string(key) + "` is empty");
    }
    for (const auto& [key, value] : keys)
      manifest.preprocessor[std::string(key.str())] = words(keys, key.str());
  }

  void readHooks(const toml::table& hooks, Manifest& manifest) const {
    Keys names;
    for (const HookKeys& hook : kHooks) names.push_back(hook.name);
    checkKeys(hooks, {}, names);
    for (const HookKeys& hook : kHooks) {
      if (!hooks.contains(hook.name)) continue;
      const toml::table& settings = table(*hooks.get(hook.name));
      checkKeys(settings, hook.required, hook.optional);
      for (const auto& [key, value] : settings) {
        manifest.hooks[std::string(hook.name) + "." + std::string(key.str())] = words(settings, key.str());
      }
    }
  }

  const std::string& path_;
};

}  // namespace

Manifest readManifest(std::string_view text, const std::string& path) {
  const Reader reader(path);
  try {
    return reader.read(toml::parse(toUtf8(decodeText(std::string(text)).text)));
  } catch (const toml::parse_error& error) {
    throw InputError(reader.placeOf(error.source()) + ": " + std::string(error.description()));
  }
}

}  // namespace whittle::inline grammar
