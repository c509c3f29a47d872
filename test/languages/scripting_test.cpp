#include <doctest/doctest.h>

#include <regex>
#include <string>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"

namespace whittle {
namespace {

TEST_CASE("Lua syntax") {
  checkWhole("lua", {
                        "#!/usr/bin/lua\nlocal a <const>, b = 0x1p-2 // 3 ~ 1ULL, 'a\\z\n  b'",
                        "s = [==[ ]] ]=] ]==] --[[ ( ]] t = {1; [2] = 3, c = f{}'x',} --[=x (",
                        "function a.b:c(d, ...) repeat goto e until not #d ::e:: return; end",
                        "for k, v in pairs(t) do if k then (f or g)(v) elseif v then else break end end",
                    });
  CHECK(nodesOf("lua", "(chunk)", "a = b c() --[[ x ]] d = 1 .. 2") == Texts{"a = b", "c()", "d = 1 .. 2"});
  CHECK(boundNames("lua", "local a = b; function m.f(c) for i = 1, c do end end") ==
        Texts{"a", "f", "c", "i"});
}

TEST_CASE("A word that closes a block keeps its line in the result") {
  const auto interesting = [](const std::string& text) {
    return std::regex_search(text, std::regex(R"(do\s+f\(\)\s+end)"));
  };
  CHECK(reduce("g()\ndo\n  f()\nend\n", interesting, {.language = "lua"}).text.ends_with("f()\nend\n"));
}

TEST_CASE("Lua is reduced against its interpreter") {
  checkReduction({.language = "lua",
                  .tool = "lua5.3",
                  .file = "a.lua",
                  .command = "timeout 10 lua5.3 a.lua 2>&1 | grep -q 'attempt to perform .n%*0'",
                  .input = R"(local stats = { count = 0 }
function stats.add(value) stats.count = stats.count + value end
local function rest(total, parts)
  if parts >= 0 then return total % parts end
end
for _, size in ipairs({ 3, 0 }) do
  stats.add(size)
  print(("%d left"):format(rest(10, size)))
end
)",
                  .mostTokens = 14,
                  .maxTests = 200});
}

TEST_CASE("PHP syntax") {
  checkWhole("php",
             {
                 "<p>it's <?= $a ?> <?PHP IF ($b): // why? ?> x <?php elseif ($c): ?> y <?php endif ?> {",
                 "<?php namespace A\\List; use B\\{C, function d as e}; declare(strict_types=1);",
                 "<?php #[A(1)] final class B extends C { use D { e as f; } const int LIST = 1; }",
                 ("<?php class A { public private(set) ?int $b = 1 { get => 2; } "
                  "function __construct(readonly C|(D&E) &$f) {} }"),
                 ("<?php enum A: int { case B = 1; } [, $a, 'k' => &$b] = match (true) { "
                  "1, 2 => fn($x) => $x?->class, default => f(...) };"),
                 "<?php foreach ($a as $k => [$v]) echo \"{$v[\"k\"]}\", (int) $$k ?: new class(x: 1) {};",
             });
  CHECK(boundNames("php", "<?php function f($a) { $b = $a + $c; }") == Texts{"f", "$a", "$b"});
  CHECK(tokensOf("php", "Heredoc", "<?php f(<<<'A'\n  it's\n  AB\n  A, <<<B\n(\nB);") ==
        Texts{"<<<'A'\n  it's\n  AB\n  A", "<<<B\n(\nB"});
}

TEST_CASE("PHP is reduced against its interpreter") {
  checkReduction({.language = "php",
                  .tool = "php",
                  .file = "a.php",
                  .command = "timeout 10 php -n a.php 2>&1 | grep -q 'Uncaught DivisionByZeroError'",
                  .input = R"(<h1>Shares</h1>
<?php
function share(int $total, array $people = []): int {
    if ($total > 0) { return $total % count($people); }
    return 0;
}
foreach ([3, 4] as $total) {
    echo <<<TEXT
      Of $total:
      TEXT;
    echo share($total);
}
?>
<p>Done</p>
)",
                  .mostTokens = 20,
                  .maxTests = 120});
}

TEST_CASE("Ruby syntax") {
  checkWhole("ruby",
             {
                 ("class A::B < C; def self.d=(e, *f, g: 1, &h) = i\n def +(o) o.class rescue nil end\n"
                  " alias == end\nend"),
                 "a, (b, *c) = d ? e : {f: 1, \"g\": 2, if: 3, h => :\"i\"}\nputs a, b unless c.nil?",
                 "case a\nin {b: [Integer => c, *], d:} if c then ^e\nelse f\nend\nwhile g do h end",
                 "a.each do |b, (c, d); e|\n  next if b\nensure\n  f(&:g)\nend\n  &.h ->(i) { i[1..] }",
                 "x = \"a#{b[\"c}\"]}#\" \\\n  'd'\n=begin\n(\n=end\n__END__\n{",
             });
  CHECK(boundNames("ruby", "def f(a, b: c)\n  d = a.e { |g| g }\nend") == Texts{"f", "a", "b", "d", "g"});
}

TEST_CASE("Ruby's literals are told from its operators") {
  CHECK(tokensOf("ruby", "Regex", "a / b / c; a/b/c; f /d/; a /= 2 / 1; (a) /b/ c\n/e/") ==
        Texts{"/d/", "/e/"});
  CHECK(tokensOf("ruby", "Percent", "a % (b); f %w[c [d]]; 1 %(e)") == Texts{"%w[c [d]]"});
  CHECK(tokensOf("ruby", "Heredoc", "a<<B\nclass <<self\nend\nB\n").empty());
}

TEST_CASE("A here-document goes with its statement") {
  CHECK(nodesOf("ruby", "item",
                "f(<<A, <<~'B C')\n(\nA b\nA\n  '\n  B C\ng <<-D\n[\n D\nh(<<E,\n{\nE\n 1)\n") ==
        Texts{"f(<<A, <<~'B C')\n(\nA b\nA\n  '\n  B C", "g <<-D\n[\n D", "h(<<E,\n{\nE\n 1)"});
  CHECK(tokensOf("ruby", "Heredoc", "a = <<NEVER\nb\n") == Texts{"<<NEVER"});
}

TEST_CASE("Ruby is reduced against its interpreter") {
  checkReduction({.language = "ruby",
                  .tool = "ruby",
                  .file = "a.rb",
                  .command = "timeout 10 ruby --disable-gems a.rb 2>&1 | grep -q '(FrozenError)'",
                  .input = R"(class Report
  def initialize(title)
    @title = title
  end
end
puts <<~TEXT.upcase
  It's a report (
TEXT
%w[a b].each do |word|
  Report.new word
  if word =~ /a/
    "name".freeze.clear
  end
end
)",
                  .mostTokens = 8,
                  .maxTests = 80});
}

}  // namespace
}  // namespace whittle
