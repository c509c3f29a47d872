#include <random>

#include "views/chunks.h"
#include "views/reduced.h"

namespace whittle {
namespace {

std::string noise(size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::string bytes;
  while (bytes.size() < size) bytes += static_cast<char>(random());
  return bytes;
}

/// Chunks of a tag, a length and a body. Those whose tag starts with `L` hold others.
struct Format {
  size_t tag = 0;
  IntegerForm form;
  bool countsHeader = false;
  bool padded = false;
  bool checked = false;

  size_t counted() const { return countsHeader ? tag + form.width : 0; }

  std::string chunk(char kind, const std::string& body) const {
    return std::string(tag, kind) + form.write(body.size() + counted()) + body +
           (checked ? IntegerForm{4, true}.write(crcOf(body)) : "") +
           std::string(padded ? body.size() % 2 : 0, '\0');
  }

  /// False if a length is wrong. Adds the bodies that are so deep in lists.
  bool read(std::string bytes, int depth, std::string& bodies) const {
    while (!bytes.empty()) {
      const auto length = form.read(bytes, tag);
      if (!length || length->first < counted()) return false;
      const std::string body = bytes.substr(length->second, length->first - counted());
      const std::string whole = chunk(bytes[0], body);
      if (!bytes.starts_with(whole) || (bytes[0] == 'L' && !read(body, depth - 1, bodies))) return false;
      if (depth == 0 && bytes[0] == 'D') bodies += body;
      bytes.erase(0, whole.size());
    }
    return true;
  }
};

TEST_CASE("lengths stay right as bytes go, in nested chunks too") {
  const Format formats[] = {{4, {4, false}, false, true},
                            {4, {4, true}, true},
                            {2, {2, true}},
                            {1, {2, false}},
                            {1, {1, false}},
                            {1, {0, false}},
                            {4, {8, false}},
                            {4, {4, true}, false, false, true}};
  unsigned seed = 0;
  for (const Format& format : formats) {
    const size_t size = format.form.width == 1 ? 25 : 301;
    const auto data = [&](const std::string& middle) {
      seed += 2;
      return format.chunk('D', noise(size, seed) + middle + noise(size / 2, seed + 1));
    };
    std::string list = data("");
    list += data("BAD");
    std::string input = "\x89MAGIC" + data("");
    input += format.chunk('L', list);
    input += data("");
    const auto isBad = [&](const std::string& bytes) {
      std::string bodies;
      return bytes.starts_with("\x89MAGIC") && format.read(bytes.substr(6), 1, bodies) &&
             contains(bodies, "BAD");
    };
    CAPTURE(seed);
    const Result result = reduce(input, isBad, {.language = "binary"});
    const std::string smallest = "\x89MAGIC" + format.chunk('L', format.chunk('D', "BAD"));
    CHECK(result.text.size() == smallest.size());
    CHECK(result.tests < 600);
  }
}

TEST_CASE("many short chunks after their count are found") {
  const IntegerForm leb;
  std::string list = leb.write(60);
  for (unsigned seed = 0; seed < 60; ++seed) list += leb.write(5 + seed) + noise(5 + seed, seed);
  const Format sections{1, leb};
  const std::vector<ChunkReading> readings =
      findChunks(sections.chunk('A', noise(200, 1)) + sections.chunk('B', list));
  REQUIRE(!readings.empty());
  CHECK(readings[0].chunks.back().inner.size() == 60);
}

TEST_CASE("a length of one byte is found amid other fields") {
  const auto isBad = [](const std::string& bytes) {
    const size_t length = bytes.size() > 20 ? static_cast<unsigned char>(bytes[20]) : SIZE_MAX / 2;
    return bytes.size() == 21 + length + 13 && bytes.ends_with("END") &&
           contains(bytes.substr(21, length), "BAD");
  };
  const std::string input =
      noise(20, 1) + static_cast<char>(103) + noise(60, 2) + "BAD" + noise(50, 3) + "END";
  CHECK(reduce(input, isBad, {.language = "binary"}).text.size() <= 21 + 9 + 13);
}

TEST_CASE("bytes that cannot go become zero") {
  std::string input = noise(9000, 1);
  std::string expected(7002, '\0');
  input.replace(7000, 2, "\xFF\xFE");
  expected.replace(7000, 2, "\xFF\xFE");
  const auto hasMark = [](const std::string& bytes) {
    return bytes.size() > 7001 && bytes.substr(7000, 2) == "\xFF\xFE";
  };
  const Result result = reduce(input, hasMark, {.language = "binary"});
  CHECK(result.text == expected);
  CHECK(result.tests < 1000);
}

}  // namespace
}  // namespace whittle
