#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"

namespace whittle {
namespace {

TEST_CASE("LLVM IR syntax") {
  checkWhole(
      "llvm",
      {
          ("target triple = \"a\"\n%T = type <{ i8*, [2 x <vscale x 4 x float>] }>\n"
           "$c = comdat any\n@\"g h\" = private addrspace(1) constant [1 x i8] c\"\\00\", align 1, "
           "!dbg !0\n"),
          ("declare !a !0 noundef i32 @f(ptr byval(%T) align 8, ...) #0\nattributes #0 = { "
           "memory(argmem: read) \"a\"=\"b\" alignstack=4 }\n"),
          ("@a = global i8 0, align 8 #0\ndefine i1 @f() {\n  %a = fcmp nnan ninf oeq float 0.0, 1.0\n "
           " ret i1 %a\n}"),
          "!0 = distinct !DIFile(name: \"a\", flags: A | B, type: !{null, !\"c\", i32 1})\n",
          ("define void @f() personality ptr @p\n{\n  %a = phi i32 [ 0, %b ], [ 1, %c ]\n"
           "    #dbg_value(i32 %a, !1, !DIExpression())\n  unreachable, !a !0\n}\n"),
      });
  CHECK(nodesOf("llvm", "terminator",
                "define void @f() {\n  invoke void @g()\n    to label %a unwind label %b\na:\n  switch i8 0, "
                "label %a [\n    i8 1, label %b\n    i8 2, label %b\n  ]\nb:\n  ret void\n}")
            .size() == 3);
  CHECK(boundNames("llvm", "define i8 @f(%T %a) {\n  %b = load i8, ptr @g\n  ret i8 %b\n}") ==
        Texts{"@f", "%a", "%b"});
}

TEST_CASE("LLVM IR is reduced to one instruction") {
  checkReductionTo(R"(define[^]*%\w+ = mul i32 \S+, 8[^]*\n *(ret|unreachable))",
                   {.language = "llvm",
                    .input = R"(@limit = global i32 7, align 4
declare void @log(i32)

define i32 @scale(i32 noundef %n, i1 %loud) #0 {
entry:
  br i1 %loud, label %tell, label %done
tell:
  %next = add nsw i32 %n, 1
  call void @log(i32 %next)
  br label %done
done:
  %scaled = mul i32 %next, 8
  ret i32 %scaled
}
attributes #0 = { nounwind }
)",
                    .mostTokens = 15,
                    .maxTests = 200});
}

TEST_CASE("WebAssembly text syntax") {
  checkWhole("wat",
             {
                 ("(module $m (import \"a\" \"b\" (func $f (param i32))) (; (; "
                  ";) ;) (rec (type $t (struct (field $x (mut i8))))))"),
                 ("(func (result f32) (if $l (then (br_table $l 0)) (else)) f32.const -nan:0x1 i32.load "
                  "offset=4 ref.null func) ;; ("),
                 ("(elem (i32.const 0) func $f) (assert_invalid (module quote \"(\") \"a\") (assert_return "
                  "(invoke \"f\") (v128.const i32x4 0 0 0 0))"),
             });
  CHECK(nodesOf("wat", "instruction", "(func block $a i32.const 1 br_if $a end call $f)") ==
        Texts{"block $a i32.const 1 br_if $a end", "i32.const 1", "br_if $a", "call $f"});
  CHECK(
      boundNames("wat", "(func $f (type $t) (param $p i32) (loop $l (call $g))) (export \"f\" (func $f))") ==
      Texts{"$f", "$p", "$l"});
}

TEST_CASE("WebAssembly text is reduced against wat2wasm") {
  checkReduction(
      {.language = "wat",
       .tool = "wat2wasm",
       .file = "a.wat",
       .command = "wat2wasm a.wat 2>log; grep -q 'immutable global' log && [ $(grep -c error: log) -eq 1 ]",
       .input = R"((module
  (memory 1)
  (global $count i32 (i32.const 0))
  (func $twice (param $n i32) (result i32) (i32.mul (local.get $n) (i32.const 2)))
  (func $step (export "step") (param $by i32)
    (block $done
      (br_if $done (i32.eqz (local.get $by)))
      (global.set $count (call $twice (local.get $by))))))
)",
       .mostTokens = 20,
       .maxTests = 200});
}

TEST_CASE("GLSL syntax") {
  checkWhole(
      "glsl",
      {
          "#version 450\nprecision highp float; layout(local_size_x = 8) in; invariant gl_Position, a;",
          ("layout(std430, binding = 0) readonly buffer B { mat2x3 m[]; } b[2]; struct S { T t; } "
           "s = {{1}, 2.e-3f};"),
          ("float[2] f(const in S s, int) { [[unroll]] for (T i; bool b = i < 1u;) switch (i) { "
           "case 0: discard; }\n#if A\n return float[](s.x, 1);\n#endif\n}"),
          "void f() { coopmat<float, gl_ScopeSubgroup, 8, 8> m = coopmat<T, 1, 8, 8>(0); }",
      });
  CHECK(boundNames("glsl", "uniform T a; void f(T b) { T[2] c; a[1] = b; }") == Texts{"a", "f", "b", "c"});
}

TEST_CASE("GLSL is reduced against glslang") {
  checkReduction({.language = "glsl",
                  .tool = "glslangValidator",
                  .file = "a.vert",
                  .command = "glslangValidator a.vert | grep -m1 ERROR | grep -q 'modify a uniform'",
                  .input = R"(uniform float gain;
attribute vec4 position;
float twice(float x) { return 2.0 * x; }
void main() {
  for (int i = 0; i < 4; ++i) {
    if (position.x > 0.5) gain = twice(position.y);
  }
  gl_Position = position;
}
)",
                  .mostTokens = 14,
                  .maxTests = 80});
}

TEST_CASE("SystemVerilog syntax") {
  checkWhole("systemverilog",
             {
                 ("`timescale 1ns/1ps\nmodule m import p::*; "
                  "#(parameter type T = logic [3:0]) (input wire [`W-1:0] a, b, bus.master c); "
                  "n #(.N(8'hF_F)) u (.a, .b(), .*); and #1 (x, y, z); endmodule : m"),
                 ("always_ff @(posedge c or negedge r) begin : l unique casez (a) 2'b1?, 0: b[i+:2] <= #1 "
                  "{2{c}}; default: ; endcase end"),
                 ("typedef struct packed { enum bit [1:0] {A, B = 1} e; } t; t v = '{default: '0}; "
                  "assign w = t'(v) inside {[1:2]};"),
                 ("class c #(T) extends d; `utils(c) rand int q[$]; constraint k { q.size() < 2; } "
                  "extern virtual task t(); function new(); fork join_none endfunction endclass"),
                 ("interface i; modport m (input a, import f); "
                  "a: assert property (@(posedge c) disable iff (r) a |-> ##[1:2] b) else $error(\"x\"); "
                  "endinterface"),
             });
  CHECK(boundNames("systemverilog", "module m(input t a); t [1:0] b; n u(a, b); initial b = a; endmodule") ==
        Texts{"m", "a", "b", "u"});
}

TEST_CASE("SystemVerilog is reduced against Icarus Verilog") {
  checkReduction(
      {.language = "systemverilog",
       .tool = "iverilog",
       .file = "a.sv",
       .command = "iverilog -g2012 -t null a.sv 2>&1 | grep -q 'not a valid l-value'",
       .input =
           R"(module counter #(parameter WIDTH = 4) (input clock, input reset, output reg [WIDTH-1:0] count);
  wire full;
  always @(posedge clock) begin
    if (reset) count <= 0;
    else begin
      count <= count + 1;
      full <= &count;
    end
  end
endmodule
)",
       .mostTokens = 14,
       .maxTests = 150});
}

}  // namespace
}  // namespace whittle
