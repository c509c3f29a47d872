"""Files of Debian's and npm's packages. Nothing is installed outside one folder."""
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .base import InputError


def output_of(command: list[str], folder: Path, given: bytes = b"") -> bytes:
    if not shutil.which(command[0]):
        raise InputError(f"{command[0]} is not on the PATH")
    done = subprocess.run(command, cwd=folder, input=given, capture_output=True)
    if done.returncode:
        message = done.stderr.decode(errors="replace").strip()[-300:]
        raise InputError(f"`{shlex.join(command)}` failed: {message}")
    return done.stdout


@dataclass
class Packages:
    tools: Path

    def install_from_npm(self, packages: tuple[str, ...]) -> None:
        self.tools.mkdir(parents=True, exist_ok=True)
        output_of(["npm", "install", "--prefix", ".", "--save-exact", "--ignore-scripts", "--no-audit",
                   "--no-fund", *packages], self.tools)

    def npm_file(self, path: str) -> bytes:
        return (self.tools / "node_modules" / path).read_bytes()

    def debian_path(self, package: str, path: str) -> Path:
        unpacked = self.tools / "debian" / package
        if not unpacked.exists():
            unpacked.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=unpacked.parent) as scratch:
                folder = Path(scratch)
                output_of(["apt-get", "download", package], folder)
                output_of(["dpkg-deb", "--extract", next(folder.glob("*.deb")).name, "files"], folder)
                (folder / "files").rename(unpacked)
        if not (unpacked / path).exists():
            raise InputError(f"{package} has no {path}; the case is made for Debian 12")
        return unpacked / path

    def debian_file(self, package: str, path: str) -> bytes:
        return self.debian_path(package, path).read_bytes()
