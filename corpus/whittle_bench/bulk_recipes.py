"""The cases of `bench bulk`: a real file, its type check, and a message that a real tool prints for it."""
import re
import shlex
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from . import javac
from .base import InputError
from .packages import Packages, output_of


@dataclass
class Parts:
    source: bytes
    check: str  # succeeds on a valid file
    tool: str  # prints the message


@dataclass
class Recipe:
    extension: str
    debian: str  # the packages that the user installs
    make: Callable[[Packages], Parts]
    message: str  # for grep -E. It quotes no name of the file's own, so that names may change.
    shows_failure: bool = False  # what the tool prints reaches the script's output, like the check's errors


def go(path: str, flag: str, message: str) -> Recipe:
    def make(packages: Packages) -> Parts:
        compiler = "/usr/lib/go-1.19/pkg/tool/*/compile -p p -complete -o input.a"
        return Parts(packages.debian_file("golang-1.19-src", f"usr/share/go-1.19/src/{path}"),
                     f"{compiler} input.go", f"{compiler} {flag} input.go")
    return Recipe("go", "golang-1.19-go", make, message)


def rust(crate: str, version: str, file: str, lint: str, message: str) -> Recipe:
    def make(packages: Packages) -> Parts:
        path = f"usr/share/cargo/registry/{crate}-{version}/src/{file}"
        flags = "--sysroot /usr --edition 2018 --crate-type lib --emit metadata"
        linter = "clippy-driver" if lint.startswith("clippy::") else "rustc"
        return Parts(packages.debian_file(f"librust-{crate}-dev", path),
                     f"/usr/bin/rustc {flags} --cap-lints allow input.rs",
                     f"/usr/bin/{linter} {flags} --error-format short --cap-lints warn -W {lint} input.rs")
    return Recipe("rs", "rustc rust-clippy", make, message)


def _zlib_example(packages: Packages, name: str) -> Path:
    return packages.debian_path("zlib1g-dev", f"usr/share/doc/zlib1g-dev/examples/{name}.c")


def llvm(example: str, function: str, tool: str, message: str, named_values: bool = False) -> Recipe:
    """One function of the example, or all of it."""
    def make(packages: Packages) -> Parts:
        source = _zlib_example(packages, example)
        steps = [["clang-14", "--target=x86_64-linux-gnu", "-O1", "-w", "-S", "-emit-llvm", source.name]]
        steps += [["llvm-extract-14", "-S", f"-func={function}"]] if function else []
        steps += [["opt-14", "-S", "-passes=instnamer"]] if named_values else []
        code = b""
        for step in steps:
            code = output_of([*step, "-o", "-"], source.parent, code)
        return Parts(code, "llvm-as-14 -o input.bc input.ll", f"{tool} input.bc")
    return Recipe("ll", "clang-14 llvm-14 zlib1g-dev", make, message)


def _c(source: Callable[[Packages], bytes], compiler: str, warning: str, message: str) -> Recipe:
    errors = ("implicit-int", "implicit-function-declaration", "int-conversion", "incompatible-pointer-types")
    check = " ".join(["gcc -fsyntax-only", *(f"-Werror={name}" for name in errors), "input.c"])
    tool = f"{compiler} -fsyntax-only -W{warning} input.c"
    return Recipe("c", "gcc clang-14 csmith zlib1g-dev",
                  lambda packages: Parts(source(packages), check, tool), f"warning: {message}")


def zlib_c(example: str, compiler: str, warning: str, message: str) -> Recipe:
    return _c(lambda packages: _zlib_example(packages, example).read_bytes(), compiler, warning, message)


def csmith_c(seed: int, warning: str, message: str) -> Recipe:
    def source(_: Packages) -> bytes:
        flags = ("--max-funcs 2 --max-block-depth 3 --max-array-dim 2 --no-safe-math --no-checksum --concise"
                 " --no-argc --nomain")
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:  # Csmith writes a file there
            program = output_of(["csmith", "--seed", str(seed), *flags.split()], Path(folder))
        return program.replace(b'#include "csmith.h"', b"#include <stdint.h>")
    return _c(source, "gcc", warning, message)


def python(package: str, module: str, call: str, message: str) -> Recipe:
    """The call raises an exception inside the module. The timer ends a candidate that loops."""
    def make(packages: Packages) -> Parts:
        source = packages.debian_file(f"libpython3.11-{package}", f"usr/lib/python3.11/{module}.py")
        start, code = "/usr/bin/python3 -ISB -c", 'compile(open("input.py", "rb").read(), "input.py", "exec")'
        timer = "import _signal; _signal.setitimer(_signal.ITIMER_VIRTUAL, 0.2)"
        run = f'{timer}; exec({code}, {{"__name__": "m"}})'
        return Parts(source + f"\n{call}\n".encode(), f"{start} '{code}'", f"{start} '{run}' </dev/null")
    return Recipe("py", "python3", make, f"^{message}", shows_failure=True)


def typescript(package: str, path: str, library: str, flag: str, message: str) -> Recipe:
    """The file is valid without `--strict`, and has an error with it and with `flag`."""
    def make(packages: Packages) -> Parts:
        packages.install_from_npm(("typescript@7.1.2", package))
        native = next(packages.tools.glob("node_modules/@typescript/typescript-*/lib/tsc"), None)
        if not native:
            raise InputError("TypeScript has no native compiler for this machine")
        compiler = f"{shlex.quote(str(native))} --noEmit --singleThreaded --skipLibCheck --lib {library}"
        return Parts(packages.npm_file(f"{package.rpartition('@')[0]}/{path}"),
                     f"{compiler} --strict false input.ts", f"{compiler} --strict {flag} input.ts")
    return Recipe("ts", "npm", make, f"error {message}")


def java(path: str, lint: str, message: str) -> Recipe:
    """The class leaves its package, so that it compiles alone and under any file name."""
    def make(packages: Packages) -> Parts:
        sources = packages.debian_path("openjdk-17-source", "usr/lib/jvm/openjdk-17/lib/src.zip")
        with zipfile.ZipFile(sources) as archive:
            code = archive.read(f"{path}.java")
        code = re.sub(rb"(?m)^package (javax?\..*);", rb"import \1.*;", code)
        code = re.sub(rb"(?m)^package .*|^public\s+|@SuppressWarnings\([^)]*\)", b"", code)
        compiler = shlex.join([*javac.client_command(packages.tools), "-proc:none", "-d", "classes"])
        return Parts(code, f"{compiler} input.java", f"{compiler} -Xlint:{lint} input.java")
    return Recipe("java", "gcc openjdk-17-jdk-headless", make, rf"warning: \[{lint}\] {message}")


PROVE = "-d=ssa/prove/debug=1"
REMARKS = "opt-14 -O2 -disable-output -pass-remarks=gvn\\|licm -pass-remarks-analysis=loop-vectorize"
INDEXING = "--noUncheckedIndexedAccess"

RECIPES = {
    "go-base32": go("encoding/base32/base32.go", PROVE, "Proved Rsh64x64 shifts to zero"),
    "go-csv": go("encoding/csv/reader.go", "-d=append", r"append: len-only update \(in local slice\)"),
    "go-lzw": go("compress/lzw/reader.go", PROVE, "Proved Lsh16x64 bounded"),
    "go-match": go("path/match.go", "-d=ssa/phiopt/debug=1", "converted OpPhi to OrB"),
    "go-pem": go("encoding/pem/pem.go", "-m", r"devirtualizing .*\.Write to \*base64\.encoder"),
    "go-tabwriter": go("text/tabwriter/tabwriter.go", "-m", r"ignoring self-assignment in .*:len\("),

    "rs-base32": rust("base32", "0.4.0", "lib.rs", "clippy::cast_sign_loss", "casting `i8` to `u8` may lose"),
    "rs-diff": rust("diff", "0.1.12", "lib.rs", "clippy::redundant_clone", "warning: redundant clone"),
    "rs-humantime": rust("humantime", "2.1.0", "duration.rs", "variant-size-differences",
                         r"enum variant is more than three times larger \(48 bytes\)"),
    "rs-shell-words": rust("shell-words", "1.1.0", "lib.rs", "unused-results",
                           "unused result of type `Option<char>`"),
    "rs-shlex": rust("shlex", "1.1.0", "lib.rs", "trivial-numeric-casts",
                     "trivial numeric cast: `u8` as `u8`"),
    "rs-wildmatch": rust("wildmatch", "2.1.1", "lib.rs", "clippy::single_match_else",
                         "trying to use `match` for an equality check"),

    "ll-gun": llvm("gun", "main", REMARKS, r"load of type i8\* eliminated", named_values=True),
    "ll-gzappend": llvm("gzappend", "gztack", REMARKS, "sinking trunc"),
    "ll-gzjoin": llvm("gzjoin", "bskip", REMARKS, "load eliminated by PRE", named_values=True),
    "ll-gzlog": llvm("gzlog", "gzlog_compress", REMARKS, "could not be identified as reduction",
                     named_values=True),
    "ll-zpipe": llvm("zpipe", "", REMARKS, "loop contains a switch statement"),
    "ll-zran": llvm("zran", "deflate_index_build", "llc-14 -mtriple=aarch64 -o -", r"^\subfx\s"),

    "c-csmith-11": csmith_c(11, "int-in-bool-context", "'<<' in boolean context"),
    "c-csmith-12": csmith_c(12, "type-limits", "comparison is always true due to limited range"),
    "c-csmith-15": csmith_c(15, "bool-operation", "'~' on a boolean expression"),
    "c-gzjoin": zlib_c("gzjoin", "clang-14", "unreachable-code-return", "'return' will never be executed"),
    "c-gznorm": zlib_c("gznorm", "clang-14", "conditional-uninitialized", "variable .* may be uninitialized"),
    "c-gzappend": zlib_c("gzappend", "gcc", "conversion", "conversion from 'ssize_t' .* to 'int' may change"),

    "py-colorsys": python("stdlib", "colorsys", "rgb_to_hls(2.0, 0.0, 0.0)",
                          "ZeroDivisionError: float division by zero"),
    "py-graphlib": python("stdlib", "graphlib", 'TopologicalSorter({"app": ["lib", ["util"]], "lib": []})',
                          "TypeError: unhashable type: 'list'"),
    "py-heapq": python("minimal", "heapq", 'list(merge([{"id": 1}], [{"id": 2}], [{"id": 3}], reverse=True))',
                       "TypeError: '<' not supported between instances of 'dict' and 'dict'"),
    "py-shlex": python("stdlib", "shlex", 'import io\nlist(shlex(io.BytesIO(b"a b"), posix=True))',
                       "TypeError: 'in <string>' requires string as left operand, not bytes"),
    "py-string": python("minimal", "string", 'Formatter().format("{0.real[1]:>{1}}", 3, 4)',
                        "TypeError: 'int' object is not subscriptable"),
    "py-textwrap": python("minimal", "textwrap", 'wrap("a rather overlong word", width=4.5)',
                          "TypeError: slice indices must be integers"),

    "ts-base64": typescript("@stablelib/base64@1.0.1", "base64.ts", "es5", "--noImplicitOverride",
                            "TS4114: This member must have an 'override' modifier"),
    "ts-lumino": typescript("@lumino/algorithm@2.0.1", "src/string.ts", "es5", INDEXING,
                            r"TS2345: Argument of type 'string \| undefined'"),
    "ts-md5": typescript("ts-md5@1.2.11", "src/md5.ts", "es2015", INDEXING,
                         r"TS2322: Type 'number \| undefined' is not assignable to type 'number'"),
    "ts-noble": typescript("@noble/hashes@1.3.3", "src/_u64.ts", "es2020", INDEXING,
                           r"TS2345: Argument of type 'bigint \| undefined'"),
    "ts-prosemirror": typescript("prosemirror-transform@1.8.0", "src/map.ts", "es5", INDEXING,
                                 "TS2532: Object is possibly 'undefined'"),
    "ts-utf8": typescript("@stablelib/utf8@1.0.1", "utf8.ts", "es5", INDEXING,
                          "TS18048: .* is possibly 'undefined'"),

    "java-attributes": java("java.desktop/javax/swing/text/SimpleAttributeSet", "unchecked",
                            "unchecked conversion"),
    "java-comparable": java("java.xml/com/sun/org/apache/xml/internal/utils/StringComparable", "rawtypes",
                            "found raw type: Comparable"),
    "java-content": java("java.desktop/javax/swing/text/StringContent", "unchecked",
                         r"unchecked call to addElement\(E\)"),
    "java-date": java("java.sql/java/sql/Date", "deprecation", r"getMonth\(\) in Date has been deprecated"),
    "java-header": java("java.base/sun/net/www/MessageHeader", "fallthrough", "possible fall-through"),
    "java-writer": java("java.base/java/io/BufferedWriter", "try", "auto-closeable resource .* is never"),
}

# One in each language hides its errors, as many scripts of users do.
SILENT = {"go-lzw", "rs-shlex", "ll-gzjoin", "c-csmith-12", "py-graphlib", "ts-utf8", "java-writer"}
