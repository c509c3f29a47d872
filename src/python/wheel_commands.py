"""The commands by which setuptools has CMake build and fill the wheel. pyproject.toml names them.

WHITTLE_BUILD_DIR names a finished build to take instead of compiling, and CMAKE_ARGS holds options for CMake.
WHITTLE_NOTICES adds the notices of the bundled libraries, which only a wheel that is handed on needs.
"""
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools.command.install import install

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(Whittle VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]


def compile_into(build: Path) -> None:
    if shutil.which("cmake") is None:
        raise SystemExit("Building Whittle needs CMake and more: run scripts/setup, or install a wheel.")
    options = shlex.split(os.environ.get("CMAKE_ARGS", ""))
    command = [str(ROOT / "scripts/build"), str(build), "portable", "-DBUILD_TESTING=OFF", *options]
    subprocess.run(command, check=True)


def install_from(build: Path, component: str, prefix: Path) -> None:
    subprocess.run(["cmake", "--install", str(build), "--strip", "--component", component,
                    "--prefix", str(prefix.resolve())], check=True, stdout=subprocess.DEVNULL)


class Install(install):
    def run(self) -> None:
        install.run(self)
        with tempfile.TemporaryDirectory() as scratch:
            given = os.environ.get("WHITTLE_BUILD_DIR")
            build = Path(given or Path(scratch, "build"))
            if not given:
                compile_into(build)
            install_from(build, "python", Path(str(self.install_lib)))
            install_from(build, "data", Path(str(self.install_data)))
            if os.environ.get("WHITTLE_NOTICES"):
                install_from(build, "notices", Path(str(self.install_data)))
            install_from(build, "portable", Path(scratch))
            # The program itself is the command. A launcher in Python would change its signals and its locale.
            os.makedirs(str(self.install_scripts), exist_ok=True)
            shutil.copy(Path(scratch, "bin/whittle"), str(self.install_scripts))


class Wheel(bdist_wheel):
    """A wheel for one kind of machine and for any Python, since the module calls the library by ctypes."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]
