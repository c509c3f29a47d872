#include "cli/values.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <csignal>
#include <cstring>

#include "base/error.h"
#include "base/utf8.h"

namespace whittle::cli {
namespace {

[[noreturn]] void reject(const std::string& text, const std::string& expected) {
  throw InputError("expected " + expected + ", not '" + text + "'");
}

/// A positive number times the factor of its unit.
double quantity(const std::string& text, const std::vector<std::pair<std::string_view, double>>& units,
                const std::string& expected) {
  constexpr double kLargest = 1e18;
  double number = 0;
  const char* const end = text.data() + text.size();
  const std::string unit = lowerCase(std::string_view(std::from_chars(text.data(), end, number).ptr, end));
  for (const auto& [name, factor] : units) {
    if (name == unit && number > 0 && number * factor < kLargest) return number * factor;
  }
  reject(text, expected);
}

}  // namespace

uint64_t wholeNumber(const std::string& text, uint64_t least, uint64_t most) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
    reject(text, "a whole number from " + std::to_string(least) +
                     (most == UINT64_MAX ? " up" : " to " + std::to_string(most)));
  }
  return number;
}

double probability(const std::string& text) {
  const std::string expected = "a number above 0 and below 1";
  const double number = quantity(text, {{"", 1}}, expected);
  if (number >= 1) reject(text, expected);
  return number;
}

double durationInSeconds(const std::string& text) {
  return quantity(text, {{"", 1}, {"s", 1}, {"m", 60}, {"h", 3600}}, "a time such as 90, 1.5s, 10m or 2h");
}

uint64_t sizeInBytes(const std::string& text) {
  constexpr double kMega = 1 << 20;
  constexpr double kGiga = 1 << 30;
  const std::string expected = "a size of 16M or more, such as 512M or 2G";
  const double bytes = quantity(
      text,
      {{"", kMega}, {"m", kMega}, {"mb", kMega}, {"mib", kMega}, {"g", kGiga}, {"gb", kGiga}, {"gib", kGiga}},
      expected);
  if (bytes < 16 * kMega) reject(text, expected);
  return static_cast<uint64_t>(bytes);
}

WantedSize wantedSize(const std::string& text) {
  using enum WantedSize::Unit;
  constexpr double kKilo = 1 << 10;
  constexpr double kMega = 1 << 20;
  const double amount = quantity(
      text, {{"", 1}, {"b", 1}, {"k", kKilo}, {"kb", kKilo}, {"m", kMega}, {"mb", kMega}, {"%", 0.01}},
      "a number of tokens, a size such as 900B or 4K, or a share such as 5%");
  return {.amount = amount,
          .unit = text.ends_with('%')    ? ShareOfBytes
                  : isDigit(text.back()) ? Tokens
                                         : Bytes};
}

int signalNumber(const std::string& text) {
  std::string name = lowerCase(text);
  if (name.starts_with("sig")) name.erase(0, 3);
  for (int number = 1; number < NSIG; ++number) {
    const char* const known = ::sigabbrev_np(number);
    if (text == std::to_string(number) || (known != nullptr && name == lowerCase(known))) return number;
  }
  reject(text, "a signal such as SEGV, SIGABRT or 11");
}

unsigned jobCount(const std::string& text) {
  return lowerCase(text) == "auto" ? 0 : wholeNumber(text, 1, kMaxJobs);
}

bool truthValue(const std::string& text) { return indexAmong(text, {"true", "false"}) == 0; }

size_t indexAmong(const std::string& text, const std::vector<std::string_view>& names) {
  std::string listed;
  for (size_t index = 0; index < names.size(); ++index) {
    if (lowerCase(text) == lowerCase(names[index])) return index;
    listed.append(index == 0 ? "" : index + 1 == names.size() ? " or " : ", ").append(names[index]);
  }
  reject(text, listed);
}

}  // namespace whittle::cli
