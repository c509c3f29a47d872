"""Stands between a reducer and a case's script, so that every reducer is watched in the same way."""
import os
import shlex
from dataclasses import dataclass
from pathlib import Path

from .cases import INVALID, Case
from .inputs import PACK
from .yardstick import count_tokens

# Each line of the log is one short append, so tests may run side by side. The candidate is copied
# first, since a script may change it. Most tests fail, so that path starts the fewest processes.
WRAPPER = """#!/bin/sh
input={input} probe={probe} memo={memo}
copy=$probe/pending.$$
keep() {{ {keep}; }}
begin() {{ size=$(keep | wc -c); echo "test $size" >>"$probe/log"; }}
{run}
if [ "$code" -ne 0 ]; then
  [ "$code" -ne {invalid} ] || echo "invalid -" >>"$probe/log"
  [ ! -s "$copy" ] || : >"$copy"
  exit "$code"
fi
now=$(date +%s.%N) && mv "$copy" "$probe/$now" && echo "pass $now" >>"$probe/log"
"""
RUN = """begin
{script}
code=$?"""
# An entry of the memo holds an exit code, a size, and the suffix of the files with the output. Those are
# whole before the entry names them, and no two tests share a suffix, so runs may share a memo at once.
RUN_OR_RECALL = """digest=$({digest})
entry=$memo/${{digest%% *}}
if [ -s "$entry" ] && read -r code size suffix <"$entry"; then
  echo "test $size" >>"$probe/log"
  [ "$code" -ne 0 ] || keep >/dev/null
  [ ! -e "$entry.$suffix.log" ] || cat "$entry.$suffix.log" >log
else
  begin
  suffix=$$
  {script} >"$entry.$suffix.out" 2>"$entry.$suffix.err"
  code=$?
  [ "$input" = log ] || [ ! -f log ] || cat log >"$entry.$suffix.log"
  [ "$code" -ge 128 ] || echo "$code $size $suffix" >"$entry"
fi
[ ! -s "$entry.$suffix.out" ] || cat "$entry.$suffix.out"
[ ! -s "$entry.$suffix.err" ] || cat "$entry.$suffix.err" >&2"""
MEMO_FOLDER = "outcomes-2"  # named for the version of the entries
# Each copies the candidate, and prints its text. Access times stay, since they tell a reducer which
# files the script has read.
KEEP_FILE = 'tee "$copy" <"$input"'
PACK_FOLDER = shlex.join([*PACK[:-1], "--atime-preserve=system", "--"]) + ' "$input"'
KEEP_FOLDER = PACK_FOLDER + ' | tee "$copy" | tar -x -O -f -'
DIGEST_FILE = 'exec sha1sum <"$input"'
DIGEST_FOLDER = PACK_FOLDER + " | sha1sum"


@dataclass
class Observations:
    tests: int
    tested_bytes: int
    gains: list[tuple[int, float, int]]  # tests so far, seconds and tokens, at each new smallest passing file
    smallest: bytes | None
    invalid: int = 0


class Probe:
    def __init__(self, case: Case, work: Path, folder: Path, memo: Path | None) -> None:
        """Writes the script for the reducer to `work`. A `memo` folder keeps outcomes between runs."""
        self.script = work / case.script.name
        self._case, self._folder = case, folder
        for needed in filter(None, (folder, memo)):
            needed.mkdir(parents=True, exist_ok=True)
        (folder / "log").touch()
        keep, digest = (KEEP_FOLDER, DIGEST_FOLDER) if case.input.is_dir() else (KEEP_FILE, DIGEST_FILE)
        run = (RUN_OR_RECALL if memo else RUN).format(script=shlex.quote(str(case.script)), digest=digest)
        values = {"input": case.input.name, "probe": folder, "memo": memo or "", "invalid": INVALID}
        quoted = {name: shlex.quote(str(value)) for name, value in values.items()}
        self.script.write_bytes(os.fsencode(WRAPPER.format(keep=keep, run=run, **quoted)))
        self.script.chmod(0o755)

    def read(self, start_time: float) -> Observations:
        seen = Observations(0, 0, [], None)
        for line in (self._folder / "log").read_text().splitlines():
            event, value = line.split(" ", 1)
            if event == "test":
                seen.tests += 1
                seen.tested_bytes += int(value or 0)
            elif event == "invalid":
                seen.invalid += 1
            else:
                data = (self._folder / value).read_bytes()
                tokens = count_tokens(self._case.text_of(data))
                if not seen.gains or tokens < seen.gains[-1][2]:
                    seen.gains.append((seen.tests, round(float(value) - start_time, 3), tokens))
                    seen.smallest = data
        return seen
