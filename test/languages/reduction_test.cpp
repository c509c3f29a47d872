#include <doctest/doctest.h>

#include "languages/reduction_checks.h"

namespace whittle {
namespace {

TEST_CASE("C++ is reduced against g++") {
  checkReduction({.language = "cpp",
                  .tool = "g++",
                  .file = "a.cpp",
                  .command = "g++ -fsyntax-only a.cpp 2>log && grep -q Wdiv-by-zero log",
                  .input = R"(namespace n {
template <class T, int N = 2> struct Box {
  T items[N];
  const T& front() const { return items[0]; }
};
template <class T> using Pair = Box<Box<T>>;
int share(const Pair<int>& pair, int people) {
  if (people < 2 && pair.front().front() > people) return people / 0;
  return [&] { return people >> 1; }();
}
}
)",
                  .mostTokens = 12,
                  .maxTests = 300});
}

TEST_CASE("Python is reduced against python3, and hoisted blocks are indented anew") {
  checkReduction({.language = "python",
                  .tool = "python3",
                  .file = "a.py",
                  .command = "timeout 10 python3 -I -S a.py 2>&1 | grep -q ^ZeroDivisionError",
                  .input = R"(import sys
sizes = [n * 2 for n in range(3)]
try:
    for size in sizes:
        if size < 10:
            rest = []
            rest.append(0)
            print(1 / rest.pop(), file=sys.stderr)
        else:
            break
finally:
    print("done")
)",
                  .mostTokens = 20,
                  .maxTests = 150});
}

TEST_CASE("JavaScript is reduced against node") {
  checkReduction({.language = "javascript",
                  .tool = "node",
                  .file = "a.js",
                  .command = "timeout 10 node a.js 2>&1 | grep -q '^RangeError: Invalid array length'",
                  .input = R"(const words = 'a b'.split(/ +/)
class Grid {
  constructor({ width = 1 }) { this.cells = width }
}
for (const word of words) {
  console.log(`${word}: ${new Grid({}).cells / 2}`)
  if (word) new Array(-1)
}
)",
                  .mostTokens = 8,
                  .maxTests = 60});
}

TEST_CASE("Java is reduced against javac") {
  checkReduction(
      {.language = "java",
       .tool = "javac",
       .file = "A.java",
       .command =
           "javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -proc:none -Xlint:divzero A.java 2>log && "
           "grep -q divzero log",
       .input = R"(import java.util.List;
class A {
  List<List<String>> rows;
  int count() { return rows.size() + (1<<2); }
  void clear() { rows.forEach(row -> row.clear()); }
  int share = 1 / 0;
}
)",
       .mostTokens = 14,
       .maxTests = 20});
}

TEST_CASE("Go is reduced against its compiler") {
  checkReduction(
      {.language = "go",
       .tool = "go",
       .file = "a.go",
       .command = "go tool compile -p a a.go >log; grep -q overflows log && [ $(wc -l <log) -eq 1 ]",
       .input = R"(package a

type Pair[T any] struct{ left, right T }

func (p Pair[T]) Left() T { return p.left }

func sum(pairs []Pair[int]) (total int) {
	for _, pair := range pairs {
		if pair.Left() > 0 {
			var step int8 = 300
			total += int(step)
		}
	}
	return
}
)",
       .mostTokens = 24,
       .maxTests = 200});
}

TEST_CASE("Rust is reduced against rustc") {
  checkReduction({.language = "rust",
                  .tool = "rustc",
                  .file = "a.rs",
                  .command = "rustc --crate-type lib --emit metadata --error-format short a.rs 2>log; "
                             "grep -q E0384 log && [ $(grep -c '^a.rs:.*: error' log) -eq 1 ]",
                  .input = R"(#[derive(Debug)]
pub struct Rows<T>(Vec<Vec<T>>);

pub fn widest(rows: &Rows<u8>) -> usize {
    let widest = 0;
    if rows.0.iter().any(|row| !row.is_empty()) { widest = 1 << 2; }
    println!("{:?}", rows);
    widest
}
)",
                  .mostTokens = 30,
                  .maxTests = 120});
}

TEST_CASE("SQL is reduced against sqlite3") {
  checkReduction(
      {.language = "sql",
       .tool = "sqlite3",
       .file = "a.sql",
       .command = "timeout 10 sqlite3 -bail :memory: <a.sql 2>&1 | grep -q 'UNIQUE constraint failed'",
       .input = R"(CREATE TABLE people (id INTEGER, name TEXT NOT NULL UNIQUE, age INT DEFAULT 0);
CREATE INDEX by_age ON people (age DESC);
INSERT INTO people (id, name) VALUES (1, 'Ada'), (2, 'Bo');
SELECT name, count(*) FROM people WHERE age BETWEEN 1 AND 9 GROUP BY name;
UPDATE people SET name = 'Cy', age = age + 1 WHERE id > 0;
)",
       .mostTokens = 32,
       .maxTests = 400});
}

TEST_CASE("SMT-LIB is reduced against z3") {
  checkReduction({.language = "smtlib",
                  .tool = "z3",
                  .file = "a.smt2",
                  .command = "[ \"$(z3 -T:10 a.smt2)\" = unsat ]",
                  .input = R"((set-logic ALL)
(declare-fun x () Int)
(define-fun twice ((n Int)) Int (* 2 n))
(assert (> x 0))
(assert (let ((y (twice x))) (and (< y 100) (= y 7))))
(check-sat)
)",
                  .mostTokens = 10,
                  .maxTests = 150});
}

}  // namespace
}  // namespace whittle
