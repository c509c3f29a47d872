"""Stands between a reducer and a case's script, so that every reducer is watched in the same way."""
import os
import shlex
from dataclasses import dataclass
from pathlib import Path

from .cases import SCRIPT, Case
from .inputs import PACK
from .yardstick import count_tokens

# Each line of the log is one short append, so tests may run side by side. The candidate is copied
# first, since a script may change it. Most tests fail, so that path starts the fewest processes.
WRAPPER = """#!/bin/sh
input={input} probe={probe} memo={memo}
copy=$probe/pending.$$
echo "test $({keep} | wc -c)" >>"$probe/log"
if [ -n "$memo" ]; then
  digest=$(sha1sum <"$copy")
  memo=$memo/${{digest%% *}}
fi
if ! {{ [ -s "$memo" ] && read -r code <"$memo"; }}; then
  {script}
  code=$?
  if [ -n "$memo" ] && [ "$code" -lt 128 ]; then echo "$code" >"$memo"; fi
fi
if [ "$code" -ne 0 ]; then
  : >"$copy"
  exit "$code"
fi
now=$(date +%s.%N) && mv "$copy" "$probe/$now" && echo "pass $now" >>"$probe/log"
"""
# Each copies the candidate, and prints its text. Access times stay, since they tell a reducer which
# files the script has read.
KEEP_FILE = 'tee "$copy" <"$input"'
KEEP_FOLDER = (shlex.join([*PACK[:-1], "--atime-preserve=system", "--"])
               + ' "$input" | tee "$copy" | tar -x -O -f -')


@dataclass
class Observations:
    tests: int
    tested_bytes: int
    gains: list[tuple[int, float, int]]  # tests so far, seconds and tokens, at each new smallest passing file
    smallest: bytes | None


class Probe:
    def __init__(self, case: Case, work: Path, folder: Path, memo: Path | None) -> None:
        """Writes the script for the reducer to `work`. A `memo` folder keeps outcomes between runs."""
        self.script = work / SCRIPT
        self._case, self._folder = case, folder
        for needed in filter(None, (folder, memo)):
            needed.mkdir(parents=True, exist_ok=True)
        (folder / "log").touch()
        values = {"input": case.input.name, "probe": folder, "memo": memo or "", "script": case.script}
        self.script.write_bytes(os.fsencode(
            WRAPPER.format(keep=KEEP_FOLDER if case.input.is_dir() else KEEP_FILE,
                           **{name: shlex.quote(str(value)) for name, value in values.items()})))
        self.script.chmod(0o755)

    def read(self, start_time: float) -> Observations:
        seen = Observations(0, 0, [], None)
        for line in (self._folder / "log").read_text().splitlines():
            event, value = line.split(" ", 1)
            if event == "test":
                seen.tests += 1
                seen.tested_bytes += int(value or 0)
            else:
                data = (self._folder / value).read_bytes()
                tokens = count_tokens(self._case.text_of(data))
                if not seen.gains or tokens < seen.gains[-1][2]:
                    seen.gains.append((seen.tests, round(float(value) - start_time, 3), tokens))
                    seen.smallest = data
        return seen
