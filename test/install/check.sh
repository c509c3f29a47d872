#!/bin/sh
# Checks that `cmake --install` and the Debian package each work by themselves, wherever they are put.
# usage: check.sh BUILD-FOLDER
set -eux
here=$(cd "$(dirname "$0")" && pwd)
build=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset WHITTLE_ANTLR_JAR

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first installed
set -- "$work/installed"
if dpkg-query --search "$(sed -n 's/^ANTLR_LIBRARY:FILEPATH=//p' "$build/CMakeCache.txt")"; then
  cpack --config "$build/CPackConfig.cmake" -B "$work/package" >/dev/null
  dpkg-deb --field package/whittle_*.deb Depends | grep libantlr4-runtime
  dpkg-deb --field package/whittle_*.deb Description | grep Apache-2.0
  dpkg-deb --extract package/whittle_*.deb unpacked
  set -- "$@" "$work/unpacked/usr"
else
  echo "MESSAGE: skipped: the Debian package, which needs Debian's own ANTLR runtime"
fi

cat >Sum.g4 <<'GRAMMAR'
grammar Sum;
sum : NUMBER ('+' NUMBER)* EOF ;
NUMBER : [0-9]+ ;
GRAMMAR
printf '1+22+333+4' >in.sum

for prefix; do
  XDG_CACHE_HOME=$prefix/cache "$prefix/bin/whittle" --grammar Sum.g4 --command 'grep 333 {}' in.sum -o "$prefix/out"
  [ "$(tr -d '\n' <"$prefix/out/in.sum")" = 333 ]
  if readelf -d "$prefix/bin/whittle" | grep -F "$build"; then exit 1; fi
  grep -q /usr/share/common-licenses/Apache-2.0 "$prefix/share/doc/whittle/copyright"
  [ -s "$prefix/share/man/man1/whittle.1" ]
  [ -s "$prefix/share/bash-completion/completions/whittle" ]

  # It is the installed jar that was used, and no other.
  : >"$prefix/share/whittle/antlr.jar"
  if XDG_CACHE_HOME=$prefix/cache2 "$prefix/bin/whittle" --grammar Sum.g4 --parse in.sum; then exit 1; fi
done

cmake -S "$here" -B example -DCMAKE_PREFIX_PATH="$work/installed" >/dev/null
cmake --build example >/dev/null
example/in_process

cmake -S "$here/c" -B example-c -DCMAKE_PREFIX_PATH="$work/installed" >/dev/null
cmake --build example-c >/dev/null
example-c/c_interface_test
if nm --dynamic --defined-only "$(find installed -name libwhittle_c.so)" | grep -v ' whittle_'; then exit 1; fi
