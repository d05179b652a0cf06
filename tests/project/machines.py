"""`make machines`: the quick tests on other Pythons, compilers, versions and processors.

Each run has a clone of the last commit to itself. It needs micromamba and clang, and for arm64
Debian's qemu-user, gcc-aarch64-linux-gnu and libc6-dev-arm64-cross.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]
NEEDED = [*PROJECT["dependencies"], *EXTRAS["testing"], *EXTRAS["plot"], *EXTRAS["symbolic"]]
NEEDED += [each for each in EXTRAS["geo"] if each.startswith("shapely")]
QUICK = ["-q", "-m", "not once and not long", "--tb=short"]
FOLDERS = "kernel", "sweeps", "metrics", "diagram", "weights", "segments", "polygons", "meshes"


def run(*words, **settings):
    subprocess.run(words, check=True, env=os.environ | settings)


def conda(*packages):
    prefix = Path("../env").resolve()
    run(
        "micromamba",
        "create",
        "-qy",
        "-p",
        prefix,
        "--override-channels",
        "-c",
        "conda-forge",
        *packages,
    )
    return prefix


def check(*python, flags=("-n", "auto")):
    run(*python, "-VV")
    run(*python, "tests/project/wheel_check.py", PYTHONPATH=".")
    run(*python, "-m", "pytest", *QUICK, *flags, *(f"tests/{each}" for each in FOLDERS))


def newest():
    python = conda("python", "pip") / "bin/python"
    run(python, "-m", "pip", "install", "-q", "-e", ".", "pytest-xdist", *NEEDED, CC="clang")
    check(python)


def oldest():
    python = conda(PROJECT["requires-python"].replace(">=", "python="), "pip") / "bin/python"
    pinned = [each.replace(">=", "==") for each in NEEDED]
    run(python, "-m", "pip", "install", "-q", "-e", ".", "pytest-xdist", *pinned)
    check(python)


def arm64():
    """The modules are cross-compiled, which is far quicker than an emulated compiler."""
    major, minor = sys.version_info[:2]
    names = [re.sub("^matplotlib", "matplotlib-base", each) for each in NEEDED]
    prefix = conda("--platform", "linux-aarch64", f"python={major}.{minor}", *names)
    run(
        *(sys.executable, "setup.py", "-q", "build_ext", "--inplace"),
        CC="aarch64-linux-gnu-gcc",
        CPPFLAGS=f"-I{prefix}/include/python{major}.{minor}",
        SETUPTOOLS_EXT_SUFFIX=f".cpython-{major}{minor}-aarch64-linux-gnu.so",
    )
    # The emulated Python cannot start another, so the tests run in one process.
    check("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", prefix / "bin/python", flags=())


MACHINES = {each.__name__: each for each in (newest, oldest, arm64)}

if __name__ == "__main__":
    for name in sys.argv[1:] or MACHINES:
        with tempfile.TemporaryDirectory() as scratch:
            run("git", "clone", "-q", ROOT, clone := Path(scratch, "clone"))
            os.chdir(clone)
            MACHINES[name]()
            os.chdir(ROOT)
