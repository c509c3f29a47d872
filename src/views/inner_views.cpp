#include "views/inner_views.h"

#include <algorithm>

#include "base/utf8.h"
#include "base/words.h"
#include "tree/hunks.h"
#include "tree/plain_languages.h"
#include "views/escapes.h"

namespace whittle::inline views {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr size_t kShortestText = 24;  // bytes; a shorter one is left to the pass that shortens tokens,
constexpr size_t kShortestCode = 3;   // unless the manifest knows its language
constexpr size_t kFewestTokens = 3;

/// A token's text, split around what it holds.
struct Literal {
  std::string_view open;
  std::string_view content;
  std::string_view close;

  char quote() const { return close.size() == 1 && open.ends_with(close) ? close[0] : '\0'; }
};

Literal splitAt(std::string_view text, size_t begin, size_t end) {
  return {text.substr(0, begin), text.substr(begin, end - begin), text.substr(end)};
}

/// Quotes may have a prefix, be tripled, and have Rust's `#` after them.
std::optional<Literal> inQuotes(std::string_view text) {
  const size_t first = text.find_first_of("\"'`");
  const size_t last = text.find_last_not_of('#');
  if (first == std::string_view::npos || first == last || text[first] != text[last]) return std::nullopt;
  const std::string triple(3, text[first]);
  const bool isTripled =
      last > first + 4 && text.substr(first, 3) == triple && text.substr(last - 2, 3) == triple;
  const size_t width = isTripled ? 3 : 1;
  return splitAt(text, first + width, last + 1 - width);
}

std::optional<Literal> literalOf(std::string_view text, const Embedding& rule) {
  if (!rule.open && !rule.close) return inQuotes(text);
  const std::string open = rule.open.value_or("");
  const size_t begin = text.find(open);
  const size_t end = text.rfind(rule.close.value_or(""));
  if (begin == std::string_view::npos || end == std::string_view::npos || end < begin + open.size())
    return std::nullopt;
  return splitAt(text, begin + open.size(), end);
}

/// The words just before a text, on its line or else on the last line that has any, the nearest first.
std::vector<std::string> wordsBefore(std::string_view before) {
  constexpr size_t kBytesRead = 200;
  before.remove_prefix(before.size() - std::min(before.size(), kBytesRead));
  std::vector<std::string> words;
  for (size_t end = before.size(); end > 0 && (words.empty() || before[end - 1] != '\n');) {
    size_t begin = end;
    while (begin > 0 && isWordCharacter(before[begin - 1]) && before[begin - 1] != '_') --begin;
    // One letter names a language only after a fence.
    if (end - begin > 1 || (begin < end && begin > 0 && before[begin - 1] == '`'))
      words.push_back(lowerCase(before.substr(begin, end - begin)));
    end = begin < end ? begin : end - 1;
  }
  return words;
}

/// Takes away the white space around a text, and the indentation that all its lines have.
class Margins {
 public:
  Margins(std::string_view text, bool startsLine) {
    const size_t first = std::min(text.find_first_not_of(kBlanks), text.size());
    const size_t lineStart = text.substr(0, first).rfind('\n') + 1;
    const bool isBlock = startsLine || lineStart > 0;
    lead_ = text.substr(0, isBlock ? lineStart : first);
    text.remove_prefix(lead_.size());
    trail_ = text.substr(text.find_last_not_of(kBlanks) + 1);
    text.remove_suffix(trail_.size());
    const std::vector<std::string_view> lines = linesOf(text);
    if (isBlock) indentation_ = text.substr(0, first - lineStart);
    for (const std::string_view line : lines) {
      if (line.find_first_not_of(kBlanks) != std::string_view::npos)
        indentation_.erase(std::ranges::mismatch(indentation_, line).in1, indentation_.end());
    }
    for (const std::string_view line : lines)
      body_ += line.substr(line.starts_with(indentation_) ? indentation_.size() : 0);
  }

  const std::string& body() const { return body_; }

  std::string around(std::string_view body) const {
    std::string text = lead_;
    for (const std::string_view line : linesOf(body))
      text.append(line == "\n" ? "" : indentation_).append(line);
    return text + trail_;
  }

 private:
  std::string lead_;
  std::string indentation_;
  std::string body_;
  std::string trail_;
};

class InnerFinder {
 public:
  InnerFinder(const FilePart& file, const LanguageFinder& findLanguage, Views& views)
      : file_(file), tree_(file.tree), findLanguage_(findLanguage), views_(views) {}

  void find() {
    for (uint32_t token = file_.first; token < file_.last; ++token) {
      const auto [rule, literal] = ruleFor(token);
      if (!rule) continue;
      std::vector<Literal> run{literal};
      bool isOneText = true;
      for (uint32_t next = 0; (next = continuation(token, *rule, run.back())) != 0; token = next) {
        isOneText = isOneText && (literal.close.empty() || endsLine(run.back()));
        run.push_back(literalOf(tree_.textOf(next), *rule).value());
      }
      addView(*rule, run);
      // They may also be the arguments of a command.
      for (size_t i = 0; !isOneText && i < run.size(); ++i) addView(*rule, {run[i]});
    }
  }

 private:
  std::string_view textBefore(std::string_view part) const { return {file_.text.data(), part.data()}; }

  /// The first of the manifest's rules that fits. Any other token in quotes is a string with backslashes.
  std::pair<const Embedding*, Literal> ruleFor(uint32_t token) const {
    static const Embedding string;
    const std::string_view text = tree_.textOf(token);
    for (const Embedding& rule : file_.language.hints().embeddings) {
      if (file_.symbols.shared(rule.token) != tree_.tokens[token].type) continue;
      const std::optional<Literal> literal = literalOf(text, rule);
      if (!literal) continue;
      if (rule.after.empty()) return {&rule, *literal};
      const std::vector<std::string> words = wordsBefore(textBefore(literal->content));
      if (std::ranges::find_first_of(words, rule.after) != words.end()) return {&rule, *literal};
    }
    const std::optional<Literal> literal =
        tree_.tokens[token].role == Role::Plain ? inQuotes(text) : std::nullopt;
    return {literal ? &string : nullptr, literal.value_or(Literal())};
  }

  static bool endsLine(const Literal& literal) { return literal.content.ends_with("\\n"); }

  /// The token that goes on with this one's text, or 0: the next line of a block of text or of a list of
  /// lines, or the next of a row of strings that are joined.
  uint32_t continuation(uint32_t token, const Embedding& rule, const Literal& literal) const {
    if (literal.close.empty()) return literal.open.empty() ? bareContinuation(token, rule) : 0;
    uint32_t next = token + 1;
    const std::string_view mark = next < file_.last ? tree_.textOf(next) : "";
    if (mark == "+" || mark == "." || (mark == "," && endsLine(literal))) ++next;
    if (next >= file_.last || tree_.tokens[next].type != tree_.tokens[token].type) return 0;
    const std::optional<Literal> following = literalOf(tree_.textOf(next), rule);
    if (!following || following->open != literal.open || following->close != literal.close) return 0;
    const std::string_view between(literal.close.data(), following->open.data());
    return literal.quote() != 0 &&
                   (endsLine(literal) || breaksLine(between) || literal.content.ends_with(' '))
               ? next
               : 0;
  }

  uint32_t bareContinuation(uint32_t token, const Embedding& rule) const {
    uint32_t next = token + 1;
    if (next < file_.last && tree_.tokens[next].role == Role::LineEnd && breaksLine(tree_.gapBefore(token)))
      ++next;
    const auto isAlike = [&](const Embedding& other) {
      return file_.symbols.shared(other.token) == tree_.tokens[next].type && other.open == rule.open &&
             other.close == rule.close && other.escapes == rule.escapes && other.after == rule.after;
    };
    return next < file_.last && std::ranges::any_of(file_.language.hints().embeddings, isAlike) ? next : 0;
  }

  void addView(const Embedding& rule, const std::vector<Literal>& run) {
    const Literal& first = run.front();
    std::string_view stretch(first.content.data(), run.back().close.data());
    std::string_view before = textBefore(stretch);
    // Without delimiters, the indentation of the first line belongs to the text.
    const size_t lineStart = first.open.empty() ? before.find_last_not_of(" \t") + 1 : before.size();
    const bool startsLine = lineStart > 0 && before[lineStart - 1] == '\n';
    if (startsLine) stretch = {before.data() + lineStart, run.back().close.data()};

    const bool isJoined = run.size() > 1 && !first.close.empty();
    const std::string_view joint =
        isJoined ? std::string_view(first.close.data(), run[1].content.data()) : "";
    std::string content(isJoined ? "" : stretch);
    for (size_t i = 0; isJoined && i < run.size(); ++i) content += run[i].content;
    if (content.size() < (rule.languages.empty() ? kShortestText : kShortestCode)) return;

    const Escaping escaping(content, rule.escapes, first.quote());
    const auto margins = std::make_shared<const Margins>(escaping.decode(content), startsLine);
    if (!hasEnoughTokens(margins->body())) return;
    const auto encode = [=](std::string_view body) {
      const std::string text = margins->around(body);
      std::string encoded;
      for (const std::string_view line : linesOf(text))
        encoded.append(encoded.empty() ? "" : joint) += escaping.encode(line);
      return encoded;
    };
    const auto language = [margins, names = namesFor(rule, before), find = findLanguage_] {
      return find(names, margins->body());
    };
    views_.push_back({"inner", View::Kind::Inner, stretch, margins->body(), language, encode});
  }

  std::vector<std::string> namesFor(const Embedding& rule, std::string_view before) const {
    std::vector<std::string> names = wordsBefore(before);
    if (std::ranges::any_of(names, [](const std::string& word) { return word == "eval" || word == "exec"; }))
      names.push_back(file_.language.name());
    names.insert(names.end(), rule.languages.begin(), rule.languages.end());
    return names;
  }

  static bool hasEnoughTokens(std::string_view text) {
    size_t tokens = 0;
    for (size_t at = text.find_first_not_of(kBlanks); at < text.size() && tokens < kFewestTokens; ++tokens)
      at = text.find_first_not_of(kBlanks, plainTokenAt(text, at).end);
    return tokens == kFewestTokens;
  }

  const FilePart& file_;
  const Tree& tree_;
  const LanguageFinder& findLanguage_;
  Views& views_;
};

}  // namespace

void addInnerViews(const FilePart& file, const LanguageFinder& findLanguage, Views& views) {
  InnerFinder(file, findLanguage, views).find();
}

}  // namespace whittle::inline views
