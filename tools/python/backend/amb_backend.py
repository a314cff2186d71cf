"""Builds the wheel with CMake. It needs no other Python package, so it works without an index.

The setting `build-dir` names a build folder to use; by default it is `build-python`.
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SOURCES = "CMakeLists.txt README.md pyproject.toml compiler docs grammar runtime stdlib tools"
Settings = dict[str, str] | None


def _version() -> str:
    return str(re.findall(r"project\(amb VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def _metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {_version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {name}" for name in project["dependencies"]),
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join(lines).encode() + b"\n\n" + (ROOT / str(project["readme"])).read_bytes()


def _tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def _cmake(*arguments: str | Path) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *arguments], check=False).returncode:
        sys.exit("amb could not be built; tools/scripts/setup installs what that needs")


def _build(folder: Path, prefix: Path, configure: bool) -> None:
    if configure:
        # A folder that was made for another Python is made anew; the compiler's cache remains.
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        python = f"-DPython_EXECUTABLE={sys.executable}"
        _cmake("--fresh", "-S", ROOT, "-B", folder, *generator, "-DAMB_TESTS=OFF", python)
    jobs = str(len(os.sched_getaffinity(0)))
    _cmake("--build", folder, "--parallel", jobs, "--target", "amb_python", "amb")
    _cmake("--install", folder, "--component", "python", "--strip", "--prefix", prefix)


def _installed(prefix: Path) -> Iterator[tuple[str, bytes]]:
    """A wheel holds no links, so a library goes in once, under the name that is linked to it."""
    paths = sorted(path for path in prefix.rglob("*") if path.is_file())
    linked = {path.resolve() for path in paths if path.is_symlink()}
    for path in paths:
        if path not in linked:
            name = path.relative_to(prefix).as_posix()
            home = f"amb-{_version()}.data/" if name.startswith("scripts/") else ""
            yield home + name, path.read_bytes()


def _write_wheel(path: Path, files: dict[str, bytes]) -> None:
    info = f"amb-{_version()}.dist-info"
    wheel = f"Wheel-Version: 1.0\nGenerator: amb\nRoot-Is-Purelib: false\nTag: {_tag()}\n"
    files |= {f"{info}/METADATA": _metadata(), f"{info}/WHEEL": wheel.encode()}
    record = ""
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(content)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if content.startswith(b"\x7fELF") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    given = (config_settings or {}).get("build-dir")
    name = f"amb-{_version()}-{_tag()}.whl"
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary).resolve()
        usual = ROOT / "build-python" if os.access(ROOT, os.W_OK) else scratch / "build"
        folder = Path(given) if given else usual
        _build(folder, scratch / "wheel", not given or not (folder / "CMakeCache.txt").exists())
        _write_wheel(Path(wheel_directory) / name, dict(_installed(scratch / "wheel")))
    return name


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Settings = None
) -> str:
    info = Path(metadata_directory) / f"amb-{_version()}.dist-info"
    info.mkdir()
    (info / "METADATA").write_bytes(_metadata())
    return info.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    def kept(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in ("node_modules", "__pycache__") else entry

    top = f"amb-{_version()}"
    with tarfile.open(Path(sdist_directory) / f"{top}.tar.gz", "w:gz") as archive:
        for name in SOURCES.split():
            archive.add(ROOT / name, f"{top}/{name}", filter=kept)
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(_metadata())
        archive.addfile(entry, io.BytesIO(_metadata()))
    return f"{top}.tar.gz"
