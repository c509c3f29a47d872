#!/bin/sh
# Checks the archive and the wheel of scripts/package, and `pip install git+file://`, outside the checkout.
# That pip takes the objects of the given build. With --compile it compiles its own, which takes minutes.
# usage: packages.sh BUILD-FOLDER [--compile]
set -eux
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(realpath "$1")
reused=$build
[ "${2:-}" != --compile ] || reused=
if [ ! -x "$build/static/whittle" ] || ! dpkg-query --status python3-wheel-whl >/dev/null ||
  ! dpkg-query --search "$(sed -n 's/^ANTLR_LIBRARY:FILEPATH=//p' "$build/CMakeCache.txt")"; then
  echo "MESSAGE: skipped: the archive and the wheel, which need Debian's static libraries and wheels"
  exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset WHITTLE_ANTLR_JAR PYTHONPATH
export XDG_CACHE_HOME="$work/cache"
version=$("$build/whittle" --version | cut -d ' ' -f 2)

"$root/scripts/package" "$build" dist
dpkg-deb --field dist/whittle_*.deb Version | grep -Fx "$version"

check_files() {
  for file in whittle/antlr.jar man/man1/whittle.1 bash-completion/completions/whittle \
    zsh/site-functions/_whittle doc/whittle/LICENSE doc/whittle/copyright; do
    [ -s "$1/share/$file" ]
  done
}

check_notices() {
  for library in libantlr4-runtime libboost-filesystem libc6 libcereal libstdc++ libtomlplusplus libxxhash \
    nlohmann-json common-licenses/LGPL; do
    ls "$1/share/doc/whittle/notices/$library"*
  done
}

# The README's example, and a grammar, for which the program must find its jar.
check_program() {
  example=$(mktemp -d "$work/example.XXXXXX")
  cp "$root"/corpus/cases/c-division/stats.c "$root"/corpus/cases/c-division/test.sh "$example"
  "$1" "$example/test.sh" "$example/stats.c"
  [ "$(wc -c <"$example/stats.reduced.c")" -lt 200 ]
  XDG_CACHE_HOME=$example "$1" --grammar "$root/docs/examples/calc" --parse "$root/docs/examples/area.calc"
}

check_environment() {
  check_files "$1"
  check_program "$1/bin/whittle"
  "$1/bin/python" - "$version" <<'PYTHON'
import importlib.metadata, pathlib, sys, whittle
assert whittle.__version__ == importlib.metadata.version("whittle") == sys.argv[1]
assert pathlib.Path(whittle.__file__).with_name("py.typed").exists()
assert whittle.reduce("SELECT 1; SELECT 77, 3;", lambda text: "77" in text, language="sql").tokens_after < 4
# Of the build's libraries, none is taken from the system.
loaded = {line.split()[-1] for line in open("/proc/self/maps")}
for name in "libantlr", "libboost", "libxxhash":
    assert all(path.startswith(sys.prefix) for path in loaded if name in path), loaded
PYTHON
}

mkdir bare
tar -C bare --strip-components=1 -xzf "dist/whittle-$version-linux-$(uname -m).tar.gz"
check_files bare
check_notices bare
check_program "$work/bare/bin/whittle"

# A root with only the archive and a shell: no /dev, /proc or /tmp.
cp /bin/sh bare/bin/sh
ldd /bin/sh | grep -o '/[^ ]*' | xargs cp --dereference --parents -t bare
printf 'int first() { return 1; }\nint second() { return 777; }\n' >bare/in.c
cat >bare/test.sh <<'TEST'
#!/bin/sh
while read -r line || [ -n "$line" ]; do
  case $line in *777*) exit 0 ;; esac
done <in.c
exit 1
TEST
chmod +x bare/test.sh
if unshare --map-root-user true; then
  env -i "$(command -v unshare)" --map-root-user --root=bare /bin/whittle test.sh in.c
  grep 777 bare/in.reduced.c
  if grep first bare/in.reduced.c; then exit 1; fi
else
  echo "MESSAGE: skipped: the archive in a bare root, which needs user namespaces"
fi

/usr/bin/python3 -m venv from-wheel
from-wheel/bin/pip install --quiet --no-index "dist/whittle-$version-py3-none-linux_$(uname -m).whl"
check_environment "$work/from-wheel"
check_notices from-wheel

# A repository of the files as they are now, committed or not. pip gets the back end from Debian's wheels.
mkdir repository
tar -C "$root" --exclude=./.git --exclude='./build*' --exclude=./dist --exclude='*.egg-info' \
  --exclude=__pycache__ --exclude=.mypy_cache -c . |
  tar -C repository --no-same-owner -x
git -C repository init --quiet
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost commit --quiet --no-gpg-sign --message test
/usr/bin/python3 -m venv from-git
WHITTLE_BUILD_DIR=$reused from-git/bin/pip install --quiet --no-cache-dir --no-index \
  --find-links /usr/share/python-wheels "git+file://$work/repository"
check_environment "$work/from-git"
