#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace whittle::inline tree {

enum class Escapes : uint8_t { Backslashes, Entities, None };

/// How tokens of one type hold text that may be in another language: one `[[inner]]` of a manifest.
struct Embedding {
  uint16_t token = 0;
  // The text starts after the first `open` and ends before the last `close`. Without them it is in quotes.
  std::optional<std::string> open;
  std::optional<std::string> close;
  Escapes escapes = Escapes::Backslashes;
  std::vector<std::string> after;  // unless empty, one of these words must stand shortly before the text
  std::vector<std::string> languages;
};

}  // namespace whittle::inline tree
