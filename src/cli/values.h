#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/words.h"
#include "run/options.h"

namespace whittle::cli {

// Readers for the values of flags. Each throws an InputError that says what was expected.

uint64_t wholeNumber(const std::string& text, uint64_t least, uint64_t most = UINT64_MAX);
/// Above 0 and below 1.
double probability(const std::string& text);
/// `90`, `1.5s`, `10m` or `2h`.
double durationInSeconds(const std::string& text);
/// `512M` or `2G`; a plain number counts MiB.
uint64_t sizeInBytes(const std::string& text);
/// `200` tokens; `900B`, `4K` or `1M`; or `5%` of the bytes.
WantedSize wantedSize(const std::string& text);
/// `11`, `SEGV` or `SIGSEGV`.
int signalNumber(const std::string& text);
constexpr unsigned kMaxJobs = 1000;
/// A number, or 0 for `auto`.
unsigned jobCount(const std::string& text);
bool truthValue(const std::string& text);

/// The place of `text` among `names`, in any letter case.
size_t indexAmong(const std::string& text, const std::vector<std::string_view>& names);

template <typename Value>
Value choice(const std::string& text, const std::vector<std::pair<std::string_view, Value>>& choices) {
  std::vector<std::string_view> names;
  names.reserve(choices.size());
  for (const auto& entry : choices) names.push_back(entry.first);
  return choices[indexAmong(text, names)].second;
}

}  // namespace whittle::cli
