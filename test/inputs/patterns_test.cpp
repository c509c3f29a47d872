#include "inputs/patterns.h"

#include <doctest/doctest.h>

using namespace whittle;

TEST_CASE("patterns name paths as they do in a .gitignore") {
  struct Row {
    std::string lines;
    std::string path;  // of a folder, if it ends in a slash
    bool named;
  };
  const std::vector<Row> rows = {{"*.o", "a/b/c.o", true},
                                 {"*.o", "a.orig", false},
                                 {"*.o", ".o", true},
                                 {"build/", "a/build/", true},
                                 {"build/", "build", false},
                                 {"/target", "target/", true},
                                 {"/target", "a/target/", false},
                                 {"a/*.c", "a/b.c", true},
                                 {"a/*.c", "a/b/c.c", false},
                                 {"a/*.c", "x/a/b.c", false},
                                 {"a/**/c", "a/c", true},
                                 {"a/**/c", "a/b/b/c", true},
                                 {"**/b/c", "a/b/c", true},
                                 {"a/**", "a/b/c", true},
                                 {"a/**", "a/", false},
                                 {"*.c\n!main.c", "main.c", false},
                                 {"!main.c\n*.c", "main.c", true},
                                 {"#a\n\n/\n!", "#a", false},
                                 {"\\#a", "#a", true},
                                 {"\\!a", "!a", true},
                                 {"a  \r\n", "a", true},
                                 {"a\\ ", "a ", true},
                                 {"[a-c]?", "bx", true},
                                 {"./a/b", "a/b", true},
                                 {"[", "a", false}};
  for (const Row& row : rows) {
    CAPTURE(row.lines);
    CAPTURE(row.path);
    const bool isFolder = row.path.ends_with('/');
    const std::string path = row.path.substr(0, row.path.size() - isFolder);
    Patterns patterns;
    patterns.addLines(row.lines, "/odd [x]*");
    CHECK(patterns.names("/odd [x]*/" + path, isFolder) == row.named);
    CHECK_FALSE(patterns.names("/odd x/" + path, isFolder));
  }
}
