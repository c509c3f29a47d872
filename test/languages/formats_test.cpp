#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"

namespace whittle {
namespace {

TEST_CASE("JSX and TSX syntax") {
  for (const char* language : {"javascript", "typescript"}) {
    checkWhole(language,
               {"f(<a.B x='\\' data-y={1 > 2} {...z} for // c\n>it's (a {/* b */} &amp; <br/></a.B>)",
                "x = <>{a ? <b:c /> : `${<d/>}`}</> < 2 / 3", "if (a <b) c = d </e/.f",
                "f(<A in b={1} />, <C readonly>d</C>)"});
    CHECK(nodesOf(language, "markup", "x = <a>{<b/>}<c>d</c></a>") ==
          Texts{"<a>{<b/>}<c>d</c></a>", "<b/>", "<c>d</c>"});
  }
  CHECK(nodesOf("typescript", "markup",
                "a = <T>b; c = <T,>(d) => d; e = <T extends U>(f) => <keyof T>f; g = <H<I> j={1} />") ==
        Texts{"<H<I> j={1} />"});
}

TEST_CASE("Shell syntax") {
  checkWhole(
      "shell",
      {
          "f() { case $1 in (a|b*) echo done ;; *) : ;& esac; }\nfunction g { ! a |& b && c & }\n",
          "for ((i = 0; i < 3; i++)); do a[i]=$((i << 1)); done\nfor x\ndo b=(1 \"$2\"\n3); done",
          "if [[ $a =~ ^(b|c)$ &&\n -n ${d:-\"$(e ')')\"} ]]; then :\nelif f; then g; else h; fi >log 2>&1",
          "while read -r a; do echo \"$a\"#b `c` $'\\'' \\\n {1,2} $; done < <(d)",
      });
  CHECK(nodesOf("shell", "statement", "cat <<'E' | b\n(\nE\nc\n") == Texts{"cat <<'E' | b\n(\nE", "c"});
  CHECK(boundNames("shell", "a=1; f() { b=$a; }; for c in d; do :; done") == Texts{"a", "f", "b", "c"});
}

TEST_CASE("A script is reduced against dash") {
  checkReduction({.language = "shell",
                  .tool = "dash",
                  .file = "a.sh",
                  .command = "timeout 2 dash a.sh 2>&1 </dev/null | grep -q 'division by zero'",
                  .input =
                      "share() {\n  if [ \"$1\" -gt 0 ]; then\n    echo \"each: $(($1 / $2))\"\n  fi\n}\n"
                      "for parts in 2 1 0; do\n  case $parts in\n    2) echo two ;;\n"
                      "    *) share 10 \"$parts\" ;;\n  esac\ndone\n",
                  .mostTokens = 12,
                  .maxTests = 300});
}

TEST_CASE("Fortran syntax") {
  checkWhole("fortran",
             {
                 "module m\ntype, public :: t\nreal(8) :: a(2) = [1, 2]\nend type\ninterface operator(+)\n"
                 "module procedure f\nend interface\ncontains\npure real function f(x) result(y)\n"
                 "class(t) :: x; y = x%a(1) + & ! more\n\n & 1.e3_8\nend function\nend",
                 "a: do i = 1, 2\nif (i .eq. 1) cycle a\nselect type (b)\ntype is (real)\ntype = 1\n"
                 "class default\nwhere (c > 0)\nc = 0\nelsewhere\nend where\nend select\nENDDO a\n"
                 "read (*, *, end=1) d%e\nselect(1) = 2\nif (f) end = 3\n1 end",
             });
  CHECK(boundNames("fortran", "subroutine s(a)\ninteger :: a, b(n)\nc = 1\nend") ==
        Texts{"s", "a", "a", "b"});
  CHECK(nodesOf("fortran-fixed", "labelledLoop",
                "C (\n      DO 10 I = 1,\n* '\n     $ 2\n      CALL F\n   10 CONTINUE\n      END\n") ==
        Texts{"DO 10 I = 1,\n* '\n     $ 2\n      CALL F\n   10 CONTINUE"});
}

TEST_CASE("Fixed-form Fortran is reduced against gfortran, and keeps its columns") {
  checkReduction(
      {.language = "fortran-fixed",
       .tool = "gfortran",
       .file = "a.f",
       .command = "gfortran -fsyntax-only a.f 2>log && grep -q 'is out of bounds' log",
       .input = "C     Smooths a field.\n      SUBROUTINE RELAX(N)\n      REAL F(8)\n      DO 10 I = 2, N\n"
                "        IF (I .GT. 2) THEN\n   20     F(I) = F(I - 1) +\n     $      F(9)\n        END IF\n"
                "   10 CONTINUE\n      END\n",
       .mostTokens = 13,
       .maxTests = 200});
}

TEST_CASE("CSS syntax") {
  checkWhole("css",
             {"@import url(//a/b;c);@media (width>=1px){a:not(.b)>c[d~='e']::f,#g{--h:{i:j};k:l!important}}",
              "a{*zoom:1;filter:progid:b.c(d=1);&:hover{e:U+0-7F}}"});
  CHECK(nodesOf("css", "declaration", "a{b:c;d:e}") == Texts{"b:c;", "d:e"});
}

TEST_CASE("HTML's tags pair by their names") {
  CHECK(
      nodesOf("html", "element", "<!doctype html><UL a b=c><ul/><li>1 < 2<br></p><li><i d='>'>e</I></ul>") ==
      Texts{"<UL a b=c><ul/><li>1 < 2<br></p><li><i d='>'>e</I></ul>", "<i d='>'>e</I>"});
  CHECK(tokensOf("html", "ScriptText", "<script a=b>if (c<d) e('</p>')</script>") ==
        Texts{"if (c<d) e('</p>')"});
}

TEST_CASE("TOML syntax") {
  CHECK(nodesOf("toml", "table",
                "a.'b' = 1979-05-27 07:32:00Z\n[c]\nd = [\n1.5,\n{e = '''\n['''}\n]\n[[f.1]]\n") ==
        Texts{"[c]\nd = [\n1.5,\n{e = '''\n['''}\n]", "[[f.1]]"});
}

TEST_CASE("Markdown's headings hold their sections, and its fences anything") {
  const std::string text = "a (\n# b\n- c\n  - [d](e) *f*\n## g\n````md\n```\n# h\n```\n````\n# i\n> j | k\n";
  CHECK(nodesOf("markdown", "section1", text).size() == 2);
  CHECK(tokensOf("markdown", "Fence", text) == Texts{"````md\n```\n# h\n```\n````"});
}

TEST_CASE("What a string interpolates is code") {
  CHECK(tokensOf("php", "Variable", "<?php echo \"{a} $b {$c[\"$d\"]} \\$e $ {\";") ==
        Texts{"$b", "$c", "$d"});
  CHECK(tokensOf("ruby", "Name", "a(\"b #{c { \"#{d}\" }} # \\#{e}\")") == Texts{"a", "c", "d"});
  CHECK(tokensOf("scala", "Name", "a(s\"b $c $$d ${e(f\"\"\"\"$g\"\"\")}\")") == Texts{"a", "c", "e", "g"});
}

TEST_CASE("A table's separator and quoting are found from its text") {
  CHECK(tokensOf("csv", "Cell", "Title\na;b\n1,5;2,5\n") == Texts{"Title", "a", "b", "1,5", "2,5"});
  CHECK(tokensOf("csv", "Separator", "a b\t\t12:30\n\tc\t1:45\n").size() == 4);
  CHECK(tokensOf("csv", "QuotedCell", "a,\"b,\n\"\"c\"\nd,5\" e\n") == Texts{"\"b,\n\"\"c\""});
  CHECK(tokensOf("csv", "QuotedCell", "a|\"b\\\"|c\"\nd|e\n") == Texts{"\"b\\\"|c\""});
}

TEST_CASE("A control character is shown by its code") {
  CHECK(languageNamed("json")->parse("[1, \x01]").unparsed.at(0).cause == "unexpected '\\x01'");
}

}  // namespace
}  // namespace whittle
