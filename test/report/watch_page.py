"""Prints the text of PAGE in Chromium, makes the file GATE, and prints the text again once it says Done.

The page is loaded once, so only its own reloading can bring the second text. usage: watch_page.py PAGE GATE
"""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PATIENCE_SECONDS = 120
# The DevTools protocol runs over descriptors 3 and 4. No host name resolves, so nothing leaves the machine.
CHROMIUM = ('exec chromium --headless --no-sandbox --disable-gpu --disable-background-networking'
            ' --host-resolver-rules="MAP * ~NOTFOUND" --remote-debugging-pipe --user-data-dir="$0"'
            ' 3<&0 4>&1 </dev/null >&2')


def call(browser, method, session=None, **params):
    message = {"id": 1, "method": method, "params": params, **({"sessionId": session} if session else {})}
    browser.stdin.write(json.dumps(message).encode() + b"\0")
    browser.stdin.flush()
    while True:
        reply = bytearray()
        while (byte := browser.stdout.read(1)) not in (b"\0", b""):
            reply += byte
        if "id" in json.loads(reply):
            return json.loads(reply).get("result", {})


def text_with(browser, session, word):
    give_up = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < give_up:
        reply = call(browser, "Runtime.evaluate", session, expression="document.body.innerText")
        if word in (text := reply.get("result", {}).get("value", "")):
            return text
        time.sleep(0.1)
    sys.exit(f"the page never said {word}")


def main(page, gate):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        pipe = subprocess.PIPE
        browser = subprocess.Popen(["sh", "-c", CHROMIUM, profile], stdin=pipe, stdout=pipe)
        try:
            target = call(browser, "Target.createTarget", url=Path(page).resolve().as_uri())["targetId"]
            session = call(browser, "Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
            print(text_with(browser, session, "Running"))
            Path(gate).touch()
            print(text_with(browser, session, "Done"))
        finally:
            browser.terminate()
            browser.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
