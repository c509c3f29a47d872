"""An input as one string of bytes: a file's content, or an archive of a folder."""
import io
import subprocess
import tarfile
from pathlib import Path

# The same files give the same archive.
PACK = ["tar", "--sort=name", "--mtime=@0", "--owner=0", "--group=0", "--mode=u+w,go=", "-c", "-f", "-", "--"]


def pack(path: Path) -> bytes:
    if not path.is_dir():
        return path.read_bytes()
    return subprocess.run([*PACK, path.name], cwd=path.parent, stdout=subprocess.PIPE, check=True).stdout


def unpack(archive: bytes, parent: Path) -> None:
    parent.mkdir(parents=True, exist_ok=True)
    if archive:
        subprocess.run(["tar", "-x", "-m", "-f", "-"], cwd=parent, input=archive, check=True)


def text_in(archive: bytes) -> bytes:
    """Of all its files."""
    with tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        files = [packed.extractfile(member) for member in packed if member.isfile()]
        return b"\n".join(file.read() for file in files if file)
