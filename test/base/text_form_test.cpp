#include "base/text_form.h"

#include <doctest/doctest.h>

#include <random>

using namespace whittle;
using namespace std::string_literals;

TEST_CASE("every saved form decodes to the same plain text") {
  for (const std::string& bytes : {"a\nb\n"s, "a\r\nb\r\n"s, "a\rb\r"s, "\357\273\277a\nb\n"s,
                                   "\377\376a\0\n\0b\0\n\0"s, "\0a\0\r\0\n\0b\0\r\0\n"s}) {
    const DecodedText decoded = decodeText(bytes);
    CHECK(decoded.text == "a\nb\n");
    CHECK(decoded.form.encode(decoded.text) == bytes);
  }
}

TEST_CASE("decoding loses no byte") {
  std::mt19937 random(1);
  const std::vector<std::string> parts = {"a",    "\r",           "\n",   "\r\n",    "\0"s,     "\377\376",
                                          "\351", "\357\273\277", "a\0"s, "\0\330"s, "\0\334"s, "\376\377"};
  for (int round = 0; round < 20000; ++round) {
    std::string bytes;
    for (unsigned count = random() % 8; count > 0; --count) bytes += parts[random() % parts.size()];
    const DecodedText decoded = decodeText(bytes);
    REQUIRE(decoded.form.encode(decoded.text) == bytes);
  }
}

TEST_CASE("a few NUL bytes do not make a file binary") {
  CHECK_FALSE(looksBinary("int a;\0 int b;"s));
  CHECK(looksBinary("\177ELF\2\1\1\0\0\0\0\0"s));
}
