"""A javac that stays in memory while cases are measured. `corpus/javac` has its server and its client."""
import contextlib
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator

from .base import CORPUS, InputError
from .cases import Case
from .packages import output_of

SOURCES = CORPUS / "javac"
JDK = Path("/usr/lib/jvm")
CLIENT = "javac-client"
SOCKET_VARIABLE = "BENCH_JAVAC_SOCKET"
QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]


def jdk_tool(name: str) -> str:
    for found in sorted(JDK.glob("java-17-openjdk*/bin/javac")):
        return str(found.with_name(name))
    raise InputError(f"{JDK} has no JDK 17")


def client_command(tools: Path) -> list[str]:
    """It takes javac's arguments, and runs javac itself when there is no server."""
    if not (tools / CLIENT).exists():
        tools.mkdir(parents=True, exist_ok=True)
        output_of(["cc", "-O1", "-o", CLIENT, str(SOURCES / "client.c")], tools)
    return [str(tools / CLIENT), jdk_tool("javac"), *(f"-J{flag}" for flag in QUICK_START)]


@contextlib.contextmanager
def serving(cases: list[Case]) -> Iterator[None]:
    """Starts the server if a case's script calls the client. Its socket is in a folder of this user alone."""
    if not any(CLIENT.encode() in case.script.read_bytes() for case in cases):
        yield
        return
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
        socket = os.path.join(folder, "socket")
        command = [jdk_tool("java"), *QUICK_START, "-Xmx512m", str(SOURCES / "JavacServer.java"), socket]
        with subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            try:
                if server.stdout and not server.stdout.readline():
                    raise InputError("the javac server did not start")
                os.environ[SOCKET_VARIABLE] = socket
                yield
            finally:
                os.environ.pop(SOCKET_VARIABLE, None)
                server.kill()
