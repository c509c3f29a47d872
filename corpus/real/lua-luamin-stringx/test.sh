#!/bin/sh
# Needs: lua5.3 node prlimit
# Interesting while the program prints more values once luamin has minified it, and each line starts as before.
run() { prlimit --as=512000000 --fsize=512000 timeout 1 lua5.3 "$1" </dev/null; }
run input.lua >before || exit 1
# An address would differ between any two runs.
grep -q 0x before && exit 1
NODE_PATH=@MODULES@ node -p 'require("luamin").minify(fs.readFileSync("input.lua", "utf8"))' >minified.lua || exit 1
run minified.lua >after || exit 1
[ "$(wc -w <after)" -gt "$(wc -w <before)" ] && [ "$(cut -f 1 after)" = "$(cut -f 1 before)" ]
