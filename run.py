"""Set a checkout up and use it, on any system: ``python run.py edit``, ``python run.py site`` or ``python run.py test``.

Each installs into .venv, the first time and whenever pyproject.toml changes. Further arguments go to
``monoreport edit``, ``monoreport build`` or pytest. ``python run.py lint`` runs ruff, mypy and import-linter.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {
    "edit": (".", [["monoreport", "edit"]]),
    "site": (".", [["monoreport", "build"]]),
    "test": (".[dev]", [["pytest", "-n", "auto", "--dist", "loadgroup", "--no-loadscope-reorder"]]),
    "lint": (".[dev]", [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["tools.layers"]]),
}


def module(*arguments: str) -> None:
    if code := subprocess.call([str(PYTHON), "-m", *arguments], cwd=ROOT):
        sys.exit(code)


def mend_path_file() -> None:
    """pip writes the checkout's path in UTF-8, and Python 3.11 reads it in the system's code page.

    With an accent in it, monoreport is then not found, or Python cannot start. A relative path has no accents.
    """
    for packages in (VENV / "Lib/site-packages", *VENV.glob("lib/python*/site-packages")):
        for file in packages.glob("*monoreport*.pth"):
            if not file.read_bytes().isascii():
                file.write_text(os.path.relpath(ROOT, packages) + "\n", encoding="ascii")


def install(target: str) -> None:
    mend_path_file()  # first too, since pip cannot run in an environment that cannot start
    wanted = hashlib.sha256(f"{target} {ROOT}".encode() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = VENV / f"installed-{wanted[:16]}"
    if not (stamp.exists() and PYTHON.exists()):
        print(f"Installing monoreport into {VENV} ...", file=sys.stderr)
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        module("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target)
        mend_path_file()
        stamp.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("monoreport needs Python 3.11 or later")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    target, commands = TASKS[sys.argv[1]]
    install(target)
    try:
        for command in commands:
            module(*command, *sys.argv[2:])
    except KeyboardInterrupt:  # the usual way to end "edit"
        sys.exit(130)


if __name__ == "__main__":
    main()
