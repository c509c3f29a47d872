#include "triage/shell_words.h"

#include <algorithm>
#include <cstdlib>

#include "base/utf8.h"
#include "oracle/property.h"

namespace whittle::inline triage {
namespace {

// The longer ones first.
constexpr std::string_view kRedirections[] = {">>", ">&", "<&", ">|", "<>", ">", "<"};
constexpr std::string_view kSeparators[] = {"&&", "||", ";;", ";", "|", "&", "(", ")", "\n"};

bool isAmong(char c, std::string_view characters) { return characters.find(c) != std::string_view::npos; }

class ShellScanner {
 public:
  ShellScanner(std::string_view command, const std::string& folder) : rest_(command), folder_(folder) {}

  std::optional<std::vector<ShellToken>> scan() {
    std::vector<ShellToken> tokens;
    while (!rest_.empty() && !isBroken_) {
      if (skip(" ") || skip("\t") || skip("\\\n")) continue;
      if (rest_.starts_with('#')) {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        continue;
      }
      const std::string_view start = rest_;
      ShellToken token = scanToken();
      token.typed = start.substr(0, start.size() - rest_.size());
      tokens.push_back(std::move(token));
    }
    return isBroken_ ? std::nullopt : std::optional(std::move(tokens));
  }

 private:
  bool skip(std::string_view text) {
    const bool isNext = rest_.starts_with(text);
    if (isNext) rest_.remove_prefix(text.size());
    return isNext;
  }

  char take() {
    isBroken_ = isBroken_ || rest_.empty();
    if (isBroken_) return '\0';
    const char next = rest_.front();
    rest_.remove_prefix(1);
    return next;
  }

  ShellToken scanToken() {
    const auto skips = [&](std::string_view text) { return skip(text); };
    if (rest_.size() > 1 && isDigit(rest_[0]) && isAmong(rest_[1], "<>")) take();
    isBroken_ = rest_.starts_with("<<");
    if (std::ranges::any_of(kRedirections, skips)) return {.kind = ShellToken::Kind::Redirection};
    if (std::ranges::any_of(kSeparators, skips)) return {.kind = ShellToken::Kind::Separator};
    ShellToken word{.value = ""};
    if (rest_.starts_with("~/") && skip("~")) addVariable(word, "HOME", true);
    while (!rest_.empty() && !isBroken_ && !isAmong(rest_.front(), " \t\n;&|()<>")) scanPiece(word, false);
    return word;
  }

  static void add(ShellToken& word, char c) {
    if (word.value) *word.value += c;
  }

  /// A character, an escape, a quotation or a substitution.
  void scanPiece(ShellToken& word, bool isQuoted) {
    if (skip("\\\n")) return;
    if (!isQuoted && skip("'")) {
      while (!isBroken_ && !skip("'")) add(word, take());
    } else if (!isQuoted && skip("\"")) {
      while (!isBroken_ && !skip("\"")) scanPiece(word, true);
    } else if (skip("$(")) {
      skipSubstitution(word);
    } else if (skip("`")) {
      word.value.reset();
      while (!isBroken_ && !skip("`")) {
        if (take() == '\\') take();
      }
    } else if (rest_.size() > 1 && rest_[0] == '$' && !isAmong(rest_[1], " \t\n\"/)|")) {
      scanVariable(word, isQuoted);
    } else if (rest_.size() > 1 && rest_[0] == '\\' && (!isQuoted || isAmong(rest_[1], "$`\"\\"))) {
      take();
      add(word, take());
    } else {
      word.isGlob = word.isGlob || (!isQuoted && isAmong(rest_.front(), "*?["));
      add(word, take());
    }
  }

  void skipSubstitution(ShellToken& word) {
    word.value.reset();
    ShellToken inner;
    for (int depth = 1; depth > 0 && !isBroken_;) {
      if (skip("(")) {
        ++depth;
      } else if (skip(")")) {
        --depth;
      } else if (rest_.empty()) {
        isBroken_ = true;
      } else {
        scanPiece(inner, false);
      }
    }
  }

  void scanVariable(ShellToken& word, bool isQuoted) {
    std::string name;
    if (skip("${")) {
      while (!isBroken_ && !skip("}")) name += take();
    } else {
      take();
      while (!rest_.empty() && isWordCharacter(rest_.front())) name += take();
    }
    addVariable(word, name, isQuoted);
  }

  void addVariable(ShellToken& word, const std::string& name, bool isQuoted) const {
    const char* const value = name == "PWD" ? folder_.c_str() : std::getenv(name.c_str());
    word.usesEnvironment = true;
    if (value == nullptr ||
        (!isQuoted && std::string_view(value).find_first_of(" \t\n") != std::string::npos))
      word.value.reset();
    if (word.value) *word.value += value;
  }

  std::string_view rest_;
  const std::string& folder_;
  bool isBroken_ = false;
};

}  // namespace

std::optional<std::vector<ShellToken>> splitShellCommand(std::string_view command,
                                                         const std::string& folder) {
  return ShellScanner(command, folder).scan();
}

std::string quotedWord(std::string_view text) {
  std::string withoutSigns(text);
  std::erase_if(withoutSigns, [](char c) { return c == '=' || c == '%'; });
  if (!withoutSigns.empty() && shellQuoted(withoutSigns) == withoutSigns) return std::string(text);
  const size_t name = isAssignment(text) ? text.find('=') + 1 : 0;
  return std::string(text.substr(0, name)) + shellQuoted(text.substr(name));
}

bool isAssignment(std::string_view word) {
  const size_t sign = word.find('=');
  const auto isInName = [](char c) { return isWordCharacter(c) && static_cast<unsigned char>(c) < 0x80; };
  return sign != 0 && sign != std::string_view::npos && !isDigit(word[0]) &&
         std::ranges::all_of(word.substr(0, sign), isInName);
}

}  // namespace whittle::inline triage
