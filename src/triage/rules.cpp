#include "triage/rules.h"

#include <toml++/toml.h>

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "grammar/grammar_cache.h"

namespace whittle::inline triage {
namespace {

constexpr int64_t kRulesFormat = 1;
constexpr std::string_view kFamilies[] = {"gcc", "clang"};

[[noreturn]] void failAt(const toml::source_region& place, std::string_view message) {
  throw InputError((place.path ? *place.path : "") + ":" + std::to_string(place.begin.line) + ":" +
                   std::to_string(place.begin.column) + ": " + std::string(message));
}

/// Reads the keys of one table, and refuses those that nobody has asked for.
class Section {
 public:
  static void read(const toml::node& node, const auto& take) {
    if (!node.is_table()) failAt(node.source(), "expected a table");
    Section section(*node.as_table());
    take(section);
    for (const auto& [key, value] : section.table_) {
      if (!section.asked_.contains(key.str()))
        failAt(value.source(), "unknown key `" + std::string(key.str()) + "`");
    }
  }

  [[noreturn]] void fail(std::string_view message) const { failAt(table_.source(), message); }

  void need(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      if (!table_.contains(key)) fail("the key `" + std::string(key) + "` is missing");
    }
  }

  std::optional<std::string> text(std::string_view key) {
    const toml::node* node = get(key);
    return node ? std::optional(textOf(*node)) : std::nullopt;
  }

  bool flag(std::string_view key) {
    const toml::node* node = get(key);
    if (node && !node->is_boolean()) failAt(node->source(), "expected true or false");
    return node && node->value_or(false);
  }

  size_t count(std::string_view key, size_t otherwise) {
    const toml::node* node = get(key);
    if (node && (!node->is_integer() || node->value_or(int64_t{0}) < 0))
      failAt(node->source(), "expected a whole number");
    return node ? node->value_or(int64_t{0}) : otherwise;
  }

  Pattern pattern(std::string_view key) {
    const toml::node* node = get(key);
    return node ? patternOf(*node) : Pattern();
  }

  /// One that must match all of a word.
  Pattern wordPattern(std::string_view key) {
    const Pattern part = pattern(key);
    return part.isSet() ? Pattern::anyOf({part.source()}) : part;
  }

  Strings texts(std::string_view key) {
    Strings texts;
    forElements(key, [&](const toml::node& element) { texts.push_back(textOf(element)); });
    return texts;
  }

  void addTexts(std::string_view key, Strings& list) { std::ranges::move(texts(key), back_inserter(list)); }

  void addWordPatterns(std::string_view key, Pattern& pattern) {
    Strings sources;
    forElements(key, [&](const toml::node& element) { sources.push_back(patternOf(element).source()); });
    if (sources.empty()) return;
    if (pattern.isSet()) sources.push_back(pattern.source());
    pattern = Pattern::anyOf(sources);
  }

  void section(std::string_view key, const auto& take) {
    if (const toml::node* node = get(key)) read(*node, take);
  }

  void addSections(std::string_view key, auto& list, const auto& make) {
    forElements(key, [&](const toml::node& element) {
      read(element, [&](Section& section) { list.push_back(make(section)); });
    });
  }

 private:
  explicit Section(const toml::table& table) : table_(table) {}

  const toml::node* get(std::string_view key) {
    asked_.insert(key);
    return table_.get(key);
  }

  void forElements(std::string_view key, const auto& take) {
    const toml::node* node = get(key);
    if (!node) return;
    if (!node->is_array()) failAt(node->source(), "expected a list");
    for (const toml::node& element : *node->as_array()) take(element);
  }

  static std::string textOf(const toml::node& node) {
    if (!node.is_string()) failAt(node.source(), "expected a string");
    return node.as_string()->get();
  }

  static Pattern patternOf(const toml::node& node) {
    const std::string source = textOf(node);
    try {
      return Pattern(source);
    } catch (const InputError& error) {
      failAt(node.source(), error.what());
    }
  }

  const toml::table& table_;
  std::set<std::string_view> asked_;
};

ClueRule clueRuleIn(Section& section) {
  using enum ClueRule::Position;
  section.need({"line"});
  ClueRule rule{.line = section.pattern("line"),
                .after = section.pattern("after"),
                .skip = section.pattern("skip"),
                .cut = section.pattern("cut"),
                .frames = section.count("frames", 0),
                .until = section.pattern("until")};
  rule.group = section.count("group", std::min<size_t>(1, rule.line.groups()));
  if (rule.group > rule.line.groups()) section.fail("`line` has no such group");
  const std::string position = section.text("position").value_or(rule.frames > 0 ? "first" : "any");
  if (position != "any" && position != "first" && position != "last")
    section.fail("`position` is any, first or last");
  rule.position = position == "any" ? Any : position == "first" ? First : Last;
  return rule;
}

SignatureRule signatureRuleIn(Section& section) {
  section.need({"name", "clues"});
  SignatureRule rule{.name = section.text("name").value_or(""),
                     .when = section.pattern("when"),
                     .anyExitCode = section.flag("any_exit_code"),
                     .isGeneral = section.flag("general"),
                     .errorsOnly = section.flag("errors_only")};
  section.addSections("clues", rule.clues, clueRuleIn);
  if (rule.clues.empty()) section.fail("a signature needs a clue");
  return rule;
}

VolatileText volatileTextIn(Section& section) {
  section.need({"text"});
  const Pattern becomes = section.pattern("becomes");
  return {section.pattern("text"), becomes.isSet() ? std::optional(becomes.source()) : std::nullopt};
}

VersionRule versionRuleIn(Section& section) {
  section.need({"program", "argument"});
  return {section.wordPattern("program"), section.text("argument").value_or("")};
}

CompiledLanguage compiledLanguageIn(Section& section) {
  section.need({"name", "extensions", "preprocessed", "gcc", "clang"});
  CompiledLanguage language{.name = section.text("name").value_or(""),
                            .extensions = section.texts("extensions"),
                            .preprocessed = section.text("preprocessed").value_or("")};
  for (const std::string_view family : kFamilies)
    language.compilers.emplace(family, section.text(family).value_or(""));
  return language;
}

CheckerRule checkerRuleIn(Section& section) {
  section.need({"extensions", "command"});
  CheckerRule rule{section.texts("extensions"), section.texts("command"),
                   section.wordPattern("needless_with")};
  if (rule.command.empty()) section.fail("the command is empty");
  return rule;
}

GuardRule guardRuleIn(Section& section) {
  section.need({"name", "family", "flags", "finding"});
  GuardRule rule{.name = section.text("name").value_or(""),
                 .family = section.text("family").value_or(""),
                 .runs = section.flag("runs"),
                 .flags = section.texts("flags"),
                 .strict = section.texts("strict"),
                 .doubtful = section.texts("doubtful"),
                 .environment = section.texts("environment"),
                 .without = section.wordPattern("without"),
                 .finding = section.pattern("finding"),
                 .unreliableIf = section.pattern("unreliable_if")};
  if (std::ranges::count(kFamilies, rule.family) == 0) section.fail("`family` is gcc or clang");
  return rule;
}

void addCompilerRules(Section& section, CompilerRules& rules) {
  section.addWordPatterns("programs", rules.programs);
  section.addWordPatterns("flags_with_value", rules.flagsWithValue);
  section.addWordPatterns("kept_flags", rules.keptFlags);
  section.addWordPatterns("quiet_flags", rules.quietFlags);
  section.addWordPatterns("preprocessor_flags", rules.preprocessorFlags);
  section.addWordPatterns("meaning_flags", rules.meaningFlags);
  section.addWordPatterns("link_flags", rules.linkFlags);
  section.addSections("language", rules.languages, compiledLanguageIn);
  section.section("strict", [&](Section& strict) {
    for (const std::string_view family : kFamilies)
      strict.addTexts(family, rules.strictFlags[std::string(family)]);
  });
}

void addRules(std::string_view text, const std::string& path, TriageRules& rules) {
  toml::table root;
  try {
    root = toml::parse(text, path);
  } catch (const toml::parse_error& error) {
    failAt(error.source(), error.description());
  }
  Section::read(root, [&](Section& file) {
    const size_t format = file.count("format", 0);
    if (format == 0) file.fail("the file needs `format = 1`");
    if (format != kRulesFormat) file.fail("this Whittle reads rules of format 1 only");
    file.addSections("signature", rules.signatures, signatureRuleIn);
    file.addSections("volatile", rules.volatileTexts, volatileTextIn);
    file.addWordPatterns("wrappers", rules.wrappers);
    file.addWordPatterns("interpreters", rules.interpreters);
    file.addWordPatterns("utilities", rules.utilities);
    file.addWordPatterns("kept_flags", rules.keptFlags);
    file.addTexts("system_folders", rules.systemFolders);
    file.addTexts("project_marks", rules.projectMarks);
    file.addTexts("package_folders", rules.packageFolders);
    file.addSections("version", rules.versions, versionRuleIn);
    file.section("compilers", [&](Section& section) { addCompilerRules(section, rules.compilers); });
    file.addSections("checker", rules.checkers, checkerRuleIn);
    file.addSections("guard", rules.guards, guardRuleIn);
  });
}

std::vector<fs::path> configuredRuleFiles() {
  std::vector<fs::path> files;
  const fs::path config = userFolder("XDG_CONFIG_HOME", ".config");
  if (config.empty()) return files;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(config / "rules", missing)) {
    if (entry.path().extension() == ".toml") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

TriageRules readTriageRules(const std::vector<fs::path>& files) {
  TriageRules rules;
  for (const std::vector<fs::path>& group : {files, configuredRuleFiles()}) {
    for (const fs::path& file : group) addRules(decodeText(readFile(file)).text, file.string(), rules);
  }
  for (const std::string_view text : builtInTriageRules()) addRules(text, "the built-in rules", rules);
  return rules;
}

}  // namespace whittle::inline triage
