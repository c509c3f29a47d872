#include "errors.h"
#include "grammar_folder.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("a file's name, #! line or content chooses its language") {
  struct Row {
    const char* file;
    const char* text;
    const char* language;
  };
  const Row rows[] = {
      {"a.C", "int a;", "cpp"},
      {"A.CPP", "int a;", "cpp"},
      {"a.c", "template <class T> T a;", "c"},
      {"a.h", "#include <stdio.h>\nint f(int class);\n", "c"},
      {"a.h", "class A {\n public:\n  int a;\n};\n", "cpp"},
      {"a.h", "#include <vector>\nint f();\n", "cpp"},
      {"a.h", "struct A { A(int a) : b::c(a) {} };\n", "cpp"},
      {"a.tidb", "", "sql"},
      {"tool", "#!/usr/bin/env -S A=1 python3.13 -u\n", "python"},
      {"tool.cgi", "#! /usr/bin/node", "javascript"},
      {"tool.py", "#!/usr/bin/node\n", "python"},
      {"tool", "#!/bin/unknown\nimport os\n", "text"},
      {"tool", "#!", "text"},
      {"crash", "package main\nfunc main() {\n}\n", "go"},
      {"crash", "#include <stdio.h>\nint main() { return 0; }\n", "c"},
      {"crash", "{\"a\": [1]}", "json"},
      {"crash.log", "{\"a\": [1]}", "text"},
      {"NOTES", "import duties are what we pay\nfor goods, at the border.\n", "text"},
      {"empty", "", "text"},
  };
  Languages languages({}, nullptr);
  for (const Row& row : rows)
    CHECK_MESSAGE(languages.forFile(row.file, row.text)->name() == row.language, std::string(row.text));
}

TEST_CASE("the lack of a grammar is told once, and not when plain text is asked for") {
  std::vector<std::string> notices;
  Languages languages({}, [&](const std::string& line) { notices.push_back(line); });
  languages.named("text");
  CHECK(notices.empty());
  languages.forFile("a.unknown", "a");
  languages.forFile("b.unknown", "b");
  REQUIRE(notices.size() == 1);
  CHECK(has(notices[0], "--grammar"));
}
