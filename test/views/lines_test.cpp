#include <algorithm>
#include <random>
#include <regex>
#include <sstream>

#include "views/reduced.h"

namespace whittle {
namespace {

using Strings = std::vector<std::string>;

Strings split(const std::string& text, char separator) {
  Strings parts;
  std::istringstream stream(text + separator);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

Strings linesIn(const std::string& text) {
  Strings lines = split(text, '\n');
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

TEST_CASE("with a test that needs whole lines, no other line is left") {
  const Strings words = {"(",  ")",  "{",   "]",  ",",   ";",   "\"", "'", " ",
                         "  ", "\t", "if ", "fi", "do ", "end", "a",  "-b"};
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    std::string input;
    Strings needed;
    for (int count = 0; count < 30; ++count) {
      std::string line;
      for (size_t left = random() % 7; left > 0; --left) line += words[random() % words.size()];
      input += line + "\n";
      if (count == 15 || random() % 8 == 0) needed.push_back(line);
    }
    const auto hasAll = [&](const std::string& text) {
      size_t found = 0;
      for (const std::string& line : linesIn(text)) found += found < needed.size() && line == needed[found];
      return found == needed.size();
    };
    CAPTURE(seed);
    CHECK(linesIn(reduce(input, hasAll, {.language = "text"}).text) == needed);
  }
}

TEST_CASE("a column goes from each row, however the table is saved") {
  struct Form {
    std::string language;
    char separator;
    std::string head;
    std::string lineEnd;
  };
  for (const auto& form : {Form{"csv", ',', "", "\n"},
                           {"csv", ';', "\xEF\xBB\xBFSales, March\r\n", "\r\n"},
                           {"tsv", '\t', "\n", "\n\n"},
                           {"text", '|', "", "\n"}}) {
    std::string input = form.head;
    for (int row = 0; row < 30; ++row) {
      std::string line =
          row == 0 ? "id,,price,note" : std::to_string(row) + (row == 17 ? ",x,none," : ",,5,a b");
      std::ranges::replace(line, ',', form.separator);
      input += line + form.lineEnd;
    }
    const auto hasBadPrice = [&](std::string text) {
      std::erase_if(text, [](char c) { return c == '\r' || (c & 0x80) != 0; });
      Strings header;
      bool found = false;
      for (const std::string& line : linesIn(text)) {
        const Strings cells = split(line, form.separator);
        if (header.empty() && std::ranges::count(cells, "price") > 0) header = cells;
        if (header.empty() || line.empty()) continue;
        if (cells.size() != header.size()) return false;
        found = found || cells[std::ranges::find(header, "price") - header.begin()] == "none";
      }
      return found;
    };
    const std::string result = reducedAs(form.language, input, hasBadPrice);
    CHECK(result == (form.lineEnd == "\r\n" ? "\xEF\xBB\xBFprice\r\nnone\r\n" : "price\nnone\n"));
  }
}

/// The lines 1 to 40 after the diff. Empty unless each number of each header is right.
Strings patched(const std::string& diff) {
  static const std::regex header(R"(@@ -(\d+),?(\d*) \+(\d+),?(\d*) @@.*)");
  const Strings lines = linesIn(diff);
  Strings result;
  int next = 1;
  for (size_t at = 0; at < lines.size();) {
    std::smatch numbers;
    if (!std::regex_match(lines[at++], numbers, header)) continue;
    const auto number = [&](int group) { return numbers.length(group) == 0 ? 1 : std::stoi(numbers[group]); };
    int before = number(2);
    int after = number(4);
    while (next < number(1) + (before == 0)) result.push_back(std::to_string(next++));
    if (std::ssize(result) + (after > 0) != number(3)) return {};
    for (; before > 0 || after > 0; ++at) {
      if (at == lines.size() || lines[at].empty()) return {};
      if (lines[at][0] != '+' && (--before < 0 || lines[at].substr(1) != std::to_string(next++))) return {};
      if (lines[at][0] != '-' && --after >= 0) result.push_back(lines[at].substr(1));
    }
  }
  return result;
}

TEST_CASE("the headers of a diff stay right as its hunks and lines go") {
  const std::string diff =
      "--- a/n\n+++ b/n\n@@ -2,3 +2,5 @@ top\n 2\n+a\n+b\n 3\n 4\n"
      "@@ -10,7 +12,6 @@\n 10\n-11\n+other\n 12\n-13\n+wanted\n 14\n-15\n 16\n@@ -30 +30,0 @@\n-30\n";
  const auto addsAfterTwelve = [](const std::string& text) {
    const Strings lines = patched(text);
    const Strings wanted = {"12", "wanted", "14"};
    return std::search(lines.begin(), lines.end(), wanted.begin(), wanted.end()) != lines.end();
  };
  CHECK(reducedAs("diff", diff, addsAfterTwelve) == "@@ -13,2 +13,2 @@\n-13\n+wanted\n 14\n");
}

}  // namespace
}  // namespace whittle
